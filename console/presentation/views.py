"""The views of an instrument. A view's page and its topic are drawn by the same function."""

from collections.abc import Callable
from typing import NamedTuple, TypeVar

from console.presentation.auction import auction
from console.presentation.blocks import blocks
from console.presentation.dark import dark
from console.presentation.figures import Shown
from console.presentation.lit import lit
from console.presentation.nylon import nylon
from engine.listing import Listing
from engine.messages.vocabulary import Book, Market
from engine.state import State
from venue.queries.auction import auction_view
from venue.queries.blocks import blocks_view
from venue.queries.dark import dark_view
from venue.queries.lit import lit_view
from venue.queries.nylon import nylon_view

Found = TypeVar("Found")
Draw = Callable[[State, Listing, int], Shown]  # the last is the time


class View(NamedTuple):
    name: str
    topic: str
    route: str
    book: Book  # whose MIC and state it goes by
    draw: Draw

    @property
    def title(self) -> str:
        return "NYLON" if self.book is Book.NYLON else self.name.capitalize()

    @property
    def logged(self) -> bool:
        """Whether looking at it goes in the audit log."""
        return self.book is not Book.LIT

    def of(self, state: State, market: Market, symbol: str, now: int) -> Shown | None:
        """None if there is no such instrument, or no such book on its market."""
        listing = state.find_listing(market, symbol)
        return None if listing is None or not self.is_on(market) else self.draw(state, listing, now)

    def is_on(self, market: Market) -> bool:
        return self.book is not Book.NYLON or market is Market.TRQX


def _timeless(query: Callable[[State, Listing], Found], show: Callable[[Found], Shown]) -> Draw:
    return lambda state, listing, now: show(query(state, listing))


def _nylon(state: State, listing: Listing, now: int) -> Shown:
    return nylon(nylon_view(state, listing), now)


LIT = View("lit", "book", "instrument", Book.LIT, _timeless(lit_view, lit))
DARK = View("dark", "dark", "instrument-dark", Book.DARK, _timeless(dark_view, dark))
AUCTION = View("auction", "auction", "instrument-auction", Book.AUCTION, _timeless(auction_view, auction))
BLOCKS = View("blocks", "blocks", "instrument-blocks", Book.DARK, _timeless(blocks_view, blocks))
NYLON = View("nylon", "nylon", "instrument-nylon", Book.NYLON, _nylon)
BY_TOPIC = {view.topic: view for view in (LIT, DARK, AUCTION, BLOCKS, NYLON)}
