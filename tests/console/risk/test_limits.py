"""Limits and restricted lists, and what a firm is shown of their use."""

import uuid

import pytest

from engine.messages.commands import PrimaryQuote
from tests.console.acting import act, form_for
from tests.console.risk.reading import indicate, revision, screen, verdict
from tests.engine.desk import DAY, p
from venue.members.models import TradingUser
from venue.records.audit import Actor
from venue.refdata.datasets import Dataset
from venue.refdata.versions import entries_of, history
from venue.uploads import applying

LIMITS, RESTRICT = "set-risk-limits", "set-restricted-list"
LISTS = Dataset("restricted_lists")


def edit(client, action, comp_id="A1", **fields):
    return act(client, action, comp_id=comp_id, revision=revision(client, action, comp_id), **fields)


def use_of(client, comp_id):
    return {each["comp_id"]: each for each in client.get("/api/v1/firms/A/risk/comp-ids").json()["items"]}[comp_id]


def test_limits_apply_at_once_and_the_meters_follow_the_engine(running, admin):
    running.trade(60, 100)
    assert edit(admin, LIMITS, max_order_value="4000", max_gross_consideration="10000") == "A1's limits are saved."
    assert [verdict(running, quantity=quantity) for quantity in (41, 20, 10, 11)] == [
        *("RISK_LIMIT", "accepted", "accepted", "RISK_LIMIT")
    ]
    assert "89% of 10,000 6,000 traded · 2,970 open 49% of 4,000 Largest live order 1,980" in screen(admin)
    edit(admin, LIMITS, max_order_value="", max_gross_consideration="")
    assert verdict(running, quantity=1_000) == "accepted"


def test_a_broker_sees_what_a_client_traded_and_nothing_of_what_it_has_open(running, admin, api):
    def read():
        fields = {"comp_id": "A-FUND", "revision": revision(admin, LIMITS, "A-FUND"), "max_gross_consideration": 5_000}
        preview = admin.post(f"/actions/{LIMITS}/preview/", fields).text
        return screen(admin), use_of(api("member_admin"), "A-FUND"), preview

    edit(admin, LIMITS, "A-FUND", max_order_value="1000000", max_gross_consideration="2000000")
    before = read()
    indicate(running)
    assert read() == before
    assert use_of(api("operator"), "A-FUND")["open_value"] == "594000"

    running.submit(PrimaryQuote("ACME", p("99.99"), p("100.01")))
    running.order("sell", "s", 10, 99, user="B1", book="dark")
    running.order("buy", "b", 10, 101, user="A-FUND", book="dark")
    use = use_of(api("member_admin"), "A-FUND")
    assert (use["traded_value"], use["open_value"], use["live_orders"]) == ("1000", None, None)


@pytest.mark.parametrize(
    ("action", "first", "second"),
    [(LIMITS, {"max_order_value": 1}, {"max_order_value": 2}), (RESTRICT, {"symbols": "ACME"}, {"symbols": ""})],
)
def test_two_people_do_not_overwrite_each_other(admin, operator, action, first, second):
    opened = revision(admin, action, "A1")
    edit(operator, action, firm="A", **first)
    saved = TradingUser.objects.values().get(pk="A1")
    assert "Someone else has changed this" in act(admin, action, comp_id="A1", revision=opened, **second)
    assert TradingUser.objects.values().get(pk="A1") == saved


@pytest.mark.parametrize("value", ["-1", "0.001", "90000000001", "NaN", "=1+1"])
def test_a_bad_limit_changes_nothing(admin, value):
    form = form_for(admin, LIMITS, comp_id="A1", revision=revision(admin, LIMITS, "A1"), max_order_value=value)
    assert admin.post(f"/actions/{LIMITS}/", form).status_code == 400
    assert TradingUser.objects.get(pk="A1").max_order_value is None


def test_the_api_changes_only_the_limit_that_it_is_given(admin, api):
    edit(admin, LIMITS, max_order_value="5.25")
    body = {"comp_id": "A1", "max_gross_consideration": "70", "request_id": str(uuid.uuid4())}
    client = api("member_admin")
    assert client.post(f"/api/v1/actions/{LIMITS}", body, "application/json").status_code == 200
    assert [use_of(client, "A1")[name] for name in ("max_order_value", "max_gross_consideration")] == ["5.25", "70"]


def test_a_restricted_list_takes_listed_symbols_however_they_are_separated(running, admin):
    refusal = edit(admin, RESTRICT, symbols="ACME acme <script>")
    assert refusal == "Not done. Not listed on TRQX: <script> and acme. Letter case counts."
    assert edit(admin, RESTRICT, symbols='"ACME";\r\nACME,') == "A1's restricted list now holds 1 instrument."
    assert [verdict(running, user) for user in ("A1", "A2")] == ["RESTRICTED", "accepted"]


def test_the_portal_and_the_desks_uploads_keep_one_list(running, admin):
    edit(admin, RESTRICT, symbols="ACME")
    changes = applying.changes_from_file(LISTS, [{"user": "A2", "symbol": "GONE"}], DAY)
    applying.apply(Actor("ops", "a test", running.clock.now()), LISTS, changes, "apply upload", "lists.csv")
    assert [version.source for version in history(LISTS)] == ["lists.csv", "Change user: A1"]
    assert entries_of(history(LISTS)[0]) == {"A1": {"ACME": "restricted"}, "A2": {"GONE": "restricted"}}
    edit(admin, RESTRICT, "A2", symbols="GONE ACME")  # one that is no longer listed may stay
    assert TradingUser.objects.get(pk="A2").restricted == ["ACME", "GONE"]


@pytest.mark.parametrize("action", [LIMITS, RESTRICT])
def test_another_firms_comp_id_is_refused_like_nobodys(admin, action):
    answers = {act(admin, action, comp_id=name, revision=revision(admin, action, "A1")) for name in ("B1", "Z9")}
    assert answers == {"Not done. Choose one of the firm's CompIDs."}
