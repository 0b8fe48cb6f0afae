from datetime import date, datetime
from enum import StrEnum
from typing import Annotated, Any

from django.http import Http404, HttpRequest, HttpResponseBase
from ninja import Field, Query, Router, Schema

from console.accounts.rights import Right
from console.actions.submission import cleaned
from console.api.amounts import words_of
from console.api.auth import needs
from console.api.forms import schema_of, sent
from console.api.paging import Page, Paging, in_order
from console.api.problems import answers
from console.operations.end_of_day import downloads, reading
from console.operations.end_of_day.days import today
from engine.prices import format_decimal
from venue.end_of_day import workbook
from venue.end_of_day.columns import Cell, Kind, Report
from venue.end_of_day.files import FILES, REPORTS, files_of
from venue.end_of_day.models import DayRun, FirmTerms, Tariff
from venue.end_of_day.order_records import UNMAPPED_CODES
from venue.end_of_day.tariff import Terms, rates_in_words, tariff_on, tariff_versions
from venue.members.models import Firm, ShortCode

router = Router(tags=["end of day"], auth=needs(Right.WATCH))

DayReportName = StrEnum("DayReportName", {name: name for name in REPORTS})  # type: ignore[misc]
DayFileKey = StrEnum("DayFileKey", {key: key for key in FILES})  # type: ignore[misc]
DayReportFilter = schema_of("DayReportFilter", reading.ReportFilter.base_fields)
ShortCodeFilter = schema_of("ShortCodeFilter", reading.ShortCodeFilter.base_fields)

_DAY = "/end-of-day/days/{trading_day}"


class EndOfDayRun(Schema):
    day: date
    provisional: bool
    revision: int
    state: str
    percent: int
    message: str
    asked_at: datetime
    who: str
    why: str
    tariff_version: int | None
    exchange_rates: dict[str, str] = Field(description="Units to the euro")
    totals: dict[str, int | dict[str, str]]
    rows: dict[str, int] = Field(description="By file")
    forgotten_until: datetime | None = Field(description="The demo had lost older orders that never traded")


class EndOfDay(Schema):
    day: date
    latest: EndOfDayRun = Field(description="It may be under way, or have failed")
    current: EndOfDayRun | None = Field(description="The run whose reports are served")
    overtaken_by: str = Field(description="What has made the current run wrong, if anything has")


class DayReportColumn(Schema):
    key: str
    heading: str
    kind: Annotated[str, words_of(Kind)]


class DayReportLayout(Schema):
    name: str
    about: str
    columns: list[DayReportColumn]
    filters: list[str]
    files: list[str]


class DayReportPage(Schema):
    provisional: bool
    revision: int
    overtaken_by: str
    items: list[dict[str, Cell | bool]]
    next: int | None


class TariffVersion(Schema):
    version: int
    from_day: date | None
    in_force: bool
    rates: dict[str, str] = Field(description="In basis points, by category. Below zero is a rebate")
    set_at: datetime | None
    who: str
    why: str


class FirmTermsEntry(Schema):
    from_day: date
    currency: str
    market_maker: bool


class FirmTermsToday(Schema):
    firm: str
    currency: str
    market_maker: bool
    entries: list[FirmTermsEntry]


class ShortCodeEntry(Schema):
    firm: str
    code: int
    from_day: date
    kind: str
    long_code: str


def _run(run: DayRun) -> dict[str, Any]:
    progress = {"state": run.job.state, "percent": run.job.percent, "message": run.job.message}
    return (
        vars(run) | progress | {"exchange_rates": {code: format_decimal(rate) for code, rate in run.per_euro.items()}}
    )


def _day(day: reading.Day) -> dict[str, Any]:
    runs = {"latest": _run(day.latest), "current": day.current and _run(day.current)}
    return {"day": day.latest.day, "overtaken_by": day.overtaken_by} | runs


def _layout(report: Report) -> dict[str, Any]:
    columns = [column._asdict() for column in report.columns]
    return report._asdict() | {"columns": columns, "files": [file.key for file in files_of(report)]}


def wanted_by(report: Report, filters: Schema) -> dict[str, str]:
    form = reading.ReportFilter(report, sent(filters))
    cleaned(form)
    return form.wanted


def file_of(content_type: str) -> dict[str, Any]:
    return {"responses": {200: {"content": {content_type: {"schema": {"type": "string", "format": "binary"}}}}}}


@router.get("/end-of-day/days", response=answers(Page[EndOfDay]))
def list_days(request: HttpRequest, paging: Query[Paging]) -> dict[str, Any]:
    return in_order(reading.latest_runs(), paging, lambda run: _day(reading.standing(run)))


@router.get(_DAY, response=answers(EndOfDay))
def get_day(request: HttpRequest, trading_day: date) -> dict[str, Any]:
    return _day(reading.find_day(trading_day))


@router.get(_DAY + "/runs", response=answers(Page[EndOfDayRun]))
def list_day_runs(request: HttpRequest, trading_day: date, paging: Query[Paging]) -> dict[str, Any]:
    return in_order(reading.runs_of(trading_day), paging, _run)


@router.get("/end-of-day/reports", response=answers(Page[DayReportLayout]))
def list_day_reports(request: HttpRequest, paging: Query[Paging]) -> dict[str, Any]:
    """Each report's columns, filters and files."""
    return in_order(list(REPORTS.values()), paging, _layout)


@router.get(_DAY + "/reports/{report_name}", response=answers(DayReportPage))
def list_day_report_rows(
    request: HttpRequest,
    trading_day: date,
    report_name: DayReportName,
    filters: Query[DayReportFilter],  # type: ignore[valid-type]
    paging: Query[Paging],
) -> dict[str, Any]:
    """If `revision` changes between pages, start again. Reading the order records is audited."""
    report, day = REPORTS[report_name], reading.find_day(trading_day)
    if (run := day.current) is None:
        raise Http404
    with reading.rows_for(request.user.get_username(), run, report, wanted_by(report, filters)) as rows:
        page = in_order(rows, paging, tuple)  # type: ignore[arg-type]
    items = [dict(zip(report.keys, row, strict=True)) for row in page["items"]]
    if report is UNMAPPED_CODES:
        for item, mapped in zip(items, reading.mapped_since(run.day, page["items"]), strict=True):
            item["mapped_since"] = mapped
    return page | {
        "items": items,
        "provisional": run.provisional,
        "revision": run.revision,
        "overtaken_by": day.overtaken_by,
    }


@router.get(_DAY + "/files/{file_key}", response=answers(None), openapi_extra=file_of("text/csv"))
def download_day_file(request: HttpRequest, trading_day: date, file_key: DayFileKey) -> HttpResponseBase:
    """409 while a cancelled trade or a corrected closing price awaits the next revision."""
    return downloads.csv_download(request, trading_day, FILES[file_key])


@router.get(_DAY + "/workbooks/{report_name}", response=answers(None), openapi_extra=file_of(workbook.CONTENT_TYPE))
def download_day_workbook(
    request: HttpRequest,
    trading_day: date,
    report_name: DayReportName,
    filters: Query[DayReportFilter],  # type: ignore[valid-type]
) -> HttpResponseBase:
    report = REPORTS[report_name]
    return downloads.workbook_download(request, trading_day, report, wanted_by(report, filters))


@router.get("/end-of-day/tariffs", response=answers(Page[TariffVersion]))
def list_tariffs(request: HttpRequest, paging: Query[Paging]) -> dict[str, Any]:
    in_force = tariff_on(today()).pk

    def version(tariff: Tariff) -> dict[str, Any]:
        named = {"version": tariff.pk, "from_day": tariff.from_day if tariff.pk else None}
        return vars(tariff) | named | {"in_force": tariff.pk == in_force, "rates": rates_in_words(tariff.rates)}

    return in_order(tariff_versions(), paging, version)


@router.get("/end-of-day/firm-terms", response=answers(Page[FirmTermsToday]))
def list_firm_terms(request: HttpRequest, paging: Query[Paging]) -> dict[str, Any]:
    terms = Terms(today())

    def of_firm(firm: Firm) -> dict[str, Any]:
        return {"firm": firm.id, "entries": FirmTerms.objects.filter(firm=firm).order_by("from_day")} | terms.of(firm)

    return in_order(Firm.objects.order_by("id"), paging, of_firm)


@router.get("/end-of-day/short-codes", response=answers(Page[ShortCodeEntry]))
def list_short_codes(
    request: HttpRequest,
    filters: Query[ShortCodeFilter],  # type: ignore[valid-type]
    paging: Query[Paging],
) -> dict[str, Any]:
    """Long codes are personal data, so reading them is audited."""

    def entry(each: ShortCode) -> dict[str, Any]:
        return vars(each) | {"firm": each.firm_id}

    wanted = cleaned(reading.ShortCodeFilter(sent(filters)))
    return in_order(reading.short_codes_for(request.user.get_username(), wanted), paging, entry)
