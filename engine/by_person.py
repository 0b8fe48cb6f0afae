"""Members' commands from the portal. A session's sequence numbers stop a repeat; a person's request ID does here."""

from engine.cancellation import cancel_order, mass_cancel
from engine.messages.codes import Code, Refusal
from engine.messages.commands import AmendOrder, ByPerson, CancelOrder, InternalCross, NewOrder
from engine.messages.events import Repeated
from engine.operations import remember
from engine.routing.amendment import amend_order
from engine.routing.entry import internal_cross, new_order
from engine.state import State


def carry_out(state: State, request: ByPerson) -> None:
    """A rejected order uses up its request ID too, so a twin cannot succeed where the first failed."""
    if request.request_id in state.requests:
        state.ledger.events.append(Repeated(state.ledger.now))
        return
    if not (request.who and request.request_id and request.commands):
        state.ledger.refused(Refusal(Code.MISSING_FIELD, "A person's request needs a name, a request ID and a command"))
        return
    remember(state, request.request_id)
    for command in request.commands:
        if isinstance(command, NewOrder):
            new_order(state, command)
        elif isinstance(command, InternalCross):
            internal_cross(state, command)
        elif isinstance(command, AmendOrder):
            amend_order(state, command)
        elif isinstance(command, CancelOrder):
            cancel_order(state, command)
        else:
            mass_cancel(state, command)
