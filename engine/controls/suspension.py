"""What stops a firm or user and clears its orders (TSD 6.9, 6.14, 10.3; TQ301 3.7 to 3.9)."""

from engine.members import Member, Trader
from engine.messages.codes import Code, Refusal
from engine.messages.commands import Disconnected, MonitorConnection, Suspend
from engine.messages.events import MonitorChanged, SuspensionChanged
from engine.messages.vocabulary import Access, Book, ExpiryCause, TimerKind
from engine.order import Order
from engine.removal import cancel_all, expire_all, orders_of
from engine.state import State


def suspend(state: State, command: Suspend) -> Refusal | None:
    member, trader = state.members.get(command.firm), state.traders.get(command.user)
    if member is None:
        return Refusal(Code.UNKNOWN_USER, f"There is no firm {command.firm}")
    if command.user and (trader is None or trader.member is not member):
        return Refusal(Code.UNKNOWN_USER, f"{member.id} has no user {command.user}")
    target: Member | Trader = member if trader is None else trader
    if target.suspended == command.suspended:
        return Refusal(Code.ALREADY_SO, f"{target.id} is {'already' if target.suspended else 'not'} suspended")
    target.suspended = command.suspended
    state.forget_access()
    ledger = state.ledger
    ledger.events.append(SuspensionChanged(ledger.now, member.id, command.user, command.suspended, command.by))
    if command.suspended:
        cancel_all(state, orders_of(state.traders_of(member) if trader is None else [trader]), "")
    return None


def disconnected(state: State, command: Disconnected) -> None:
    trader = state.traders.get(command.user)
    if trader is None:
        state.ledger.refused(Refusal(Code.UNKNOWN_USER, f"There is no user {command.user}"))
        return
    asked = command.cancel_on_disconnect
    by_default = trader.user.cancel_on_disconnect if asked is None else asked
    orders = [order for order in _without_btf([trader]) if _goes_on_disconnect(order, by_default)]
    expire_all(state, orders, ExpiryCause.DISCONNECTED)


def monitor_connection(state: State, command: MonitorConnection) -> None:
    member, ledger = state.members.get(command.firm), state.ledger
    if member is None:
        ledger.refused(Refusal(Code.UNKNOWN_USER, f"There is no firm {command.firm}"))
    elif command.connected:
        member.monitor_due = 0
        if member.monitor_lost:
            _set_monitor_lost(state, member, False)
    elif not member.monitor_due and not member.monitor_lost:
        member.monitor_due = ledger.now + state.settings.monitor_grace
        await_monitor(state, member)


def await_monitor(state: State, member: Member) -> None:
    state.timers.set(member.monitor_due, TimerKind.MONITOR_LOST, member.id)


def lose_monitor(state: State, member: Member) -> None:
    member.monitor_due = 0
    _set_monitor_lost(state, member, True)
    watched = [trader for trader in state.traders_of(member) if trader.user.access is not Access.MEMBER]
    expire_all(state, _without_btf(watched), ExpiryCause.UNMONITORED)


def _set_monitor_lost(state: State, member: Member, lost: bool) -> None:
    member.monitor_lost = lost
    state.forget_access()
    state.ledger.events.append(MonitorChanged(state.ledger.now, member.id, lost))


def _goes_on_disconnect(order: Order, by_default: bool) -> bool:
    if order.fix44 is not None and order.fix44.cancel_on_disconnect:
        return True
    return by_default and not order.terms.stays_on_disconnect


def _without_btf(traders: list[Trader]) -> list[Order]:
    return [order for order in orders_of(traders) if order.book is not Book.BTF]
