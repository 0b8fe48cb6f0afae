"""From the engine's state to plain data, and back."""

from engine.configuration import define
from engine.ids import day_base
from engine.listing import Listing
from engine.london import midnight_after
from engine.messages.definitions import Definition
from engine.messages.snapshot import Counters, ListingSnapshot, RestingOrder, Snapshot
from engine.order import Order
from engine.randomness import Randomness
from engine.state import State


def capture(state: State) -> Snapshot:
    ledger = state.ledger
    return Snapshot(
        now=ledger.now,
        day=state.day,
        phase=state.phase,
        seed=state.randomness.seed,
        draws=state.randomness.draws,
        counters=Counters(
            ledger.last_order_id,
            ledger.last_exec_id,
            ledger.last_trade_id,
            tuple(ledger.sequences),
            state.config_serial,
        ),
        settings=state.settings,
        tick_tables=[ticks.table for ticks in state.ticks.values()],
        firms=[member.firm for member in state.members.values()],
        users=[trader.user for trader in state.traders.values()],
        listings=[_capture_listing(state, listing) for listing in state.listings],
        timers=state.timers.pending(),
        requests=list(state.requests),
        archive=ledger.archive.capture(),
    )


def _capture_listing(state: State, listing: Listing) -> ListingSnapshot:
    references, primary = listing.references, listing.primary
    orders = state.lit_book(listing).orders()
    return ListingSnapshot(
        instrument=listing.instrument,
        halt=listing.halt,
        static=references.static,
        dynamic_base=references.base,
        dynamic_base_trade_id=references.base_trade_id,
        primary_phase=primary.phase,
        primary_bid=primary.bid,
        primary_offer=primary.offer,
        closing_price=primary.closing_price,
        standing_trades=list(listing.statistics.trades),
        cancelled_trades=list(listing.statistics.cancelled),
        lit_orders=[RestingOrder(order.state(), order.owns_client_order_id) for order in orders],
    )


def restore(snapshot: Snapshot) -> State:
    state = State()
    definitions: list[Definition] = [snapshot.settings, *snapshot.tick_tables, *snapshot.firms, *snapshot.users]
    for definition in definitions:
        define(state, definition)
    state.config_serial = snapshot.counters.config_serial
    state.day = snapshot.day
    state.midnight = 0 if snapshot.day is None else midnight_after(snapshot.day)
    state.phase = snapshot.phase
    state.seed(Randomness(snapshot.seed, snapshot.draws))
    state.requests = dict.fromkeys(snapshot.requests)
    for due, kind, user, order_id in snapshot.timers:
        state.timers.set(due, kind, user, order_id)
    for listing in snapshot.listings:
        _restore_listing(state, listing)
    _restore_ledger(state, snapshot)
    return state


def _restore_ledger(state: State, snapshot: Snapshot) -> None:
    ledger, counters = state.ledger, snapshot.counters
    ledger.start_day(0 if snapshot.day is None else day_base(snapshot.day))
    ledger.move_to(snapshot.now)
    ledger.last_order_id = counters.last_order_id
    ledger.last_exec_id = counters.last_exec_id
    ledger.last_trade_id = counters.last_trade_id
    ledger.sequences = list(counters.sequences)
    ledger.archive.restore(snapshot.archive)


def _restore_listing(state: State, saved: ListingSnapshot) -> None:
    listing = state.add_listing(saved.instrument)
    listing.halt = saved.halt
    listing.references.static = saved.static
    listing.references.set_base(saved.dynamic_base, saved.dynamic_base_trade_id)
    listing.primary.phase = saved.primary_phase
    listing.primary.bid = saved.primary_bid
    listing.primary.offer = saved.primary_offer
    listing.primary.closing_price = saved.closing_price
    for trade_id, price, quantity in saved.standing_trades:
        listing.statistics.add(trade_id, price, quantity)
    listing.statistics.cancelled = list(saved.cancelled_trades)
    listing.settle_references()
    for resting in saved.lit_orders:
        _restore_order(state, listing, resting)


def _restore_order(state: State, listing: Listing, resting: RestingOrder) -> None:
    saved = resting.state
    trader = state.traders[saved.terms.user]
    order = Order(trader, listing, saved.terms, saved.entered_at, saved.filled)
    order.id = saved.order_id
    order.status = saved.status
    order.shown = saved.shown
    order.public_id = saved.public_id
    if resting.owns_client_order_id:
        trader.add(order)
    else:
        trader.orders[order.id] = order
    state.lit_book(listing).side_of(order).add(order)
