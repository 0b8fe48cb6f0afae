"""The Trade Capture Report (TQ202 7.3.1), apart from the fields that say how it is being delivered."""

from typing import Final

from engine.ids import execution_code, order_code, trade_code
from engine.messages.vocabulary import Access, Book, Liquidity, Side, segment_mic
from engine.prices import format_decimal
from venue.gateways.fix.post_trade.capture import Capture, CapturedSide
from venue.gateways.fix.trading import codes, parties
from venue.gateways.fix.values import Pair, format_timestamp, write

ENTERING_FIRM, CLEARING_MEMBER = "7", "24"
SIDE_CODES: Final = (codes.SIDES[Side.BUY], codes.SIDES[Side.SELL])

_TRADE: Final[tuple[Pair, ...]] = ((487, 0), (856, 0), (150, "F"), (573, 0))
_BREAK: Final[tuple[Pair, ...]] = ((487, 1), (856, 7), (150, "H"), (573, 1))
_DARK_UNCROSS: Final = "10"


def trade_report(capture: Capture, index: int) -> str:
    side = capture.sides[index]
    pairs: list[Pair] = [
        (571, _report_id(side.exec_id)),
        (572, _report_id(side.cancelled_exec_id) if capture.broken_at else None),
        (1003, trade_code(capture.trade_id)),
        (27020, capture.trade_id),
        (820, f"{capture.link_id:016X}"),
        *(_BREAK if capture.broken_at else _TRADE),
        (1123, 0),
        (828, codes.trade_type(capture.market, capture.basis)),
        (60, format_timestamp(capture.broken_at or capture.traded_at)),
        (1125, format_timestamp(capture.traded_at)),
        (32, capture.quantity),
        (31, format_decimal(capture.price)),
        (381, format_decimal(capture.price * capture.quantity)),
        (574, 4),
        (20111, 1 if side.cleared_by else 0),
        (55, capture.symbol),
        (48, capture.isin),
        (22, 4 if capture.isin else None),
        (15, capture.currency),
        (207, capture.primary),
        (552, 1),
        (54, SIDE_CODES[index]),
        *_side_fields(capture, side),
        (1094, _peg_price_type(capture, side)),
        (548, side.cross_id if side.cross_type else None),
        (549, side.cross_type),
        (1301, segment_mic(capture.market, capture.book)),
        (522, codes.OWNERS[side.owner] if side.owner is not None and capture.book is Book.AUCTION else None),
    ]
    if capture.waiver is not None:
        pairs += (2668, 1), (2669, 0), (2670, codes.WAIVERS[capture.waiver])
    return write(pairs)


def named_parties(side: CapturedSide) -> dict[str, str]:
    """By role. An order that names no trader is known by its CompID."""
    return {
        parties.FIRM: side.firm,
        ENTERING_FIRM: side.firm,
        parties.TRADER_GROUP: side.trader_group,
        parties.TRADER_ID: side.trader_id or side.user,
        parties.COUNTERPARTY: side.counterparty,
        CLEARING_MEMBER: side.cleared_by,
    }


def _report_id(exec_id: int) -> str:
    return "R" + execution_code(exec_id)[1:]


def _side_fields(capture: Capture, side: CapturedSide) -> list[Pair]:
    booking = side.booking
    named = [parties.named(role, name) for role, name in named_parties(side).items()]
    short_codes = () if side.access is Access.NOMINATED else parties.short_codes(booking)
    uncrossed = capture.book is Book.DARK and side.liquidity is Liquidity.UNCROSS
    return [
        (1427, execution_code(side.exec_id)),
        *parties.party_block(*named, *short_codes),
        (1, booking.account),
        (581, booking.account_type and codes.ACCOUNT_TYPES[booking.account_type]),
        (2667, 1 if booking.algorithmic else None),
        (1724, codes.DIRECT_ACCESS if booking.direct_access else None),
        *(((2593, 1), (2594, codes.LIQUIDITY_PROVISION), (2595, "Y")) if booking.liquidity_provision else ()),
        (1444, _DARK_UNCROSS if uncrossed else codes.LIQUIDITIES[side.liquidity]),
        (11, side.client_order_id),
        (37, order_code(side.order_id) if side.order_id else None),
        (528, booking.capacity and codes.CAPACITIES[booking.capacity]),
    ]


def _peg_price_type(capture: Capture, side: CapturedSide) -> str | None:
    if capture.book is Book.AUCTION:
        return None if side.peg is None else codes.PEGS[side.peg]
    return None if capture.basis is None or capture.broken_at else codes.BASES[capture.basis]
