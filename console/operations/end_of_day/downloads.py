"""A report as a file. Figures that are known to be wrong are not given out, and each download is audited."""

import gzip
import re
from collections.abc import AsyncIterator, Iterator, Mapping
from datetime import date
from io import BufferedIOBase

from asgiref.sync import sync_to_async
from django.core.handlers.asgi import ASGIRequest
from django.http import Http404, HttpRequest, HttpResponse, StreamingHttpResponse
from django.utils.http import content_disposition_header

from console.actions.definition import Impossible
from console.operations.end_of_day.reading import find_day
from venue import client
from venue.end_of_day import store, workbook
from venue.end_of_day.columns import Report
from venue.end_of_day.files import File
from venue.end_of_day.models import DayRun
from venue.records.audit import Actor, record

_BLOCK = 256 * 1024
_ACCEPTS_GZIP = re.compile(r"\bgzip\b(?!\s*;\s*q=0(\.0*)?\s*(,|$))")


def csv_download(request: HttpRequest, day: date, file: File) -> StreamingHttpResponse:
    run = _run_to_download(day)
    packed, name = bool(_ACCEPTS_GZIP.search(request.headers.get("Accept-Encoding", ""))), f"{file.stem(run)}.csv"
    path = file.path(run)
    if not path.is_file():
        raise Impossible(f"{name} is missing from the data directory. Run the day again.")
    log_download(request, file.report, name, {})
    blocks = _blocks(path.open("rb") if packed else gzip.open(path, "rb"))  # noqa: SIM115
    headers = attachment_headers(name) | {"Vary": "Accept-Encoding"}
    if packed:
        headers |= {"Content-Encoding": "gzip", "Content-Length": str(path.stat().st_size)}
    # Under ASGI, Django reads a plain iterator to its end before it sends anything.
    content = off_the_loop(blocks) if isinstance(request, ASGIRequest) else blocks
    return StreamingHttpResponse(content, content_type="text/csv; charset=utf-8", headers=headers)


def workbook_download(request: HttpRequest, day: date, report: Report, filters: Mapping[str, str]) -> HttpResponse:
    run = _run_to_download(day)
    name = f"{File(report, filters.get('ccp', '')).stem(run)}{'_filtered' if filters.keys() - {'ccp'} else ''}.xlsx"
    with store.reading(run.folder) as tables:
        rows = store.Selection(tables, report, filters)
        if (count := len(rows)) > workbook.MOST_ROWS:
            raise Impossible(
                f"A workbook takes {workbook.MOST_ROWS:,} rows, and this has {count:,}. Filter it, or take the CSV."
            )
        log_download(request, report, name, filters)
        return HttpResponse(workbook.workbook(report, rows), workbook.CONTENT_TYPE, headers=attachment_headers(name))


def _run_to_download(day: date) -> DayRun:
    found = find_day(day)
    if found.current is None:
        raise Http404
    if found.overtaken_by and not found.current.provisional:
        raise Impossible(f"{found.overtaken_by} after {found.current.label} was made. Wait for the next revision.")
    return found.current


def log_download(request: HttpRequest, report: Report, name: str, filters: Mapping[str, str]) -> None:
    action = "download long codes" if report.personal else "download report"
    record(Actor(request.user.get_username(), "", client.now()), action, name, after=dict(filters) or None)


def attachment_headers(name: str) -> dict[str, str]:
    return {"Content-Disposition": content_disposition_header(True, name) or "", "Cache-Control": "no-store"}


def _blocks(file: BufferedIOBase) -> Iterator[bytes]:
    with file:
        while block := file.read(_BLOCK):
            yield block


async def off_the_loop(blocks: Iterator[bytes]) -> AsyncIterator[bytes]:
    read = sync_to_async(lambda: next(blocks, b""), thread_sensitive=False)
    while block := await read():
        yield block
