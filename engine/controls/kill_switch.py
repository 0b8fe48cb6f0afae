"""A firm's own stop, for itself or one user. It and the venue's suspension never lift each other (TSD 6.2, 6.10)."""

from engine.members import Member, Trader
from engine.messages.codes import Code, Refusal
from engine.messages.commands import KillSwitch
from engine.messages.events import KillSwitchChanged
from engine.removal import cancel_all, orders_of
from engine.state import State


def set_kill_switch(state: State, command: KillSwitch) -> Refusal | None:
    member, trader = state.members.get(command.firm), state.traders.get(command.user)
    if member is None:
        return Refusal(Code.UNKNOWN_USER, f"There is no firm {command.firm}")
    if command.user and (trader is None or trader.member is not member):
        return Refusal(Code.UNKNOWN_USER, f"{member.id} has no user {command.user}")
    target: Member | Trader = member if trader is None else trader
    if target.killed == command.engaged:
        return Refusal(Code.ALREADY_SO, f"{target.id}'s kill switch is {'already' if target.killed else 'not'} engaged")
    target.killed = command.engaged
    state.forget_access()
    orders = orders_of(state.traders_of(member) if trader is None else [trader]) if command.engaged else []
    own = len([order for order in orders if not order.trader.nominated])
    ledger = state.ledger
    ledger.events.append(KillSwitchChanged(ledger.now, member.id, command.user, command.engaged, command.by, own))
    cancel_all(state, orders, "")
    return None
