"""The orders that the tour's members send."""

import secrets

from msgspec.structs import replace

from engine.messages.commands import Booking, NewOrder, NonLitTerms, Party
from engine.messages.events import SubmissionRequest
from engine.messages.vocabulary import AccountType, Book, Capacity, ExecInstruction, OrderKind, Peg, Side, TimeInForce
from venue.simulator.scenes.instrument import BID, CENT, OFFER, SYMBOL
from venue.simulator.scenes.members import KITE

BUY, SELL = Side.BUY, Side.SELL
FOR_CLIENTS = Booking(Capacity.AOTC, AccountType.CLIENT, client=Party(1))  # aggregated, so no short code to map

_DEPTH = (500, 800, 1_200, 1_500, 2_000)


def new_id() -> str:
    return secrets.token_hex(6).upper()


def lit(user: str, side: Side, quantity: int, price: int | None) -> NewOrder:
    lasts = TimeInForce.IOC if price is None else TimeInForce.DAY
    return NewOrder(user, new_id(), SYMBOL, side, quantity, price, lasts)


def dark(user: str, side: Side, quantity: int) -> NewOrder:
    terms = NonLitTerms(peg=Peg.MID)
    return NewOrder(user, new_id(), SYMBOL, side, quantity, book=Book.DARK, booking=FOR_CLIENTS, non_lit=terms)


def auction(user: str, side: Side, quantity: int, price: int) -> NewOrder:
    return NewOrder(user, new_id(), SYMBOL, side, quantity, price, book=Book.AUCTION)


def indication(user: str, side: Side, quantity: int) -> NewOrder:
    terms = NonLitTerms(OrderKind.BI, Peg.MID, ExecInstruction.UNCROSS_ONLY)
    return replace(dark(user, side, quantity), non_lit=terms)


def firm_up(request: SubmissionRequest, quantity: int | None = None) -> NewOrder:
    asked = request.order.terms
    terms = NonLitTerms(OrderKind.BDN, Peg.MID, ExecInstruction.UNCROSS_ONLY, link=request.order.order_id)
    return replace(
        dark(asked.user, asked.side, quantity or asked.quantity), time_in_force=TimeInForce.GFA, non_lit=terms
    )


def bids() -> list[NewOrder]:
    """The market maker's, from the primary market's bid down."""
    return [lit(KITE, BUY, quantity, BID - level * CENT) for level, quantity in enumerate(_DEPTH)]


def offers() -> list[NewOrder]:
    return [lit(KITE, SELL, quantity, OFFER + level * CENT) for level, quantity in enumerate(_DEPTH)]
