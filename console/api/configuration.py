from datetime import date
from typing import Annotated, Any

from django.http import HttpRequest
from django.shortcuts import get_object_or_404
from ninja import Field, Path, Query, Router, Schema

from console.accounts.rights import Right
from console.api.amounts import Clock
from console.api.auth import needs
from console.api.paging import Page, Paging, in_order
from console.api.problems import answers
from console.operations.configuration import calendars, settings
from console.operations.configuration.settings import Figure
from venue.refdata.models import Calendar

router = Router(tags=["configuration"])

Primary = Annotated[str, Field(pattern=r"^[A-Za-z0-9]{1,4}$")]


class SettingValue(Schema):
    name: str
    label: str
    value: str = Field(description="In `unit`, as its action takes it")
    default: str | None
    unit: str
    meaning: str
    takes_effect: str


class SettingGroup(Schema):
    title: str
    action: str = Field(description="The action that edits it")
    settings: list[SettingValue]


class EarlierService(Schema):
    service: str = Field(description="For turn-service-on and turn-service-off")
    title: str
    meaning: str
    on: bool


class CurrencySettings(Schema):
    currency: str
    limits: list[SettingValue]


class CalendarHours(Schema):
    """London time."""

    opens: Clock
    lit_closes: Clock
    dark_closes: Clock


class CalendarDay(Schema):
    day: date
    name: str
    kind: str = Field(description="holiday, half day, own hours or ordinary")
    hours: CalendarHours | None
    primary_closes: Clock | None
    standard: bool = Field(description="False if an operator set it")
    replaces_standard: bool


class MarketCalendar(Schema):
    primary: str
    instruments: int
    hours: CalendarHours
    own_hours: bool
    has_standard_days: bool
    next_special_day: CalendarDay | None


def _value(figure: Figure) -> dict[str, Any]:
    setting, unit = figure.setting, figure.setting.unit
    texts = {"value": unit.text(figure.value), "default": None if figure.default is None else unit.text(figure.default)}
    return setting._asdict() | texts | {"unit": unit.name, "takes_effect": setting.applies}


@router.get("/settings", auth=needs(Right.WATCH), response=answers(Page[SettingGroup]))
def list_settings(request: HttpRequest, paging: Query[Paging]) -> dict[str, Any]:
    groups = [
        {"title": group.title, "action": group.action, "settings": [*map(_value, figures)]}
        for group, figures in settings.by_group()
    ]
    return in_order(groups, paging, dict)


@router.get("/services", auth=needs(Right.WATCH), response=answers(Page[EarlierService]))
def list_services(request: HttpRequest, paging: Query[Paging]) -> dict[str, Any]:
    services = [{"service": name, "on": on} | service._asdict() for name, service, on in settings.services()]
    return in_order(services, paging, dict)


@router.get("/currencies", auth=needs(Right.WATCH), response=answers(Page[CurrencySettings]))
def list_currencies(request: HttpRequest, paging: Query[Paging]) -> dict[str, Any]:
    currencies = [{"currency": code, "limits": [*map(_value, figures)]} for code, figures in settings.by_currency()]
    return in_order(currencies, paging, dict)


@router.get("/calendars", auth=needs(Right.WATCH), response=answers(Page[MarketCalendar]))
def list_calendars(request: HttpRequest, paging: Query[Paging]) -> dict[str, Any]:
    return in_order(calendars.markets(), paging, vars)


@router.get("/calendars/{primary}/days", auth=needs(Right.WATCH), response=answers(Page[CalendarDay]))
def list_special_days(
    request: HttpRequest, primary: Path[Primary], paging: Query[Paging], year: int | None = None
) -> dict[str, Any]:
    """Those of a year, or else from today on."""
    return in_order(list(calendars.days_of(get_object_or_404(Calendar, primary=primary), year)), paging, vars)
