"""Applying an upload, rolling back, and calling off what waits for the open."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

from django import forms
from django.urls import reverse

from console.accounts.rights import Right
from console.actions.definition import Action, Deed, Fields, Impossible, Outcome, Preview, always
from console.actions.fields import id_field
from console.operations.reference import instrument_actions, proposals
from console.operations.reference.corporate_action import CORPORATE_ACTION
from console.operations.reference.instrument_forms import when_field
from console.operations.reference.proposals import Proposal
from console.operations.reference.publish_action import PUBLISH_FILES
from console.operations.reference.refusals import refusing
from console.operations.reference.wording import changes_table, effects_at_open, effects_now
from console.presentation.figures import several
from engine.london import HOUR
from venue import client
from venue.queries.reference import next_open
from venue.refdata.datasets import tally
from venue.uploads import scheduling
from venue.uploads.applying import apply, day_of
from venue.uploads.impact import orders_hit
from venue.uploads.kinds import rules_of, title_of
from venue.uploads.models import Scheduled


class ApplyUploadForm(forms.Form):
    upload = id_field(widget=forms.HiddenInput)
    when = when_field()


class RollBackForm(forms.Form):
    version = id_field(widget=forms.HiddenInput)
    when = when_field()
    keep_prices = forms.BooleanField(label="For instruments, keep the present reference prices", required=False)


class CallOffForm(forms.Form):
    scheduled = id_field(widget=forms.HiddenInput)


@refusing()
def _preview(propose: Callable[[Fields], Proposal], fields: Fields) -> Preview:
    proposal, now = propose(fields), client.now()
    dataset, changes, source, upload = proposal
    if not changes:
        raise Impossible("It is the same as what the venue holds, so there is nothing to apply.")
    pinned = {"changes": proposal.digest()}
    if fields["when"] == "open":
        day = client.current().ask(next_open, now)
        effects, pinned["day"] = effects_at_open(day), str(day)
    else:
        day, effects = day_of(now), effects_now(dataset.kind, changes, orders_hit(dataset, changes))
    rules_of(dataset).check(changes, day)
    counts = tally(changes)
    if dataset.kind == "instruments" and counts.removed:
        effects.insert(0, f"Delists {several(counts.removed, 'instrument')}.")
    if upload and upload.notices:
        effects.append(f"The file was read with {several(upload.notices, 'notice')}, which its page lists.")
    return Preview(f"{title_of(dataset)}: {counts} ({source})", effects, changes_table(dataset.kind, changes), pinned)


def _perform(propose: Callable[[Fields], Proposal], action: str, deed: Deed) -> Outcome:
    proposal = propose(deed.fields)
    dataset, changes, source, upload = proposal
    title = title_of(dataset)
    if proposal.digest() != deed.pinned["changes"]:
        raise Impossible(f"{title} have changed since this was asked for. Look at the differences and ask again.")
    if deed.fields["when"] == "open":
        day = client.current().ask(next_open, deed.at)
        if str(day) != deed.pinned["day"]:
            raise Impossible(f"This was for the open of {deed.pinned['day']}, which has passed. Ask again.")
        scheduling.put_off(deed.actor, dataset, changes, source, day, upload)
        return Outcome(f"{title}: the change waits for the open of {day}.", reverse("reference"))
    version = apply(deed.actor, dataset, changes, action, source)
    if upload:
        upload.version = version
        upload.save(update_fields=["version"])
    url = reverse("reference-version", args=[version.pk])
    return Outcome(f"{title}: {version.tally}. That is version {version.pk}.", url)


def _approved(name: str, title: str, propose: Callable[[Fields], Proposal], **options: Any) -> Action:
    return Action(
        name=name,
        title=title,
        right=Right.CONFIGURE,
        preview=partial(_preview, propose),
        perform=partial(_perform, propose, name.replace("-", " ")),
        home="reference",
        needs_approval=always,
        lapses_after=HOUR,
        **options,
    )


def _waiting(fields: Mapping[str, Any]) -> Scheduled:
    scheduled = scheduling.schedule().filter(pk=fields["scheduled"]).first()
    if scheduled is None:
        raise Impossible(f"There is no scheduled change {fields['scheduled']}.")
    if scheduled.state != Scheduled.State.WAITING:
        raise Impossible(f"That change is no longer waiting: it has ended as {scheduled.state}.")
    return scheduled


def _preview_calling_off(fields: Fields) -> Preview:
    scheduled = _waiting(fields)
    subject = f"{title_of(scheduled.dataset)}: {scheduled.summary} ({scheduled.source})"
    return Preview(subject, [f"It will not be applied at the open of {scheduled.day}."])


def _call_off(deed: Deed) -> Outcome:
    scheduling.call_off(deed.actor, _waiting(deed.fields))
    return Outcome("The change is called off.")


ACTIONS = [
    _approved(
        "apply-upload",
        "Apply an upload",
        lambda fields: proposals.to_apply(fields["upload"]),
        form=ApplyUploadForm,
        button="Apply",
    ),
    _approved(
        "roll-back",
        "Roll reference data back",
        lambda fields: proposals.to_go_back(fields["version"], fields["keep_prices"]),
        form=RollBackForm,
        button="Roll back",
        drastic=True,
    ),
    Action(
        name="call-off-change",
        title="Call off a scheduled change",
        right=Right.CONFIGURE,
        form=CallOffForm,
        preview=_preview_calling_off,
        perform=_call_off,
        home="reference",
        button="Call off",
    ),
    CORPORATE_ACTION,
    PUBLISH_FILES,
    *instrument_actions.ACTIONS,
]
