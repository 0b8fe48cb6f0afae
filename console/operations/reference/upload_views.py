"""The front page of reference data, and an upload from its arrival to its differences."""

from collections.abc import Iterable
from datetime import timedelta

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_http_methods, require_safe

from console.accounts.rights import Right, requires
from console.actions import decisions
from console.actions.definition import Impossible
from console.actions.submission import Invalid
from console.operations.reference import parts, proposals, reading
from console.operations.reference.refusals import refusing
from console.operations.reference.uploading import UploadForm, UploadState, state_of, take_upload, uploads
from console.operations.reference.wording import LEAD_MINUTES, effects_now
from venue import client
from venue.errors import Unavailable, VenueError
from venue.refdata.versions import history
from venue.uploads import scheduling
from venue.uploads.applying import day_of
from venue.uploads.impact import orders_hit
from venue.uploads.intake import Problems, TooLarge
from venue.uploads.kinds import DATASETS, rules_of, title_of
from venue.uploads.models import Scheduled, Upload

_RECENT = 10
_NOTICES_SHOWN = 50
_HITS_SHOWN = 20
_FAILURE_SHOWN_FOR = timedelta(days=3)


@requires(Right.WATCH)
@require_safe
def front_page(request: HttpRequest) -> HttpResponse:
    return _front_page(request)


@requires(Right.CONFIGURE)
@require_http_methods(["GET", "POST"])
def upload_file(request: HttpRequest) -> HttpResponse:
    if request.method == "GET":
        return redirect("reference")
    try:
        return redirect("reference-upload", take_upload(request).pk)
    except Invalid as invalid:
        causes = (str(error) for errors in invalid.form.errors.values() for error in errors)
        return _front_page(request, "Choose a file." if not request.FILES else " ".join(causes), 400)
    except Unavailable:
        raise
    except VenueError as error:
        return _front_page(request, str(error), 413 if isinstance(error, TooLarge) else 409)


@requires(Right.WATCH)
@require_safe
def upload_page(request: HttpRequest, number: int) -> HttpResponse:
    upload = get_object_or_404(uploads(), pk=number)
    state = state_of(upload)
    context: dict[str, object] = {
        "upload": upload,
        "state": state,
        **(parts.naming(upload.dataset) if upload.kind else {}),
    }
    try:
        with refusing():
            context["notices"] = Problems(upload, "notices")[:_NOTICES_SHOWN]
            if state is UploadState.INVALID:
                context["page"] = parts.page_of(request, Problems(upload, "errors"))
            elif state in (UploadState.VALID, UploadState.SCHEDULED):
                context |= _review(request, upload)
    except Impossible as error:
        context["obstacle"] = str(error)
    return render(request, "reference/upload.html", context)


@requires(Right.WATCH)
@require_safe
def upload_errors(request: HttpRequest, number: int) -> HttpResponse:
    return reading.errors_file(get_object_or_404(Upload, pk=number))


@requires(Right.WATCH)
@require_safe
def schedule_page(request: HttpRequest) -> HttpResponse:
    page = parts.page_of(request, scheduling.schedule())
    return render(
        request, "reference/schedule.html", {"page": page, "scheduled": _with_obstacles(page), "lead": LEAD_MINUTES}
    )


def _front_page(request: HttpRequest, refusal: str = "", status: int = 200) -> HttpResponse:
    page = parts.page_of(request, uploads(), _RECENT)
    since = day_of(client.now()) - _FAILURE_SHOWN_FOR
    context = {
        "form": UploadForm(),
        "refusal": refusal,
        "datasets": [parts.naming(each) | {"latest": history(each).first()} for each in DATASETS],
        "page": page,
        "uploads": [(each, title_of(each.dataset) if each.kind else "", state_of(each)) for each in page],
        "scheduled": _with_obstacles(scheduling.waiting()[: parts.PAGE_SIZE]),
        "failed": scheduling.schedule().filter(state=Scheduled.State.FAILED, day__gte=since)[:_RECENT],
    }
    return render(request, "reference/front.html", context, status=status)


def _with_obstacles(changes: Iterable[Scheduled]) -> list[tuple[Scheduled, str, str]]:
    waiting = Scheduled.State.WAITING
    return [
        (each, title_of(each.dataset), scheduling.obstacle(each) if each.state == waiting else "") for each in changes
    ]


def _review(request: HttpRequest, upload: Upload) -> dict[str, object]:
    dataset, changes, _, _ = proposals.of_upload(upload)
    rules_of(dataset).check(changes, day_of(client.now()))
    hits = orders_hit(dataset, changes)
    asked = decisions.waiting().filter(action="apply-upload").values_list("data", flat=True)
    return parts.diff(request, dataset, changes, hits) | {
        "reviewed": True,
        "effects": effects_now(dataset.kind, changes, hits),
        "hits": [] if dataset.market else sorted(hits, key=lambda hit: -hit.live)[:_HITS_SHOWN],
        "asked": any(str((data or {}).get("upload")) == str(upload.pk) for data in asked),
        "waiting": scheduling.waiting().filter(upload=upload).first(),
    }
