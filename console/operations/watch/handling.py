"""Acknowledging, assigning and closing alerts, one or many at a time."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

from django import forms

from console.accounts.models import Person
from console.accounts.rights import Right, rights_of
from console.actions.definition import Action, Deed, Fields, Impossible, Outcome, Preview, Table
from console.presentation.figures import several
from engine.london import utc
from venue.alerts.conditions import LASTING
from venue.alerts.models import Alert, Kind, Step
from venue.records.audit import record

MOST_AT_ONCE = 200


class NumbersField(forms.CharField):
    def clean(self, value: Any) -> list[int]:
        words = super().clean(value).replace(",", " ").split()
        if not words or not all(re.fullmatch(r"[0-9]{1,18}", word) for word in words):
            raise forms.ValidationError("Give alert numbers, with commas or spaces between.")
        if len(words) > MOST_AT_ONCE:
            raise forms.ValidationError(f"That is {len(words):,} alerts, and the limit is {MOST_AT_ONCE} at a time.")
        return sorted(set(map(int, words)))


class AlertsForm(forms.Form):
    alerts = NumbersField(label="Alert numbers", max_length=20 * MOST_AT_ONCE, help_text="With commas between")

    def __init__(self, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        if self.initial.get("alerts"):  # chosen on the list, and shown in the preview
            self.fields["alerts"].widget = forms.HiddenInput()


def _assignees() -> list[tuple[str, str]]:
    people = Person.objects.order_by("username")
    return [("", "Nobody"), *((each.username, each.username) for each in people if Right.RESPOND in rights_of(each))]


class AssignForm(AlertsForm):
    assignee = forms.ChoiceField(label="Assign to", choices=_assignees, required=False)


def _still_open(fields: Fields) -> list[Alert]:
    """One that a colleague has just closed does not stop the rest."""
    named = list(Alert.objects.filter(pk__in=fields["alerts"]).order_by("pk"))
    if unknown := set(fields["alerts"]) - {alert.pk for alert in named}:
        raise Impossible(f"There is no alert {min(unknown)}.")
    return _some([each for each in named if each.state != Alert.State.CLOSED], fields, "closed")


def _some(alerts: list[Alert], fields: Fields, already: str) -> list[Alert]:
    if not alerts:
        which = f"Alert {fields['alerts'][0]} is" if len(fields["alerts"]) == 1 else "Those alerts are"
        raise Impossible(f"{which} already {already}.")
    return alerts


def _to_acknowledge(fields: Fields) -> list[Alert]:
    return _some([each for each in _still_open(fields) if each.state == Alert.State.NEW], fields, "acknowledged")


def _to_assign(fields: Fields) -> list[Alert]:
    assignee = fields["assignee"]
    already = f"assigned to {assignee}" if assignee else "unassigned"
    return _some([each for each in _still_open(fields) if each.assignee != assignee], fields, already)


def _named(alerts: Sequence[Alert]) -> str:
    return f"alert {alerts[0].pk}" if len(alerts) == 1 else several(len(alerts), "alert")


def _preview(subject: str, alerts: Sequence[Alert], effects: Sequence[str] = ()) -> Preview:
    rows = [(str(each.pk), Kind(each.kind).label, each.subject, f"{each.count:,}") for each in alerts]
    return Preview(subject, effects, Table(("Alert", "Kind", "Subject", "Count"), rows))


def _preview_acknowledge(fields: Fields) -> Preview:
    alerts = _to_acknowledge(fields)
    return _preview(f"Acknowledge {_named(alerts)}", alerts, ["An acknowledged alert stays open, and counts repeats."])


def _preview_assign(fields: Fields) -> Preview:
    alerts = _still_open(fields)
    return _preview(f"Assign {_named(alerts)} to {fields['assignee'] or 'nobody'}", alerts)


def _preview_close(fields: Fields) -> Preview:
    alerts = _still_open(fields)
    effects = ["Your reason is kept as the closing note. If the same thing happens again, that is a new alert."]
    if lasting := [each for each in alerts if each.kind in LASTING and each.over_at is None]:
        effects.append(f"The trouble behind {_named(lasting)} has not passed, and no other alert will say so.")
    return _preview(f"Close {_named(alerts)}", alerts, effects)


def _change(deed: Deed, alerts: Sequence[Alert], verb: str, step: Step.What, text: str, **after: object) -> None:
    for alert in alerts:
        audited = [name for name in ("state", "assignee") if name in after]
        record(
            deed.actor,
            f"{verb} alert",
            f"Alert {alert.pk}: {Kind(alert.kind).label}, {alert.subject}",
            market=alert.market,
            symbol=alert.symbol,
            before={name: getattr(alert, name) for name in audited},
            after={name: after[name] for name in audited},
        )
    Alert.objects.filter(pk__in=[alert.pk for alert in alerts]).update(**after)
    Step.objects.bulk_create(Step(alert=each, what=step, at=utc(deed.at), who=deed.who, text=text) for each in alerts)


def _acknowledge(deed: Deed) -> Outcome:
    alerts = _to_acknowledge(deed.fields)
    _change(deed, alerts, "acknowledge", Step.What.ACKNOWLEDGED, deed.why, state=Alert.State.ACKNOWLEDGED)
    return Outcome(f"Acknowledged {_named(alerts)}.")


def _assign(deed: Deed) -> Outcome:
    alerts, assignee = _to_assign(deed.fields), deed.fields["assignee"]
    text = ": ".join(filter(None, (f"To {assignee or 'nobody'}", deed.why)))
    _change(deed, alerts, "assign", Step.What.ASSIGNED, text, assignee=assignee)
    return Outcome(f"Assigned {_named(alerts)} to {assignee or 'nobody'}.")


def _close(deed: Deed) -> Outcome:
    alerts = _still_open(deed.fields)
    closing: Mapping[str, object] = {"closed_by": deed.who, "closed_at": utc(deed.at), "note": deed.why}
    _change(deed, alerts, "close", Step.What.CLOSED, deed.why, state=Alert.State.CLOSED, **closing)
    return Outcome(f"Closed {_named(alerts)}.")


ACKNOWLEDGE = Action(
    name="acknowledge-alerts",
    title="Acknowledge alerts",
    right=Right.RESPOND,
    form=AlertsForm,
    preview=_preview_acknowledge,
    perform=_acknowledge,
    home="alerts",
    button="Acknowledge",
    needs_reason=False,
)
ASSIGN = Action(
    name="assign-alerts",
    title="Assign alerts",
    right=Right.RESPOND,
    form=AssignForm,
    preview=_preview_assign,
    perform=_assign,
    home="alerts",
    button="Assign",
    needs_reason=False,
)
CLOSE = Action(
    name="close-alerts",
    title="Close alerts",
    right=Right.RESPOND,
    form=AlertsForm,
    preview=_preview_close,
    perform=_close,
    home="alerts",
    button="Close with this note",
)
