"""The ways to a provider or a child: alerts, the audit log and the search box."""

import re

from engine.ids import order_code, trade_code
from engine.london import SECOND
from engine.messages.earlier_commands import ChildFilled, DisputeExecution, ProviderStatus
from engine.messages.fix44_terms import Fix44Terms, Route, Strategy
from tests.console.lens.routing import done, fill, seek
from tests.console.trading.reading import words
from tests.engine.desk import p
from tests.venue.alerts.watching import alerts
from venue.alerts.providers import Outages, absences
from venue.records.models import Trade


def test_each_new_alert_has_a_button_that_leads_somewhere(running, script, operator):
    (child,) = seek(running, "a", 500)
    running.submit(ChildFilled("POOL", 1, "<b>X", 10, p(100)))
    running.submit(DisputeExecution("A1", "<b>E", "O1", "ACME", "Not ours"))
    running.submit(ProviderStatus("POOL", False))
    outages, absent, now = Outages(), running.client.ask(absences), child.sent_at
    running.client.report([*outages.findings(absent, now), *outages.findings(absent, now + 10 * SECOND)])
    running.project()

    buttons = {}
    for alert in alerts(running):
        page = operator.get(f"/alerts/{alert.pk}/").text
        assert not re.search("<b>[EX]", page)
        buttons[alert.kind] = re.search(r'href="([^"]*)">See ', page)[1]
    assert buttons == {
        "provider_fault": "/lens/providers/POOL/",
        "disputed_trade": "/messages/?comp_id=A1",
        "child_in_doubt": "/lens/providers/POOL/",
        "provider_down": "/lens/providers/POOL/",
    }
    assert operator.get(buttons["disputed_trade"]).status_code == 200
    page = operator.get(buttons["child_in_doubt"])
    assert f"settle-child/?child_id={child.child_id}" in page.text
    assert "<b>X 10 100 No such child order is open" in words(page)


def test_the_audit_log_leads_to_a_provider_a_child_and_the_set_up(running, script, operator):
    (child,) = seek(running, "a", 500)
    running.submit(ProviderStatus("POOL", False))
    done(script, "settle-child", child_id=child.child_id)
    done(script, "add-named-strategy", strategy="A")  # as a firm is named
    done(script, "add-provider-group", number=7, name="Seven")
    running.project()

    def link(action):
        page = operator.get("/audit/", {"action": action}).text.partition("<tbody>")[2]
        return re.findall(r'href="(/(?:lens|members)/[^"]*)"', page)

    assert link("add provider") == ["/lens/providers/POOL/"]
    assert link("settle child order") == [f"/lens/children/?order_id={child.child_id}"]
    assert link("add named strategy") == link("add provider group") == ["/lens/"]


def test_the_search_takes_the_names_that_a_provider_or_a_member_would_quote(running, script, operator, admin):
    (child,), (others,) = seek(running, "a", 500), seek(running, "b", 70, "B1")
    fill(running, child, "X1", 100)
    running.project()
    trade, childs_page = Trade.objects.get().id, f"/lens/children/?order_id={child.child_id}"
    for typed, url in {
        "POOL": "/lens/providers/POOL/",
        "a poo": "/lens/providers/POOL/",
        order_code(child.child_id): childs_page,
        order_code(child.parent_id): f"/orders/{child.parent_id}/",
        trade_code(trade) + "B": f"/trades/{trade_code(trade)}/",
    }.items():
        assert operator.get("/search/", {"q": typed}).get("Location") == url, typed
    assert f'href="{childs_page}"' in operator.get(f"/trades/{trade}/").text

    def members(typed):
        return admin.get("/portal/A/search/", {"q": typed}).get("Location")

    assert members(order_code(child.parent_id)) == f"/portal/A/orders/{child.parent_id}/"
    assert members(trade_code(trade) + "B") == f"/portal/A/trades/{trade_code(trade)}/"
    assert list(map(members, ("POOL", order_code(child.child_id), order_code(others.parent_id)))) == [None] * 3


def test_the_list_of_parents_gives_a_strategys_name_as_it_is_written(running, script, operator):
    done(script, "add-named-strategy", strategy="slow_one")
    for name, route in (("a", Route(Strategy.IOC_THEN_SEEK)), ("b", Route(Strategy.NAMED, name="slow_one"))):
        running.order("buy", name, 10, 101, user="A1", book="lens", fix44=Fix44Terms(route=route))
    running.project()
    assert re.findall(r"ACME A Buy (.*?) flow", words(operator.get("/lens/parents/"))) == ["slow_one", "IOC, then seek"]
