"""What each timer does. One that has been overtaken is left to fire, and finds nothing due."""

from engine import earlier
from engine.auction import cycle as auction_cycle
from engine.auction.publication import update_indicative
from engine.controls.suspension import lose_monitor
from engine.day import advance_session, end_day
from engine.feed import check_silence
from engine.listing import Listing
from engine.messages.vocabulary import ExpiryCause, TimerKind
from engine.removal import expire_all
from engine.resumptions import resume_as_scheduled
from engine.routing import dark_cycle
from engine.state import State


def pass_time(state: State, until: int) -> None:
    """Fires every timer due by then, each at its own time."""
    while state.timers.next_due <= until:
        due, kind, name, number = state.timers.pop()
        state.ledger.move_to(max(state.ledger.now, due))
        _fire(state, due, kind, name, number)
        earlier.follow_up(state)


def _fire(state: State, due: int, kind: TimerKind, name: str, number: int) -> None:
    if kind is TimerKind.ORDER_EXPIRY:
        order = state.traders[name].orders.get(number)
        if order is not None and order.terms.expire_at == due:
            expire_all(state, [order], ExpiryCause.TIME_REACHED)
    elif kind is TimerKind.SESSION:
        if state.day is not None:
            advance_session(state, state.sessions[name], state.day)
    elif kind is TimerKind.END_OF_DAY:
        end_day(state)
    elif kind is TimerKind.FEED_SILENCE:
        if state.feeds[name].check_at == due:
            check_silence(state, state.feeds[name])
    elif kind is TimerKind.MONITOR_LOST:
        if state.members[name].monitor_due == due:
            lose_monitor(state, state.members[name])
    elif kind is TimerKind.RESUMPTION:
        resume_as_scheduled(state, due, name, number)
    elif kind in (TimerKind.RELEASE, TimerKind.NYLON_AUCTION, TimerKind.LENS_SWEEP, TimerKind.CHILD_OVERDUE):
        earlier.fire(state, due, kind, name, number)
    else:
        _fire_in_book(state, due, kind, state.listings[number])


def _fire_in_book(state: State, due: int, kind: TimerKind, listing: Listing) -> None:
    if kind is TimerKind.FIRM_UP_WINDOW:
        dark_cycle.close_firm_up_windows(state, listing)
    elif kind is TimerKind.DARK_UNCROSS:
        dark = state.dark_book(listing)
        if dark.uncross_at == due:
            dark_cycle.uncross(state, listing, dark)
    else:
        auction = state.auction_book(listing)
        if kind is TimerKind.AUCTION_END and auction.ends_at == due:
            auction_cycle.end(auction, listing, state)
        elif kind is TimerKind.INDICATIVE and auction.publication_due and auction.quiet_until == due:
            update_indicative(auction, listing, state)
