"""Firms, their users and their live orders."""

from collections import Counter
from collections.abc import Collection

from msgspec import Struct

from engine import on_behalf
from engine.members import Trader
from engine.messages.codes import Refusal
from engine.messages.events import OrderState
from engine.messages.vocabulary import Access, Book, Market
from engine.state import State


class UserStanding(Struct, frozen=True):
    id: str
    access: Access
    trader_group: str
    suspended: bool  # by name, whether or not its firm is
    killed: bool  # by its own kill switch, whether or not by its firm's
    unmonitored: bool  # stopped for want of its firm's drop copy
    excluded: bool  # from Block Discovery
    live_orders: int
    traded_value: int  # today, in euros


class FirmStanding(Struct, frozen=True):
    id: str
    market: Market
    suspended: bool
    killed: bool
    monitor_lost: bool
    users: list[UserStanding]

    @property
    def live_orders(self) -> int:
        return sum(user.live_orders for user in self.users)

    @property
    def suspended_users(self) -> int:
        return sum(user.suspended for user in self.users)

    @property
    def killed_users(self) -> int:
        return sum(user.killed for user in self.users)

    @property
    def traded_value(self) -> int:
        return sum(user.traded_value for user in self.users)


class MassCancellation(Struct, frozen=True):
    by_firm: dict[str, Counter[str]]  # orders, by book
    instruments: int


def firms(state: State) -> list[FirmStanding]:
    users: dict[str, list[UserStanding]] = {firm: [] for firm in state.members}
    for _, trader in sorted(state.traders.items()):
        users[trader.member.id].append(_user(trader))
    return [
        FirmStanding(name, member.firm.market, member.suspended, member.killed, member.monitor_lost, users[name])
        for name, member in sorted(state.members.items())
    ]


def firm(state: State, name: str) -> FirmStanding | None:
    return next((each for each in firms(state) if each.id == name), None)


def live_order(state: State, order_id: int) -> OrderState | str:
    """A string says why there is none."""
    order = on_behalf.live_order(state, order_id)
    return order.reason if isinstance(order, Refusal) else order.state()


def has_parents(state: State, users: Collection[str]) -> bool:
    """Whether any of them has a live TQ-LENS order."""
    return any(order.trader.id in users for parents in state.lens.by_listing.values() for order in parents.values())


def mass_cancellation(
    state: State, firm: str, user: str, market: Market | None, symbol: str, book: Book | None
) -> MassCancellation | str:
    """A string says why it would be refused."""
    orders = on_behalf.matching_orders(state, firm, user, market, symbol, book)
    if isinstance(orders, Refusal):
        return orders.reason
    by_firm: dict[str, Counter[str]] = {name: Counter() for name in sorted({order.firm for order in orders})}
    for order in orders:
        by_firm[order.firm][order.book] += 1
    return MassCancellation(by_firm, len({order.listing.index for order in orders}))


def _user(trader: Trader) -> UserStanding:
    access = trader.user.access
    return UserStanding(
        id=trader.id,
        access=access,
        trader_group=trader.trader_group,
        suspended=trader.suspended,
        killed=trader.killed,
        unmonitored=trader.member.monitor_lost and access is not Access.MEMBER,
        excluded=trader.reputation.excluded,
        live_orders=len(trader.orders),
        traded_value=trader.traded_value,
    )
