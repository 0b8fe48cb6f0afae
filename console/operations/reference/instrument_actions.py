"""Adding, editing and delisting one instrument by hand."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

from django.urls import reverse

from console.accounts.rights import Right
from console.actions.definition import Action, Deed, Fields, Impossible, Outcome, Preview, always
from console.operations.reference.instrument_forms import (
    AddForm,
    EditForm,
    LimitsForm,
    NamedForm,
    held_row,
    present_values,
)
from console.operations.reference.refusals import refusing
from console.operations.reference.wording import clashes, effects_now, fields_table
from venue import client
from venue.refdata.datasets import Change, Dataset
from venue.refdata.models import Instrument
from venue.uploads.applying import apply, day_of
from venue.uploads.impact import orders_hit
from venue.uploads.kinds import rules_of

TEMPLATE = "reference/instrument_form.html"


def _dataset(fields: Fields) -> Dataset:
    return Dataset("instruments", str(fields["market"]))


def _edit(fields: Fields) -> Change:
    return Change(fields["symbol"], fields["before"] or None, fields["after"])


def _delisting(fields: Fields) -> Change:
    return Change(fields["symbol"], held_row(fields), None)


@refusing()
def _preview(change_in: Callable[[Fields], Change], fields: Fields) -> Preview:
    change, dataset = change_in(fields), _dataset(fields)
    rules_of(dataset).check([change], day_of(client.now()))
    subject = f"{change.key} on {dataset.market}"
    if change.before == change.after:
        return Preview("", ["Nothing is different yet."])
    if change.before is None:
        return Preview(subject, ["It can be traded at once, by members whose permissions cover its segment."])
    effects = effects_now("instruments", [change], orders_hit(dataset, [change])) + clashes(dataset, change)
    if change.after is None:
        return Preview(subject, [*effects, "Its trades stay on record, and it can be listed again."])
    if "rpw_allowed" in change.fields() and change.after.get("rpw_allowed") == "N":
        effects.append("The dark book will take only new orders of at least LIS.")
    return Preview(subject, effects, fields_table(change))


def _perform(change_in: Callable[[Fields], Change], action: str, done: str, deed: Deed) -> Outcome:
    change, dataset = change_in(deed.fields), _dataset(deed.fields)
    if change.before == change.after:
        raise Impossible("Nothing is different.")
    # The form read the row before the write lock was taken.
    held = Instrument.objects.select_for_update().filter(market=dataset.market, symbol=change.key, listed=True).first()
    if (held and held_row(deed.fields)) != change.before:
        raise Impossible(f"Someone has just changed {change.key}. Open this again to see how it stands.")
    version = apply(deed.actor, dataset, [change], action, f"{change.key} {done} by hand")
    url = reverse("reference-instrument", args=[dataset.market, change.key]) if change.before is None else ""
    return Outcome(f"{change.key} is {done} on {dataset.market}, as version {version.pk}.", url)


def _as_it_was(named: Mapping[str, Any]) -> Fields:
    """For one that is listed again."""
    old = Instrument.objects.filter(market=named.get("market"), symbol=named.get("symbol"), listed=False).first()
    return dict(old.row) if old else {}


def _action(name: str, title: str, done: str, change_in: Callable[[Fields], Change], **options: Any) -> Action:
    return Action(
        name=name,
        title=title,
        right=Right.CONFIGURE,
        preview=partial(_preview, change_in),
        perform=partial(_perform, change_in, name.replace("-", " "), done),
        home="reference",
        template=TEMPLATE,
        **options,
    )


ACTIONS = [
    _action("add-instrument", "Add an instrument", "added", _edit, form=AddForm, current=_as_it_was, button="Add"),
    _action(
        "edit-instrument", "Edit an instrument", "edited", _edit, form=EditForm, current=present_values, button="Save"
    ),
    _action(
        "set-instrument-limits",
        "Set collars, spread limits and the waiver",
        "given new limits",
        _edit,
        form=LimitsForm,
        current=present_values,
        button="Save",
    ),
    _action(
        "delist-instrument",
        "Delist an instrument",
        "delisted",
        _delisting,
        form=NamedForm,
        button="Delist",
        drastic=True,
        needs_approval=always,
    ),
]
