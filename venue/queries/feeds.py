"""How lately each primary market has been heard from."""

from collections import Counter
from enum import StrEnum

from msgspec import Struct

from engine import london
from engine.messages.vocabulary import Phase
from engine.primary import Feed
from engine.session import Session
from engine.state import State


class FeedState(StrEnum):
    LIVE = "live"
    STALE = "stale"
    MISSING = "missing"  # nothing today, although its dark and auction books have been open a while
    UNHEARD = "unheard"  # nothing today, and nothing is needed yet
    CLOSED = "closed"


class FeedHealth(Struct, frozen=True):
    primary: str
    state: FeedState
    instruments: int
    age: int | None  # of its last message today


def feeds(state: State, now: int) -> list[FeedHealth]:
    listed = [listing.instrument for listing in state.listings if listing.listed]
    needed = {instrument.primary for instrument in listed if not instrument.lit_only}
    found = []
    for primary, instruments in sorted(Counter(instrument.primary for instrument in listed).items()):
        feed, session = state.feeds[primary], state.sessions.get(primary, state.venue_session)
        overdue = primary in needed and _open_long_enough(state, session, now)
        age = max(now - feed.heard_at, 0) if feed.heard_at else None
        found.append(FeedHealth(primary, _state(feed, session, overdue), instruments, age))
    return found


def _open_long_enough(state: State, session: Session, now: int) -> bool:
    patience = state.settings.feed_stale_after
    if not patience or state.day is None or session.hours is None:
        return False
    return now >= london.timestamp(state.day, session.hours.opens) + patience


def _state(feed: Feed, session: Session, overdue: bool) -> FeedState:
    if feed.heard_at and not feed.stale():
        return FeedState.LIVE
    if session.lit_phase is not Phase.OPEN:
        return FeedState.CLOSED
    if feed.heard_at:
        return FeedState.STALE
    return FeedState.MISSING if overdue else FeedState.UNHEARD
