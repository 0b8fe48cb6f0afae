"""A new parent sets out on its strategy (FIX44 tag 9007). Teal's own part of each is the dark book."""

from msgspec.structs import replace

from engine.checks import too_many
from engine.controls.permissions import check_access
from engine.controls.risk import check_limits
from engine.dark import admission as dark_admission
from engine.dark import matching
from engine.lens import admission
from engine.lens.parent import Parent
from engine.lens.sweeps import fee_percent, plan_sweep, sweep
from engine.listing import Listing
from engine.members import Trader
from engine.messages.codes import Refusal
from engine.messages.commands import NewOrder
from engine.messages.fix44_terms import Strategy
from engine.messages.vocabulary import Book
from engine.order import Order
from engine.routing import dark_cycle
from engine.routing.admission import check_terms
from engine.routing.arrival import set_expiry
from engine.state import State


def enter(state: State, trader: Trader, listing: Listing, terms: NewOrder, held: Order | None) -> Refusal | None:
    ledger = state.ledger
    parent = Parent(trader, listing, terms, ledger.now)
    refusal = listing.check_open(Book.LENS) or check_terms(state, parent) or check_access(parent)
    refusal = refusal or (admission.check_new(state, parent) if held is None else _check_released(state, parent))
    refusal = refusal or _check_room(state, parent) or check_limits(parent, 0)
    if refusal is not None:
        return refusal
    parent.fee_percent = fee_percent(state, parent)
    strategy = _follow_name(state, parent)
    ledger.admit(parent, held)
    parent.take_place(ledger.last_exec_id)
    state.enrol(parent)
    _set_out(state, parent, strategy)
    set_expiry(state, parent)
    return None


def _check_released(state: State, parent: Parent) -> Refusal | None:
    """A halt may have kept it until its time to leave the dark book has passed."""
    refusal = admission.check_order(state, parent) or admission.check_strategy(state, parent)
    return refusal or dark_admission.check_exposure(parent)


def _check_room(state: State, parent: Parent) -> Refusal | None:
    most = state.settings.max_user_parents
    own = [each for each in state.lens.parents_in(parent.listing.index) if each.trader is parent.trader]
    return too_many("TQ-LENS orders", most) if len(own) >= most else None


def _follow_name(state: State, parent: Parent) -> Strategy:
    """Returns the strategy that it acts on. Its terms are to say how long a named one rests."""
    route = parent.route()
    if route.strategy is not Strategy.NAMED or parent.fix44 is None:
        return route.strategy
    named = state.lens.strategies[route.name]
    if named.base is Strategy.POST_THEN_SEEK:
        route = replace(route, leaves_at=state.ledger.now + named.rests_for)
        parent.set_terms(replace(parent.terms, fix44=replace(parent.fix44, route=route)))
    return named.base


def _set_out(state: State, parent: Parent, strategy: Strategy) -> None:
    leaves_at = parent.route().leaves_at or 0
    if leaves_at > state.ledger.now:
        parent.posted = True
        dark_cycle.enter(state, parent)
        if parent.leaves:
            plan_sweep(state, parent, leaves_at)
        return
    if strategy is not Strategy.SEEK and matching.take(parent, state.dark_book(parent.listing), state.ledger):
        dark_cycle.look_again(state, parent.listing)
    if parent.leaves:
        sweep(state, parent)
