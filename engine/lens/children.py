"""What becomes of a child. Nothing that a provider says can take a parent past what was reserved for it."""

from msgspec.structs import replace

from engine.lens.fills import book_fill, check_fill
from engine.lens.parent import Parent
from engine.lens.pending import drop_amendment
from engine.messages.codes import Code, Refusal
from engine.messages.commands import Authority, SettleChild
from engine.messages.earlier_commands import ChildEnded, ChildFilled, ProviderCommand, ProviderStatus
from engine.messages.earlier_events import Child, ChildChanged, ChildStatus, ProviderChanged, ProviderFault
from engine.messages.events import Repeated
from engine.routing.amendment import amend_order
from engine.state import State


def hear_provider(state: State, command: ProviderCommand) -> None:
    ledger = state.ledger
    if command.provider not in state.lens.providers:
        ledger.refused(Refusal(Code.UNKNOWN_USER, f"There is no provider {command.provider}"))
    elif isinstance(command, ProviderStatus):
        _set_connected(state, command.provider, command.connected)
    elif isinstance(command, ChildFilled):
        _fill(state, command)
    elif isinstance(command, ChildEnded):
        _end(state, command)
    else:
        fault = ProviderFault(ledger.now, command.provider, command.child_id, command.execution, command.reason)
        ledger.events.append(fault)


def child_to_settle(state: State, child_id: int, quantity: int, price: int | None) -> Child | Refusal:
    child = state.lens.children.get(child_id)
    if child is None or child.status is not ChildStatus.IN_DOUBT:
        return Refusal(Code.UNKNOWN_ORDER, "That child order is not in doubt")
    if quantity == 0:
        return child
    if price is None:
        return Refusal(Code.MISSING_FIELD, "A fill needs its price")
    problem = check_fill(child, parent_of(state, child).listing, quantity, price)
    return child if problem is None else Refusal(Code.INVALID_VALUE, problem)


def settle_child(state: State, command: SettleChild) -> Refusal | None:
    child = child_to_settle(state, command.child_id, command.quantity, command.price)
    if isinstance(child, Refusal):
        return child
    if command.filled not in (None, child.filled):
        return Refusal(Code.INVALID_VALUE, f"A fill has come meanwhile: {child.filled:,} is now booked")
    parent = parent_of(state, child)
    if command.quantity:
        book_fill(state, parent, child, "", command.quantity, command.price or 0)
    done = replace(child, status=ChildStatus.DONE, filled=child.filled + command.quantity, note="Settled by operations")
    _change(state, done, parent, command.by)
    return None


def doubt_if_unanswered(state: State, child_id: int, why: str) -> None:
    child = state.lens.children.get(child_id)
    if child is not None and child.status is ChildStatus.SENT:
        _doubt(state, child, why, False)


def start_day(state: State) -> None:
    """A child that is still open stays so, with its parent, until someone settles it."""
    lens = state.lens
    lens.executions = {child_id: names for child_id, names in lens.executions.items() if child_id in lens.children}
    for child_id in list(lens.children):
        doubt_if_unanswered(state, child_id, "No answer by the end of the day")


def parent_of(state: State, child: Child) -> Parent:
    parent = state.traders[child.user].orders[child.parent_id]
    assert isinstance(parent, Parent)
    return parent


def _set_connected(state: State, provider: str, connected: bool) -> None:
    lens, ledger = state.lens, state.ledger
    if connected == (provider in lens.connected):
        return
    ledger.events.append(ProviderChanged(ledger.now, provider, connected))
    if connected:
        lens.connected.add(provider)
        return
    lens.connected.remove(provider)
    for child in [each for each in lens.children.values() if each.provider == provider]:
        doubt_if_unanswered(state, child.child_id, "The connection was lost")


def _open_child(state: State, command: ChildFilled | ChildEnded) -> Child | None:
    child = state.lens.children.get(command.child_id)
    return child if child is not None and child.provider == command.provider else None


def _fill(state: State, fill: ChildFilled) -> None:
    ledger, child = state.ledger, _open_child(state, fill)
    if fill.execution in state.lens.executions.get(fill.child_id, set()):
        ledger.events.append(Repeated(ledger.now))
        return
    if child is None:
        _refuse_fill(state, fill, "No such child order is open")
        return
    parent = parent_of(state, child)
    problem = check_fill(child, parent.listing, fill.quantity, fill.price)
    if problem is not None:
        _refuse_fill(state, fill, problem)
        _doubt(state, child, problem, True)
        return
    state.lens.executions.setdefault(child.child_id, set()).add(fill.execution)
    book_fill(state, parent, child, fill.execution, fill.quantity, fill.price)
    child = replace(child, filled=child.filled + fill.quantity)
    if child.filled == child.quantity:
        child = replace(child, status=ChildStatus.DONE, note="Filled")
    _change(state, child, parent, None)


def _refuse_fill(state: State, fill: ChildFilled, reason: str) -> None:
    now = state.ledger.now
    state.ledger.events.append(
        ProviderFault(now, fill.provider, fill.child_id, fill.execution, reason, fill.quantity, fill.price)
    )


def _end(state: State, command: ChildEnded) -> None:
    child = _open_child(state, command)
    if child is None:
        state.ledger.events.append(Repeated(state.ledger.now))
    elif command.filled is not None and command.filled != child.filled:
        claim = f"The provider says that it filled {command.filled:,}, and {child.filled:,} is booked"
        _doubt(state, child, claim, True)
    elif command.filled is not None or not child.disputed:
        _change(state, replace(child, status=ChildStatus.DONE, note=command.reason), parent_of(state, child), None)


def _doubt(state: State, child: Child, why: str, disputed: bool) -> None:
    doubted = replace(child, status=ChildStatus.IN_DOUBT, note=why, disputed=disputed)
    if doubted != child:
        _change(state, doubted, parent_of(state, child), None)


def _change(state: State, child: Child, parent: Parent, by: Authority | None) -> None:
    state.lens.keep(child, parent)
    state.ledger.events.append(ChildChanged(state.ledger.now, child, False, by))
    if not parent.reserved:
        _do_what_waited(state, parent)


def _do_what_waited(state: State, parent: Parent) -> None:
    ledger, amendment = state.ledger, parent.amendment
    if not parent.leaves:
        too_late = Refusal(Code.UNKNOWN_ORDER, "The order was filled first")
        drop_amendment(parent, too_late, ledger)
        if parent.cancellation:
            ledger.refuse_request(parent.trader.id, parent.cancellation, "", parent, too_late, False)
    elif parent.cancellation is not None:
        ledger.cancel(parent, parent.cancellation)
    elif parent.expiry is not None:
        ledger.expire(parent, parent.expiry)
    elif amendment is not None:
        parent.amendment = None
        amend_order(state, amendment)
