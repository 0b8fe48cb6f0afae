"""The fields of a connection's set-up, which the desk's forms and the portal's share, and the checks on it."""

import re
from collections.abc import Mapping
from typing import Any

from django import forms
from django.core.exceptions import ValidationError

from console.actions.definition import Fields, Impossible, Table
from console.operations.sessions import fix44_options, wording
from console.portal.forms import revision_of
from venue import client
from venue.connections.models import Connection
from venue.gateways.permit import COPYING, Kind, Role
from venue.queries.definitions import listed_instruments

_NAME = re.compile(r"[^\s,;\"]+")
_SERVICES = {"both": (True, True), "real_time": (True, False), "queries": (False, True)}
_SERVICE_WORDS = {"both": "Real-time and on request", "real_time": "Real-time only", "queries": "On request only"}
# A form's field, and the model's where that differs.
_COVERAGE = {"comp_ids": "users"} | {
    name: name for name in ("role", "firms", "clearing_member", "trader_groups", "symbols", "trades_only", "monitors")
}
_STORED_AS = {name: name for name in ("gateway", "organisation", "max_rate", "addresses", *fix44_options.NAMES)}


class NamesField(forms.CharField):
    """Cleans to a sorted list."""

    def __init__(self, label: str, if_empty: str, help_text: str = "", max_length: int = 20_000) -> None:
        widget = forms.TextInput({"autocomplete": "off", "spellcheck": "false", "placeholder": if_empty})
        super().__init__(label=label, help_text=help_text, required=False, max_length=max_length, widget=widget)

    def clean(self, value: Any) -> list[str]:
        return sorted(set(_NAME.findall(super().clean(value))))


def addresses_field() -> NamesField:
    return NamesField("Source addresses", "Any", "Such as 192.0.2.7, 198.51.100.0/24", max_length=1_000)


def role_field(*roles: Role) -> forms.ChoiceField:
    choices = [(role.value, wording.ROLES[role]) for role in roles or Role]
    return forms.ChoiceField(label="Covers", choices=choices, initial=Role.MEMBER.value)


class CoverageForm(forms.Form):
    """For drop copy and post trade. On other gateways these are passed over."""

    role = role_field()
    service = forms.ChoiceField(label="Reports", choices=list(_SERVICE_WORDS.items()), initial="both")
    comp_ids = NamesField("Only these CompIDs", "All")
    trader_groups = NamesField("Only these trader groups", "All")
    symbols = NamesField("Only these symbols", "All")
    trades_only = forms.BooleanField(label="Trades only, and no other reports", required=False)
    monitors = forms.BooleanField(label="Stop its sponsored and buy-side clients while it is away", required=False)


def values_of(row: Connection) -> Fields:
    """As its form opens."""
    stored = {field: getattr(row, name) for field, name in (_STORED_AS | _COVERAGE).items()}
    values = {field: " ".join(value) if isinstance(value, list) else value for field, value in stored.items()}
    values["service"] = next(name for name, ways in _SERVICES.items() if ways == (row.real_time, row.queries))
    return values | {"revision": revision_of(*map(str, values.values()))}


def applied(row: Connection, fields: Mapping[str, Any]) -> Connection:
    """The row with whichever of these fields the form has. It is checked, and not saved."""
    symbols = set(row.symbols)
    copying = fields.get("gateway", row.gateway) in COPYING
    for field, name in (_STORED_AS | (_COVERAGE if copying else {})).items():
        if field in fields:
            setattr(row, name, fields[field])
    if copying and "service" in fields:
        row.real_time, row.queries = _SERVICES[fields["service"]]
    row.trades_only &= row.gateway == Kind.DROP_COPY
    added = set(row.symbols) - symbols
    if added and (unknown := added - {each.symbol for each in client.current().ask(listed_instruments)}):
        raise Impossible(f"{min(unknown)[:20]} is not listed. Letter case counts.")
    try:
        row.clean()
    except ValidationError as error:
        raise Impossible(" ".join(error.messages)) from error
    return row


def changes_table(form: type[forms.Form], before: Fields, after: Fields) -> Table | None:
    """Both are as `values_of` gives them."""
    rows = []
    for name, field in form.base_fields.items():
        if name in before and name != "revision" and before[name] != after[name]:
            words = {True: "On", False: "Off"} if isinstance(field, forms.BooleanField) else {"": "None"}
            words |= dict(getattr(field, "choices", ()))
            rows.append([str(field.label), *(str(words.get(each[name], each[name]))[:300] for each in (before, after))])
    return Table(["Setting", "Now", "New"], rows) if rows else None
