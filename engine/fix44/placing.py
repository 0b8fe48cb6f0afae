"""A FIX 4.4 order whose time has come goes to its book."""

from msgspec.structs import replace

from engine.checks import too_many
from engine.fix44.pegs import Followed, check_peg
from engine.lens import entry as lens
from engine.listing import Listing
from engine.members import Trader
from engine.messages.codes import Code, Refusal
from engine.messages.commands import NewOrder
from engine.messages.fix44_terms import LitPeg
from engine.messages.vocabulary import Book, Side
from engine.order import Order
from engine.routing.arrival import enter_lit, route
from engine.state import State


def place(state: State, trader: Trader, listing: Listing, terms: NewOrder, held: Order | None) -> Refusal | None:
    if terms.book is Book.LENS:
        return lens.enter(state, trader, listing, terms, held)
    peg = None if terms.fix44 is None else terms.fix44.peg
    if peg is None:
        return route(state, trader, listing, terms, held)
    buys = terms.side is Side.BUY
    refusal = listing.check_open(Book.LIT) or check_peg(peg, buys, listing) or _check_room(state, trader, listing, peg)
    if refusal is not None:
        return refusal
    price = Followed(state, listing, buys).price_for(peg)
    if price is None:
        return Refusal(Code.NO_REFERENCE_PRICE, f"There is no {'bid' if buys else 'offer'} for the peg to follow")
    return enter_lit(state, trader, listing, replace(terms, price=price), held)


def _check_room(state: State, trader: Trader, listing: Listing, peg: LitPeg) -> Refusal | None:
    book, most = state.pegs.get(listing.index), state.settings.max_user_pegs
    own = 0 if book is None else len([order for order in book.orders.values() if order.trader is trader])
    return too_many("pegged orders", most) if own >= most and not peg.once else None
