"""The Trade Capture Report (TQ202 7.3.1)."""

from typing import Final

from engine.ids import execution_code, order_code, trade_code
from engine.messages.vocabulary import Access, Book, Liquidity, segment_mic
from engine.prices import format_decimal
from venue.gateways.fix.post_trade.capture import Capture
from venue.gateways.fix.trading import codes, parties
from venue.gateways.fix.trading.earlier_fields import METHODS, routed_fill
from venue.gateways.fix.values import Pair, format_timestamp, write

ENTERING_FIRM, CLEARING_MEMBER = "7", "24"

_TRADE: Final[tuple[Pair, ...]] = ((487, 0), (856, 0), (150, "F"), (573, 0))
_BREAK: Final[tuple[Pair, ...]] = ((487, 1), (856, 7), (150, "H"), (573, 1))
_DARK_UNCROSS: Final = "10"


def sequencing(capture: Capture, number: int, before: int | None) -> str:
    """A retransmission does not name the report `before` it (TQ202 5.4.5)."""
    delivery = "1352=Y" if before is None else f"1350={before}\x011352=N"
    return f"1180={capture.partition}\x011181={number}\x01{delivery}\x01"


def trade_report(capture: Capture) -> str:
    """The part that is the same however it is delivered."""
    pairs: list[Pair] = [
        (571, _report_id(capture.exec_id)),
        (572, _report_id(capture.cancelled_exec_id) if capture.cancelled_exec_id else None),
        (1003, trade_code(capture.trade_id)),
        (27020, capture.trade_id),
        (820, f"{capture.link_id:016X}"),
        *(_BREAK if capture.cancelled_exec_id else _TRADE),
        (1123, 0),
        (828, codes.trade_type(capture.market, capture.basis)),
        (60, format_timestamp(capture.at)),
        (1125, format_timestamp(capture.traded_at)),
        (32, capture.quantity),
        (31, format_decimal(capture.price)),
        (381, format_decimal(capture.price * capture.quantity)),
        (574, 4),
        (20111, 1 if capture.subject.cleared_by else 0),
        (55, capture.subject.symbol),
        (48, capture.isin),
        (22, 4 if capture.isin else None),
        (15, capture.currency),
        (207, capture.primary),
        (552, 1),
        (54, codes.SIDES[capture.side]),
        *_side_fields(capture),
        (1094, _peg_price_type(capture)),
        (548, capture.cross_id if capture.cross_type else None),
        (549, capture.cross_type),
        (1301, segment_mic(capture.market, capture.book)),
        (522, codes.OWNERS[capture.owner] if capture.owner is not None and capture.book is Book.AUCTION else None),
    ]
    if capture.routed is not None:
        pairs += (9012, METHODS[capture.routed.method]), *routed_fill(capture.routed)
    if capture.waiver is not None:
        pairs += (2668, 1), (2669, 0), (2670, codes.WAIVERS[capture.waiver])
    return write(pairs)


def named_parties(capture: Capture) -> dict[str, str]:
    """By role. An order that names no trader is known by its CompID."""
    subject = capture.subject
    return {
        parties.FIRM: subject.firm,
        ENTERING_FIRM: subject.firm,
        parties.TRADER_GROUP: subject.trader_group,
        parties.TRADER_ID: capture.trader_id or subject.user,
        parties.COUNTERPARTY: capture.counterparty,
        CLEARING_MEMBER: subject.cleared_by,
    }


def _report_id(exec_id: int) -> str:
    return "R" + execution_code(exec_id)[1:]


def _side_fields(capture: Capture) -> list[Pair]:
    booking = capture.booking
    named = [parties.named(role, name) for role, name in named_parties(capture).items()]
    short_codes = () if capture.subject.access is Access.NOMINATED else parties.short_codes(booking)
    uncrossed = capture.book is Book.DARK and capture.liquidity is Liquidity.UNCROSS
    return [
        (1427, execution_code(capture.exec_id)),
        *parties.party_block(*named, *short_codes),
        (1, booking.account),
        (581, booking.account_type and codes.ACCOUNT_TYPES[booking.account_type]),
        (2667, 1 if booking.algorithmic else None),
        (1724, codes.DIRECT_ACCESS if booking.direct_access else None),
        *(((2593, 1), (2594, codes.LIQUIDITY_PROVISION), (2595, "Y")) if booking.liquidity_provision else ()),
        (1444, _DARK_UNCROSS if uncrossed else codes.LIQUIDITIES[capture.liquidity]),
        (11, capture.client_order_id),
        (37, order_code(capture.order_id) if capture.order_id else None),
        (528, booking.capacity and codes.CAPACITIES[booking.capacity]),
    ]


def _peg_price_type(capture: Capture) -> str | None:
    if capture.book is Book.AUCTION:
        return None if capture.peg is None else codes.PEGS[capture.peg]
    return None if capture.basis is None or capture.cancelled_exec_id else codes.BASES[capture.basis]
