"""Firms, their users, and each user's live orders."""

from __future__ import annotations

from typing import TYPE_CHECKING

from engine.listing import Listing, Room
from engine.messages.commands import Booking
from engine.messages.definitions import Clearing, Firm, Node, RiskLimits, User
from engine.messages.vocabulary import Access, SelfExecution
from engine.reputation import Reputation

if TYPE_CHECKING:
    from engine.order import Order


class Member:
    def __init__(self, firm: Firm, listings: dict[str, Listing]) -> None:
        self.firm = firm
        self.id: str = firm.id
        self.listings = listings  # those of its own market
        self.nodes: dict[str, Node] = {}
        self.suspended = False
        self.killed = False  # by its own kill switch
        self.monitor_lost = False
        self.monitor_due = 0  # by when its drop copy must be back


class Trader:
    def __init__(self, user: User, member: Member) -> None:
        self.id: str = user.id
        self.orders: dict[int, Order] = {}
        self.by_client_order_id: dict[str, Order] = {}
        self._by_room: dict[Room, int] | None = None  # not kept until a book is crowded enough to ask
        self.suspended = False
        self.killed = False  # by name, whether or not its firm is
        self.reputation = Reputation()
        self.traded_value = 0  # today, in euros
        self.open_value = 0  # in euros, while it has a risk limit
        # What has passed the checks before need not be checked again.
        self.cleared: dict[str, Clearing] = {}  # by symbol
        self.sound_booking = Booking()
        self.define(user, member)

    def define(self, user: User, member: Member) -> None:
        self.user = user
        self.member = member
        self.sep_group: str = user.sep_group
        self.cancels_resting: bool = user.sep is SelfExecution.CANCEL_RESTING
        self.trader_group: str = user.trader_group
        self.random_peak: bool = user.defaults.random_peak
        self.nominated: bool = user.access is Access.NOMINATED
        self.limited: bool = user.limits != RiskLimits()
        self.restricted: set[str] = set(user.limits.restricted)

    def shares_sep_group_with(self, other: Trader) -> bool:
        return other.member is self.member and self.sep_group != "" and other.sep_group == self.sep_group

    def orders_in(self, room: Room) -> int:
        if self._by_room is None:
            self._by_room = {}
            for order in self.orders.values():
                self._by_room[order.room] = self._by_room.get(order.room, 0) + 1
        return self._by_room.get(room, 0)

    def hold(self, order: Order) -> None:
        """As `add`, without claiming its client order ID."""
        self.orders[order.id] = order
        self._count(order.room, 1)

    def add(self, order: Order) -> None:
        self.hold(order)
        # A client order ID used twice names the more recent order (TQ301 2.4.6).
        holder = self.by_client_order_id.setdefault(order.client_order_id, order)
        if holder is not order:
            holder.owns_client_order_id = False
            self.by_client_order_id[order.client_order_id] = order
        order.owns_client_order_id = True

    def remove(self, order: Order) -> None:
        del self.orders[order.id]
        self._count(order.room, -1)
        if order.owns_client_order_id:
            del self.by_client_order_id[order.client_order_id]

    def find(self, order_id: int | None, client_order_id: str) -> Order | None:
        return self.by_client_order_id.get(client_order_id) if order_id is None else self.orders.get(order_id)

    def _count(self, room: Room, change: int) -> None:
        room.orders += change
        if self._by_room is not None:
            self._by_room[room] = self._by_room.get(room, 0) + change
