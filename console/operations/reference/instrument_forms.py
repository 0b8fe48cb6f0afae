"""An instrument as it is typed in. The file reader's own checks judge each value."""

import hashlib
from collections.abc import Iterable, Mapping
from decimal import Decimal
from typing import Any

import msgspec
from django import forms

from console.actions.definition import Fields, Impossible
from console.actions.fields import AmountField, market_field
from engine.messages.vocabulary import Market
from venue.parameters.current import current_settings
from venue.refdata import coverage
from venue.refdata.changes import tick_table_names
from venue.refdata.columns import INSTRUMENTS
from venue.refdata.datasets import Entry, compact
from venue.refdata.models import Instrument
from venue.refdata.reading import check_instrument

_KEYS = {column.key for column in INSTRUMENTS}


def held_row(named: Mapping[str, Any]) -> Entry:
    market, symbol = str(named.get("market", "")), str(named.get("symbol", ""))
    if not (market and symbol):
        raise Impossible("Name the market and the symbol, or start from the instrument's reference data.")
    listed = Instrument.objects.filter(market=market, symbol=symbol, listed=True)
    if "\0" in market + symbol or (found := listed.first()) is None:
        raise Impossible(f"There is no instrument {symbol[:20]} on {market[:20]}.")
    return compact(found.row)


def revision_of(row: Entry) -> str:
    return hashlib.sha256(msgspec.json.encode(row, order="sorted")).hexdigest()[:16]


def present_values(named: Mapping[str, Any]) -> Fields:
    row = held_row(named)
    return row | {"revision": revision_of(row)}


def check_revision(fields: Fields, row: Entry) -> None:
    if fields.get("revision") not in (None, "", revision_of(row)):
        raise Impossible(f"Someone has changed {fields['symbol']} since you opened this. Open it again to see how.")


def when_field() -> forms.ChoiceField:
    return forms.ChoiceField(label="Apply it", choices=[("now", "Now"), ("open", "At the next open")], initial="now")


def _number(label: str, required: bool = False, **options: Any) -> forms.DecimalField:
    return forms.DecimalField(label=label, required=required, max_digits=24, **options)


def _choice(label: str, *choices: tuple[str, str]) -> forms.ChoiceField:
    return forms.ChoiceField(label=label, required=False, choices=list(choices))


class NamedForm(forms.Form):
    market = market_field(widget=forms.HiddenInput)
    symbol = forms.CharField(max_length=8, widget=forms.HiddenInput)


class RevisedForm(NamedForm):
    revision = forms.CharField(
        max_length=16,
        required=False,
        widget=forms.HiddenInput,
        help_text="From reading the instrument. The edit is refused if it has changed since",
    )


class RowForm(RevisedForm):
    """Cleans to `before` and `after` too: the whole row, with the form's fields laid over it."""

    def held(self, fields: Fields) -> Entry:
        return held_row(fields)

    def clean(self) -> Fields:
        fields = self.cleaned_data
        if self.errors:
            return fields
        try:
            before = self.held(fields)
            check_revision(fields, before)
        except Impossible as error:
            raise forms.ValidationError(str(error)) from error
        typed = {name: format(value, "f") if isinstance(value, Decimal) else value for name, value in fields.items()}
        texts = {name: text for name, text in (before | typed).items() if name in _KEYS}
        currencies = current_settings().currencies
        row, errors = check_instrument(texts, tick_table_names(), Market(fields["market"]), currencies=currencies)
        for name, message in errors.items():
            self.add_error(name if name in self.fields else None, f"{message}.")
        return fields | {"before": before, "after": compact(before | row)}


class EditForm(RowForm):
    name = forms.CharField(label="Name", max_length=128, required=False)
    isin = forms.CharField(label="ISIN", max_length=20)
    primary = forms.CharField(label="Primary market (MIC)", max_length=4)
    currency = forms.ChoiceField(label="Currency", choices=lambda: _same(current_settings().currencies))
    reference_price = _number("Reference price", required=True)
    tick_table = forms.ChoiceField(label="Tick table", choices=lambda: _same(tick_table_names()))
    lis = _number("LIS, in its currency", required=True)
    segment = forms.CharField(label="Segment", max_length=128, required=False)
    visibility = _choice("Books", ("", "By its primary market"), ("B", "All books"), ("I", "Lit only"))
    mifir_identifier = _choice(
        "MiFIR identifier", ("", "None: equity"), *((code, code) for code in coverage.EQUITY + coverage.NON_EQUITY)
    )
    status = _choice("Status in the file", ("", "None: active"), ("0", "Active"), ("3", "Halted"))
    max_lit_value = _number("Largest lit order")
    max_dark_value = _number("Largest dark order")
    max_auction_value = _number("Largest auction order")


class AddForm(EditForm):
    market = market_field(label="Market")
    symbol = forms.CharField(label="Symbol", max_length=8)
    revision = None  # type: ignore[assignment]

    def held(self, fields: Fields) -> Entry:
        if Instrument.objects.filter(market=fields["market"], symbol=fields["symbol"], listed=True).exists():
            raise Impossible(f"{fields['symbol']} is already listed on {fields['market']}.")
        return {}


class LimitsForm(RowForm):
    static_collar = _number("Static collar, %", help_text="Empty: 25")
    dynamic_collar = _number("Dynamic collar, %", help_text="Empty: 5")
    min_spread = _number("Minimum primary spread, %", help_text="Empty: the venue's")
    max_spread = _number("Maximum primary spread, %", help_text="Empty: the venue's")
    max_spread_floor = _number("Spread floor", help_text="A spread up to this amount is never too wide")
    rpw_allowed = _choice("Reference price waiver", ("", "Not stated: allowed"), ("Y", "Allowed"), ("N", "Withheld"))


class CorporateActionForm(RevisedForm):
    isin = forms.CharField(label="New ISIN", max_length=20, required=False)
    name = forms.CharField(label="New name", max_length=128, required=False)
    old_shares = forms.IntegerField(
        label="Ratio: this many old shares",
        required=False,
        min_value=1,
        max_value=10**9,
        help_text="1 in a 2-for-1 split",
    )
    new_shares = forms.IntegerField(
        label="Become this many new", required=False, min_value=1, max_value=10**9, help_text="2 in a 2-for-1 split"
    )
    price = AmountField(label="Or a new reference price", required=False, min_value=Decimal("0.00000001"))
    when = when_field()

    def clean(self) -> Fields:
        fields = self.cleaned_data
        if self.errors:
            return fields
        if bool(fields["old_shares"]) != bool(fields["new_shares"]):
            raise forms.ValidationError("A ratio needs both numbers of shares.")
        if fields["old_shares"] and fields["price"]:
            raise forms.ValidationError("Give a ratio or a price, not both.")
        if not any(fields[name] for name in ("isin", "name", "old_shares", "price")):
            raise forms.ValidationError("Give a new ISIN, a new name, a ratio or a price.", code="required")
        row, errors = check_instrument({"isin": fields["isin"], "name": fields["name"]}, (), Market.TRQX)
        for name in ("isin", "name"):
            if fields[name] and name in errors:
                self.add_error(name, f"{errors[name]}.")
        return fields | {"isin": row["isin"] or "", "name": row["name"] or ""}


def _same(names: Iterable[str]) -> list[tuple[str, str]]:
    return [("", "Choose"), *((name, name) for name in sorted(names))]
