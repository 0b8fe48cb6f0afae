"""Changing the tariff, and a firm's billing currency and market-maker status."""

from collections.abc import Mapping
from datetime import date
from typing import Any

from django import forms
from django.db.models import Min, QuerySet

from console.accounts.rights import Right
from console.actions.definition import Action, Deed, Fields, Impossible, Outcome, Preview, Table
from console.actions.fields import AmountField
from console.operations.end_of_day.days import day_field, in_words, today
from console.operations.end_of_day.run_actions import days_already_run
from console.presentation.words import BILLING
from engine.messages.vocabulary import Billing
from venue.end_of_day.models import FirmTerms, Tariff
from venue.end_of_day.tariff import (
    BILLING_CURRENCIES,
    CATEGORIES,
    Terms,
    rates_in_words,
    set_tariff,
    set_terms,
    tariff_on,
)
from venue.members.models import Firm

_MOST_BASIS_POINTS = 100


def firm_field() -> forms.ModelChoiceField:  # type: ignore[type-arg]
    field = forms.ModelChoiceField(Firm.objects.order_by("id"), label="Firm", empty_label="Choose a firm")
    field.label_from_instance = lambda obj: f"{obj.id} \N{MIDDLE DOT} {obj.name}"  # type: ignore[method-assign]
    return field


def _named_day(named: Mapping[str, Any]) -> date:
    try:
        day: date = day_field("From").clean(named.get("from_day"))
    except forms.ValidationError:
        return today()
    return day


def _span(entries: QuerySet[Any], from_day: date) -> list[str]:
    ends = entries.filter(from_day__gt=from_day).aggregate(first=Min("from_day"))["first"]
    until = f"until a later entry takes over on {in_words(ends)}" if ends else "onwards"
    return [f"Applies from the start of {in_words(from_day)} {until}.", *days_already_run(from_day)]


def _rate_field(category: Billing) -> AmountField:
    """A request that leaves out NYLON keeps its rate, so that one written before it was offered still works."""
    label, required = f"{BILLING[category]} (bp)", category is not Billing.NYLON
    return AmountField(label=label, required=required, min_value=-_MOST_BASIS_POINTS, max_value=_MOST_BASIS_POINTS)


TariffForm = type(
    "TariffForm",
    (forms.Form,),
    {"from_day": day_field("From")} | {category.value: _rate_field(category) for category in CATEGORIES},
)


def _rates(fields: Fields) -> dict[str, int]:
    given = {category.value: fields[category] for category in CATEGORIES if fields[category] is not None}
    return {**tariff_on(fields["from_day"]).rates, **given}


def _preview_tariff(fields: Fields) -> Preview:
    day = fields["from_day"]
    before, after = rates_in_words(tariff_on(day).rates), rates_in_words(_rates(fields))
    changes = [(BILLING[each], before[each], after[each]) for each in after if after[each] != before[each]]
    if not changes:
        raise Impossible(f"These are the rates in force on {in_words(day)}. Change at least one.")
    return Preview(
        "A new version of the tariff", _span(Tariff.objects.all(), day), Table(("Category", "Was", "Becomes"), changes)
    )


def _set_tariff(deed: Deed) -> Outcome:
    tariff = set_tariff(deed.actor, deed.fields["from_day"], _rates(deed.fields))
    return Outcome(f"Tariff {tariff.pk} applies from {in_words(tariff.from_day)}.")


SET_TARIFF = Action(
    name="set-tariff",
    title="Change the tariff",
    right=Right.CONFIGURE,
    form=TariffForm,
    preview=_preview_tariff,
    perform=_set_tariff,
    home="tariff",
    button="Save",
    current=lambda named: {"from_day": today(), **rates_in_words(tariff_on(_named_day(named)).rates)},
)


class FirmTermsForm(forms.Form):
    firm = firm_field()
    from_day = day_field("From")
    currency = forms.ChoiceField(label="Billed in", choices=[("GBP", "GBP"), ("EUR", "EUR")])
    market_maker = forms.BooleanField(
        label="Is a market maker in every instrument, as a liquidity provider is", required=False
    )


def _current_terms(named: Mapping[str, Any]) -> Fields:
    firm = Firm.objects.filter(pk=named.get("firm")).first()
    return {"from_day": today()} | (Terms(_named_day(named)).of(firm) if firm else {})


def _preview_terms(fields: Fields) -> Preview:
    firm, day, currency = fields["firm"], fields["from_day"], fields["currency"]
    if currency not in BILLING_CURRENCIES[firm.market]:
        raise Impossible(f"{firm.id} is a member of {firm.market}, which bills only in EUR.")
    if Terms(day).of(firm) == {"currency": currency, "market_maker": fields["market_maker"]}:
        raise Impossible(f"These are {firm.id}'s terms on {in_words(day)} already.")
    where = "in every instrument" if fields["market_maker"] else "only in the instruments that it has registered"
    terms = f"Is billed in {currency}, and has a market maker's order-to-trade limits {where}."
    return Preview(f"{firm.id} {firm.name}", [terms, *_span(FirmTerms.objects.filter(firm=firm), day)])


def _set_terms(deed: Deed) -> Outcome:
    set_terms(deed.actor, **deed.fields)
    return Outcome(f"{deed.fields['firm'].id}'s new terms apply from {in_words(deed.fields['from_day'])}.")


SET_FIRM_TERMS = Action(
    name="set-firm-terms",
    title="Change a firm's terms",
    right=Right.CONFIGURE,
    form=FirmTermsForm,
    preview=_preview_terms,
    perform=_set_terms,
    home="tariff",
    button="Save",
    current=_current_terms,
)
