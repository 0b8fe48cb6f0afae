"""What a screen can subscribe to, and who may."""

import secrets
from typing import NamedTuple

from console.accounts.rights import Right
from console.live.session import Access
from console.presentation import market, views
from console.presentation.figures import Shown
from console.presentation.public import public
from engine.messages.vocabulary import Market
from engine.state import State
from venue.queries import market as market_queries
from venue.queries.public import public_market

_OF_AN_INSTRUMENT = ("row", "public", *views.BY_TOPIC)  # KIND:MARKET:SYMBOL
_OF_A_FIRM = ("firm", "flow")  # KIND:FIRM, and for a buy-side trader flow:FIRM:COMPID
RIGHTS = dict.fromkeys(("venue", "desk", "totals", *_OF_AN_INSTRUMENT), Right.WATCH) | {
    "market": Right.SEE_FLOW,
    "demo": Right.SEE_FLOW,
    "public": Right.SEE_FLOW,
    "firm": Right.SEE_SET_UP,
    "flow": Right.SEE_FLOW,
}


class Topic(NamedTuple):
    kind: str
    instrument: tuple[Market, str] | None = None
    owner: tuple[str, ...] = ()  # a firm, and perhaps one of its CompIDs

    @property
    def name(self) -> str:
        return ":".join((self.kind, *(self.instrument or self.owner)))

    @property
    def view(self) -> views.View | None:
        return views.BY_TOPIC.get(self.kind)

    @property
    def is_from_the_database(self) -> bool:
        return self.kind in ("desk", "firm", "demo")

    def is_open_to(self, access: Access) -> bool:
        if RIGHTS[self.kind] not in access.rights:
            return False
        return not self.owner or not access.owner or self.owner == access.owner


VENUE = Topic("venue")
MARKET = Topic("market")  # what a member may know of the venue's status
DESK = Topic("desk")
DEMO = Topic("demo")  # whether its clock is paused or hurried


def parse_topic(name: str) -> Topic | None:
    kind, *rest = name.split(":", 2)
    if kind in _OF_AN_INSTRUMENT:
        known = len(rest) == 2 and rest[0] in tuple(Market)
        return Topic(kind, (Market(rest[0]), rest[1])) if known else None
    if kind in _OF_A_FIRM:
        return Topic(kind, owner=tuple(rest)) if rest else None
    return Topic(kind) if kind in RIGHTS and not rest else None


def compute(topic: Topic, state: State, now: int) -> Shown | None:
    """None if the topic names no listed instrument."""
    if topic == VENUE:
        return market.venue_status(market_queries.status(state), now)
    if topic == MARKET:
        return market.for_members(market.venue_status(market_queries.status(state), now))
    if topic.kind == "flow":
        # Asked for when its owner has had a report. Made from the state, it would tell of others' doings too.
        return {"flow_mark": secrets.token_hex(6)}
    if topic.instrument is None:
        return market.totals(market_queries.totals(state), market_queries.book_totals(state))
    if topic.view is not None:
        return topic.view.of(state, *topic.instrument, now)
    if topic.kind == "public":
        found = public_market(state, *topic.instrument)
        return None if found is None else public(found)
    listing = state.find_listing(*topic.instrument)
    return None if listing is None else market.row(market_queries.summary(state, listing))
