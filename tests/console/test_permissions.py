"""Every route, as every role. A new route fails here until it is given a line in WHO_MAY."""

import uuid

import pytest
from django.http import HttpResponse
from django.test import Client
from django.urls import get_resolver, path, reverse

from console.accounts.models import Person, Role

STAFF = {"supervisor", "operator", "auditor"}
ACTORS = {"supervisor", "operator"}
EVERYONE = {*Role.values, "visitor"}
WHO_MAY = {
    "sign-in": EVERYONE,
    "sign-out": EVERYONE,
    **dict.fromkeys(["overview", "instrument", "instrument-history", "trades", "trade", "audit", "search"], STAFF),
    **dict.fromkeys(["instrument-dark", "instrument-auction", "instrument-blocks"], STAFF),
    **dict.fromkeys(["halt", "resume", "cancel-trade"], ACTORS),
}


def routes(patterns=None):
    for pattern in get_resolver().url_patterns if patterns is None else patterns:
        yield from routes(pattern.url_patterns) if hasattr(pattern, "url_patterns") else [pattern]


@pytest.mark.parametrize("route", list(routes()), ids=lambda route: route.name)
def test_every_route_as_every_role(running, browse, route):
    values = {"market": "TRQX", "symbol": "ACME", "trade_id": running.trade().trade_id}
    url = reverse(route.name, kwargs={name: values[name] for name in route.pattern.converters})
    for role in sorted(EVERYONE):
        for method in ("get", "post"):
            before = running.sequencer.head
            form = {"reason": "a test", "request_id": uuid.uuid4()} if method == "post" else {}
            response = getattr(browse(role), method)(url, form)
            sent_to_sign_in = response.get("Location", "").startswith("/sign-in/?next=")
            if role in WHO_MAY[route.name]:
                assert (response.status_code in (200, 302, 405), sent_to_sign_in) == (True, False), (role, method)
            else:
                assert sent_to_sign_in if role == "visitor" else response.status_code == 403, (role, method)
                assert running.sequencer.head == before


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
    response = strict.post("/instruments/TRQX/ACME/halt/", {"reason": "forged", "request_id": uuid.uuid4()})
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
    response = browse("visitor").get("/instruments/TRQX/ACME/halt/", headers=headers)
    assert response["HX-Redirect"] == "/sign-in/?next=/trades/"
