"""What the pages and the API read: a day's runs, a report's rows, and the short codes."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import date
from typing import Any

from django import forms
from django.db.models import Max, QuerySet
from django.http import Http404

from console.actions.fields import id_field
from console.presentation.words import BILLING, BOOKS
from engine import london
from engine.ids import parse_trade_id
from engine.messages.vocabulary import Book, Ccp, Market
from venue import client
from venue.end_of_day import store
from venue.end_of_day.columns import Report, Row
from venue.end_of_day.earlier_services import LENS_CHILDREN, SERVICES
from venue.end_of_day.files import REPORTS, files_of
from venue.end_of_day.models import DayRun
from venue.end_of_day.order_records import ORDER_EVENTS
from venue.end_of_day.runs import current_run, overtaken_by
from venue.members.models import ShortCode
from venue.members.short_codes import meanings_on
from venue.parameters.current import current_settings
from venue.records.audit import Actor, record
from venue.records.models import AuditEntry

LONG_CODES = "view long codes"
_LOOKS_FOLDED_FOR = 30 * london.MINUTE


@dataclass(frozen=True)
class Day:
    latest: DayRun  # which may be under way, or have failed
    current: DayRun | None  # whose reports are shown
    overtaken_by: str


def latest_runs() -> QuerySet[DayRun]:
    """One for each day, the newest day first."""
    last_of_each = DayRun.objects.values("day").annotate(last=Max("pk")).values("last")
    return DayRun.objects.filter(pk__in=last_of_each).select_related("job").order_by("-day")


def runs_of(day: date) -> QuerySet[DayRun]:
    return DayRun.objects.filter(day=day).select_related("job").order_by("-pk")


def standing(latest: DayRun) -> Day:
    current = latest if latest.attempt else current_run(latest.day)
    return Day(latest, current, overtaken_by(current) if current else "")


def find_day(day: date) -> Day:
    if (latest := runs_of(day).first()) is None:
        raise Http404
    return standing(latest)


def reports_of(run: DayRun) -> dict[Report, int]:
    """With their numbers of rows. An earlier service's are left out if they are empty and it is off."""
    settings = current_settings()
    made = (report for report in REPORTS.values() if files_of(report)[0].key in run.rows)
    counts = {report: sum(run.rows[file.key] for file in files_of(report)) for report in made}
    return {
        report: rows
        for report, rows in counts.items()
        if rows or report.name not in SERVICES or getattr(settings, SERVICES[report.name])
    }


def _choice(label: str, names: Mapping[str, str]) -> forms.ChoiceField:
    return forms.ChoiceField(label=label, choices=[("", "Any"), *names.items()], required=False)


class ReportFilter(forms.Form):
    """Every report's filters. Each is an exact match."""

    ccp = _choice("CCP", {ccp.value: ccp.value for ccp in Ccp})
    firm = forms.CharField(label="Firm", max_length=128, required=False)
    provider = forms.CharField(label="Provider", max_length=128, required=False)
    symbol = forms.CharField(label="Symbol", max_length=128, required=False)
    market = _choice("Market", {market.value: market.value for market in Market})
    book = _choice("Book", {book.value: BOOKS.get(book, book.capitalize()) for book in Book})
    category = _choice("Category", BILLING)
    breach = _choice("Breach", {"yes": "Yes", "no": "No"})
    order_id = id_field(label="Order ID", required=False, widget=forms.TextInput)
    trade_id = forms.CharField(label="Trade ID", max_length=18, required=False)

    def __init__(self, report: Report, data: Mapping[str, Any]) -> None:
        super().__init__(data)
        self._foreign = [name for name in self.fields if name not in report.filters and data.get(name)]
        self.fields = {name: self.fields[name] for name in report.filters}

    def clean_trade_id(self) -> int | None:
        text = self.cleaned_data["trade_id"]
        if text and parse_trade_id(text) is None:
            raise forms.ValidationError("Give a trade ID in digits, or its ten-character code.")
        return parse_trade_id(text)

    def clean(self) -> None:
        if self._foreign:
            raise forms.ValidationError(f"This report can be filtered only by {', '.join(self.fields)}.")

    @property
    def wanted(self) -> dict[str, str]:
        return {name: str(value) for name, value in self.cleaned_data.items() if value not in (None, "")}


@contextmanager
def rows_for(who: str, run: DayRun, report: Report, filters: Mapping[str, str]) -> Iterator[store.Selection]:
    if report.personal:
        log_look(who, LONG_CODES, f"{report.title}, {run.day}")
    elif run.provisional and report in (ORDER_EVENTS, LENS_CHILDREN):  # orders that are not on show may still be live
        log_look(who, "view dark interest", f"{report.title}, {run.day}")
    with store.reading(run.folder) as tables:
        yield store.Selection(tables, report, filters)


def mapped_since(day: date, unmapped: list[Row]) -> list[bool]:
    """For each row of the unmapped codes."""
    codes = [(str(firm), int(code or 0), kind) for firm, code, kind, *_ in unmapped]
    meanings = meanings_on(day, {(firm, code) for firm, code, _ in codes})
    return [(firm, code) in meanings and meanings[firm, code].kind == kind for firm, code, kind in codes]


class ShortCodeFilter(forms.Form):
    firm = forms.CharField(label="Firm", max_length=128, required=False)
    code = id_field(label="Short code", required=False, widget=forms.TextInput)


def short_codes_for(who: str, filters: Mapping[str, Any]) -> QuerySet[ShortCode]:
    wanted = {name: value for name, value in filters.items() if value not in (None, "")}
    entries = ShortCode.objects.filter(**wanted).order_by("firm", "code", "-from_day")
    if entries.exists():
        log_look(who, LONG_CODES, f"Short codes of {wanted.get('firm', 'every firm')}")
    return entries


def log_look(who: str, action: str, subject: str) -> None:
    """One entry stands for the half hour after it, so that paging and reloading add none."""
    now = client.now()
    recent = AuditEntry.objects.filter(at__gt=london.utc(now - _LOOKS_FOLDED_FOR))
    if not recent.filter(who=who, action=action, subject=subject).exists():
        record(Actor(who, "", now), action, subject)
