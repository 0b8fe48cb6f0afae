"""The four views of an instrument. A view's page and its topic are drawn by the same function."""

from collections.abc import Callable
from typing import NamedTuple

from console.presentation.auction import auction
from console.presentation.blocks import blocks
from console.presentation.dark import dark
from console.presentation.figures import Shown
from console.presentation.lit import lit
from engine.listing import Listing
from engine.messages.vocabulary import Book, Market
from engine.state import State
from venue.queries.auction import auction_view
from venue.queries.blocks import blocks_view
from venue.queries.dark import dark_view
from venue.queries.lit import lit_view


class View(NamedTuple):
    name: str
    topic: str
    route: str
    book: Book  # whose MIC and state it goes by
    draw: Callable[[State, Listing], Shown]

    @property
    def logged(self) -> bool:
        """Whether looking at it goes in the audit log."""
        return self.book is not Book.LIT

    def of(self, state: State, market: Market, symbol: str) -> Shown | None:
        """None if there is no such instrument."""
        listing = state.find_listing(market, symbol)
        return None if listing is None else self.draw(state, listing)


LIT = View("lit", "book", "instrument", Book.LIT, lambda *at: lit(lit_view(*at)))
DARK = View("dark", "dark", "instrument-dark", Book.DARK, lambda *at: dark(dark_view(*at)))
AUCTION = View("auction", "auction", "instrument-auction", Book.AUCTION, lambda *at: auction(auction_view(*at)))
BLOCKS = View("blocks", "blocks", "instrument-blocks", Book.DARK, lambda *at: blocks(blocks_view(*at)))
BY_TOPIC = {view.topic: view for view in (LIT, DARK, AUCTION, BLOCKS)}
