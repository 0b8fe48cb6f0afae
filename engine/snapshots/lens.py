"""TQ-LENS. What each parent has reserved is not kept, but counted again from the children."""

from engine.lens.book import Lens
from engine.lens.children import parent_of
from engine.lens.parent import Parent
from engine.messages.snapshot import LensSnapshot, ParentStanding
from engine.state import State


def capture_lens(lens: Lens) -> LensSnapshot:
    return LensSnapshot(
        providers=tuple(lens.providers.values()),
        strategies=tuple(lens.strategies.values()),
        connected=tuple(sorted(lens.connected)),
        children=tuple(lens.children.values()),
        executions=tuple([(child_id, tuple(sorted(names))) for child_id, names in lens.executions.items()]),
    )


def restore_lens(state: State, saved: LensSnapshot) -> None:
    """After the orders."""
    lens = state.lens
    lens.providers = {provider.id: provider for provider in saved.providers}
    lens.strategies = {strategy.name: strategy for strategy in saved.strategies}
    lens.connected = set(saved.connected)
    lens.executions = {child_id: set(names) for child_id, names in saved.executions}
    for child in saved.children:
        lens.keep(child, parent_of(state, child))


def capture_parent(parent: Parent) -> ParentStanding:
    waiting = parent.cancellation, parent.expiry, parent.amendment
    return ParentStanding(parent.posted, parent.sweep_at, parent.sweeps, parent.fee_percent, *waiting)


def restore_parent(parent: Parent, saved: ParentStanding) -> None:
    parent.posted, parent.sweep_at, parent.sweeps = saved.posted, saved.sweep_at, saved.sweeps
    parent.fee_percent = saved.fee_percent
    parent.cancellation, parent.expiry, parent.amendment = saved.cancellation, saved.expiry, saved.amendment
