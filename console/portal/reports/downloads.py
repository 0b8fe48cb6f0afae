"""A firm's report as a file. As on the desk, wrong figures are not given out and each download is audited."""

import io
from collections.abc import Iterable, Iterator, Mapping
from itertools import chain, islice

from django.core.handlers.asgi import ASGIRequest
from django.http import HttpRequest, HttpResponse, StreamingHttpResponse

from console.actions.definition import Impossible
from console.operations.end_of_day.downloads import attachment_headers, log_download, off_the_loop
from console.portal.reports.reading import is_being_revised, rows_for
from console.portal.viewer import Viewer
from venue.end_of_day import workbook
from venue.end_of_day.files import File, with_numbers
from venue.end_of_day.firm_reports import FirmReport
from venue.end_of_day.models import DayRun
from venue.spreadsheet import write_rows

_ROWS_AT_A_TIME = 1_000


def csv_download(
    request: HttpRequest, viewer: Viewer, run: DayRun, report: FirmReport, filters: Mapping[str, str]
) -> StreamingHttpResponse:
    name = _name(viewer, run, report, filters, "csv")
    rest = _blocks(viewer, run, report, filters)
    blocks = chain([next(rest)], rest)  # the first opens the run's file, while a fault can still be reported
    log_download(request, report.layout, name, filters)
    content = off_the_loop(blocks) if isinstance(request, ASGIRequest) else blocks
    return StreamingHttpResponse(content, content_type="text/csv; charset=utf-8", headers=attachment_headers(name))


def workbook_download(
    request: HttpRequest, viewer: Viewer, run: DayRun, report: FirmReport, filters: Mapping[str, str]
) -> HttpResponse:
    name = _name(viewer, run, report, filters, "xlsx")
    with rows_for(viewer, run, report, filters) as rows:
        if (count := len(rows)) > workbook.MOST_ROWS:
            raise Impossible(
                f"A workbook takes {workbook.MOST_ROWS:,} rows, and this has {count:,}. Filter it, or take the CSV."
            )
        log_download(request, report.layout, name, filters)
        content = workbook.workbook(report.layout, rows)
    return HttpResponse(content, workbook.CONTENT_TYPE, headers=attachment_headers(name))


def _name(viewer: Viewer, run: DayRun, report: FirmReport, filters: Mapping[str, str], ending: str) -> str:
    if is_being_revised(run):
        raise Impossible("This day's reports are being revised. Try again in a few minutes.")
    return f"{viewer.firm}_{File(report.layout).stem(run)}{'_filtered' if filters else ''}.{ending}"


def _blocks(viewer: Viewer, run: DayRun, report: FirmReport, filters: Mapping[str, str]) -> Iterator[bytes]:
    with rows_for(viewer, run, report, filters) as selection:
        rows = with_numbers(report.layout, iter(selection))
        yield _encoded([[column.heading for column in report.layout.columns]])
        while block := _encoded(islice(rows, _ROWS_AT_A_TIME)):
            yield block


def _encoded(rows: Iterable[Iterable[object]]) -> bytes:
    text = io.StringIO(newline="")
    write_rows(text, rows)
    return text.getvalue().encode()
