"""What a screen can subscribe to: `venue`, `totals`, `row:MARKET:SYMBOL` and `book:MARKET:SYMBOL`."""

from typing import NamedTuple

from console.accounts.rights import Right
from console.presentation import book, market
from console.presentation.figures import Shown
from engine.messages.vocabulary import Market
from engine.state import State
from venue.queries import instrument as instrument_queries
from venue.queries import market as market_queries

RIGHTS = {"venue": Right.WATCH, "totals": Right.WATCH, "row": Right.WATCH, "book": Right.WATCH}
_OF_AN_INSTRUMENT = ("row", "book")


class Topic(NamedTuple):
    kind: str
    instrument: tuple[Market, str] | None = None

    @property
    def name(self) -> str:
        return ":".join((self.kind, *(self.instrument or ())))


VENUE = Topic("venue")


def parse_topic(name: str) -> Topic | None:
    kind, *rest = name.split(":", 2)
    if kind in _OF_AN_INSTRUMENT:
        known = len(rest) == 2 and rest[0] in tuple(Market)
        return Topic(kind, (Market(rest[0]), rest[1])) if known else None
    return Topic(kind) if kind in RIGHTS and not rest else None


def compute(topic: Topic, state: State, now: int) -> Shown | None:
    """None if the topic names no listed instrument."""
    if topic == VENUE:
        return market.venue_status(market_queries.status(state), now)
    if topic.instrument is None:
        return market.totals(market_queries.totals(state))
    if topic.kind == "book":
        detail = instrument_queries.detail(state, *topic.instrument)
        return None if detail is None else book.book(detail)
    listing = state.find_listing(*topic.instrument)
    return None if listing is None else market.row(market_queries.summary(state, listing))
