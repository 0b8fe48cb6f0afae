"""Market making and short codes, and the files that set them."""

import uuid

from django import forms
from django.contrib import messages
from django.core.exceptions import ValidationError
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_POST, require_safe

from console.accounts.rights import Right, requires
from console.actions.fields import id_field
from console.actions.submission import Invalid
from console.portal.company import files, registrations
from console.portal.pages import draw
from console.portal.viewer import viewer_of
from venue import client
from venue.members.models import ShortCode
from venue.profiles import table, unmapped, uploads
from venue.refdata.sheet import Problem

PAGE_SIZE = 50
_BESIDE_EACH_OTHER = 10


class CodeFilter(forms.Form):
    code = id_field(label="Short code", required=False, widget=forms.TextInput)


@requires(Right.SEE_SET_UP)
@require_safe
def overview(request: HttpRequest, firm: str) -> HttpResponse:
    viewer = viewer_of(request, firm)
    page = Paginator(registrations.registrations_of(viewer), _BESIDE_EACH_OTHER).get_page(request.GET.get("page"))
    lacking, recent = registrations.unmapped_of(viewer), uploads.recent_uploads(firm, client.now())
    shown = {
        "making": registrations.market_making_of(viewer),
        "page": page,
        "instruments": registrations.describe_registrations(viewer, list(page)),
        "mapped": ShortCode.objects.filter(firm=firm).values("code").distinct().count(),
        "unmapped": lacking[:_BESIDE_EACH_OTHER],
        "unmapped_count": len(lacking),
        "searched": {"orders": unmapped.ORDERS_SEARCHED, "days": unmapped.DAYS_SEARCHED},
        "uploads": [files.describe_upload(viewer, each) for each in recent.defer("rows", "errors")],
        "most": {"bytes": table.MOST_BYTES, "megabytes": table.MOST_BYTES // 10**6, "rows": table.MOST_ROWS},
    }
    return draw(request, viewer, "portal/company/registrations.html", shown)


@requires(Right.SET_UP)
@require_safe
def mappings(request: HttpRequest, firm: str) -> HttpResponse:
    viewer, form = viewer_of(request, firm), CodeFilter(request.GET)
    found = ShortCode.objects.none()
    if form.is_valid():
        found = registrations.mappings_of(viewer, form.cleaned_data["code"])
    page = Paginator(found, PAGE_SIZE).get_page(request.GET.get("page"))
    return draw(
        request, viewer, "portal/company/mappings.html", {"form": form, "filtered": form.has_changed(), "page": page}
    )


@requires(Right.SET_UP)
@require_POST
def take_upload(request: HttpRequest, firm: str) -> HttpResponse:
    try:
        return redirect("portal-upload", firm, files.take_upload(request, viewer_of(request, firm)).pk)
    except Invalid as invalid:
        messages.error(request, " ".join(str(each) for errors in invalid.form.errors.values() for each in errors))
        return redirect("portal-registrations", firm)


@requires(Right.SET_UP)
@require_safe
def upload_page(request: HttpRequest, firm: str, upload_id: uuid.UUID) -> HttpResponse:
    viewer = viewer_of(request, firm)
    upload, obstacle = files.upload_of(viewer, upload_id), ""
    if differences := files.differences_of(viewer, upload):
        try:
            files.rules_for(viewer, upload.kind).check(upload.rows)
        except ValidationError as error:
            obstacle = " ".join(error.messages)
    listed: list[object] = [*differences, *(Problem(*each) for each in upload.errors)]  # it has one or the other
    shown = {
        "upload": files.describe_upload(viewer, upload),
        "title": upload.get_kind_display(),
        "tally": uploads.tally(differences),
        "obstacle": obstacle,
        "page": Paginator(listed, PAGE_SIZE).get_page(request.GET.get("page")),
        "notices": [Problem(*each) for each in upload.notices],
    }
    return draw(request, viewer, "portal/company/upload.html", shown)


@requires(Right.SEE_SET_UP)
@require_safe
def instruments_file(request: HttpRequest, firm: str) -> HttpResponse:
    return files.held_file(viewer_of(request, firm), files.Kind.MARKET_MAKING)


@requires(Right.SET_UP)
@require_safe
def mappings_file(request: HttpRequest, firm: str) -> HttpResponse:
    return files.held_file(viewer_of(request, firm), files.Kind.SHORT_CODES)


@requires(Right.SEE_SET_UP)
@require_safe
def unmapped_file(request: HttpRequest, firm: str) -> HttpResponse:
    return files.unmapped_file(viewer_of(request, firm))
