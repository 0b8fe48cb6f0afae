"""Adding, changing and disabling a provider, and looking after its session."""

from collections.abc import Mapping
from functools import partial
from typing import Any

from django import forms
from django.urls import reverse

from console.accounts.rights import Right
from console.actions.definition import Deed, Fields, Impossible, Outcome, Preview
from console.operations.lens import wording
from console.operations.lens.edits import differences, lens_action, named, rehearse, several_of, with_revision
from console.operations.lens.providers import sessions_of
from console.portal.connections.parts import name_field
from console.portal.forms import check_revision, revision_field
from console.presentation.figures import several
from engine.messages.fix44_terms import Method
from venue import client
from venue.gateways.fix.lens import control
from venue.lens import changes
from venue.lens.models import Provider, ProviderGroup, every_method
from venue.members.models import Firm
from venue.queries import lens
from venue.records.audit import record

_provider_in = partial(named, Provider, "provider")


def _groups() -> list[tuple[int, str]]:
    return [(each.number, f"{each.number} {each.name}") for each in ProviderGroup.objects.order_by("number")]


def _firms() -> list[tuple[str, str]]:
    return [("", "None"), *Firm.objects.order_by("id").values_list("id", "id")]


def _fix_text(label: str, longest: int, widget: forms.Widget) -> forms.RegexField:
    invalid = {"invalid": "Use printable ASCII only."}
    return forms.RegexField(
        r"\A[ -~]*\Z", label=label, max_length=longest, required=False, widget=widget, error_messages=invalid
    )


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
        widget=forms.Textarea({"rows": 2, "spellcheck": "false"}),
        help_text="As PEM. Leave it empty to trust the system's authorities",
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


class CredentialsForm(ProviderForm):
    logon_username = _fix_text("Username (553)", 64, forms.TextInput({"autocomplete": "off"}))
    logon_password = _fix_text("Password (554)", 128, forms.PasswordInput({"autocomplete": "new-password"}))


def values_of(provider: Provider) -> Fields:
    return with_revision({name: provider.serializable_value(name) for name in TermsForm.base_fields})


def _applied(provider: Provider, fields: Fields) -> Provider:
    for name in TermsForm.base_fields.keys() - {"firm", "methods", "groups"}:
        setattr(provider, name, fields[name])
    provider.firm_id, provider.groups = fields["firm"] or None, sorted(set(fields["groups"]))
    provider.methods = [each for each in every_method() if each in fields["methods"]]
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
    provider = _provider_in(fields)
    check_revision(fields, values_of(provider)["revision"])
    return _applied(provider, fields)


def _of_its_children(provider: Provider, fate: str) -> list[str]:
    out = client.current().ask(lens.routing).out[provider.id]
    return [f"It has {several(out, 'child order')} open, {fate}."] if out else []


def _preview_edit(fields: Fields) -> Preview:
    old, new = _provider_in(fields), _edited(fields)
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
    provider = _provider_in(fields)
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


def _preview_credentials(fields: Fields) -> Preview:
    provider = _provider_in(fields)
    if not (fields["logon_username"] or fields["logon_password"]):
        return Preview(provider.id, ["With both empty, the venue's Logon has neither."])
    effects = ["The venue sends them in its next Logon. No page shows them again."]
    return Preview(provider.id, effects if provider.tls else [*effects, "Without TLS they travel unencrypted."])


def _set_credentials(deed: Deed) -> Outcome:
    provider = _provider_in(deed.fields)
    changes.set_credentials(deed.actor, provider.id, deed.fields["logon_username"], deed.fields["logon_password"])
    return Outcome(f"The venue logs on to {provider.id} with{'' if provider.has_credentials else 'out'} credentials.")


def _preview_reset(fields: Fields) -> Preview:
    provider = _provider_in(fields)
    if sessions_of([provider])[provider.id].online:
        raise Impossible(f"{provider.id} is logged on. Disable it first.")
    effects = [
        "Both sides start again from 1 at the next logon, so the provider must reset its own numbers too.",
        "Reports that the venue has missed can no longer be asked for. Settle any child in doubt by hand.",
    ]
    return Preview(provider.id, effects)


def _reset(deed: Deed) -> Outcome:
    provider = _provider_in(deed.fields)
    record(deed.actor, "reset provider sequence numbers", provider.id)  # first, since only this can be undone
    client.current().gateways(control.reset_sequence_numbers, provider.id)
    return Outcome(f"The sequence numbers of {provider.id} start again from 1.")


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
        current=lambda fields: values_of(_provider_in(fields)),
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
    lens_action(
        "set-provider-credentials",
        "Set a provider's credentials",
        form=CredentialsForm,
        preview=_preview_credentials,
        perform=_set_credentials,
        button="Save",
    ),
    lens_action(
        "reset-provider-sequence-numbers",
        "Reset a provider's sequence numbers",
        right=Right.CONTROL,
        form=ProviderForm,
        preview=_preview_reset,
        perform=_reset,
        button="Reset",
        drastic=True,
    ),
]
