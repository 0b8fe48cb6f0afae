"""The firm's days, and one day's reports."""

from collections.abc import Callable
from datetime import date

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import redirect
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_GET, require_safe

from console.accounts.rights import Right, requires
from console.actions.definition import Impossible
from console.operations.end_of_day.days import today
from console.operations.end_of_day.reading import ReportFilter
from console.portal.pages import draw
from console.portal.reports import reading
from console.portal.reports.tables import shown_table
from console.portal.viewer import Viewer, viewer_of
from venue.end_of_day import workbook
from venue.end_of_day.accrual import bill_so_far
from venue.end_of_day.billing import BILL_LINES, BILLS
from venue.end_of_day.firm_reports import BILL, RATIOS
from venue.end_of_day.runs import done_runs
from venue.end_of_day.schedule import has_ended
from venue.errors import VenueError
from venue.parameters.current import current_settings

_DAYS_A_PAGE = 20
_ROWS_A_PAGE = 50


@requires(Right.SEE_SET_UP)
@require_safe
def day_list(request: HttpRequest, firm: str) -> HttpResponse:
    viewer, day = viewer_of(request, firm), today()
    page = Paginator(reading.current_runs(), _DAYS_A_PAGE).get_page(request.GET.get("page"))
    shown: dict[str, object] = {
        "page": page,
        "days": [reading.firm_day(viewer, run) for run in page],
        "reports": reading.offered(viewer),
    }
    if page.number == 1 and not done_runs().filter(day=day, provisional=False).exists():
        shown |= {"today": day, "ends": current_settings().day_ends, "ended": has_ended(day), **_so_far(viewer, day)}
    return draw(request, viewer, "portal/reports/days.html", shown)


def _so_far(viewer: Viewer, day: date) -> dict[str, object]:
    bills = bill_so_far(viewer.firm, day)
    try:
        lines = [dict(zip(BILL_LINES.keys, line, strict=True)) for line in bills.lines()]
        bill = next((dict(zip(BILLS.keys, each, strict=True)) for each in bills.bills()), None)
    except VenueError:
        return {"no_rate": True}
    return {"table": shown_table(BILL.layout, lines), "bill": bill}


@requires(Right.SEE_SET_UP)
@require_safe
@never_cache
def report_page(request: HttpRequest, firm: str, trading_day: date, firm_report: str) -> HttpResponse:
    viewer, report, run = viewer_of(request, firm), reading.report_named(firm_report), reading.run_of(trading_day)
    form, layout = ReportFilter(report.layout, request.GET), report.layout
    shown: dict[str, object] = {
        "day": reading.firm_day(viewer, run),
        "forgotten": run.forgotten_until,
        "report": layout,
        "reports": reading.offered(viewer, run),
        "without_clients": (report.of_orders or report is RATIOS) and bool(reading.clients_of(viewer)),
        "form": form,
        "filtered": form.has_changed(),
        "workbook_rows": workbook.MOST_ROWS,
    }
    if form.is_valid():
        with reading.rows_for(viewer, run, report, form.wanted) as rows:
            page = Paginator(rows, _ROWS_A_PAGE).get_page(request.GET.get("page"))  # type: ignore[arg-type, var-annotated]
        named = [dict(zip(layout.keys, row, strict=True)) for row in page]
        shown |= {"page": page, "table": shown_table(layout, named)}
    return draw(request, viewer, "portal/reports/report.html", shown)


@requires(Right.SEE_SET_UP)
@require_GET
def report_file(
    request: HttpRequest, firm: str, trading_day: date, firm_report: str, download: Callable[..., HttpResponseBase]
) -> HttpResponseBase:
    viewer, report, run = viewer_of(request, firm), reading.report_named(firm_report), reading.run_of(trading_day)
    form = ReportFilter(report.layout, request.GET)
    try:
        if not form.is_valid():
            raise Impossible("The filters are not valid.")
        return download(request, viewer, run, report, form.wanted)
    except Impossible as error:
        messages.error(request, str(error))
        return redirect("portal-report", firm, trading_day, firm_report)
