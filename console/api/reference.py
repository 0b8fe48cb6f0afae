from datetime import date, datetime
from typing import Annotated, Any, Literal

from django.http import HttpRequest, HttpResponse
from django.http.multipartparser import MultiPartParserError
from django.shortcuts import get_object_or_404
from ninja import Field, Path, Query, Router, Schema
from ninja.errors import HttpError

from console.accounts.rights import Right
from console.api.amounts import Amount
from console.api.auth import needs
from console.api.paging import Id, Page, Paging, in_order, newest_first
from console.api.problems import answers
from console.operations.reference import proposals, reading
from console.operations.reference.instrument_forms import revision_of
from console.operations.reference.refusals import refusing
from console.operations.reference.uploading import UploadState, state_of, take_upload, uploads
from console.operations.reference.wording import BY_SLUG, slug_of
from engine.messages.vocabulary import Market
from engine.prices import format_decimal
from venue.queries.reference import Hit
from venue.refdata.datasets import Change, Fate, compact, tally
from venue.refdata.models import Instrument, Version
from venue.refdata.sheet import Problem
from venue.refdata.versions import history
from venue.uploads import scheduling
from venue.uploads.impact import orders_hit
from venue.uploads.intake import Problems, TooLarge
from venue.uploads.kinds import title_of
from venue.uploads.models import Publication, Scheduled, Upload
from venue.uploads.publishing import publications

router = Router(tags=["reference"], auth=needs(Right.WATCH))

Slug = Annotated[str, Field(json_schema_extra={"enum": list(BY_SLUG)})]
Search = Annotated[str, Field(max_length=100)]
Listed = dict[str, Any]

_FILE: Any = {
    "response": answers(None),
    "openapi_extra": {"responses": {200: {"content": {"text/csv": {"schema": {"type": "string"}}}}}},
}
_MULTIPART = {
    "type": "object",
    "required": ["file", "request_id"],
    "properties": {
        "file": {"type": "string", "format": "binary"},
        "request_id": {"type": "string", "format": "uuid", "description": "A repeat makes one upload"},
        "market": {"type": "string", "enum": list(Market), "description": "By default, from the file's name"},
    },
}


class ReferenceDataset(Schema):
    name: str
    title: str
    version: int | None


class ReferenceInstrument(Schema):
    market: Market
    listed: bool
    revision: str
    block_minimum: str | None
    row: dict[str, Any]
    limits_in_force: dict[str, Amount]


class ReferenceUpload(Schema):
    id: int
    name: str
    size: int
    sha256: str
    who: str
    at: datetime
    state: UploadState
    percent: int
    message: str
    dataset: str | None
    rows: int
    errors: int
    notices: int
    version: int | None


class FileProblem(Schema):
    row: int | None
    column: str | None
    message: str


class ReferenceChange(Schema):
    key: str
    fate: Fate
    fields: list[str]
    before: dict[str, Any] | None
    after: dict[str, Any] | None


class ReferenceDiff(Page[ReferenceChange]):
    added: int
    changed: int
    removed: int


class DiffQuery(Paging):
    fate: Fate | None = None
    q: Search = ""


class OrdersAffected(Schema):
    market: Market
    symbol: str
    live: int
    expiring: int
    off_tick: int


class ReferenceVersion(Schema):
    id: int
    dataset: str
    at: datetime
    who: str
    why: str
    source: str
    added: int
    changed: int
    removed: int


class ScheduledChange(Schema):
    id: int
    dataset: str
    source: str
    summary: str
    day: date
    who: str
    why: str
    state: Literal["waiting", "applied", "failed", "called off"]
    outcome: str
    obstacle: str = Field(description="Why one that is waiting would fail")
    version: int | None


class PublishedFiles(Schema):
    day: date
    market: Market
    state: str
    message: str
    files: dict[str, int] = Field(description="Sizes in bytes, by name")


def _upload(upload: Upload) -> Listed:
    job = upload.job
    progress = {"percent": job.percent if job else 0, "message": job.message if job else ""}
    named = {"dataset": slug_of(upload.dataset) if upload.kind else None, "version": upload.version_id}
    return vars(upload) | progress | named | {"state": state_of(upload)}


def _version(version: Version) -> Listed:
    return vars(version) | {"dataset": slug_of(version.dataset)}


def _scheduled(each: Scheduled) -> Listed:
    obstacle = scheduling.obstacle(each) if each.state == Scheduled.State.WAITING else ""
    return vars(each) | {"dataset": slug_of(each.dataset), "obstacle": obstacle, "version": each.version_id}


def _publication(each: Publication) -> Listed:
    progress = {"state": each.job.state if each.job else "", "message": each.job.message if each.job else ""}
    return vars(each) | progress | {"files": each.files or {}}


def _diff(changes: list[Change], query: DiffQuery) -> Listed:
    def described(change: Change) -> Listed:
        return change._asdict() | {"fate": change.fate, "fields": change.fields()}

    return in_order(reading.narrowed(changes, query.fate or "", query.q), query, described) | tally(changes)._asdict()


@router.get("/reference/data", response=answers(Page[ReferenceDataset]))
def list_reference_datasets(request: HttpRequest, paging: Query[Paging]) -> Listed:
    def described(slug: str) -> Listed:
        latest = history(BY_SLUG[slug]).values_list("pk", flat=True).first()
        return {"name": slug, "title": title_of(BY_SLUG[slug]), "version": latest}

    return in_order(list(BY_SLUG), paging, described)


@router.get("/reference/data/{slug}", response=answers(Page[dict[str, Any]]))
def list_reference_rows(request: HttpRequest, slug: Path[Slug], paging: Query[Paging], q: Query[Search] = "") -> Listed:
    return in_order(reading.current_rows(reading.dataset_named(slug), q), paging, compact)


@router.get("/reference/data/{slug}/file", **_FILE)
def download_reference_data(request: HttpRequest, slug: Path[Slug]) -> HttpResponse:
    return reading.current_file(reading.dataset_named(slug))


@router.get("/reference/data/{slug}/versions", response=answers(Page[ReferenceVersion]))
def list_reference_versions(request: HttpRequest, slug: Path[Slug], paging: Query[Paging]) -> Listed:
    return newest_first(history(reading.dataset_named(slug)), paging, _version)


@router.get("/reference/instruments/{market}/{symbol}", response=answers(ReferenceInstrument))
def get_reference_instrument(request: HttpRequest, market: Market, symbol: str) -> Listed:
    found = get_object_or_404(Instrument, market=market, symbol=symbol)
    row, own = compact(found.row), found.block_minimum
    shown = {"row": row, "revision": revision_of(row), "block_minimum": own and format_decimal(own)}
    return vars(found) | shown | {"limits_in_force": reading.limits_in_force(found)}


@router.get("/reference/versions/{number}/changes", response=answers(ReferenceDiff))
def compare_reference_versions(
    request: HttpRequest, number: Path[Id], query: Query[DiffQuery], against: Query[Id | None] = None
) -> Listed:
    """What leads to this version from `against`, or else from the one before."""
    return _diff(reading.compared(reading.version_numbered(number), against)[1], query)


@router.get("/reference/versions/{number}/file", **_FILE)
def download_reference_version(request: HttpRequest, number: Path[Id]) -> HttpResponse:
    return reading.version_file(reading.version_numbered(number))


@router.post(
    "/reference/uploads",
    auth=needs(Right.CONFIGURE),
    response=answers(ReferenceUpload),
    openapi_extra={"requestBody": {"required": True, "content": {"multipart/form-data": {"schema": _MULTIPART}}}},
)
def upload_reference_file(request: HttpRequest) -> Listed:
    """Poll the upload until it is no longer `validating`, and then use the action `apply-upload`."""
    with refusing():
        try:
            return _upload(uploads().get(pk=take_upload(request).pk))
        except TooLarge as error:
            raise HttpError(413, str(error)) from error
        except MultiPartParserError as error:
            raise HttpError(400, "The body is not multipart form data.") from error


@router.get("/reference/uploads", response=answers(Page[ReferenceUpload]))
def list_uploads(request: HttpRequest, paging: Query[Paging]) -> Listed:
    return newest_first(uploads(), paging, _upload)


@router.get("/reference/uploads/{number}", response=answers(ReferenceUpload))
def get_upload(request: HttpRequest, number: Path[Id]) -> Listed:
    return _upload(get_object_or_404(uploads(), pk=number))


@router.get("/reference/uploads/{number}/errors", response=answers(Page[FileProblem]))
def list_upload_errors(request: HttpRequest, number: Path[Id], paging: Query[Paging]) -> Listed:
    return _problems(Problems(get_object_or_404(Upload, pk=number), "errors"), paging)


@router.get("/reference/uploads/{number}/errors/file", **_FILE)
def download_upload_errors(request: HttpRequest, number: Path[Id]) -> HttpResponse:
    return reading.errors_file(get_object_or_404(Upload, pk=number))


@router.get("/reference/uploads/{number}/notices", response=answers(Page[FileProblem]))
def list_upload_notices(request: HttpRequest, number: Path[Id], paging: Query[Paging]) -> Listed:
    return _problems(Problems(get_object_or_404(Upload, pk=number), "notices"), paging)


@router.get("/reference/uploads/{number}/changes", response=answers(ReferenceDiff))
def list_upload_changes(request: HttpRequest, number: Path[Id], query: Query[DiffQuery]) -> Listed:
    """Against what the venue holds now."""
    return _diff(proposals.of_upload(get_object_or_404(Upload, pk=number)).changes, query)


@router.get("/reference/uploads/{number}/orders", response=answers(Page[OrdersAffected]))
def list_orders_affected(request: HttpRequest, number: Path[Id], paging: Query[Paging]) -> Listed:
    dataset, changes, _, _ = proposals.of_upload(get_object_or_404(Upload, pk=number))
    return in_order(orders_hit(dataset, changes), paging, Hit._asdict)


@router.get("/reference/scheduled", response=answers(Page[ScheduledChange]))
def list_scheduled_changes(request: HttpRequest, paging: Query[Paging]) -> Listed:
    return newest_first(scheduling.schedule(), paging, _scheduled)


@router.get("/reference/published", response=answers(Page[PublishedFiles]))
def list_published_files(request: HttpRequest, paging: Query[Paging]) -> Listed:
    return newest_first(publications(), paging, _publication)


@router.get("/reference/published/{file_name}", **_FILE)
def download_published_file(request: HttpRequest, file_name: str) -> HttpResponse:
    return reading.published_file(file_name)


@refusing()
def _problems(problems: Any, paging: Paging) -> Listed:
    return in_order(problems, paging, Problem._asdict)
