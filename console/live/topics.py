"""What a screen can subscribe to: `venue`, `desk`, `totals`, and `KIND:MARKET:SYMBOL` for a row or a view."""

from typing import NamedTuple

from console.accounts.rights import Right
from console.presentation import market, views
from console.presentation.figures import Shown
from engine.messages.vocabulary import Market
from engine.state import State
from venue.queries import market as market_queries

_OF_AN_INSTRUMENT = ("row", *views.BY_TOPIC)
RIGHTS = dict.fromkeys(("venue", "desk", "totals", *_OF_AN_INSTRUMENT), Right.WATCH)


class Topic(NamedTuple):
    kind: str
    instrument: tuple[Market, str] | None = None

    @property
    def name(self) -> str:
        return ":".join((self.kind, *(self.instrument or ())))

    @property
    def view(self) -> views.View | None:
        return views.BY_TOPIC.get(self.kind)


VENUE = Topic("venue")
DESK = Topic("desk")  # not the engine's: the hub is shown it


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
        return market.totals(market_queries.totals(state), market_queries.book_totals(state))
    if topic.view is not None:
        return topic.view.of(state, *topic.instrument)
    listing = state.find_listing(*topic.instrument)
    return None if listing is None else market.row(market_queries.summary(state, listing))
