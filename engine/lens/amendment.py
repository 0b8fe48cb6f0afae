"""Changing a parent that has no children out (FIX44 4.5)."""

from engine.dark import admission as dark_admission
from engine.lens import admission
from engine.lens.parent import Parent
from engine.lens.sweeps import fee_percent, plan_sweep
from engine.messages.codes import Code, Refusal
from engine.routing import unlit_amendment
from engine.state import State


def check_amendment(state: State, old: Parent, new: Parent) -> Refusal | None:
    """`new` is the order as it would be."""
    refusal = admission.check_order(state, new)
    if refusal is None and new.route().group != old.route().group:
        refusal = admission.check_strategy(state, new)
    if refusal is None and new.route().leaves_at != old.route().leaves_at:
        gone = Refusal(Code.NOT_AMENDABLE, "The order has already left the dark book")
        refusal = admission.check_leaving(state, new) if old.posted else gone
    if refusal is None and new.terms.expire_at != old.terms.expire_at:
        refusal = admission.check_life(state, new)
    return refusal or (dark_admission.check_exposure(new) if new.is_riskier_than(old) else None)


def amend(state: State, parent: Parent, new: Parent) -> None:
    leaves_at = new.route().leaves_at
    if new.route().method is not parent.route().method:
        parent.fee_percent = fee_percent(state, new)
    if leaves_at is not None and leaves_at != parent.route().leaves_at:
        plan_sweep(state, parent, leaves_at)
    unlit_amendment.amend(state, parent, new)
