"""A firm's kill switches, and what each of its users has used of its risk limits."""

from msgspec import Struct

from engine.members import Trader
from engine.messages.vocabulary import Access
from engine.state import State


class Use(Struct, frozen=True):
    """Values are in euros. Open ones are None while the engine does not count them, for want of a limit."""

    killed: bool = False
    suspended: bool = False
    unmonitored: bool = False
    traded_value: int = 0
    live_orders: int | None = 0
    open_value: int | None = None
    largest_order: int | None = None


class FirmUse(Struct, frozen=True):
    killed: bool
    suspended: bool
    users: dict[str, Use]


def firm_use(state: State, firm: str) -> FirmUse:
    member = state.members.get(firm)
    if member is None:
        return FirmUse(False, False, {})
    return FirmUse(member.killed, member.suspended, {trader.id: _use(trader) for trader in state.traders_of(member)})


def _use(trader: Trader) -> Use:
    capped = trader.user.limits.max_order_value is not None
    return Use(
        killed=trader.killed,
        suspended=trader.suspended,
        unmonitored=trader.member.monitor_lost and trader.user.access is not Access.MEMBER,
        traded_value=trader.traded_value,
        live_orders=len(trader.orders),
        open_value=trader.open_value if trader.limited else None,
        largest_order=max((order.exposure for order in trader.orders.values()), default=0) if capped else None,
    )
