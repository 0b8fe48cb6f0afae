"""Version 1. Within a version, routes and fields are added and never changed or removed."""

from typing import Any

from django.urls import path, re_path
from ninja import NinjaAPI
from ninja.openapi.schema import OpenAPISchema
from ninja.operation import Operation

from console.accounts.rights import Right, requires
from console.api import (
    accounts,
    actions,
    approvals,
    configuration,
    controls,
    demo_controls,
    demo_tour,
    end_of_day,
    feed,
    lens,
    market,
    records,
    reference,
    reputation,
    sessions,
    status,
    summary,
    watch,
)
from console.api.auth import NOBODY
from console.api.firms import buy_side, changes, company, connections, matching, reports, risk, scores, trading
from console.api.firms import sessions as firm_sessions
from console.api.problems import document_other_errors, explain_errors, problem

_ROOT = "api/v1/"


class Api(NinjaAPI):
    _document: OpenAPISchema | None = None

    def get_openapi_schema(self, **options: Any) -> OpenAPISchema:
        """Made once: it is slow to make, and anyone may ask."""
        if self._document is None:
            document_other_errors(document := super().get_openapi_schema(**options))
            self._document = document
        return self._document

    def get_root_path(self, path_params: object) -> str:
        return f"/{_ROOT}"

    def get_openapi_operation_id(self, operation: Operation) -> str:
        return str(operation.view_func.__name__)


api = Api(title="Teal", version="1", urls_namespace="api", auth=NOBODY, docs_url=None)
explain_errors(api)
for _area in (
    market,
    records,
    controls,
    approvals,
    watch,
    sessions,
    lens,
    status,
    reference,
    configuration,
    end_of_day,
    reputation,
    summary,
    accounts,
    feed,
    *(matching, connections, firm_sessions, company, risk, trading, buy_side, reports, scores, changes),
    *(demo_controls, demo_tour),
):
    api.add_router("", _area.router)
api.add_router("", actions.router)

_routes, _, _ = _urls = api.urls
_routes[:] = [route for route in _routes if getattr(route, "name", "") != "api-root"]  # it only raises 404
for _route in _routes:
    requires(Right.PUBLIC)(_route.callback)  # at the gate, which knows only sessions: each operation checks its token

_nowhere = requires(Right.PUBLIC)(lambda request: problem(404, "There is no such route. See /api/v1/openapi.json."))
_nowhere.__dict__["csrf_exempt"] = True

urlpatterns = [path(_ROOT, _urls), re_path("^api/", _nowhere, name="no-such-api-route")]
