"""New Order Single as the engine's command (FIX44 4.2, 4.3)."""

from typing import Final

from engine.members import Trader
from engine.messages.commands import Booking, NewOrder, NonLitTerms
from engine.messages.fix44_terms import Fix44Terms, Hold, HoldKind, LitPeg, Method
from engine.messages.vocabulary import AccountType, Book, Capacity, Peg, Side, TimeInForce
from engine.state import State
from venue.gateways.fix.fix44 import codes, echo, routes
from venue.gateways.fix.fix44 import fields as f
from venue.gateways.fix.fix44 import reading as read
from venue.gateways.fix.fix44.codes import OrderReject
from venue.gateways.fix.message import Fields, Message
from venue.gateways.fix.trading.codes import LIMIT, MARKET, PEGGED, inverse
from venue.gateways.fix.trading.earlier_fields import HOLDS, SCOPES
from venue.gateways.fix.trading.reading import SIDES

_CHOICES: Final = tuple(
    each for each in (f.ORDER_TYPE, f.TIME_IN_FORCE, f.DESTINATION, *f.PEG, f.STRATEGY) if each.values
)
_IMMEDIATE: Final = {codes.DURATIONS[each]: each for each in (TimeInForce.IOC, TimeInForce.FOK)}
_HOLDS: Final = inverse(HOLDS)
_SCOPES: Final = inverse(SCOPES)
_CAPACITIES: Final = inverse(codes.CAPACITIES)
_AT_THE_MIDPOINT: Final = NonLitTerms(peg=Peg.MID)


def new_order(message: Message, trader: Trader, state: State, usual_method: Method) -> NewOrder:
    listing, instructions = read.listing(message, trader, state), _instructions(message)
    check_choices(message)
    side, quantity = SIDES[message[54]], read.quantity(message, 38, least=1)
    display, (duration, expire_at) = _display(message, quantity), _duration(message, state)
    book, route, peg = None, None, None
    if message.get(100) == codes.LENS:
        book, display, route = Book.LENS, None, routes.route(message, instructions, quantity, usual_method, state)
        priced = 44 in message and read.decimal(message, 44) != 0
    else:
        routes.check_unrouted(message, instructions)
        book, priced = _book(message, instructions, display), message[40] != MARKET
        if priced:
            read.require(message, "A limit or pegged order", 44)
    price = read.price(message, 44, listing) if priced else None
    if book is Book.LIT:
        peg = _lit_peg(message, instructions, side, price)
    repeated = echo.of_request(message) + (() if route else echo.best_prices(listing, state))
    return NewOrder(
        user=trader.id,
        client_order_id=message[11],
        symbol=listing.symbol,
        side=side,
        quantity=quantity,
        price=price,
        time_in_force=duration,
        display=display,
        book=book,
        expire_at=expire_at,
        min_quantity=read.quantity(message, 110, most=quantity) if 110 in message else 0,
        booking=_booking(message),
        non_lit=_AT_THE_MIDPOINT if book is Book.DARK else None,
        fix44=Fix44Terms(repeated, peg, _hold(message, state), None, route, codes.CANCEL_ON_FAILURE in instructions),
    )


def check_choices(message: Fields) -> None:
    for field in _CHOICES:
        if field.tag in message and message[field.tag] not in field.values:
            raise read.unsupported(f"{read.name(field.tag)} must be one of: {', '.join(field.values)}")
    given = _instructions(message)
    if not given <= f.INSTRUCTIONS.values.keys():
        raise read.unsupported(f"ExecInst (18) takes only: {', '.join(f.INSTRUCTIONS.values)}")
    if len(given & codes.PEG_INSTRUCTIONS) > 1:
        raise read.unsupported("ExecInst (18) takes only one kind of peg")


def _instructions(message: Fields) -> set[str]:
    return set(message.get(18, "").split())


def _display(message: Fields, quantity: int) -> int | None:
    """MaxShow says only whether the order is dark, and MaxFloor makes an iceberg."""
    peak = read.quantity(message, 111, most=quantity) if 111 in message else None
    shown = read.quantity(message, 210) if 210 in message else quantity
    if shown == 0 and peak:
        raise read.unsupported("An order with MaxShow (210) of 0 cannot show a MaxFloor (111)")
    if shown not in (0, quantity, peak):
        text = "MaxShow (210) must be 0 or the whole OrderQty (38). For an iceberg give MaxFloor (111)"
        raise read.Declined(OrderReject.QUANTITY_OUTSIDE_LIMITS, text)
    return peak if shown else 0


def _duration(message: Fields, state: State) -> tuple[TimeInForce, int | None]:
    code = message.get(59, codes.DAY)
    if code in _IMMEDIATE:
        read.forbid(message, "An IOC or FOK order", 126, 168)
        return _IMMEDIATE[code], None
    if code == HOLDS[HoldKind.OPENING]:
        read.forbid(message, "An order for the opening", 126)
    if code == codes.GOOD_TILL_DATE:
        read.require(message, "A GTD order", 126)
    read.check_order_of_times(message, 168, 126)
    expire_at = read.moment(message, 126, state)
    return TimeInForce.DAY if expire_at is None else TimeInForce.GTT, expire_at


def _hold(message: Fields, state: State) -> Hold | None:
    until = read.moment(message, 168, state)
    kind = _HOLDS.get(message.get(59, ""), None if until is None else HoldKind.FROM_TIME)
    return None if kind is None else Hold(kind, until)


def _book(message: Fields, instructions: set[str], display: int | None) -> Book | None:
    """A peg's. Any other order is routed by its terms (TSD 9.2)."""
    pegs = instructions & codes.PEG_INSTRUCTIONS
    if message[40] == PEGGED or (pegs and message[40] == LIMIT):
        return Book.DARK if codes.MID_PEG in pegs and display == 0 else Book.LIT
    if pegs:
        raise read.unsupported("A market order cannot be pegged")
    read.forbid(message, "An order that is not pegged", *(each.tag for each in f.PEG))
    return None


def _lit_peg(message: Fields, instructions: set[str], side: Side, cap: int | None) -> LitPeg:
    if codes.MID_PEG not in instructions:  # whose recipe, under tag 18, has neither
        read.require(message, "A pegged order", 211, 840)
    offset = read.decimal(message, 211) if 211 in message else 0
    if offset > 0 if side is Side.BUY else offset < 0:
        text = "PegOffsetValue (211) cannot be above 0 for a buy, or below 0 for a sell"
        raise read.Declined(OrderReject.PRICE_OUTSIDE_LIMITS, text)
    return LitPeg(_SCOPES[message.get(840, "1")], offset, cap, codes.FIXED_PEG in instructions)


def _booking(message: Fields) -> Booking:
    capacity = _CAPACITIES[message.get(528, "A")]
    account_type = AccountType.CLIENT if capacity is Capacity.AOTC else AccountType.HOUSE
    return Booking(capacity, account_type, message.get(1, ""))
