"""Opening, updating and resolving an incident."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

from django import forms

from console.accounts.rights import Right
from console.actions.definition import Action, Deed, Fields, Impossible, Outcome, Preview
from console.actions.fields import id_field, market_field
from console.public import posts
from console.public.fields import NextUpdateField, PublicTextField, TitleField, next_update_at, quiet_field
from console.public.models import Incident, Update
from console.public.publishing import Post, preview_of, publish
from console.public.wording import markets, moment
from engine import london
from venue import client

MOST_OPEN = 10
MOST_UPDATES = 100
_OPEN_STAGES = [choice for choice in Update.Stage.choices if choice[0] != Update.Stage.RESOLVED]
_ADVICE = "Say what is affected, what has become of orders, and when trading resumes. Name no member."

# The incident as it would be and its new update, neither of them saved.
Draft = Callable[[Fields, int], tuple[Incident, Update]]


class OpenForm(forms.Form):
    title = TitleField()
    market = market_field("Both markets", label="Affects")
    impact = forms.ChoiceField(choices=Incident.Impact.choices, initial=Incident.Impact.DEGRADED.value)
    next_update = NextUpdateField()
    text = PublicTextField(_ADVICE)
    quiet = quiet_field()


class UpdateForm(forms.Form):
    incident = id_field(widget=forms.HiddenInput)
    text = PublicTextField(_ADVICE)
    stage = forms.ChoiceField(choices=_OPEN_STAGES)
    impact = forms.ChoiceField(choices=Incident.Impact.choices)
    next_update = NextUpdateField()
    quiet = quiet_field()


class ResolveForm(forms.Form):
    incident = id_field(widget=forms.HiddenInput)
    text = PublicTextField("Say that service is normal, and anything that members still need to do.")
    quiet = quiet_field()


def _open_incident(number: int) -> Incident:
    incident = Incident.objects.filter(pk=number).first()
    if incident is None:
        raise Impossible(f"There is no incident {number}.")
    if incident.resolved_at is not None:
        raise Impossible(f"Incident {number} was resolved at {moment(incident.resolved_at)}. Open a new one.")
    return incident


def _named(named: Mapping[str, Any]) -> Incident | None:
    try:
        return Incident.objects.filter(pk=id_field().clean(named.get("incident"))).first()
    except forms.ValidationError:
        return None


def _present(named: Mapping[str, Any]) -> Fields:
    incident = _named(named)
    return {} if incident is None else {"impact": incident.impact, "stage": incident.updates.all()[0].stage}


def _opening(fields: Fields, now: int) -> tuple[Incident, Update]:
    if posts.open_incidents().count() >= MOST_OPEN:
        raise Impossible(f"{MOST_OPEN} incidents are open, which is the most. Update or resolve one of them.")
    incident = Incident(title=fields["title"], impact=fields["impact"], market=fields["market"] or "")
    incident.opened_at, incident.next_update_at = london.utc(now), next_update_at(fields["next_update"], now)
    return incident, Update(at=london.utc(now), stage=Update.Stage.INVESTIGATING, text=fields["text"])


def _updating(fields: Fields, now: int) -> tuple[Incident, Update]:
    incident = _open_incident(fields["incident"])
    if incident.updates.count() >= MOST_UPDATES:
        raise Impossible(f"The incident has {MOST_UPDATES} updates, which is the most. Resolve it and open another.")
    incident.impact, incident.next_update_at = fields["impact"], next_update_at(fields["next_update"], now)
    return incident, Update(at=london.utc(now), stage=fields["stage"], text=fields["text"])


def _resolving(fields: Fields, now: int) -> tuple[Incident, Update]:
    incident = _open_incident(fields["incident"])
    incident.next_update_at, incident.resolved_at = None, london.utc(now)
    return incident, Update(at=london.utc(now), stage=Update.Stage.RESOLVED, text=fields["text"])


def _post(incident: Incident, update: Update) -> Post:
    where = f"{markets(incident.market)}, at {moment(update.at)}."
    if incident.next_update_at is None:
        paragraphs = [f"Resolved on {where}", update.text]
    else:
        promise = f"Next update by {moment(incident.next_update_at)}."
        paragraphs = [f"{incident.get_impact_display()} on {where}", update.text, promise]
    return Post(f"{update.get_stage_display()}: {incident.title}", paragraphs)


def _on_record(incident: Incident, stage: str) -> dict[str, object]:
    promised = incident.next_update_at
    return {"stage": str(stage), "impact": incident.impact, "next_update": moment(promised) if promised else None}


def _preview(draft: Draft, fields: Fields) -> Preview:
    return preview_of(_post(*draft(fields, client.now())), fields)


def _perform(draft: Draft, action: str, deed: Deed) -> Outcome:
    incident, update = draft(deed.fields, deed.at)
    before = _on_record(_open_incident(incident.pk), incident.updates.all()[0].stage) if incident.pk else None
    incident.save()
    update.incident, update.who = incident, deed.who
    update.save()
    after = _on_record(incident, update.stage) | {"text": update.text}
    return publish(deed, _post(incident, update), action, f"Incident {incident.pk}: {incident.title}", before, after)


def _action(name: str, title: str, form: type[forms.Form], draft: Draft, **more: Any) -> Action:
    preview, perform = partial(_preview, draft), partial(_perform, draft, name.replace("-", " "))
    return Action(
        name, title, Right.RESPOND, form, preview, perform, "incidents", "Publish", needs_reason=False, **more
    )


_OF_ONE: dict[str, Any] = {
    "template": "public/incident_form.html",
    "context": lambda named: {"incident": _named(named)},
}

INCIDENT_ACTIONS = [
    _action("open-incident", "Open an incident", OpenForm, _opening),
    _action("update-incident", "Update an incident", UpdateForm, _updating, current=_present, **_OF_ONE),
    _action("resolve-incident", "Resolve an incident", ResolveForm, _resolving, **_OF_ONE),
]
