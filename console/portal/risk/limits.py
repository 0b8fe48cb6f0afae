"""Setting a CompID's order value and gross consideration limits."""

from collections.abc import Mapping
from typing import Any

from console.accounts.rights import Right
from console.actions.definition import Action, Deed, Fields, Impossible, Outcome, Preview, Table
from console.actions.fields import AmountField
from console.portal.forms import check_revision, revision_of
from console.portal.risk.comp_id_form import CompIdEdit, comp_id_of
from console.portal.risk.on_behalf import warn_staff
from console.portal.risk.reading import firm_risk
from console.presentation import figures
from engine.prices import LARGEST, ONE, format_decimal
from venue.members.changes import change_user
from venue.members.models import TradingUser

_LIMITS = {"max_order_value": "Order value", "max_gross_consideration": "Gross consideration"}


def _limit_field(name: str, about: str) -> AmountField:
    return AmountField(
        label=f"{_LIMITS[name]}, EUR",
        required=False,
        max_value=LARGEST // ONE,
        decimal_places=2,
        help_text=f"{about}. Empty for no limit",
    )


class LimitsForm(CompIdEdit):
    max_order_value = _limit_field("max_order_value", "Of any one order")
    max_gross_consideration = _limit_field("max_gross_consideration", "The day's trades plus live orders")


def _limits_of(user: TradingUser) -> dict[str, int | None]:
    return {name: getattr(user, name) for name in _LIMITS}


def _current(named: Mapping[str, Any]) -> Fields:
    limits = _limits_of(comp_id_of(named))
    values = {name: None if limit is None else format_decimal(limit) for name, limit in limits.items()}
    return values | {"revision": revision_of(limits)}


def _in_words(limit: int | None) -> str:
    return "No limit" if limit is None else figures.price(limit)


def _preview(fields: Fields) -> Preview:
    user = comp_id_of(fields)
    limits = _limits_of(user)
    check_revision(fields, revision_of(limits))
    rows = [(title, _in_words(limits[name]), _in_words(fields[name])) for name, title in _LIMITS.items()]
    effects = ["Applies at once to new orders and amendments. It cancels nothing."]
    used = next(each.gross for each in firm_risk(fields["viewer"]).exposures if each.user.id == user.id)
    if 0 in (fields[name] for name in _LIMITS):
        effects.append("A limit of 0 rejects every order. Leave it empty for no limit.")
    elif fields["max_gross_consideration"] is not None and used >= fields["max_gross_consideration"]:
        effects.append(f"EUR {figures.money(used)} is used already, so new orders will be rejected.")
    return Preview(user.id, effects + warn_staff(fields["viewer"]), Table(("Limit, EUR", "Now", "Will be"), rows))


def _perform(deed: Deed) -> Outcome:
    user = comp_id_of(deed.fields)
    if all(deed.fields[name] == limit for name, limit in _limits_of(user).items()):
        raise Impossible(f"Those are {user.id}'s limits already.")
    for name in _LIMITS:
        setattr(user, name, deed.fields[name])
    change_user(deed.actor, user)
    return Outcome(f"{user.id}'s limits are saved.")


SET_LIMITS = Action(
    name="set-risk-limits",
    title="Set risk limits",
    right=Right.SET_UP,
    form=LimitsForm,
    preview=_preview,
    perform=_perform,
    home="portal-risk",
    button="Save",
    needs_reason=False,
    current=_current,
)
