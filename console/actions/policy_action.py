"""Turning the second person off and on."""

from django import forms

from console.accounts.models import Person
from console.accounts.rights import Right, rights_of
from console.actions.definition import Action, Deed, Fields, Impossible, Outcome, Preview
from console.actions.models import Policy
from engine.london import HOUR, utc
from venue import client
from venue.records.audit import record
from venue.records.models import AuditEntry


class ApprovalsForm(forms.Form):
    approvals = forms.ChoiceField(label="Approval by a second person", choices=[("on", "On"), ("off", "Off")])


def _has_two_people() -> bool:
    """With only one who can act, nobody could approve turning approvals off. Demoting the others is no way there."""
    lately = AuditEntry.objects.filter(at__gt=utc(client.now() - 24 * HOUR))
    staff = Person.objects.filter(firm=None)
    if lately.filter(action__in=("change role", "revoke user"), subject__in=staff.values("username")).exists():
        return True
    people = [rights_of(person) for person in staff.filter(is_active=True)]
    return sum(Right.CONFIGURE in rights for rights in people) > 1 and any(Right.APPROVE in each for each in people)


def _wanted(fields: Fields) -> bool:
    wanted: bool = fields["approvals"] == "on"
    if wanted == Policy.wants_approvals():
        raise Impossible(f"Approvals are already {fields['approvals']}.")
    return wanted


def _preview(fields: Fields) -> Preview:
    risky = "Trade cancellations, Halt and Close, uploads and delistings"
    if _wanted(fields):
        return Preview("Turn approvals on", [f"{risky} will wait for a supervisor."])
    effects = [f"{risky} will take effect on one person's word.", "Requests that are already waiting still wait."]
    return Preview("Turn approvals off", effects)


def _perform(deed: Deed) -> Outcome:
    wanted = _wanted(deed.fields)
    Policy.objects.update_or_create(pk=1, defaults={"approvals": wanted})
    record(deed.actor, "set approvals", "The venue", before={"approvals": not wanted}, after={"approvals": wanted})
    return Outcome(f"Approvals are {deed.fields['approvals']}.")


SET_APPROVALS = Action(
    name="set-approvals",
    title="Turn approvals on or off",
    right=Right.CONFIGURE,
    form=ApprovalsForm,
    preview=_preview,
    perform=_perform,
    home="approvals",
    button="Save",
    needs_approval=lambda fields: fields["approvals"] == "off" and _has_two_people(),
)
