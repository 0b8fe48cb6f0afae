"""Editing a group of settings, or a currency's limits."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any, NamedTuple

from django import forms
from msgspec.structs import replace

from console.accounts.rights import Right
from console.actions.definition import Action, Deed, Fields, Impossible, Outcome, Preview, Table
from console.operations.configuration.edits import Edit, edits_in, form_of, opened_with_field, present_values
from console.operations.configuration.glossary import CURRENCY_LIMITS, GROUPS, HOURS, Group
from console.operations.configuration.rehearsal import rehearsal
from console.presentation.figures import several
from engine.messages.settings import CurrencyLimits, Settings
from engine.prices import ONE
from venue import client
from venue.parameters.changes import change_settings
from venue.parameters.current import current_settings
from venue.queries import market
from venue.records.audit import Actor

_HOURS_NOTES = (
    "Today keeps the hours that it began with.",
    "Later half days follow the new hours. A primary market with hours of its own keeps them.",
)


class _Plan(NamedTuple):
    subject: str
    edits: list[Edit]
    settings: Settings
    notes: tuple[str, ...] = ()


def _plan_group(group: Group, fields: Fields) -> _Plan:
    old = current_settings()
    edits = edits_in(fields, group.settings, old)
    new = replace(old, **{edit.setting.name: edit.new for edit in edits})
    return _Plan(group.title, edits, new, _HOURS_NOTES if group is HOURS else ())


def _limits_of(settings: Settings, currency: str) -> CurrencyLimits:
    if currency not in settings.currencies:
        raise Impossible(f"Choose one of the venue's currencies: {', '.join(sorted(settings.currencies))}.")
    return settings.currencies[currency]


def _plan_currency(fields: Fields) -> _Plan:
    old, currency = current_settings(), fields["currency"]
    limits = _limits_of(old, currency)
    edits = edits_in(fields, CURRENCY_LIMITS, limits)
    limits = replace(limits, **{edit.setting.name: edit.new for edit in edits})
    if currency == "EUR" and limits.per_euro != ONE:
        raise Impossible("There is always 1 EUR to the euro.")
    totals = client.current().ask(market.totals)
    instruments = sum(total.instruments for total in totals if total.currency == currency)
    note = f"This holds for {several(instruments, 'instrument')} in {currency}. Orders in the books stay."
    return _Plan(f"{currency} limits", edits, replace(old, currencies=old.currencies | {currency: limits}), (note,))


def _plan_new_currency(fields: Fields) -> _Plan:
    old, currency = current_settings(), fields["currency"].upper()
    if currency in old.currencies:
        raise Impossible(f"The venue already has {currency}. Edit its limits instead.")
    limits = CurrencyLimits(**{each.name: fields[each.name] for each in CURRENCY_LIMITS})
    edits = [Edit(each, None, fields[each.name]) for each in CURRENCY_LIMITS]
    note = f"Instruments can then be listed in {currency}. A currency cannot be withdrawn."
    return _Plan(f"{currency} limits", edits, replace(old, currencies=old.currencies | {currency: limits}), (note,))


def _carry_out(actor: Actor, plan: _Plan) -> None:
    before = {edit.setting.name: edit.before for edit in plan.edits if edit.old is not None}
    change_settings(actor, plan.settings, plan.subject, before, {edit.setting.name: edit.after for edit in plan.edits})


def _preview(make_plan: Callable[[Fields], _Plan], fields: Fields) -> Preview:
    plan = make_plan(fields)
    if not plan.edits:
        return Preview("", ["Nothing differs from the present values yet."])
    with rehearsal() as actor:
        _carry_out(actor, plan)
    rows = [(edit.setting.label, edit.before, edit.after, edit.setting.applies) for edit in plan.edits]
    return Preview(plan.subject, plan.notes, Table(("Setting", "Before", "After", "Takes effect"), rows))


def _perform(make_plan: Callable[[Fields], _Plan], deed: Deed) -> Outcome:
    plan = make_plan(deed.fields)
    if not plan.edits:
        raise Impossible("Nothing differs from the present values.")
    _carry_out(deed.actor, plan)
    changes = (f"{edit.setting.label} is {edit.after}, {edit.setting.when}" for edit in plan.edits)
    return Outcome(f"{plan.subject}: {'; '.join(changes)}.")


def _action(name: str, title: str, form: type[forms.Form], plan: Callable[[Fields], _Plan], **more: Any) -> Action:
    preview, perform = partial(_preview, plan), partial(_perform, plan)
    return Action(name, title, Right.CONFIGURE, form, preview, perform, home="settings", button="Save", **more)


def _group_action(group: Group) -> Action:
    return _action(
        group.action,
        f"Edit settings: {group.title}",
        form_of(group.settings, opened_with=opened_with_field()),
        partial(_plan_group, group),
        current=lambda named: present_values(group.settings, current_settings()),
    )


def _present_limits(named: Mapping[str, Any]) -> Fields:
    return present_values(CURRENCY_LIMITS, _limits_of(current_settings(), named.get("currency", "")))


def _currency_field(**options: Any) -> forms.Field:
    error_messages = {"invalid": "A currency is three letters, such as RON."}
    return forms.RegexField(r"\A[A-Za-z]{3}\Z", strip=True, error_messages=error_messages, **options)


SETTING_ACTIONS = [
    *map(_group_action, GROUPS),
    _action(
        "edit-currency",
        "Edit a currency's limits",
        form_of(CURRENCY_LIMITS, currency=_currency_field(widget=forms.HiddenInput), opened_with=opened_with_field()),
        _plan_currency,
        current=_present_limits,
        template="configuration/edit_currency.html",
    ),
    _action(
        "add-currency",
        "Add a currency",
        form_of(CURRENCY_LIMITS, currency=_currency_field(help_text="Its code in the instrument file.")),
        _plan_new_currency,
    ),
]
