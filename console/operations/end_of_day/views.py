"""The list of days, a day's reports, the tariff and the short codes."""

from datetime import date

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_GET, require_safe

from console.accounts.rights import Right, requires
from console.actions.definition import Impossible
from console.operations.end_of_day import cells, downloads, reading
from console.operations.end_of_day.days import today
from console.presentation.words import BILLING
from venue.end_of_day import workbook
from venue.end_of_day.columns import Kind, Report
from venue.end_of_day.files import FILES, REPORTS, files_of
from venue.end_of_day.models import DayRun, FirmTerms
from venue.end_of_day.order_records import UNMAPPED_CODES
from venue.end_of_day.runs import done_runs
from venue.end_of_day.schedule import has_ended
from venue.end_of_day.tariff import CATEGORIES, Terms, rates_in_words, tariff_on, tariff_versions
from venue.members.models import Firm, ShortCode
from venue.parameters.current import current_settings

PAGE_SIZE = 50
_RUNS_SHOWN = 20


@requires(Right.WATCH)
@require_safe
def day_list(request: HttpRequest) -> HttpResponse:
    page = Paginator(reading.latest_runs(), PAGE_SIZE).get_page(request.GET.get("page"))
    context = {
        "page": page,
        "days": [reading.standing(run) for run in page],
        "ends": current_settings().day_ends,
        "ended": has_ended(today()),
    }
    return render(request, "end_of_day/days.html", context)


@requires(Right.WATCH)
@require_safe
def day_reports(request: HttpRequest, trading_day: date) -> HttpResponse:
    day = reading.find_day(trading_day)
    context = _about(day) | {"runs": reading.runs_of(trading_day)[:_RUNS_SHOWN]}
    if run := day.current:
        context["listed"] = [(report, rows, files_of(report)) for report, rows in reading.reports_of(run).items()]
    return render(request, "end_of_day/day.html", context)


@requires(Right.WATCH)
@require_safe
@never_cache
def day_report(request: HttpRequest, trading_day: date, report_name: str) -> HttpResponse:
    report, day = _report(report_name), reading.find_day(trading_day)
    if day.current is None:
        return redirect("day-reports", trading_day)
    form = reading.ReportFilter(report, request.GET)
    context = _about(day) | {"report": report, "files": files_of(report), "form": form, "filtered": form.has_changed()}
    if form.is_valid():
        context |= _table(request, day.current, report, form.wanted)
    return render(request, "end_of_day/report.html", context)


def _table(request: HttpRequest, run: DayRun, report: Report, filters: dict[str, str]) -> dict[str, object]:
    with reading.rows_for(request.user.get_username(), run, report, filters) as rows:
        page = Paginator(rows, PAGE_SIZE).get_page(request.GET.get("page"))  # type: ignore[arg-type, var-annotated]
    found = list(page)
    shown = cells.shown_rows(report, found)
    mapped = reading.mapped_since(run.day, found) if report is UNMAPPED_CODES else [False] * len(found)
    return {
        "page": page,
        "headings": [
            (each.heading, cells.is_numeric(each), each.kind is Kind.TIME) for each in cells.on_screen(report)
        ],
        "rows": list(zip(shown, found, mapped, strict=True)),
        "to_map": report is UNMAPPED_CODES,
        "workbook_rows": workbook.MOST_ROWS,
    }


@requires(Right.WATCH)
@require_GET
def day_file(request: HttpRequest, trading_day: date, file_key: str) -> HttpResponseBase:
    if file_key not in FILES:
        raise Http404
    try:
        return downloads.csv_download(request, trading_day, FILES[file_key])
    except Impossible as error:
        messages.error(request, str(error))
        return redirect("day-reports", trading_day)


@requires(Right.WATCH)
@require_GET
def day_workbook(request: HttpRequest, trading_day: date, report_name: str) -> HttpResponse:
    report = _report(report_name)
    form = reading.ReportFilter(report, request.GET)
    try:
        if not form.is_valid():
            raise Impossible("The filters are not valid.")
        return downloads.workbook_download(request, trading_day, report, form.wanted)
    except Impossible as error:
        messages.error(request, str(error))
        return redirect("day-report", trading_day, report_name)


@requires(Right.WATCH)
@require_safe
def tariff(request: HttpRequest) -> HttpResponse:
    day = today()
    page, terms = Paginator(tariff_versions(), 10).get_page(request.GET.get("page")), Terms(day)
    coming = {each.firm_id: each for each in FirmTerms.objects.filter(from_day__gt=day).order_by("-from_day")}
    context = {
        "page": page,
        "categories": [BILLING[category] for category in CATEGORIES],
        "versions": [(each, rates_in_words(each.rates).values()) for each in page],
        "in_force": tariff_on(day).pk,
        "today": day,
        "firms": [(firm, terms.of(firm), coming.get(firm.id)) for firm in Firm.objects.order_by("id")],
    }
    return render(request, "end_of_day/tariff.html", context)


@requires(Right.WATCH)
@require_safe
@never_cache
def short_codes(request: HttpRequest) -> HttpResponse:
    form = reading.ShortCodeFilter(request.GET)
    entries = ShortCode.objects.order_by("pk").none()
    if form.is_valid():
        entries = reading.short_codes_for(request.user.get_username(), form.cleaned_data)
    context = {
        "form": form,
        "filtered": form.has_changed(),
        "page": Paginator(entries, PAGE_SIZE).get_page(request.GET.get("page")),
        "run": done_runs().last(),
    }
    return render(request, "end_of_day/short_codes.html", context)


def _report(name: str) -> Report:
    if name not in REPORTS:
        raise Http404
    return REPORTS[name]


def _about(day: reading.Day) -> dict[str, object]:
    tariff_now = tariff_on(day.latest.day).pk
    reports = list(reading.reports_of(day.current)) if day.current else []
    return {"day": day, "date": day.latest.day, "run": day.current, "reports": reports, "tariff": tariff_now}
