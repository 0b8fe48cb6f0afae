"""Taking back a request to market operations."""

from django import forms

from console.accounts.rights import Right, rights_of
from console.actions.decisions import decide
from console.actions.definition import Action, Deed, Fields, Impossible, Outcome, Preview
from console.actions.models import Request
from console.portal.changes.reading import describe_request, waiting_requests
from console.portal.forms import FirmForm


class WithdrawForm(FirmForm):
    request = forms.UUIDField(widget=forms.HiddenInput, help_text="The request_id that it was made with")


def _find(fields: Fields) -> Request:
    person = fields["viewer"].person
    request = waiting_requests(fields["viewer"]).filter(request_id=fields["request"].hex).first()
    if request is None:
        raise Impossible("No such request is waiting.")
    if request.who != person.username and Right.SET_UP not in rights_of(person):
        raise Impossible(f"Only {request.who} or an administrator can withdraw it.")
    return request


def _preview(fields: Fields) -> Preview:
    request = describe_request(_find(fields))
    return Preview(f"{request.title}: {request.subject}", ["Market operations will no longer see it. Nothing changes."])


def _withdraw(deed: Deed) -> Outcome:
    decide(_find(deed.fields), Request.State.WITHDRAWN, "withdraw", deed.who, deed.why)
    return Outcome("The request is withdrawn. Nothing has changed.")


ACTIONS = [
    Action(
        name="withdraw-request",
        title="Withdraw a request",
        right=Right.TRADE,
        form=WithdrawForm,
        preview=_preview,
        perform=_withdraw,
        home="portal-requests",
        button="Withdraw",
        needs_reason=False,
    )
]
