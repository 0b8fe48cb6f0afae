"""Looking after the venue's session with a provider: its credentials and its sequence numbers."""

from django import forms

from console.accounts.rights import Right
from console.actions.definition import Deed, Fields, Impossible, Outcome, Preview
from console.operations.lens.edits import lens_action
from console.operations.lens.provider_actions import ProviderForm, provider_in
from console.operations.lens.providers import sessions_of
from venue import client
from venue.gateways.fix.lens import control
from venue.lens import changes
from venue.records.audit import record


def _fix_text(label: str, longest: int, widget: forms.Widget) -> forms.RegexField:
    invalid = {"invalid": "Use printable ASCII only."}
    return forms.RegexField(
        r"\A[ -~]*\Z", label=label, max_length=longest, required=False, widget=widget, error_messages=invalid
    )


class CredentialsForm(ProviderForm):
    logon_username = _fix_text("Username (553)", 64, forms.TextInput({"autocomplete": "off"}))
    logon_password = _fix_text("Password (554)", 128, forms.PasswordInput({"autocomplete": "new-password"}))


def _preview_credentials(fields: Fields) -> Preview:
    provider = provider_in(fields)
    if not (fields["logon_username"] or fields["logon_password"]):
        return Preview(provider.id, ["With both empty, the venue's Logon has neither."])
    effects = ["The venue sends them in its next Logon. No page shows them again."]
    return Preview(provider.id, effects if provider.tls else [*effects, "Without TLS they travel unencrypted."])


def _set_credentials(deed: Deed) -> Outcome:
    provider = provider_in(deed.fields)
    changes.set_credentials(deed.actor, provider.id, deed.fields["logon_username"], deed.fields["logon_password"])
    return Outcome(f"The venue logs on to {provider.id} with{'' if provider.has_credentials else 'out'} credentials.")


def _preview_reset(fields: Fields) -> Preview:
    provider = provider_in(fields)
    if sessions_of([provider])[provider.id].online:
        raise Impossible(f"{provider.id} is logged on. Disable it first.")
    effects = [
        "Both sides start again from 1 at the next logon, so the provider must reset its own numbers too.",
        "Reports that the venue has missed can no longer be asked for. Settle any child in doubt by hand.",
    ]
    return Preview(provider.id, effects)


def _reset(deed: Deed) -> Outcome:
    provider = provider_in(deed.fields)
    record(deed.actor, "reset provider sequence numbers", provider.id)  # first, since only this can be undone
    client.current().gateways(control.reset_sequence_numbers, provider.id)
    return Outcome(f"The sequence numbers of {provider.id} start again from 1.")


SESSION_ACTIONS = [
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
