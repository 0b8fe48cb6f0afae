"""When NYLON's auctions are."""

from engine import london
from engine.listing import Listing
from engine.messages.vocabulary import TimerKind
from engine.state import State


def auction_times(state: State) -> list[int]:
    """Today's, past and to come, whatever an instrument's own hours."""
    day = state.day
    if day is None or not state.settings.nylon or state.venue_session.hours is None:
        return []
    return sorted([london.timestamp(day, each) for each in state.settings.nylon_times])


def is_in_hours(state: State, listing: Listing, at: int) -> bool:
    day, hours = state.day, listing.session.hours
    if day is None or hours is None:
        return False
    return london.timestamp(day, hours.opens) <= at < london.timestamp(day, hours.dark_closes)


def next_auction(state: State, listing: Listing) -> int | None:
    for at in auction_times(state):
        if at > state.ledger.now and is_in_hours(state, listing, at):
            return at
    return None


def keep_timer(state: State) -> None:
    upcoming = [at for at in auction_times(state) if at > state.ledger.now]
    due = upcoming[0] if upcoming else 0
    if due and due != state.nylon_due:
        state.timers.set(due, TimerKind.NYLON_AUCTION)
    state.nylon_due = due
