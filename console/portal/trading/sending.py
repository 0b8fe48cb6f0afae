"""Sending a member's commands once for each request ID, and hearing only what concerns them."""

from collections.abc import Sequence

from console.actions.definition import AlreadyDone, Deed, Impossible
from engine.messages import events
from engine.messages.commands import ByPerson, InternalCross, OrderCommand
from venue import client
from venue.errors import Malformed
from venue.records.audit_rows import refusal_in
from venue.records.models import AuditEntry

_ANSWERS = (events.Accepted, events.Amended, events.Cancelled, events.CancelDeferred, events.AmendDeferred)


def client_order_id(request_id: str) -> str:
    """For a command that is given none. It fits every gateway's 20 characters."""
    return f"WEB-{request_id[:12].upper()}"


def send(deed: Deed, action: str, *commands: OrderCommand) -> list[events.Report]:
    """For the `perform` of an action that is `in_engine` and has a `FirmForm`. `action` is its name."""
    own = set(deed.fields["viewer"].own_comp_ids().values_list("id", flat=True))
    if any(user not in own for user, _ in _requests(commands)):
        raise Impossible("Choose one of your own CompIDs.")
    return send_as(deed.who, deed.request_id, action, *commands)


def send_as(who: str, request_id: str, action: str, *commands: OrderCommand) -> list[events.Report]:
    """Returns the reports on the orders that the commands reached, and on no others.

    A rejection raises `Impossible` with the engine's sentence, as does its repeat. Any other repeat raises
    `AlreadyDone`. The caller has checked that the CompIDs are the person's to use.
    """
    _refuse_again(who, request_id)
    try:
        answer = client.current().submit(ByPerson(who, request_id, action.replace("-", " "), commands))
    except Malformed as error:
        raise Impossible(f"{error}.") from error
    if isinstance(answer[-1], events.Repeated):
        client.current().await_records()
        _refuse_again(who, request_id)
        raise AlreadyDone
    if refusal := refusal_in(answer):
        raise Impossible(f"{refusal}.")
    return _own_reports(answer, commands)


def _refuse_again(who: str, request_id: str) -> None:
    earlier = AuditEntry.objects.filter(request_id=request_id, batch__isnull=False).first()
    if earlier is not None and earlier.refusal and earlier.who == who:
        raise Impossible(f"{earlier.refusal}.")


def _requests(commands: Sequence[OrderCommand]) -> set[tuple[str, str]]:
    return {
        (part.user, part.client_order_id)
        for each in commands
        for part in ((each.buy, each.sell) if isinstance(each, InternalCross) else (each,))
    }


def _own_reports(answer: Sequence[events.Event], commands: Sequence[OrderCommand]) -> list[events.Report]:
    """The answer also holds the other sides' reports, and those of timers that fell due first."""
    requests, reached = _requests(commands), set()
    own: list[events.Report] = []
    for report in (each for each in answer if isinstance(each, events.Report)):
        order = report.order
        name = getattr(report, "request_client_order_id", order.terms.client_order_id)
        if isinstance(report, _ANSWERS) and (order.terms.user, name) in requests:
            reached.add(order.order_id)
        if order.order_id in reached:
            own.append(report)
    return own
