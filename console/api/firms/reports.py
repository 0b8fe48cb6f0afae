from datetime import date
from enum import StrEnum
from typing import Any

from django.http import HttpRequest, HttpResponseBase
from ninja import Field, Query, Router, Schema

from console.accounts.rights import Right
from console.api.auth import needs
from console.api.end_of_day import file_of, wanted_by
from console.api.forms import schema_of
from console.api.paging import Page, Paging, in_order
from console.api.problems import answers
from console.operations.end_of_day.reading import ReportFilter
from console.portal.reports import downloads, reading
from console.portal.viewer import viewer_of
from venue.end_of_day import workbook
from venue.end_of_day.columns import Cell
from venue.end_of_day.firm_reports import FIRM_REPORTS

router = Router(tags=["firm: reports"], auth=needs(Right.SEE_SET_UP))

_FILTERS = {key: ReportFilter.base_fields[key] for report in FIRM_REPORTS.values() for key in report.layout.filters}
FirmReportName = StrEnum("FirmReportName", {name: name for name in FIRM_REPORTS})  # type: ignore[misc]
FirmReportFilter: Any = schema_of("FirmReportFilter", _FILTERS)

_REPORT = "/firms/{firm}/reports/{trading_day}/{firm_report}"


class FirmBill(Schema):
    sides: int
    billing_currency: str
    fees: str
    rebates: str
    due: str = Field(description="Below zero, the venue owes the firm")


class FirmReportVersion(Schema):
    provisional: bool = Field(description="It covers part of the day, and is not for billing or clearing")
    revision: int
    being_revised: bool = Field(description="Its files cannot be downloaded until the next revision")


class FirmReportDay(FirmReportVersion):
    day: date
    readable: bool = Field(description="False if the venue has lost the day's file")
    bill: FirmBill | None = Field(description="Null with no trades")
    breaches: int = Field(description="Instruments in which an order-to-trade limit was passed")


class FirmReportPage(FirmReportVersion):
    items: list[dict[str, Cell]]
    next: int | None


@router.get("/firms/{firm}/reports", response=answers(Page[FirmReportDay]))
def list_firm_report_days(request: HttpRequest, firm: str, paging: Query[Paging]) -> dict[str, Any]:
    """The newest first."""
    viewer = viewer_of(request, firm)
    return in_order(reading.current_runs(), paging, lambda run: reading.firm_day(viewer, run)._asdict())


@router.get(_REPORT, response=answers(FirmReportPage))
def list_firm_report_rows(
    request: HttpRequest,
    firm: str,
    trading_day: date,
    firm_report: FirmReportName,
    filters: Query[FirmReportFilter],
    paging: Query[Paging],
) -> dict[str, Any]:
    """If `revision` changes between pages, start again. Reading the order records is audited."""
    viewer, report, run = viewer_of(request, firm), FIRM_REPORTS[firm_report], reading.run_of(trading_day)
    with reading.rows_for(viewer, run, report, wanted_by(report.layout, filters)) as rows:
        page = in_order(rows, paging, lambda row: dict(zip(report.layout.keys, row, strict=True)))  # type: ignore[arg-type]
    version = {"provisional": run.provisional, "revision": run.revision}
    return page | version | {"being_revised": reading.is_being_revised(run)}


@router.get(_REPORT + "/csv", response=answers(None), openapi_extra=file_of("text/csv"))
def download_firm_report(
    request: HttpRequest, firm: str, trading_day: date, firm_report: FirmReportName, filters: Query[FirmReportFilter]
) -> HttpResponseBase:
    """409 while the day is being revised."""
    viewer, report, run = viewer_of(request, firm), FIRM_REPORTS[firm_report], reading.run_of(trading_day)
    return downloads.csv_download(request, viewer, run, report, wanted_by(report.layout, filters))


@router.get(_REPORT + "/workbook", response=answers(None), openapi_extra=file_of(workbook.CONTENT_TYPE))
def download_firm_workbook(
    request: HttpRequest, firm: str, trading_day: date, firm_report: FirmReportName, filters: Query[FirmReportFilter]
) -> HttpResponseBase:
    viewer, report, run = viewer_of(request, firm), FIRM_REPORTS[firm_report], reading.run_of(trading_day)
    return downloads.workbook_download(request, viewer, run, report, wanted_by(report.layout, filters))
