"""Requests to amend and cancel, as commands. The gateway itself refuses one that misdescribes its order."""

from engine.controls.permissions import check_trader_group
from engine.ids import parse_order_code
from engine.members import Trader
from engine.messages.codes import Code, Refusal
from engine.messages.commands import AmendOrder, CancelOrder, MassCancel
from engine.messages.vocabulary import Access, OrderKind
from engine.order import Order
from engine.state import State
from engine.unlit_order import NO_TERMS
from venue.gateways.fix.message import Fields
from venue.gateways.fix.trading import codes, parties
from venue.gateways.fix.trading import reading as read
from venue.gateways.fix.trading.new_orders import own_side

_ONE_INSTRUMENT, _ONE_SEGMENT = "1", "9"


class Declined(Exception):
    """It gets the answer that the engine's refusal would."""

    def __init__(self, request: AmendOrder | CancelOrder | MassCancel, refusal: Refusal, order: Order | None) -> None:
        super().__init__(refusal.reason)
        self.request, self.refusal, self.order = request, refusal, order


def amendment(message: Fields, trader: Trader, state: State) -> AmendOrder:
    named = read.parties_of(message)
    original_name, order_id = _read_target(message, message)
    request = AmendOrder(
        user=trader.id,
        client_order_id=message[11],
        original_client_order_id=original_name,
        order_id=order_id,
        quantity=read.quantity(message, 38) if 38 in message else None,
        price=read.price(message),
        display=read.display(message),
        expire_at=read.expiry(message),
        min_quantity=read.quantity(message, 110) if 110 in message else None,
        passive=int(message[27010]) if 27010 in message else None,
        account=message.get(1),
        side=read.SIDES.get(message.get(54, "")),
        symbol=_given_symbol(message, trader, state),
        exec_instruction=read.instruction(message),
        trader_id=read.name_of(named, parties.TRADER_ID) or None,
    )
    order = _find(request, message, message, trader)
    if order is not None and (term := _changed_term(message, order)):
        raise Declined(request, Refusal(Code.NOT_AMENDABLE, f"An order's {term} cannot be amended"), order)
    return request


def cancellation(message: Fields, trader: Trader, state: State) -> CancelOrder:
    return _cancellation(message, message, trader, state)


def cross_cancellation(message: Fields, trader: Trader, state: State) -> CancelOrder:
    if message[549] != codes.COMMITTED:
        raise read.wrong(549, "An Internal trade cannot be cancelled")
    return _cancellation(message, own_side(message), trader, state)


def mass_cancellation(message: Fields, trader: Trader, state: State) -> MassCancel:
    scope = message[530]
    targets = {entry[1464]: entry[1462] for entry in message.group(1461)}
    firm, group = targets.get(parties.FIRM), targets.get(parties.TRADER_GROUP)
    if not targets:
        group = trader.trader_group or None  # TSD 10.3
    request = MassCancel(
        user=trader.id,
        client_order_id=message[11],
        # A sponsored or buy-side user's trader group is, for it, only its own orders.
        whole_firm=firm is not None if group is None else trader.user.access is Access.MEMBER,
        symbol=read.symbol(message, trader, state) if scope == _ONE_INSTRUMENT else None,
        segment=read.needed(message, 1300, "Name the MarketSegmentID (1300)") if scope == _ONE_SEGMENT else None,
        book=read.BOOKS.get(message.get(9303, "")),
        trader_group=group,
    )
    if firm not in (None, trader.member.id):
        refusal = Refusal(Code.UNKNOWN_TRADER_GROUP, f"{trader.id}'s firm is {trader.member.id}, not {firm}")
        raise Declined(request, refusal, None)
    if group is not None and (misnamed := check_trader_group(trader, group)) is not None:
        colleagues = state.traders_of(trader.member) if request.whole_firm else []
        if all(each.trader_group != group for each in colleagues):
            raise Declined(request, misnamed, None)
    return request


def _cancellation(message: Fields, side: Fields, trader: Trader, state: State) -> CancelOrder:
    name = read.needed(side, 11, "The sender's side needs a ClOrdID (11)")
    request = CancelOrder(trader.id, name, *_read_target(message, side))
    symbol, direction = _given_symbol(message, trader, state), read.SIDES.get(side.get(54, ""))
    order = _find(request, message, side, trader)
    if order is None:
        return request
    if direction not in (None, order.terms.side) or symbol not in (None, order.listing.symbol):
        raise Declined(request, Refusal(Code.INVALID_VALUE, "The side and instrument must be the order's"), order)
    if 551 in message and message[551] != (order.non_lit or NO_TERMS).cross_id:
        raise Declined(request, Refusal(Code.INVALID_VALUE, f"The order is not part of cross {message[551]}"), order)
    return request


def _given_symbol(message: Fields, trader: Trader, state: State) -> str | None:
    return read.symbol(message, trader, state) if 55 in message or 48 in message else None


def _read_target(message: Fields, side: Fields) -> tuple[str, int | None]:
    """The original client order ID and the order ID."""
    if 37 in message:
        return side.get(41, ""), parse_order_code(message[37])
    return read.needed(side, 41, "Give an OrigClOrdID (41) or an OrderID (37)"), None


def _find(request: AmendOrder | CancelOrder, message: Fields, side: Fields, trader: Trader) -> Order | None:
    group = read.name_of(read.parties_of(side), parties.TRADER_GROUP)
    if 37 in message and request.order_id not in trader.orders:
        raise Declined(request, Refusal(Code.UNKNOWN_ORDER, f"There is no live order {message[37]}"), None)
    order = trader.find(request.order_id, request.original_client_order_id)
    if (refusal := check_trader_group(trader, group)) is not None:
        raise Declined(request, refusal, order)
    return order


def _changed_term(message: Fields, order: Order) -> str:
    """The first of the terms that cannot change, and that the request would change (TSD 10.3)."""
    extra = order.non_lit or NO_TERMS
    peg, order_type = read.peg(message), codes.order_type(order.terms)
    if (message.get(40, order_type) if peg is None else codes.PEGGED) != order_type:
        return "type"
    if 1094 in message and peg not in (None, extra.peg):
        return "peg"
    if extra.kind is OrderKind.BDN and message.get(9020) == codes.KINDS[OrderKind.ORDER]:
        kind = message[9020]  # its BDN may be the user's default
    else:
        kind = codes.KINDS[extra.kind]
    fixed = (
        (59, "time in force", codes.DURATIONS[order.time_in_force]),
        (9303, "book", codes.routing(order.book)),
        (9020, "sub-type", kind),
    )
    return next((term for tag, term, value in fixed if message.get(tag, value) != value), "")
