"""Changing how much it takes to raise an alert."""

from django import forms

from console.accounts.rights import Right
from console.actions.definition import Action, Deed, Fields, Impossible, Outcome, Preview, Table
from venue.alerts.models import Thresholds
from venue.records.audit import record


def _whole(label: str, most: int, help_text: str) -> forms.IntegerField:
    return forms.IntegerField(label=label, min_value=1, max_value=most, help_text=help_text)


class ThresholdsForm(forms.Form):
    collar_rejections = _whole("Collar rejections in a run", 1_000, "In one instrument")
    other_rejections = _whole("Other rejections in a run", 1_000, "Of one user")
    run_seconds = _whole("Seconds that a run may take", 3_600, "For both kinds of run")
    far_basis_points = _whole("Basis points outside the primary quote", 10_000, "A trade further out is far. 100 is 1%")
    records_lag_seconds = _whole("Seconds of records lag", 3_600, "Behind the journal")
    low_disk_megabytes = _whole("Megabytes of free disk", 10**9, "Less than this is low")


def current_thresholds() -> Fields:
    thresholds = Thresholds.current()
    return {name: getattr(thresholds, name) for name in ThresholdsForm.base_fields}


def _changed(fields: Fields) -> Fields:
    """With their present values."""
    return {name: value for name, value in current_thresholds().items() if fields[name] != value}


def _preview(fields: Fields) -> Preview:
    labels = ThresholdsForm.base_fields
    rows = [(str(labels[name].label), f"{old:,}", f"{fields[name]:,}") for name, old in _changed(fields).items()]
    effect = "Applies to what happens from now on. Open alerts stay." if rows else "Nothing is changed yet."
    return Preview("", [effect], Table(("Threshold", "Now", "After"), rows))


def _perform(deed: Deed) -> Outcome:
    if not (before := _changed(deed.fields)):
        raise Impossible("The thresholds already have those values.")
    Thresholds(pk=1, **deed.fields).save()
    after = {name: deed.fields[name] for name in before}
    record(deed.actor, "set alert thresholds", "The venue", before=before, after=after)
    return Outcome("The alert thresholds are changed.")


SET_THRESHOLDS = Action(
    name="set-alert-thresholds",
    title="Set alert thresholds",
    right=Right.CONFIGURE,
    form=ThresholdsForm,
    preview=_preview,
    perform=_perform,
    home="alerts",
    button="Save",
    current=lambda named: current_thresholds(),
)
