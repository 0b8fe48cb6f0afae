"""From a filled-in form to its one effect. Pages and the API both come through here."""

import hashlib
import uuid
from collections.abc import Mapping
from dataclasses import asdict, dataclass
from enum import StrEnum
from typing import Any

import msgspec
from django import forms
from django.core.exceptions import ValidationError
from django.db import transaction

from console.actions import decisions
from console.actions.definition import Action, AlreadyDone, Deed, Fields, Impossible, Outcome, Preview
from console.actions.models import Policy, Request
from console.portal.forms import FirmForm
from engine.london import utc
from venue import client
from venue.errors import Unavailable, VenueError
from venue.records.audit import record
from venue.records.models import AuditEntry

MOST_WAITING = 50  # of one firm's requests of a kind, so that its set-up never holds up a trade's cancellation
_REPEATED = "That request had already been carried out. It was not done again."


class Status(StrEnum):
    DONE = "done"
    WAITING = "waiting"  # for a second person
    REPEATED = "repeated"
    REFUSED = "refused"


@dataclass(frozen=True)
class Result:
    status: Status
    outcome: Outcome


_USED = Result(Status.REFUSED, Outcome("That request ID has been used for something else."))


class Invalid(Exception):
    def __init__(self, form: forms.Form) -> None:
        self.form = form


class Unseen(Exception):
    """What the action would hit is not what the person was shown."""


class ReasonForm(forms.Form):
    reason = forms.CharField(max_length=500, error_messages={"required": "Give a reason. It goes in the audit log."})
    # Made when the form is drawn, so that a double click or a retry is the same request.
    request_id = forms.UUIDField(
        initial=uuid.uuid4,
        widget=forms.HiddenInput,
        error_messages=dict.fromkeys(("required", "invalid"), "The form is incomplete. Open it again."),
    )

    def __init__(self, action: Action, data: Mapping[str, Any], bound: bool = True) -> None:
        super().__init__(data if bound else None)
        on_a_members_behalf = issubclass(action.form, FirmForm) and "viewer" in data and data["viewer"].is_staff
        self.fields["reason"].required = action.needs_reason or on_a_members_behalf


def cleaned(form: forms.Form) -> Fields:
    if not form.is_valid():
        raise Invalid(form)
    return form.cleaned_data


def fingerprint(preview: Preview) -> str:
    return hashlib.sha256(msgspec.json.encode(preview.pinned)).hexdigest()[:16] if preview.pinned else ""


def awaits_approval(action: Action, fields: Fields) -> bool:
    return action.needs_approval(fields) and Policy.wants_approvals()


def awaits_consent(action: Action, fields: Fields) -> bool:
    return "viewer" in fields and not fields["viewer"].is_staff and action.needs_consent(fields)


def submit(action: Action, who: str, data: Mapping[str, Any], seen: str | None) -> Result:
    """`data` has been through `as_seen_by`. `seen` is the fingerprint of the preview shown, or None to do without."""
    reason = cleaned(ReasonForm(action, data))
    request_id = reason["request_id"].hex
    # Before the form is judged: once the thing is done, the same form may well be invalid.
    if (earlier := _earlier(action, who, request_id)) is not None:
        return earlier
    form = action.form(data)
    try:
        fields = cleaned(form)
        consent = awaits_consent(action, fields)
        risky = consent or action.needs_approval(fields)
        # A plain command goes to the engine even if it looks impossible, for the engine's own answer and the record.
        preview = Preview("") if action.in_engine and not risky else action.preview(fields)
        if seen is not None and preview.pinned and seen != fingerprint(preview):
            raise Unseen
        deed = Deed(who, reason["reason"], request_id, client.now(), fields, preview.pinned)
        if consent or (risky and Policy.wants_approvals()):
            return _ask(action, deed, form, preview, fields["firm"] if consent else "")
        return _in_engine(action, deed) if action.in_engine else _in_database(action, deed)
    except (Impossible, Invalid, Unseen) as error:
        if (earlier := _earlier(action, who, request_id)) is not None:  # the other half of a double click got in first
            return earlier
        if isinstance(error, Impossible):
            return Result(Status.REFUSED, Outcome(str(error)))
        raise


def perform(action: Action, deed: Deed) -> Outcome:
    """A change to the database is made in a transaction, which is undone if the engine would refuse it."""
    try:
        if action.in_engine:
            return action.perform(deed)
        with transaction.atomic(), client.current().checking_configuration():
            # Previewed again, now that nobody else can change what it checks.
            if "viewer" in deed.fields and action.preview(deed.fields).pinned != deed.pinned:
                raise Impossible("Someone else has changed this meanwhile. Look at it again.")
            return action.perform(deed)
    except ValidationError as error:
        raise Impossible(" ".join(error.messages)) from error
    except Unavailable:
        raise
    except VenueError as error:
        raise Impossible(str(error)) from error


def reached_the_engine(request_id: str) -> AuditEntry | None:
    return AuditEntry.objects.filter(request_id=request_id, batch__isnull=False, refusal="").first()


def _earlier(action: Action, who: str, request_id: str) -> Result | None:
    request = Request.objects.filter(request_id=request_id).first()
    if request is None:
        if (entry := reached_the_engine(request_id)) is None:
            return None
        # An engine action and its audit entry are named by the same verb.
        same = (entry.who, entry.action.split()[0]) == (who, action.name.split("-")[0])
        return Result(Status.REPEATED, Outcome(_REPEATED)) if same else _USED
    if (request.action, request.who) != (action.name, who):
        return _USED
    if request.state == Request.State.WAITING:
        return Result(Status.WAITING, Outcome("That request is already waiting for approval."))
    if request.state in (Request.State.DONE, Request.State.APPROVED):
        return Result(Status.REPEATED, Outcome(_REPEATED, request.url))
    return Result(Status.REFUSED, Outcome(f"That request has ended as {request.state}. Make a new one."))


def _in_engine(action: Action, deed: Deed) -> Result:
    try:
        return Result(Status.DONE, perform(action, deed))
    except AlreadyDone:
        return Result(Status.REPEATED, Outcome(_REPEATED))
    finally:
        client.current().await_records()


def _in_database(action: Action, deed: Deed) -> Result:
    with transaction.atomic():
        if (earlier := _earlier(action, deed.who, deed.request_id)) is not None:
            return earlier
        request = _new_request(action, deed, Request.State.DONE)
        request.save()  # first, so that its key stops a twin
        outcome = perform(action, deed)
        request.outcome, request.url = outcome.text, outcome.url
        request.save()
    client.current().await_configuration()
    return Result(Status.DONE, outcome)


@transaction.atomic
def _ask(action: Action, deed: Deed, form: forms.Form, preview: Preview, firm: str) -> Result:
    if (earlier := _earlier(action, deed.who, deed.request_id)) is not None:
        return earlier
    request = _new_request(action, deed, Request.State.WAITING)
    request.title, request.preview, request.lapses_at = (
        action.title,
        asdict(preview),
        utc(deed.at + action.lapses_after),
    )
    request.firm = firm
    request.data = {field.name: _unpadded(field.data) if firm else field.data for field in form}
    if firm:
        _check_room(request)
    request.save()
    record(deed.actor, "ask for approval", f"{action.title}: {preview.subject}", after={"request": request.pk})
    whom = "market operations" if firm else "a supervisor's approval"
    return Result(Status.WAITING, Outcome(f"Nothing has changed yet. The request is waiting for {whom}."))


def _unpadded(sent: object) -> object:
    """A form's limits apply after it has dropped spaces and repeats, so what was sent may be any size."""
    if isinstance(sent, list):
        return list(dict.fromkeys(sent))
    return sent.strip() if isinstance(sent, str) else sent


def _check_room(request: Request) -> None:
    asked = decisions.waiting().filter(firm=request.firm, action=request.action)
    if any(each.data == request.data for each in asked):
        raise Impossible("The same request is already waiting for market operations.")
    if asked.count() >= MOST_WAITING:
        raise Impossible(f"{MOST_WAITING} such requests are waiting, which is the limit. Withdraw one first.")


def _new_request(action: Action, deed: Deed, state: Request.State) -> Request:
    return Request(
        request_id=deed.request_id, action=action.name, state=state, who=deed.who, why=deed.why, at=utc(deed.at)
    )
