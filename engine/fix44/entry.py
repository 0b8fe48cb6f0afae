"""A new order from the FIX 4.4 gateway: given its book, then held or placed (FIX44 4.2, TSD 9.2)."""

from msgspec.structs import replace

from engine.checks import service_off
from engine.fix44 import holding
from engine.fix44.placing import place
from engine.listing import Listing
from engine.members import Trader
from engine.messages.codes import Code, Refusal
from engine.messages.commands import NewOrder
from engine.messages.fix44_terms import Fix44Terms, HoldKind
from engine.messages.vocabulary import Book, OrderKind, TimeInForce
from engine.routing.defaults import default_book
from engine.state import State
from engine.unlit_order import NO_TERMS


def enter(state: State, trader: Trader, listing: Listing, terms: NewOrder) -> Refusal | None:
    extra = terms.fix44 or Fix44Terms()
    if not state.settings.fix44:
        return service_off("The FIX 4.4 service")
    if terms.book is None:
        terms = replace(terms, book=Book.LIT if extra.peg is not None else default_book(terms, listing))
    refusal = _check_shape(terms, extra)
    if refusal is not None or extra.hold is None:
        return refusal or place(state, trader, listing, terms, None)
    if extra.hold.kind is HoldKind.OPENING:  # there is no opening auction to rest in
        terms = replace(terms, time_in_force=TimeInForce.IOC, expire_at=None)
    return holding.enter(state, trader, listing, terms)


def _check_shape(terms: NewOrder, extra: Fix44Terms) -> Refusal | None:
    if terms.book not in (Book.LIT, Book.DARK, Book.LENS) or (terms.non_lit or NO_TERMS).kind is not OrderKind.ORDER:
        return Refusal(Code.UNKNOWN_BOOK, "A FIX 4.4 order goes to the lit book, the dark book or TQ-LENS")
    if (terms.book is Book.LENS) != (extra.route is not None):
        return Refusal(Code.INVALID_VALUE, "An order for TQ-LENS needs a strategy, and no other order takes one")
    if extra.peg is not None and terms.book is not Book.LIT:
        return Refusal(Code.NOT_FOR_THIS_BOOK, "Only the lit book takes an order pegged to its own side")
    if extra.quote is not None:
        return Refusal(Code.INVALID_VALUE, "A side of a quote is entered by a mass quote")
    return None
