"""TQ-LENS as it stands: what is out at the providers, and what is in doubt."""

from collections import Counter

from msgspec import Struct

from engine.lens.children import child_to_settle
from engine.messages.codes import Refusal
from engine.messages.earlier_events import Child, ChildStatus
from engine.state import State


class Routing(Struct, frozen=True):
    parents: int
    out: Counter[str]  # open children by provider, those in doubt among them
    in_doubt: list[Child]  # oldest first


def routing(state: State) -> Routing:
    children = state.lens.children.values()
    in_doubt = [each for each in children if each.status is ChildStatus.IN_DOUBT]
    parents = sum(map(len, state.lens.by_listing.values()))
    return Routing(parents, Counter(each.provider for each in children), in_doubt)


def settlement(state: State, child_id: int, quantity: int, price: int | None) -> Child | str:
    """A string says why the engine would refuse it."""
    found = child_to_settle(state, child_id, quantity, price)
    return found.reason if isinstance(found, Refusal) else found
