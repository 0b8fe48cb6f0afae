"""Turning the earlier services on and off, which only a supervisor may do."""

from functools import partial

from django import forms
from msgspec.structs import replace

from console.accounts.rights import Right
from console.actions.definition import Action, Deed, Fields, Impossible, Outcome, Preview, Table
from console.operations.configuration.glossary import SERVICES
from console.operations.configuration.units import CLOCKS
from console.operations.sessions.reading import sessions_of
from console.presentation.figures import several, some
from engine.messages.settings import Settings
from venue import client
from venue.connections.models import Connection
from venue.gateways.permit import Kind
from venue.lens.models import Provider
from venue.parameters.changes import change_settings
from venue.parameters.current import current_settings
from venue.queries.switches import ended_without

_WORDS = {True: "on", False: "off"}


class ServiceForm(forms.Form):
    service = forms.ChoiceField(label="Service", choices=[(name, each.title) for name, each in SERVICES.items()])


def _switched(service: str, on: bool) -> Settings:
    settings = current_settings()
    if getattr(settings, service) == on:
        raise Impossible(f"{SERVICES[service].title} is already {_WORDS[on]}.")
    return replace(settings, **{service: on})


def _what_starts(service: str, settings: Settings) -> list[str]:
    if service == "fix44":
        comp_ids = several(Connection.objects.filter(gateway=Kind.FIX44).count(), "CompID")
        return [f"It takes logons at once, and has {comp_ids}. Members can put more on it."]
    if service == "nylon":
        return [f"It takes orders on TRQX. Its auctions are at {CLOCKS.words(settings.nylon_times)} London time."]
    providers = some(list(Provider.objects.filter(enabled=True).order_by("id").values_list("id", flat=True)))
    return [
        f"The venue calls {providers}." if providers else "No provider is enabled, so nothing can be routed yet.",
        "It takes orders at once." if settings.fix44 else "Its orders come by the FIX 4.4 gateway, which is off.",
    ]


def _preview_on(fields: Fields) -> Preview:
    service = fields["service"]
    return Preview(SERVICES[service].title, _what_starts(service, _switched(service, True)))


def _what_stops(service: str, settings: Settings) -> list[str]:
    if service == "fix44":
        online = sum(each.status.online for each in sessions_of(Connection.objects.filter(gateway=Kind.FIX44)))
        lens = ["TQ-LENS gets no more orders, since they come only by this gateway."] if settings.lens else []
        return [f"Ends {several(online, 'session')}, and refuses logons.", *lens]
    if service == "nylon":
        return ["No more auctions are held, and new orders are rejected."]
    return ["New orders are rejected. Each provider's session ends once it has no child open."]


def _preview_off(fields: Fields) -> Preview:
    service = fields["service"]
    stops = _what_stops(service, _switched(service, False))
    ending = client.current().ask(ended_without, service)
    expiring = f"{several(ending.by_firm.total(), 'live order')} of {several(len(ending.by_firm), 'firm')}"
    effects = [f"Expires {expiring}, and any that arrive before you confirm."]
    if ending.waiting:
        effects.append(f"For {ending.waiting:,} of them, that waits for children at providers, which may still fill.")
    rows = [[firm, f"{count:,}"] for firm, count in sorted(ending.by_firm.items())]
    return Preview(SERVICES[service].title, [*effects, *stops], Table(["Firm", "Orders"], rows) if rows else None)


def _switch(on: bool, deed: Deed) -> Outcome:
    service = deed.fields["service"]
    title = SERVICES[service].title
    change_settings(deed.actor, _switched(service, on), title, {service: _WORDS[not on]}, {service: _WORDS[on]})
    return Outcome(f"{title} is {_WORDS[on]}.")


SERVICE_ACTIONS = [
    Action(
        name=f"turn-service-{_WORDS[on]}",
        title=f"Turn a service {_WORDS[on]}",
        right=Right.SWITCH_SERVICES,
        form=ServiceForm,
        preview=preview,
        perform=partial(_switch, on),
        home="settings",
        button=f"Turn {_WORDS[on]}",
        drastic=not on,
    )
    for on, preview in ((True, _preview_on), (False, _preview_off))
]
