"""The venue's settings, for the page and the API."""

from typing import NamedTuple

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from console.accounts.rights import Right, requires
from console.actions.models import Policy
from console.operations.configuration.glossary import CURRENCY_LIMITS, GROUPS, SERVICES, Group, Service, Setting
from console.operations.configuration.units import Value
from engine.messages.settings import Settings
from venue.parameters.current import current_settings


class Figure(NamedTuple):
    setting: Setting
    value: Value
    default: Value | None  # None for a currency that was added

    @property
    def words(self) -> str:
        return self.setting.unit.words(self.value)

    @property
    def default_words(self) -> str:
        return "" if self.default is None else self.setting.unit.words(self.default)

    @property
    def changed(self) -> bool:
        return self.default not in (None, self.value)


def _figures(settings: tuple[Setting, ...], holder: object, defaults: object) -> list[Figure]:
    return [Figure(each, getattr(holder, each.name), getattr(defaults, each.name, None)) for each in settings]


def by_group() -> list[tuple[Group, list[Figure]]]:
    settings, defaults = current_settings(), Settings()
    return [(group, _figures(group.settings, settings, defaults)) for group in GROUPS]


def services() -> list[tuple[str, Service, bool]]:
    settings = current_settings()
    return [(name, service, getattr(settings, name)) for name, service in SERVICES.items()]


def by_currency() -> list[tuple[str, list[Figure]]]:
    currencies, defaults = sorted(current_settings().currencies.items()), Settings().currencies
    return [(code, _figures(CURRENCY_LIMITS, limits, defaults.get(code))) for code, limits in currencies]


@requires(Right.WATCH)
@require_safe
def settings_page(request: HttpRequest) -> HttpResponse:
    shown = {"services": services(), "groups": by_group(), "currencies": by_currency(), "limits": CURRENCY_LIMITS}
    return render(request, "configuration/settings.html", shown | {"approvals": Policy.wants_approvals()})
