"""Publishing the day's files again, after a change during the day or a failure."""

from django import forms

from console.accounts.rights import Right
from console.actions.definition import Action, Deed, Fields, Impossible, Outcome, Preview
from console.actions.fields import market_field
from venue import client
from venue.records.audit import record
from venue.uploads.applying import day_of
from venue.uploads.models import Publication
from venue.uploads.publishing import publications, publish


class PublishForm(forms.Form):
    market = market_field(label="Market", initial="TRQX")


def _todays(fields: Fields) -> Publication:
    publication = publications().filter(day=day_of(client.now()), market=fields["market"]).first()
    if publication is None:
        raise Impossible(f"{fields['market']} has no files for today. They come by themselves before each open.")
    return publication


def _preview(fields: Fields) -> Preview:
    todays = _todays(fields)
    effects = ["Replaces the three files with the data that the venue holds now."]
    return Preview(f"{todays.market}'s files for {todays.day}", effects)


def _perform(deed: Deed) -> Outcome:
    old = _todays(deed.fields)
    publish(deed.fields["market"], old.day, again=True)
    record(
        deed.actor, "publish files", f"{old.market} {old.day}", before=old.versions, after=_todays(deed.fields).versions
    )
    return Outcome(f"{old.market}'s files for {old.day} are being written again.")


PUBLISH_FILES = Action(
    name="publish-files",
    title="Publish today's files again",
    right=Right.CONFIGURE,
    form=PublishForm,
    preview=_preview,
    perform=_perform,
    home="reference-published",
    button="Publish",
)
