"""Handling alerts, by page and by API."""

import uuid

import pytest

from console.operations.watch.marks import alert_marks
from console.operations.watch.thresholds import current_thresholds
from engine.ids import trade_code
from engine.messages.commands import FeedStatus
from tests.console.acting import act, form_for, said
from tests.engine.desk import new_order
from tests.venue.alerts.watching import alerts, counted, self_trade
from venue.alerts.models import Alert, Step
from venue.records.models import AuditEntry


@pytest.fixture
def two(running):
    """The numbers of a self-trade's alert and a stale feed's."""
    self_trade(running)
    running.submit(FeedStatus("XPAR", stale=True))
    return [alert.pk for alert in alerts(running)]


def top_bar():
    marks = alert_marks()
    return marks["alerts"], marks["alerts_state"]


def test_an_alerts_life_is_in_its_history_the_audit_log_and_the_top_bar(two, operator, supervisor, api):
    trade, feed = two
    assert top_bar() == ("2 alerts", "error")
    assert act(operator, "acknowledge-alerts", alerts=feed, reason="") == f"Acknowledged alert {feed}."
    assert top_bar() == ("2 alerts", "halted")
    mark = alert_marks()["alerts_mark"]
    act(operator, "assign-alerts", alerts=feed, assignee="supervisor", reason="")
    assert alert_marks()["alerts_mark"] != mark
    assert act(supervisor, "close-alerts", alerts=f"{trade}, {feed}", reason="<b>Rang them</b>") == "Closed 2 alerts."
    assert top_bar() == ("No alerts", "none")

    history = api("auditor").get(f"/api/v1/alerts/{feed}/history").json()["items"]
    assert [(step["what"], step["who"], step["text"]) for step in history[:3]] == [
        ("closed", "supervisor", "<b>Rang them</b>"),
        ("assigned", "operator", "To supervisor"),
        ("acknowledged", "operator", ""),
    ]
    entries = AuditEntry.objects.filter(subject=f"Alert {feed}: Stale feed, XPAR").order_by("pk")
    assert list(entries.values_list("who", "action", "before", "after")) == [
        ("operator", "acknowledge alert", {"state": "new"}, {"state": "acknowledged"}),
        ("operator", "assign alert", {"assignee": ""}, {"assignee": "supervisor"}),
        ("supervisor", "close alert", {"state": "acknowledged"}, {"state": "closed"}),
    ]
    for url in (f"/alerts/{feed}/", "/alerts/?state=closed"):
        assert "&lt;b&gt;Rang them" in operator.get(url).text


def test_a_double_click_acts_once_and_a_colleagues_close_does_not_stop_the_rest(two, operator):
    trade, feed = two
    form = form_for(operator, "close-alerts", alerts=trade)
    operator.post("/actions/close-alerts/", form)
    assert "not done again" in said(operator.post("/actions/close-alerts/", form))
    assert act(operator, "acknowledge-alerts", alerts=trade) == f"Not done. Alert {trade} is already closed."
    assert act(operator, "close-alerts", alerts=f"{trade} {feed}") == f"Closed alert {feed}."
    assert Step.objects.filter(what="closed").count() == 2


def test_closing_a_trouble_that_goes_on_says_so_first(running, two, operator):
    def preview():
        return operator.post("/actions/close-alerts/preview/", {"alerts": two[1]}).text

    assert "has not passed" in preview()
    running.submit(FeedStatus("XPAR"))
    alerts(running)
    assert "has not passed" not in preview()


def test_bad_requests_are_told_why_and_change_nothing(two, api):
    api("auditor")
    operator, good = api("operator"), str(two[0])
    for name, fields, status, words in (
        ("close-alerts", {"alerts": good, "reason": " "}, 400, "Give a reason"),
        ("close-alerts", {"alerts": f"{good},999999"}, 409, "There is no alert 999999"),
        ("close-alerts", {"alerts": "9" * 19}, 400, "Give alert numbers"),
        ("close-alerts", {"alerts": "\N{SUPERSCRIPT TWO}"}, 400, "Give alert numbers"),
        ("close-alerts", {"alerts": ",".join([good] * 201)}, 400, "the limit is 200"),
        ("assign-alerts", {"alerts": good, "assignee": "auditor"}, 400, "valid choice"),
        ("set-alert-thresholds", {"run_seconds": 0}, 400, "greater than or equal to 1"),
    ):
        body = {"reason": "a test", "request_id": str(uuid.uuid4())} | fields
        response = operator.post(f"/api/v1/actions/{name}", body, "application/json")
        assert (response.status_code, words in response.text) == (status, True), response.text
    assert set(Step.objects.values_list("what", flat=True)) == {"raised"}


def test_the_list_links_what_is_involved_and_offers_the_remedy_to_those_who_may(running, two, browse):
    code = trade_code(Alert.objects.get(pk=two[0]).trade_id)
    running.client.submit_all([new_order("buy", "wild", 1, 106)] * 5 + [new_order("buy", "x", 1, 1, symbol="a/b")] * 10)
    order = alerts(running)[-1].order_id
    page = browse("operator").get("/alerts/").text
    for url in ("/instruments/TRQX/ACME/", "/members/A/", f"/trades/{code}/", f"/orders/{order}/"):
        assert f'href="{url}"' in page
    assert f"/actions/cancel-trade/?trade_id={code}" in page
    assert page.index("The XPAR feed") < page.index("A2 bought")
    assert "/actions/" not in browse("auditor").get("/alerts/").text


def test_pages_and_the_api_filter_alike(two, operator, api):
    trade, feed = two
    act(operator, "assign-alerts", alerts=trade, assignee="operator")
    act(operator, "close-alerts", alerts=feed)
    auditor = api("auditor")
    for query, wanted in {
        "": [trade],
        "state=all": [feed, trade],
        "state=all&kind=stale_feed": [feed],
        "state=all&assignee=operator": [trade],
        "state=acknowledged": [],
    }.items():
        assert [each.pk for each in operator.get(f"/alerts/?{query}").context["page"]] == wanted
        assert [each["id"] for each in auditor.get(f"/api/v1/alerts?limit=5&{query}").json()["items"]] == wanted
    for query in ("state=odd", "assignee=%00"):
        assert (
            operator.get(f"/alerts/?{query}").status_code == auditor.get(f"/api/v1/alerts?{query}").status_code == 400
        )
    assert operator.get(f"/alerts/{10**30}/").status_code == 404
    assert auditor.get(f"/api/v1/alerts/{feed}").json()["note"] == "a test"


def test_a_new_threshold_applies_at_once(running, operator):
    act(operator, "set-alert-thresholds", **current_thresholds() | {"collar_rejections": 1})
    running.order("buy", "wild", 1, 106)
    assert counted(running) == [("collar_rejections", "ACME TRQX", 1)]
    entry = AuditEntry.objects.get(action="set alert thresholds")
    assert (entry.before, entry.after) == ({"collar_rejections": 5}, {"collar_rejections": 1})
