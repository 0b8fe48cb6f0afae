"""Every error is one shape: a sentence, and for a form the sentences by field."""

from http import HTTPStatus
from typing import Any

from django.core.exceptions import RequestDataTooBig, SuspiciousOperation
from django.db import OperationalError
from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.http.multipartparser import MultiPartParserError
from ninja import NinjaAPI, Schema
from ninja.errors import AuthenticationError, HttpError, ValidationError

from console.actions.definition import Impossible
from console.actions.submission import Invalid, Unseen
from venue.errors import Malformed, Unavailable


class Problem(Schema):
    error: str
    fields: dict[str, list[str]] = {}


def answers(schema: Any, status: int = 200) -> dict[Any, Any]:
    """For an operation's `response`."""
    return {status: schema, 400: Problem}


def document_other_errors(document: dict[str, Any]) -> None:
    """They are left out of `answers`, since Ninja keeps a model for each status of each operation: 35 MB in all."""
    for operation in (operation for path in document["paths"].values() for operation in path.values()):
        if (invalid := operation["responses"].get(400)) is not None:
            for status in (401, 403, 404, 409, 413, 503):
                operation["responses"][status] = invalid | {"description": HTTPStatus(status).phrase}


def problem(status: int, error: str, fields: dict[str, list[str]] | None = None) -> HttpResponse:
    return JsonResponse({"error": error, "fields": fields or {}}, status=status)


def _explain(request: HttpRequest, error: Any) -> HttpResponse:
    match error:
        case Invalid():
            fields = {name: [str(each) for each in errors] for name, errors in error.form.errors.items()}
            return problem(400, "The request is not valid.", fields)
        case ValidationError():
            fields = {str(each["loc"][-1]): [each["msg"]] for each in error.errors}
            return problem(400, "The request is not valid.", fields)
        case AuthenticationError():
            response = problem(401, "Send a valid token as `Authorization: Bearer TOKEN`.")
            response["WWW-Authenticate"] = "Bearer"
            return response
        case RequestDataTooBig():
            return problem(413, "The request is too large. A JSON body may have at most 2.5 MB.")
        case HttpError():
            return problem(error.status_code, error.message)
        case Http404():
            return problem(404, "There is no such thing.")
        case Unseen():
            return problem(409, "What this would hit has changed since that preview.")
        case Impossible():
            return problem(409, str(error))
        case Malformed() | SuspiciousOperation() | MultiPartParserError():
            return problem(400, str(error))
        case OperationalError():
            return problem(503, f"The database cannot be used: {error}.")
    return problem(503, str(error))


def explain_errors(api: NinjaAPI) -> None:
    kinds = (Invalid, ValidationError, HttpError, Http404, Unseen, Impossible, Malformed, OperationalError, Unavailable)
    for kind in (*kinds, AuthenticationError, SuspiciousOperation, MultiPartParserError):
        api.add_exception_handler(kind, _explain)
