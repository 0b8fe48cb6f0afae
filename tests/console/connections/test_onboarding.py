import pytest

from console.accounts.models import Person
from tests.console.acting import act, form_for
from tests.console.connections.asking import preview, text
from venue.members.changes import admit_firm
from venue.members.models import Firm
from venue.records.audit import Actor

NEW = {"firm": "N", "name": "<script> & Co", "market": "TRQX", "node": "main", "groups": ["FR"], "ccp": "LCH"}


def missing(api):
    return [step["name"] for step in api("auditor").get("/api/v1/firms/N/readiness").json()["items"]]


def first_trade(running):
    running.order("sell", "s", 10, 100)
    running.order("buy", "b", 10, 100, user="N-1")


def test_an_admitted_firm_can_trade_at_once(running, operator, api):
    assert operator.post("/actions/admit-firm/", form_for(operator, "admit-firm", **NEW)).url == "/portal/N/"
    page = operator.get("/portal/N/")
    assert "&lt;script&gt; &amp; Co" in page.text
    assert "2 steps to go" in text(page)
    assert 'href="/portal/N/"' in operator.get("/members/").text
    first_trade(running)
    assert missing(api) == ["administrator"]


def test_each_step_goes_when_it_is_taken(running, operator, api):
    admit_firm(Actor("a test", "", running.clock.now()), Firm("N", "New", "TRQX"), [])
    assert missing(api) == ["access", "clearing", "comp_id", "administrator", "first_trade"]
    main = {"firm": "N", "node": "main"}
    act(operator, "add-instrument-groups", **main, groups=["US"])
    act(operator, "add-clearing", **main, group="*", ccp="CBOE")
    assert missing(api)[0] == "clearing"  # since CBOE clears nothing in that group
    act(operator, "add-instrument-groups", **main, groups=["FR"])
    assert missing(api)[0] == "comp_id"
    act(operator, "add-comp-id", **main, comp_id="N-1", access="member")
    assert missing(api)[0] == "administrator"
    Person.objects.create(username="N.admin", role="member_admin", firm_id="N")
    assert missing(api) == ["first_trade"]
    first_trade(running)
    assert missing(api) == []
    assert "Getting ready" not in operator.get("/portal/N/").text


def test_a_buy_side_trader_is_not_shown_its_brokers_steps(browse):
    shown = ["Getting ready" in browse(role).get("/portal/A/").text for role in ("member_trader", "buy_side")]
    assert shown == [True, False]


@pytest.mark.parametrize(
    ("fields", "answer"),
    [
        ({"firm": "a"}, "There is a firm a already."),
        ({"firm": "N/1"}, "Firm ID: Use letters, digits"),
        ({"comp_id": "B1"}, "The venue cannot issue the name B1."),
        ({"market": "TQEX"}, "TQEX lists nothing in FR."),
        ({"account": "é"}, "Clearing account: Use plain ASCII"),
    ],
)
def test_a_firm_that_cannot_be_admitted(operator, fields, answer):
    assert preview(operator, "admit-firm", **NEW | fields).startswith(answer)
    operator.post("/actions/admit-firm/", form_for(operator, "admit-firm", **NEW | fields))
    assert Firm.objects.count() == 3
