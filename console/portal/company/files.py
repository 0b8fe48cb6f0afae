"""Taking a firm's files and giving them back, for pages and the API alike."""

import uuid
from dataclasses import dataclass
from datetime import datetime
from typing import Literal

from django import forms
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.utils.http import content_disposition_header

from console.accounts.directory import name_for
from console.actions.submission import cleaned
from console.operations.end_of_day.reading import short_codes_for
from console.portal.company.registrations import unmapped_of
from console.portal.viewer import Viewer
from venue import client
from venue.profiles import uploads
from venue.profiles.file_kind import Difference, FileKind
from venue.profiles.models import FirmUpload
from venue.profiles.table import MOST_BYTES
from venue.records.audit import Actor

Kind = FirmUpload.Kind


class UploadForm(forms.Form):
    kind = forms.ChoiceField(choices=Kind.choices)
    file = forms.FileField(max_length=255, allow_empty_file=True, error_messages={"required": "Choose a file."})


@dataclass(frozen=True)
class FirmFile:
    id: uuid.UUID
    kind: str
    name: str
    state: Literal["invalid", "valid", "applied"]
    rows: int
    errors: int
    notices: int
    outcome: str
    uploaded_by: str
    uploaded_at: datetime


def describe_upload(viewer: Viewer, upload: FirmUpload) -> FirmFile:
    return FirmFile(
        id=upload.pk,
        kind=upload.kind,
        name=upload.name,
        state="applied" if upload.outcome else "invalid" if upload.error_count else "valid",
        rows=upload.row_count,
        errors=upload.error_count,
        notices=len(upload.notices),
        outcome=upload.outcome,
        uploaded_by=name_for(viewer.person, upload.who),
        uploaded_at=upload.at,
    )


def rules_for(viewer: Viewer, kind: str) -> FileKind:
    return uploads.rules_for(kind, viewer.firm, client.now(), viewer.is_staff)


def take_upload(request: HttpRequest, viewer: Viewer) -> FirmUpload:
    fields = cleaned(UploadForm(request.POST, request.FILES))
    kind, file = fields["kind"], fields["file"]
    return uploads.receive(_actor(viewer), kind, rules_for(viewer, kind), file.name, file.read(MOST_BYTES + 1))


def upload_of(viewer: Viewer, upload_id: uuid.UUID) -> FirmUpload:
    return get_object_or_404(uploads.recent_uploads(viewer.firm, client.now()), pk=upload_id)


def differences_of(viewer: Viewer, upload: FirmUpload) -> list[Difference]:
    """From what the firm holds now."""
    if upload.outcome or upload.error_count:
        return []
    differences = rules_for(viewer, upload.kind).differences(upload.rows)
    if upload.kind == Kind.SHORT_CODES and any(each.before for each in differences):
        short_codes_for(viewer.person.username, {"firm": viewer.firm})  # they show held long codes, which is a look
    return differences


def held_file(viewer: Viewer, kind: str) -> HttpResponse:
    return _download(f"{viewer.firm}_{kind}.csv", uploads.export(_actor(viewer), kind, rules_for(viewer, kind)))


def unmapped_file(viewer: Viewer) -> HttpResponse:
    """To be filled in with long codes and uploaded."""
    rows = [(each.code, each.kind, None, each.first_day) for each in unmapped_of(viewer)]
    return _download(f"{viewer.firm}_unmapped-codes.csv", uploads.as_csv(rules_for(viewer, Kind.SHORT_CODES), rows))


def _actor(viewer: Viewer) -> Actor:
    return Actor(viewer.person.username, "", client.now())


def _download(name: str, content: bytes) -> HttpResponse:
    headers = {"Content-Disposition": content_disposition_header(True, name)}
    return HttpResponse(content, content_type="text/csv; charset=utf-8", headers=headers)
