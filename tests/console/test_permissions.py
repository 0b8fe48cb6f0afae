"""Every route, as every role. A new one fails here until it is given a line in `tests/console/routes/`."""

import pkgutil
import re
import uuid
from importlib import import_module

import pytest
from django.http import HttpResponse
from django.test import Client
from django.urls import get_resolver, path, reverse

from console.accounts.models import Person, Role
from console.api.urls import api as ninja
from tests.console import routes as areas
from tests.console.routes import EVERYONE
from venue.records.models import AuditEntry

AREAS = [import_module(f"{areas.__name__}.{each.name}") for each in pkgutil.iter_modules(areas.__path__)]


def who_may(area, table, prefix):
    actions = {f"{prefix}{name}{part}": roles for name, roles in area.ACTIONS.items() for part in ("", "-preview")}
    return table | actions


def routes(patterns=None):
    for pattern in get_resolver().url_patterns if patterns is None else patterns:
        if getattr(pattern, "namespace", None) != "api":
            yield from routes(pattern.url_patterns) if hasattr(pattern, "url_patterns") else [pattern]


def parameters(route_name):
    (_, names), *_ = get_resolver().reverse_dict[route_name][0]
    return names


def operations():
    for url, methods in ninja.get_openapi_schema()["paths"].items():
        for method, operation in methods.items():
            yield operation["operationId"], method, url


def samples(running):
    return {name: value for area in AREAS for name, value in area.sample(running).items()}


def traces(running):
    return running.sequencer.head, AuditEntry.objects.count()


def test_every_role_route_and_operation_is_listed():
    assert {*Role.values, "visitor"} == EVERYONE
    assert sorted(route.name for route in routes()) == sorted(
        name for area in AREAS for name in who_may(area, area.WHO_MAY, "do-")
    )
    assert sorted(name for name, _, _ in operations()) == sorted(
        name for area in AREAS for name in who_may(area, area.API, "")
    )


@pytest.mark.parametrize("area", AREAS, ids=lambda area: area.__name__.rpartition(".")[2])
def test_every_route_as_every_role(running, browse, area, settings):
    settings.DEMO = getattr(area, "DEMO_ONLY", False)
    values, allowed = samples(running), who_may(area, area.WHO_MAY, "do-")
    clients = {role: browse(role) for role in sorted(EVERYONE)}
    for route in (each for each in routes() if each.name in allowed):
        url = reverse(route.name, kwargs={name: values[name] for name in parameters(route.name)})
        for role, client in clients.items():
            for method in ("get", "post"):
                before = traces(running)
                form = {"reason": "a test", "request_id": uuid.uuid4()} if method == "post" else {}
                response = getattr(browse(role) if "sign" in route.name else client, method)(url, form)
                sent_to_sign_in = response.get("Location", "").startswith("/sign-in/?next=")
                case = (route.name, role, method, response.status_code)
                if role in allowed[route.name]:
                    assert response.status_code in (200, 302, 400, 404, 405, 409), case
                    assert not sent_to_sign_in, case
                else:
                    assert sent_to_sign_in if role == "visitor" else response.status_code == 403, case
                    assert "sign" in route.name or traces(running) == before, case


@pytest.mark.parametrize("area", AREAS, ids=lambda area: area.__name__.rpartition(".")[2])
def test_every_operation_of_the_api_as_every_role(running, api, area, settings):
    settings.DEMO = getattr(area, "DEMO_ONLY", False)
    values, allowed = samples(running), who_may(area, area.API, "")
    clients = {role: api(role) for role in sorted(EVERYONE)}
    for name, method, url in (each for each in operations() if each[0] in allowed):
        url = re.sub(r"{(\w+)}", lambda found: str(values[found[1]]), url)
        for role, client in clients.items():
            before = traces(running)
            status = client.generic(method.upper(), url, "{}", "application/json").status_code
            if role in allowed[name]:
                assert status in (200, 202, 400, 404, 409), (name, role)
            else:
                assert (status, traces(running)) == (401 if role == "visitor" else 403, before), (name, role)


urlpatterns = [path("forgotten/", lambda request: HttpResponse("secret"))]


def test_a_view_that_names_no_right_is_refused_to_everyone(browse, settings):
    supervisor = browse("supervisor")
    settings.ROOT_URLCONF = __name__
    assert supervisor.get("/forgotten/").status_code == 403


def test_a_deactivated_user_is_signed_out(operator):
    Person.objects.update(is_active=False)
    assert operator.get("/").url == "/sign-in/?next=/"


def test_an_action_needs_the_csrf_token(running, operator):
    strict = Client(enforce_csrf_checks=True)
    strict.cookies = operator.cookies
    response = strict.post("/actions/halt/", {"symbol": "ACME", "reason": "forged", "request_id": uuid.uuid4()})
    assert response.status_code == 403
    assert running.snapshot().halts == []


def test_an_auditor_is_offered_no_action(running, browse):
    trade = running.trade()
    running.project()
    for url in (
        "/",
        "/instruments/TRQX/ACME/",
        "/instruments/TRQX/ACME/dark/",
        "/trades/",
        f"/trades/{trade.trade_id}/",
    ):
        assert ["hx-get" in browse(role).get(url).text for role in ("operator", "auditor")] == [True, False]


def test_a_dialog_opened_after_signing_out_sends_the_whole_page_to_sign_in(browse):
    headers = {"HX-Request": "true", "HX-Current-URL": "http://testserver/trades/"}
    response = browse("visitor").get("/actions/halt/", headers=headers)
    assert response["HX-Redirect"] == "/sign-in/?next=/trades/"
