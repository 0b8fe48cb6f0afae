"""Declaring algorithmic trading and direct electronic access (TSD 6.1.1)."""

from collections.abc import Mapping
from typing import Any

from django import forms

from console.actions.definition import Deed, Fields, Outcome, Preview
from console.portal.company.profile import declaration_of
from console.portal.company.profile_parts import profile_action
from console.portal.forms import FirmForm, check_revision, revision_field
from venue.profiles import changes
from venue.profiles.models import Declaration

_STATEMENTS = {
    "algorithmic_trading": {
        "yes": "engages in algorithmic trading on this venue, and has tested its algorithms",
        "no": "does not engage in algorithmic trading on this venue",
    },
    "direct_electronic_access": {
        "yes": "gives clients direct electronic access to this venue, and answers for their orders",
        "no": "gives no client direct electronic access to this venue",
    },
}


class DeclarationForm(FirmForm):
    topic = forms.ChoiceField(choices=Declaration.Topic.choices, widget=forms.HiddenInput)
    revision = revision_field()
    answer = forms.ChoiceField(choices=[("yes", "Yes"), ("no", "No")], widget=forms.RadioSelect)

    def __init__(self, *arguments: Any, **options: Any) -> None:
        super().__init__(*arguments, **options)
        self.fields["answer"].label = dict(Declaration.Topic.choices).get(self["topic"].value(), "Answer")


def _current_declaration(named: Mapping[str, Any]) -> Fields:
    """Without the answer, which must be given each time."""
    known = named.get("topic") in Declaration.Topic.values
    return {"revision": declaration_of(named["viewer"], named["topic"]).revision} if known else {}


def _preview_declaration(fields: Fields) -> Preview:
    check_revision(fields, _current_declaration(fields)["revision"])
    statement = f"{fields['viewer'].name} {_STATEMENTS[fields['topic']][fields['answer']]}."
    return Preview(statement, ["This is kept with your name and the time."])


def _declare(deed: Deed) -> Outcome:
    changes.declare(deed.actor, deed.fields["viewer"].firm, deed.fields["topic"], deed.fields["answer"] == "yes")
    return Outcome("The declaration is on record.")


MAKE_DECLARATION = profile_action(
    "make-declaration",
    "Make a declaration",
    DeclarationForm,
    _preview_declaration,
    _declare,
    button="Declare",
    current=_current_declaration,
)
