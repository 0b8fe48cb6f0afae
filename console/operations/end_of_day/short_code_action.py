"""Mapping a firm's short codes on its behalf."""

from django import forms

from console.accounts.rights import Right
from console.actions.definition import Action, Deed, Fields, Impossible, Outcome, Preview
from console.operations.end_of_day.days import day_field, in_words, today
from console.operations.end_of_day.run_actions import days_already_run
from console.operations.end_of_day.tariff_actions import firm_field
from console.presentation.figures import several
from venue.members.short_codes import MOST_LINES, Meaning, map_short_codes, new_and_changed, read_mappings


class ShortCodesForm(forms.Form):
    firm = firm_field()
    from_day = day_field("From", initial=today)
    mappings = forms.CharField(
        label="Mappings",
        max_length=200_000,
        widget=forms.Textarea({"rows": 6, "placeholder": "2001, algorithm, VWAP-7", "spellcheck": "false"}),
        help_text=f"Short code, kind (firm, person or algorithm) and long code, on up to {MOST_LINES:,} lines",
    )

    def clean_mappings(self) -> dict[int, Meaning]:
        return read_mappings(self.cleaned_data["mappings"])


def _preview(fields: Fields) -> Preview:
    firm, day = fields["firm"], fields["from_day"]
    new, changed = new_and_changed(firm.id, day, fields["mappings"])
    if not new and not changed:
        raise Impossible(f"{firm.id} has these mappings on {in_words(day)} already.")
    same = len(fields["mappings"]) - len(new) - len(changed)
    effects = [
        f"Maps {several(len(new), 'new code')}, changes {len(changed):,} and leaves {same:,} as they are.",
        f"Applies from the start of {in_words(day)}, and for each code until its next entry.",
        *days_already_run(day),
    ]
    return Preview(f"{firm.id} {firm.name}", effects)


def _perform(deed: Deed) -> Outcome:
    firm, day = deed.fields["firm"].id, deed.fields["from_day"]
    mapped = map_short_codes(deed.actor, firm, day, deed.fields["mappings"])
    return Outcome(f"Mapped {several(mapped, 'short code')} for {firm} from {in_words(day)}.")


MAP_SHORT_CODES = Action(
    name="map-short-codes",
    title="Map short codes",
    right=Right.CONFIGURE,
    form=ShortCodesForm,
    preview=_preview,
    perform=_perform,
    home="short-codes",
    button="Save",
)
