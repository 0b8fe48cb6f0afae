import uuid
from datetime import date
from typing import Any

from django.http import HttpRequest, HttpResponse
from ninja import Query, Router, Schema

from console.accounts.directory import TokenDetails, describe_token
from console.accounts.rights import Right
from console.api.auth import needs
from console.api.paging import Id, Page, Paging, in_order
from console.api.problems import answers
from console.api.reference import FileProblem
from console.portal.company import files, registrations
from console.portal.company.files import FirmFile
from console.portal.company.people import PortalUser, describe_people, people_of, tokens_of
from console.portal.company.profile import Company, company_of
from console.portal.company.registrations import MarketMaking, RegisteredInstrument
from console.portal.viewer import viewer_of
from venue import client
from venue.profiles.unmapped import UnmappedCode
from venue.profiles.uploads import recent_uploads
from venue.refdata.sheet import Problem

router = Router(tags=["firm: company"])

Listed = dict[str, Any]

_SEE, _SET_UP = needs(Right.SEE_SET_UP), needs(Right.SET_UP)
_CSV: Any = {
    "response": answers(None),
    "openapi_extra": {
        "responses": {200: {"description": "OK", "content": {"text/csv": {"schema": {"type": "string"}}}}}
    },
}
_MULTIPART = {
    "type": "object",
    "required": ["kind", "file"],
    "properties": {
        "kind": {"type": "string", "enum": files.Kind.values},
        "file": {"type": "string", "format": "binary"},
    },
}


class FirmShortCode(Schema):
    code: int
    kind: str
    long_code: str
    from_day: date


class FirmFileChange(Schema):
    change: str
    key: str
    before: str
    after: str
    from_day: date


@router.get("/firms/{firm}/company", auth=_SEE, response=answers(Company))
def get_company(request: HttpRequest, firm: str) -> Company:
    return company_of(viewer_of(request, firm))


@router.get("/firms/{firm}/people", auth=_SEE, response=answers(Page[PortalUser]))
def list_portal_users(request: HttpRequest, firm: str, paging: Query[Paging]) -> Listed:
    viewer = viewer_of(request, firm)
    page = in_order(people_of(viewer), paging, lambda person: person)
    return page | {"items": describe_people(viewer, page["items"])}


@router.get("/firms/{firm}/tokens", auth=_SET_UP, response=answers(Page[TokenDetails]))
def list_portal_tokens(request: HttpRequest, firm: str, paging: Query[Paging]) -> Listed:
    """A broker is not shown those of its buy-side clients."""
    viewer = viewer_of(request, firm)
    return in_order(tokens_of(viewer), paging, lambda token: describe_token(token, viewer.person))


@router.get("/firms/{firm}/market-making", auth=_SEE, response=answers(MarketMaking))
def get_market_making(request: HttpRequest, firm: str) -> MarketMaking:
    return registrations.market_making_of(viewer_of(request, firm))


@router.get("/firms/{firm}/market-making/instruments", auth=_SEE, response=answers(Page[RegisteredInstrument]))
def list_registered_instruments(request: HttpRequest, firm: str, paging: Query[Paging]) -> Listed:
    viewer = viewer_of(request, firm)
    page = in_order(registrations.registrations_of(viewer), paging, lambda each: each)
    return page | {"items": registrations.describe_registrations(viewer, page["items"])}


@router.get("/firms/{firm}/market-making/file", auth=_SEE, **_CSV)
def download_registered_instruments(request: HttpRequest, firm: str) -> HttpResponse:
    return files.held_file(viewer_of(request, firm), files.Kind.MARKET_MAKING)


@router.get("/firms/{firm}/short-codes", auth=_SET_UP, response=answers(Page[FirmShortCode]))
def list_firm_short_codes(
    request: HttpRequest, firm: str, paging: Query[Paging], code: Query[Id | None] = None
) -> Listed:
    """Long codes are personal data, so the look is in the audit log."""
    return in_order(registrations.mappings_of(viewer_of(request, firm), code), paging, lambda each: each)


@router.get("/firms/{firm}/short-codes/file", auth=_SET_UP, **_CSV)
def download_firm_short_codes(request: HttpRequest, firm: str) -> HttpResponse:
    return files.held_file(viewer_of(request, firm), files.Kind.SHORT_CODES)


@router.get("/firms/{firm}/short-codes/unmapped", auth=_SEE, response=answers(Page[UnmappedCode]))
def list_firm_unmapped_codes(request: HttpRequest, firm: str, paging: Query[Paging]) -> Listed:
    """From the firm's latest 50,000 orders of the last 7 days."""
    return in_order(registrations.unmapped_of(viewer_of(request, firm)), paging, lambda each: each)


@router.post(
    "/firms/{firm}/uploads",
    auth=_SET_UP,
    response=answers(FirmFile),
    openapi_extra={"requestBody": {"required": True, "content": {"multipart/form-data": {"schema": _MULTIPART}}}},
)
def upload_firm_file(request: HttpRequest, firm: str) -> FirmFile:
    """Changes nothing. Read its errors or its changes, and then use the action `apply-firm-upload`."""
    viewer = viewer_of(request, firm)
    return files.describe_upload(viewer, files.take_upload(request, viewer))


@router.get("/firms/{firm}/uploads", auth=_SET_UP, response=answers(Page[FirmFile]))
def list_firm_uploads(request: HttpRequest, firm: str, paging: Query[Paging]) -> Listed:
    viewer = viewer_of(request, firm)
    recent = recent_uploads(viewer.firm, client.now()).defer("rows", "errors")
    return in_order(recent, paging, lambda each: files.describe_upload(viewer, each))


@router.get("/firms/{firm}/uploads/{upload_id}/errors", auth=_SET_UP, response=answers(Page[FileProblem]))
def list_firm_upload_errors(request: HttpRequest, firm: str, upload_id: uuid.UUID, paging: Query[Paging]) -> Listed:
    return in_order(files.upload_of(viewer_of(request, firm), upload_id).errors, paging, _problem)


@router.get("/firms/{firm}/uploads/{upload_id}/notices", auth=_SET_UP, response=answers(Page[FileProblem]))
def list_firm_upload_notices(request: HttpRequest, firm: str, upload_id: uuid.UUID, paging: Query[Paging]) -> Listed:
    return in_order(files.upload_of(viewer_of(request, firm), upload_id).notices, paging, _problem)


@router.get("/firms/{firm}/uploads/{upload_id}/changes", auth=_SET_UP, response=answers(Page[FirmFileChange]))
def list_firm_upload_changes(request: HttpRequest, firm: str, upload_id: uuid.UUID, paging: Query[Paging]) -> Listed:
    """What applying it now would change."""
    viewer = viewer_of(request, firm)
    return in_order(
        files.differences_of(viewer, files.upload_of(viewer, upload_id)), paging, lambda each: each._asdict()
    )


def _problem(stored: list[Any]) -> dict[str, Any]:
    return Problem(*stored)._asdict()
