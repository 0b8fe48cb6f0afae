"""Adding, changing and disabling a provider."""

from collections.abc import Mapping
from functools import partial
from typing import Any

from django import forms
from django.urls import reverse

from console.actions.definition import Deed, Fields, Impossible, Outcome, Preview
from console.operations.lens import wording
from console.operations.lens.edits import as_held, differences, lens_action, named, rehearse, several_of, with_revision
from console.portal.connections.parts import name_field
from console.portal.forms import check_revision, revision_field
from console.presentation.figures import several
from engine.messages.fix44_terms import Method
from venue import client
from venue.lens import changes
from venue.lens.models import Provider, ProviderGroup, every_method
from venue.members.models import Firm
from venue.queries import lens

provider_in = partial(named, Provider, "provider")


def _groups() -> list[tuple[int, str]]:
    return [(each.number, f"{each.number} {each.name}") for each in ProviderGroup.objects.order_by("number")]


def _firms() -> list[tuple[str, str]]:
    return [("", "None"), *Firm.objects.order_by("id").values_list("id", "id")]


class TermsForm(forms.Form):
    name = forms.CharField(label="Name", max_length=100)
    firm = forms.ChoiceField(label="Pool of the member", choices=_firms, required=False)
    host = forms.CharField(label="Host", max_length=253, help_text="A name, or an IPv4 address")
    port = forms.IntegerField(label="Port", min_value=1, max_value=65_535)
    sender_comp_id = name_field(32, label="The venue's CompID", help_text="SenderCompID (49)")
    target_comp_id = name_field(32, label="The provider's CompID", help_text="TargetCompID (56)")
    methods = several_of("Methods", [(each.value, each.capitalize()) for each in Method], initial=every_method)
    groups = several_of("Groups", _groups, coerce=int, required=False)
    tls = forms.BooleanField(label="Connect with TLS", required=False)
    certificate = forms.CharField(
        label="Certificate to trust",
        max_length=20_000,
        required=False,
        widget=forms.Textarea({"rows": 2, "spellcheck": "false", "placeholder": "The system's authorities"}),
        help_text="As PEM",
    )

    def clean_certificate(self) -> str:
        return str(self.cleaned_data["certificate"]).replace("\r\n", "\n")  # as a browser sends it back


class NewProviderForm(TermsForm):
    provider = name_field(20, label="ID", help_text="Trades name it for good")
    enabled = forms.BooleanField(label="Enabled", required=False, initial=True)
    field_order = ["provider"]


class ProviderForm(forms.Form):
    provider = forms.CharField(label="Provider", max_length=20, widget=forms.HiddenInput)


class EditProviderForm(ProviderForm, TermsForm):
    revision = revision_field()


def values_of(provider: Provider) -> Fields:
    return with_revision({name: provider.serializable_value(name) for name in TermsForm.base_fields})


def _applied(provider: Provider, fields: Fields) -> Provider:
    for name in TermsForm.base_fields.keys() - {"firm", "methods", "groups"}:
        setattr(provider, name, fields[name])
    provider.firm_id, provider.groups = fields["firm"] or None, as_held(provider.groups, fields["groups"])
    provider.methods = as_held(provider.methods, fields["methods"])
    return provider


def _new(fields: Fields) -> Provider:
    return _applied(Provider(id=fields["provider"], enabled=fields["enabled"]), fields)


def _preview_new(fields: Fields) -> Preview:
    rehearse(lambda actor: changes.add_provider(actor, _new(fields)))
    return Preview(f"{fields['provider']}, {fields['name']}", wording.provider_terms(_new(fields)))


def _add(deed: Deed) -> Outcome:
    changes.add_provider(deed.actor, provider := _new(deed.fields))
    return Outcome(f"{provider.id} is a provider.", reverse("lens-provider", args=[provider.id]))


def _edited(fields: Fields) -> Provider:
    provider = provider_in(fields)
    check_revision(fields, values_of(provider)["revision"])
    return _applied(provider, fields)


def _of_its_children(provider: Provider, fate: str) -> list[str]:
    out = client.current().ask(lens.routing).out[provider.id]
    return [f"It has {several(out, 'child order')} open, {fate}."] if out else []


def _preview_edit(fields: Fields) -> Preview:
    old, new = provider_in(fields), _edited(fields)
    if (table := differences(EditProviderForm, values_of(old), values_of(new))) is None:
        return Preview(old.id, ["Nothing is changed yet."])
    rehearse(lambda actor: changes.change_provider(actor, _edited(fields)))
    effects = wording.provider_terms(new)
    if old.has_credentials and ((new.host, new.port) != (old.host, old.port) or (old.tls and not new.tls)):
        effects.append("Its username and password are forgotten. Set them again afterwards.")
    session = ("host", "port", "tls", "certificate", "sender_comp_id", "target_comp_id")
    if old.enabled and any(getattr(old, name) != getattr(new, name) for name in session):
        effects.append("A session in progress ends, and the venue calls again.")
        effects += _of_its_children(old, "which that leaves in doubt")
    return Preview(old.id, effects, table)


def _edit(deed: Deed) -> Outcome:
    provider = _edited(deed.fields)
    changes.change_provider(deed.actor, provider)
    same = values_of(provider)["revision"] == deed.fields["revision"]
    return Outcome(f"The provider {provider.id} is {'as it was' if same else 'changed'}.")


def _switched(enabled: bool, fields: Mapping[str, Any]) -> Provider:
    provider = provider_in(fields)
    if provider.enabled == enabled:
        raise Impossible(f"{provider.id} is already {'enabled' if enabled else 'disabled'}.")
    provider.enabled = enabled
    return provider


def _preview_switch(enabled: bool, fields: Fields) -> Preview:
    provider = _switched(enabled, fields)
    lingers = [] if enabled else _of_its_children(provider, "and its session stays up until none is")
    return Preview(provider.id, [*wording.provider_terms(provider), *lingers])


def _switch(enabled: bool, deed: Deed) -> Outcome:
    changes.change_provider(deed.actor, provider := _switched(enabled, deed.fields))
    return Outcome(f"{provider.id} is {'enabled' if enabled else 'disabled'}.")


PROVIDER_ACTIONS = [
    lens_action(
        "add-provider", "Add a provider", form=NewProviderForm, preview=_preview_new, perform=_add, button="Add"
    ),
    lens_action(
        "edit-provider",
        "Change a provider",
        form=EditProviderForm,
        preview=_preview_edit,
        perform=_edit,
        current=lambda fields: values_of(provider_in(fields)),
        button="Save",
    ),
    *(
        lens_action(
            f"{verb.lower()}-provider",
            f"{verb} a provider",
            form=ProviderForm,
            preview=partial(_preview_switch, enabled),
            perform=partial(_switch, enabled),
            button=verb,
            drastic=not enabled,
        )
        for verb, enabled in (("Enable", True), ("Disable", False))
    ),
]
