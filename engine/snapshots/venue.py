"""The state as a whole."""

from engine.configuration import define
from engine.halts import scope_of
from engine.ids import day_base
from engine.ledger import Sequence
from engine.london import midnight_after
from engine.messages.snapshot import Counters, FeedSnapshot, SessionSnapshot, Snapshot
from engine.primary import Feed
from engine.randomness import Randomness
from engine.session import Session
from engine.snapshots.lens import capture_lens, restore_lens
from engine.snapshots.listings import capture_listing, restore_listing
from engine.snapshots.members import capture_member, capture_trader, restore_member, restore_trader
from engine.state import State


def capture(state: State) -> Snapshot:
    ledger = state.ledger
    return Snapshot(
        now=ledger.now,
        day=state.day,
        seed=state.randomness.seed,
        draws=state.randomness.draws,
        counters=Counters(
            ledger.last_order_id,
            ledger.last_exec_id,
            ledger.last_trade_id,
            tuple([sequence.last for sequence in ledger.sequences]),
            state.config_serial,
        ),
        settings=state.settings,
        tick_tables=[ticks.table for ticks in state.ticks.values()],
        sessions=[
            SessionSnapshot(each.calendar, each.hours, each.lit_phase, each.dark_phase, each.changes_at)
            for each in state.sessions.values()
        ],
        feeds=[
            FeedSnapshot(each.primary, each.heard_at, each.check_at, each.silent, each.flagged)
            for each in state.feeds.values()
        ],
        halts=[halt for standing in state.halts.values() for halt in standing],
        members=[capture_member(member) for member in state.members.values()],
        traders=[capture_trader(trader) for trader in state.traders.values()],
        listings=[capture_listing(state, listing) for listing in state.listings],
        timers=state.timers.pending(),
        requests=list(state.requests),
        archive=ledger.archive.capture(),
        resumptions=tuple([(book, each) for (_, book), each in state.resumptions.items()]),
        assessed_until=state.assessed_until,
        lens=capture_lens(state.lens),
        nylon_due=state.nylon_due,
    )


def restore(snapshot: Snapshot) -> State:
    state = State()
    define(state, snapshot.settings)
    for table in snapshot.tick_tables:
        define(state, table)
    state.config_serial = snapshot.counters.config_serial
    state.seed(Randomness(snapshot.seed, snapshot.draws))
    state.requests = dict.fromkeys(snapshot.requests)
    state.assessed_until = snapshot.assessed_until
    _restore_day(state, snapshot)
    for member in snapshot.members:
        restore_member(state, member)
    for trader in snapshot.traders:
        restore_trader(state, trader)
    for listing in snapshot.listings:
        restore_listing(state, listing)
    restore_lens(state, snapshot.lens)
    state.nylon_due = snapshot.nylon_due
    _restore_ledger(state, snapshot)
    return state


def _restore_day(state: State, snapshot: Snapshot) -> None:
    state.day = snapshot.day
    state.midnight = 0 if snapshot.day is None else midnight_after(snapshot.day)
    for due, kind, name, number in snapshot.timers:
        state.timers.set(due, kind, name, number)
    for saved in snapshot.sessions:
        session = state.sessions.setdefault(saved.calendar.primary, Session(saved.calendar))
        session.hours, session.changes_at = saved.hours, saved.changes_at
        session.lit_phase, session.dark_phase = saved.lit_phase, saved.dark_phase
    for health in snapshot.feeds:
        feed = state.feeds[health.primary] = Feed(health.primary)
        feed.heard_at, feed.check_at = health.heard_at, health.check_at
        feed.silent, feed.flagged = health.silent, health.flagged
    for halt in snapshot.halts:
        state.halts.setdefault(scope_of(halt), []).append(halt)
    state.resumptions = {(scope_of(each), book): each for book, each in snapshot.resumptions}


def _restore_ledger(state: State, snapshot: Snapshot) -> None:
    ledger, counters = state.ledger, snapshot.counters
    ledger.start_day(0 if snapshot.day is None else day_base(snapshot.day))
    ledger.move_to(snapshot.now)
    ledger.last_order_id = counters.last_order_id
    ledger.last_exec_id = counters.last_exec_id
    ledger.last_trade_id = counters.last_trade_id
    ledger.sequences = [Sequence(last) for last in counters.sequences]
    ledger.archive.restore(snapshot.archive)
