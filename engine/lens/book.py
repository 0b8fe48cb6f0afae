"""What TQ-LENS remembers."""

from engine.lens.parent import Parent
from engine.messages.definitions import NamedStrategy, Provider
from engine.messages.earlier_events import Child, ChildStatus
from engine.order import Order


class Lens:
    def __init__(self) -> None:
        self.providers: dict[str, Provider] = {}
        self.strategies: dict[str, NamedStrategy] = {}
        self.connected: set[str] = set()
        self.by_listing: dict[int, dict[int, Order]] = {}  # the live parents
        self.children: dict[int, Child] = {}  # the open ones, oldest first
        self.doubts: dict[str, int] = {}  # how many of them are in doubt, by provider
        self.executions: dict[int, set[str]] = {}  # those booked today, by child, so that a repeat is known

    @property
    def parents(self) -> dict[int, Parent]:
        return {parent.id: parent for index in self.by_listing for parent in self.parents_in(index)}

    def parents_in(self, index: int) -> list[Parent]:
        return [order for order in self.by_listing.get(index, {}).values() if isinstance(order, Parent)]

    def keep(self, child: Child, parent: Parent) -> None:
        """The only place where a child changes, so that what is reserved cannot drift from the children."""
        before = self.children.get(child.child_id)
        if before is not None:
            self._count(before, parent, -1)
        if child.status is ChildStatus.DONE:
            del self.children[child.child_id]
            parent.busy.remove(child.provider)
        else:
            self.children[child.child_id] = child
            parent.busy.add(child.provider)
            self._count(child, parent, 1)

    def _count(self, child: Child, parent: Parent, sign: int) -> None:
        parent.reserved += sign * (child.quantity - child.filled)
        if child.status is ChildStatus.IN_DOUBT:
            self.doubts[child.provider] = self.doubts.get(child.provider, 0) + sign
