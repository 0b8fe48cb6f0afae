"""What a scenario calls its orders and trades, against the engine's IDs."""

from engine.messages.events import Accepted, Event, Trade


class Names:
    def __init__(self) -> None:
        self.owners: dict[str, str] = {}
        self.order_ids: dict[str, int] = {}
        self.orders: dict[int, str] = {}
        self.trade_ids: dict[int, int] = {}
        self.trade_numbers: dict[int, int] = {}

    def claim(self, name: str, user: str) -> None:
        if name in self.owners:
            raise ValueError(f"order id {name!r} is already in use")
        self.owners[name] = user

    def note(self, event: Event) -> None:
        if isinstance(event, Accepted):
            name = event.order.terms.client_order_id
            self.order_ids[name], self.orders[event.order.order_id] = event.order.order_id, name
        elif isinstance(event, Trade):
            number = len(self.trade_ids) + 1
            self.trade_ids[number], self.trade_numbers[event.trade_id] = event.trade_id, number
