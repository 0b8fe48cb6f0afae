"""Setting the instruments that a CompID may not trade, by the same rules as the desk's upload of such lists."""

import re
from collections.abc import Mapping
from typing import Any

from django import forms

from console.accounts.rights import Right
from console.actions.definition import Action, Deed, Fields, Impossible, Outcome, Preview
from console.portal.forms import check_revision, revision_of
from console.portal.risk.comp_id_form import CompIdEdit, comp_id_of
from console.portal.risk.on_behalf import warn_staff
from console.presentation.figures import several, some
from venue import client
from venue.members.changes import change_user
from venue.queries.definitions import listed_instruments

_LONGEST_TEXT = 100_000  # room for every instrument of a market
_SYMBOL = re.compile(r"[^\s,;\"]+")


class RestrictedListForm(CompIdEdit):
    symbols = forms.CharField(
        label="Instruments that it may not trade",
        required=False,
        max_length=_LONGEST_TEXT,
        widget=forms.Textarea({"rows": 6, "spellcheck": "false", "autocapitalize": "off"}),
        help_text="Symbols, separated by spaces, commas or lines. You can paste a column from a spreadsheet",
    )

    def clean_symbols(self) -> list[str]:
        return sorted(set(_SYMBOL.findall(self.cleaned_data["symbols"])))


def _current(named: Mapping[str, Any]) -> Fields:
    held = comp_id_of(named).restricted
    return {"symbols": " ".join(held), "revision": revision_of(held)}


def _preview(fields: Fields) -> Preview:
    user, market = comp_id_of(fields), fields["viewer"].market
    check_revision(fields, revision_of(user.restricted))
    held, wanted = set(user.restricted), set(fields["symbols"])
    on_the_market = {each.symbol for each in client.current().ask(listed_instruments) if each.market is market}
    if unknown := sorted(wanted - held - on_the_market):
        raise Impossible(f"Not listed on {market}: {some([each[:20] for each in unknown])}. Letter case counts.")
    effects = []
    if added := sorted(wanted - held):
        effects.append(f"Restricts {some(added)} at once. Live orders stay, and can shrink or be cancelled.")
    if removed := sorted(held - wanted):
        effects.append(f"Allows {some(removed)} again.")
    effects.append(f"The list will hold {several(len(wanted), 'instrument')}.")
    return Preview(user.id, effects + warn_staff(fields["viewer"]))


def _perform(deed: Deed) -> Outcome:
    user = comp_id_of(deed.fields)
    if sorted(user.restricted) == deed.fields["symbols"]:
        raise Impossible(f"That is {user.id}'s list already.")
    user.restricted = deed.fields["symbols"]
    change_user(deed.actor, user)
    return Outcome(f"{user.id}'s restricted list now holds {several(len(user.restricted), 'instrument')}.")


SET_RESTRICTED_LIST = Action(
    name="set-restricted-list",
    title="Set the restricted list",
    right=Right.SET_UP,
    form=RestrictedListForm,
    preview=_preview,
    perform=_perform,
    home="portal-risk",
    button="Save",
    needs_reason=False,
    current=_current,
)
