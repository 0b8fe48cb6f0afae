"""Tells an instrument's books that its quote, phase, halts or definition have changed."""

from engine.auction import cycle as auction_cycle
from engine.fix44.orders import HeldOrder
from engine.listing import Listing
from engine.messages.vocabulary import ORDER_BOOKS, Book, ExpiryCause, Phase
from engine.removal import expire_all
from engine.routing import dark_cycle
from engine.state import State


def follow_prices(state: State, listing: Listing) -> None:
    state.ledger.stir(listing)
    dark, auction = state.dark_books.get(listing.index), state.auction_books.get(listing.index)
    if dark is not None:
        dark_cycle.follow_market(state, listing, dark)
    if auction is not None:
        auction_cycle.follow_market(auction, listing, state)


def follow_status(state: State, listing: Listing) -> None:
    """Also empties each book that has closed."""
    follow_prices(state, listing)
    for book in ORDER_BOOKS:
        halt = listing.halts.get(book)
        if not listing.listed or (listing.instrument.lit_only and book is not Book.LIT):
            expire_all(state, state.orders_in(listing, book), ExpiryCause.DELISTED)
        elif listing.session.phase(book) is Phase.CLOSED or (halt is not None and halt.closed):
            expire_all(state, state.orders_in(listing, book), ExpiryCause.CLOSE)
        elif listing.session.phase(book) is Phase.PRE_OPEN:
            entered = [order for order in state.orders_in(listing, book) if not isinstance(order, HeldOrder)]
            expire_all(state, entered, ExpiryCause.CLOSE)
    if listing.index in state.held:
        state.to_release.add(listing.index)
