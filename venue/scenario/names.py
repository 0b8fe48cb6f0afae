"""What a scenario calls its orders, trades and TQ-LENS children, against the engine's IDs."""

from engine.messages.earlier_events import Child, ChildChanged
from engine.messages.events import Accepted, Amended, Event, Trade
from engine.messages.fix44_terms import Fix44Terms


class Names:
    def __init__(self) -> None:
        self.owners: dict[str, str] = {}
        self.order_ids: dict[str, int] = {}
        self.orders: dict[int, str] = {}
        self.trade_ids: dict[int, int] = {}
        self.trade_numbers: dict[int, int] = {}
        self.child_numbers: dict[int, int] = {}
        self.fix44: dict[str, Fix44Terms] = {}  # as last amended
        self._children: list[Child] = []
        self._quote_sides: set[str] = set()

    def claim(self, name: str, user: str) -> None:
        if name in self.owners or name in self._quote_sides:
            raise ValueError(f"order id {name!r} is already in use")
        self.owners[name] = user

    def claim_sides(self, entry_id: str) -> None:
        """A quote may use an earlier quote's names again, but not an order's."""
        for name in (f"{entry_id}B", f"{entry_id}S"):
            if name in self.owners and name not in self._quote_sides:
                raise ValueError(f"order id {name!r} is already in use")
            self._quote_sides.add(name)

    def child(self, number: int) -> Child:
        if not 1 <= number <= len(self._children):
            raise ValueError(f"there is no child {number}: {len(self._children)} have been sent")
        return self._children[number - 1]

    def note(self, event: Event) -> None:
        if isinstance(event, Accepted | Amended) and event.order.terms.fix44 is not None:
            self.fix44[event.order.terms.client_order_id] = event.order.terms.fix44
        if isinstance(event, Accepted):
            name = event.order.terms.client_order_id
            self.order_ids[name], self.orders[event.order.order_id] = event.order.order_id, name
            self.owners[name] = event.order.terms.user
        elif isinstance(event, ChildChanged) and event.new:
            self._children.append(event.child)
            self.child_numbers[event.child.child_id] = len(self._children)
        elif isinstance(event, Trade):
            number = len(self.trade_ids) + 1
            self.trade_ids[number], self.trade_numbers[event.trade_id] = event.trade_id, number
