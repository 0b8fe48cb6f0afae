"""What a CompID's orders get where they say nothing. They are the member's own to set."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from django import forms

from console.actions.definition import Deed, Fields, Impossible, Outcome, Preview, Table
from console.portal.connections import parts
from console.portal.connections.permissions import PERMISSIONS, held_by
from console.portal.forms import check_revision, revision_field, revision_of
from console.presentation.words import INSTRUCTIONS, OWNERS
from engine.messages.vocabulary import MinimumSize
from venue.members import changes
from venue.members.models import TradingUser

_MINIMUM_SIZES = {"": "By time in force", MinimumSize.FIRST_FILL: "First fill only", MinimumSize.FOR_LIFE: "Every fill"}


def _choice(label: str, help_text: str, words: Mapping[str, str]) -> forms.ChoiceField:
    return forms.ChoiceField(label=label, help_text=help_text, choices=list(words.items()), required="" not in words)


def _switch(label: str, help_text: str) -> forms.BooleanField:
    return forms.BooleanField(label=label, help_text=help_text, required=False)


class DefaultsForm(parts.CompIdForm):
    exec_instruction = _choice("Execution instruction", "When a resting dark order may trade", INSTRUCTIONS)
    minimum_size = _choice("Minimum size", "How long a dark order's minimum holds", _MINIMUM_SIZES)
    retail_flag = _choice("Retail flag", "Goes on auction orders", {"": "None", **OWNERS})
    bdn = _switch("BDN", "Block Discovery looks for matches with resting dark orders")
    cbi_opt_out = _switch("CBI opt-out", "Block indications never match a client block indication")
    random_peak = _switch("Iceberg randomisation", "Each refreshed peak is larger by a random amount")
    deferred_cancel = _switch("Deferred cancellation", "A cancellation during an auction waits for the uncross")
    cancel_on_disconnect = _switch(
        "Cancel on disconnect",
        "Live orders expire when the gateway session is lost. A change holds from the next logon",
    )
    revision = revision_field()


# From the form's field to the model's, for all but the opt-out.
_STORED_AS = {
    "exec_instruction": "default_exec_instruction",
    "minimum_size": "default_minimum_size",
    "retail_flag": "default_owner",
    "bdn": "default_bdn",
    "random_peak": "default_random_peak",
    "deferred_cancel": "deferred_cancel",
    "cancel_on_disconnect": "cancel_on_disconnect",
}


class Default(NamedTuple):
    name: str
    value: str
    meaning: str


def values_of(user: TradingUser) -> Fields:
    values = {name: getattr(user, stored) for name, stored in _STORED_AS.items()} | {"cbi_opt_out": not user.meets_cbis}
    return values | {"revision": revision_of(*values.values())}


def in_words(values: Fields) -> list[Default]:
    described = []
    for name, field in DefaultsForm.declared_fields.items():
        if not field.widget.is_hidden:
            words = dict(getattr(field, "choices", {True: "On", False: "Off"}))
            described.append(Default(str(field.label), words[values[name]], str(field.help_text)))
    return described


def _changed(user: TradingUser, fields: Fields) -> list[list[str]]:
    pairs = zip(in_words(values_of(user)), in_words(fields), strict=True)
    return [[old.name, old.value, new.value] for old, new in pairs if old != new]


def _preview(fields: Fields) -> Preview:
    user = parts.comp_id_in(fields)
    check_revision(fields, values_of(user)["revision"])
    for needed in (fields["retail_flag"], "block_discovery" if fields["bdn"] else ""):
        if needed and needed not in held_by(user):
            raise Impossible(f"That needs the {PERMISSIONS[needed].name} permission, which {user.id} does not have.")
    if not (rows := _changed(user, fields)):
        return Preview(user.id, ["Nothing is changed yet."])
    return Preview(
        user.id, ["It applies at once. Live orders keep their terms."], Table(["Default", "Now", "New"], rows)
    )


def _set(deed: Deed) -> Outcome:
    user = parts.comp_id_in(deed.fields)
    if not (rows := _changed(user, deed.fields)):
        return Outcome(f"The defaults of {user.id} are as they were.")
    for name, stored in _STORED_AS.items():
        setattr(user, stored, deed.fields[name])
    user.meets_cbis = not deed.fields["cbi_opt_out"]
    before, after = {name: old for name, old, _ in rows}, {name: new for name, _, new in rows}
    changes.change_users(deed.actor, [user], "change defaults", user.id, before, after)
    return Outcome(f"The defaults of {user.id} are changed.")


def _current(named: Mapping[str, Any]) -> Fields:
    return values_of(parts.comp_id_in(named))


SET_DEFAULTS = parts.own_right(
    name="set-comp-id-defaults",
    title="Change a CompID's defaults",
    form=DefaultsForm,
    preview=_preview,
    perform=_set,
    current=_current,
    button="Save",
)
