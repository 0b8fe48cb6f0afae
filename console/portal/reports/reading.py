"""What the pages and the API read. Staff see here just what the firm does."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from datetime import date
from typing import NamedTuple

from django.db.models import Max, QuerySet
from django.http import Http404

from console.operations.end_of_day.reading import LONG_CODES, log_look
from console.portal.viewer import Viewer
from engine.messages.vocabulary import Access
from venue.end_of_day import store
from venue.end_of_day.columns import Cell, Report
from venue.end_of_day.firm_reports import BILL_TOTAL, FIRM_REPORTS, RATIOS, ROUTED_FILLS, FirmReport, FirmSelection
from venue.end_of_day.models import DayRun
from venue.end_of_day.runs import current_run, done_runs, overtaken_by
from venue.errors import Unavailable
from venue.parameters.current import current_settings


class FirmDay(NamedTuple):
    """Nothing else of a run is shown, since its totals, its reason and who asked for it are not the firm's business."""

    day: date
    provisional: bool
    revision: int
    being_revised: bool
    readable: bool
    bill: dict[str, Cell] | None  # None with no trades
    breaches: int


def current_runs() -> QuerySet[DayRun]:
    """One for each day, the newest day first."""
    last_of_each = done_runs().order_by().values("day").annotate(last=Max("pk")).values("last")
    return DayRun.objects.filter(pk__in=last_of_each).order_by("-day")


def run_of(day: date) -> DayRun:
    if (run := current_run(day)) is None:
        raise Http404
    return run


def report_named(name: str) -> FirmReport:
    if name not in FIRM_REPORTS:
        raise Http404
    return FIRM_REPORTS[name]


def offered(viewer: Viewer, run: DayRun | None = None) -> list[Report]:
    """While TQ-LENS is off, its fills are offered only for a day on which the firm had some."""
    with_lens = current_settings().lens
    if run is not None and not with_lens:
        with suppress(Unavailable), store.reading(run.folder) as tables:
            with_lens = len(FirmSelection(tables, ROUTED_FILLS, viewer.firm, clients_of(viewer), {})) > 0
    return [report.layout for report in FIRM_REPORTS.values() if with_lens or report is not ROUTED_FILLS]


def is_being_revised(run: DayRun) -> bool:
    return not run.provisional and bool(overtaken_by(run))


def clients_of(viewer: Viewer) -> list[str]:
    return list(viewer.comp_ids().filter(access=Access.NOMINATED).values_list("id", flat=True))


def firm_day(viewer: Viewer, run: DayRun) -> FirmDay:
    """A day whose file is gone does not keep the others from being listed."""
    version = run.day, run.provisional, run.revision, is_being_revised(run)
    try:
        with store.reading(run.folder) as tables:
            bills = list(FirmSelection(tables, BILL_TOTAL, viewer.firm, (), {}))
            breaches = len(FirmSelection(tables, RATIOS, viewer.firm, (), {"breach": "yes"}))
    except Unavailable:
        return FirmDay(*version, False, None, 0)
    bill = dict(zip(BILL_TOTAL.layout.keys, bills[0], strict=True)) if bills else None
    return FirmDay(*version, True, bill, breaches)


@contextmanager
def rows_for(viewer: Viewer, run: DayRun, report: FirmReport, filters: Mapping[str, str]) -> Iterator[FirmSelection]:
    who, subject = viewer.person.username, f"{report.layout.title} of {viewer.firm}, {run.day}"
    if report.layout.personal:
        log_look(who, LONG_CODES, subject)
    elif report.of_orders and run.provisional and viewer.is_staff:  # orders that are not on show may still be live
        log_look(who, "view dark interest", subject)
    clients = clients_of(viewer)
    with store.reading(run.folder) as tables:
        yield FirmSelection(tables, report, viewer.firm, clients, filters)
