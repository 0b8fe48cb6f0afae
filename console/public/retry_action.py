"""Finishing a mailing that the worker has given up on."""

from django import forms

from console.accounts.rights import Right
from console.actions.definition import Action, Deed, Fields, Impossible, Outcome, Preview
from console.actions.fields import id_field
from console.presentation.figures import several
from console.public import mailings
from console.public.models import Mailing
from venue.jobs.models import Job
from venue.records.audit import record


class RetryForm(forms.Form):
    mailing = id_field(widget=forms.HiddenInput)


def _failed(fields: Fields) -> tuple[Mailing, int]:
    mailing = Mailing.objects.filter(pk=fields["mailing"], job__state=Job.State.FAILED).first()
    if mailing is None:
        raise Impossible("Only a mailing that has failed can be tried again.")
    return mailing, mailings.still_to_mail(mailing).count()


def _preview(fields: Fields) -> Preview:
    mailing, unsent = _failed(fields)
    effects = [f"It goes to the {several(unsent, 'subscriber')} not yet reached, and to nobody twice."]
    if later := Mailing.objects.filter(pk__gt=mailing.pk).count():
        effects.append(f"It may be out of date: {several(later, 'mailing')} came after it.")
    return Preview(mailing.subject, effects)


def _perform(deed: Deed) -> Outcome:
    mailing, unsent = _failed(deed.fields)
    mailings.start(mailing, deed.request_id)
    record(deed.actor, "retry mailing", mailing.subject, before={"state": "failed"}, after={"to_send": unsent})
    return Outcome(f"It is being sent to {several(unsent, 'subscriber')}.")


RETRY_MAILING = Action(
    name="retry-mailing",
    title="Try a mailing again",
    right=Right.RESPOND,
    form=RetryForm,
    preview=_preview,
    perform=_perform,
    home="incidents",
    button="Send",
)
