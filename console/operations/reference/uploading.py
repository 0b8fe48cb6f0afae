"""Taking an upload and saying how it stands, for pages and the API alike."""

import uuid
from enum import StrEnum

from django import forms
from django.conf import settings
from django.db.models import Exists, OuterRef, QuerySet
from django.http import HttpRequest

from console.actions.fields import market_field
from console.actions.submission import cleaned
from venue import client
from venue.jobs.models import Job
from venue.records.audit import Actor
from venue.refdata.sheet import MAX_BYTES
from venue.uploads import intake, retention, scheduling
from venue.uploads.models import Upload

_FORM_BYTES = 2**16  # what a request holds besides the file


class UploadState(StrEnum):
    VALIDATING = "validating"
    FAILED = "failed"  # the worker did
    INVALID = "invalid"
    VALID = "valid"
    SCHEDULED = "scheduled"
    APPLIED = "applied"


class UploadForm(forms.Form):
    file = forms.FileField(
        label="File", max_length=255, widget=forms.FileInput({"data-most-bytes": MAX_BYTES}), allow_empty_file=False
    )
    market = market_field("From the file's name", label="Market")
    request_id = forms.UUIDField(initial=uuid.uuid4, widget=forms.HiddenInput)


def take_upload(request: HttpRequest) -> Upload:
    length = request.headers.get("Content-Length", "")
    if length.isascii() and length.isdigit() and int(length[:20]) > MAX_BYTES + _FORM_BYTES:
        raise intake.TooLarge
    fields = cleaned(UploadForm(request.POST, request.FILES))
    actor = Actor(request.user.get_username(), "", client.now(), fields["request_id"].hex)
    upload = intake.receive(actor, fields["file"], fields["market"])
    if settings.DEMO:
        retention.trim()
    return upload


def uploads() -> QuerySet[Upload]:
    waits = Exists(scheduling.waiting().filter(upload=OuterRef("pk")))
    return Upload.objects.select_related("job").annotate(waits=waits).order_by("-pk")


def state_of(upload: Upload) -> UploadState:
    """Of one from `uploads`."""
    if not intake.is_validated(upload):
        return UploadState.FAILED if upload.job and upload.job.state == Job.State.FAILED else UploadState.VALIDATING
    if upload.errors:
        return UploadState.INVALID
    if upload.version_id:
        return UploadState.APPLIED
    return UploadState.SCHEDULED if getattr(upload, "waits", False) else UploadState.VALID
