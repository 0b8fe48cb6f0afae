"""What TQ-LENS asks of a parent order (FIX44 tags 59, 110, 126, 168 and 9007 to 9014)."""

from typing import Final

from engine.checks import not_for, service_off
from engine.dark import admission as dark_admission
from engine.lens.parent import Parent
from engine.messages.codes import Code, Refusal
from engine.messages.fix44_terms import HoldKind, Strategy
from engine.messages.vocabulary import TimeInForce
from engine.state import State

_ONLY_STRATEGY_1: Final = Refusal(Code.INVALID_VALUE, "Only strategy 1 takes a time at which to leave the dark book")


def check_new(state: State, order: Parent) -> Refusal | None:
    if order.route().strategy is Strategy.NAMED and order.route().leaves_at is not None:
        return _ONLY_STRATEGY_1
    refusal = check_order(state, order) or check_strategy(state, order) or check_leaving(state, order)
    return refusal or check_life(state, order) or dark_admission.check_exposure(order)


def check_order(state: State, order: Parent) -> Refusal | None:
    """What holds of a parent all its life."""
    route, most = order.route(), order.route().most_per_provider
    if not state.settings.lens:
        return service_off("TQ-LENS")
    if order.time_in_force is not TimeInForce.DAY and order.time_in_force is not TimeInForce.GTT:
        return not_for("TQ-LENS", "any but Day orders, with or without an expiry time")
    if order.min_quantity > order.quantity:
        return Refusal(Code.INVALID_VALUE, "The minimum quantity cannot be above the order's quantity")
    if most is not None and not max(order.min_quantity, 1) <= most <= order.quantity:
        return Refusal(Code.INVALID_VALUE, "The most for one provider must be from the minimum to the order's quantity")
    if route.strategy is Strategy.POST_THEN_SEEK and route.leaves_at is None:
        return Refusal(Code.MISSING_FIELD, "Strategy 1 needs a time at which to leave the dark book")
    if route.strategy in (Strategy.IOC_THEN_SEEK, Strategy.SEEK) and route.leaves_at is not None:
        return _ONLY_STRATEGY_1
    if (route.strategy is Strategy.NAMED) != (route.name != ""):
        return Refusal(Code.INVALID_VALUE, "Strategy 4 needs the name of a strategy, and only it")
    if route.strategy is Strategy.NAMED and route.group is not None:
        return Refusal(Code.INVALID_VALUE, "A group of providers goes with strategy 1, 2 or 3")
    return _check_times(order) or dark_admission.check_order(order)


def check_strategy(state: State, order: Parent) -> Refusal | None:
    """The answer is the same for another firm's strategy as for one that does not exist."""
    route = order.route()
    if route.group is not None and not any(route.group in each.groups for each in state.lens.providers.values()):
        return Refusal(Code.INVALID_VALUE, f"There is no group {route.group} of providers")
    if route.strategy is not Strategy.NAMED:
        return None
    named = state.lens.strategies.get(route.name)
    if named is None or not named.enabled or (named.firms and order.firm not in named.firms):
        return Refusal(Code.INVALID_VALUE, f"{order.firm} has no strategy {route.name}")
    if named.most_per_provider is not None and named.most_per_provider < order.min_quantity:
        return Refusal(Code.INVALID_VALUE, f"The minimum quantity is above the most that {route.name} sends a provider")
    return None


def check_leaving(state: State, order: Parent) -> Refusal | None:
    leaves_at = order.route().leaves_at
    if leaves_at is None or state.ledger.now < leaves_at < state.midnight:
        return None
    return Refusal(Code.BAD_EXPIRY, "The time at which to leave the dark book must be later today")


def check_life(state: State, order: Parent) -> Refusal | None:
    least, expire_at = state.settings.lens_least_life, order.terms.expire_at
    seeks_from = max(state.ledger.now, order.route().leaves_at or 0)
    if order.time_in_force is not TimeInForce.GTT or expire_at is None or expire_at - seeks_from >= least:
        return None
    return Refusal(Code.BAD_EXPIRY, f"The expiry time must leave at least {least // 1_000:,} ms at the providers")


def _check_times(order: Parent) -> Refusal | None:
    hold, route = None if order.fix44 is None else order.fix44.hold, order.route()
    leaves_at = route.leaves_at if route.strategy is Strategy.POST_THEN_SEEK else None
    expire_at = order.terms.expire_at if order.time_in_force is TimeInForce.GTT else None
    if leaves_at is not None and expire_at is not None and leaves_at >= expire_at:
        return Refusal(Code.BAD_EXPIRY, "The order must leave the dark book before its expiry time")
    if hold is None:
        return None
    if hold.kind is not HoldKind.FROM_TIME or leaves_at is None:
        return Refusal(Code.NOT_FOR_THIS_BOOK, "TQ-LENS holds only an order of strategy 1, until an effective time")
    if (hold.until or 0) >= leaves_at:
        return Refusal(Code.BAD_EXPIRY, "The effective time must be before the order is to leave the dark book")
    return None
