import re

from engine.messages.commands import ClosingPrice
from tests.console.acting import act, decide, form_for
from tests.console.reference.desk import HERON, HERP, KITE, listing, morning
from tests.engine.desk import at, p
from venue.records.models import AuditEntry

_TYPED = {name: text for name, text in HERON.items() if name != "symbol"}


def problems(client, name, /, **fields):
    return re.findall(r'data-state="error">([^<]*)', client.post(f"/actions/{name}/preview/", fields).text)


def test_limits_reach_the_engine_and_the_audit_log(running, operator):
    assert "Nothing is different" in act(operator, "set-instrument-limits", **HERP)
    act(operator, "set-instrument-limits", **HERP, static_collar=10, min_spread="0.1", max_spread=2, rpw_allowed="N")
    live, entry = listing(running), AuditEntry.objects.latest("pk")
    assert (live.references.static_percent, live.primary.min_spread, live.primary.max_spread) == (p(10), p("0.1"), p(2))
    assert not live.instrument.rpw
    assert (entry.symbol, entry.before["static_collar"], entry.after["static_collar"]) == ("HERp", None, "10")


def test_bad_values_are_named(operator):
    for name, fields, words in [
        ("set-instrument-limits", HERP | {"static_collar": 101}, "at most 100"),
        ("set-instrument-limits", HERP | {"min_spread": 3, "max_spread": 2}, "maximum"),
        ("corporate-action", HERP | {"when": "now", "price": 1, "revision": "old"}, "Someone has changed"),
        ("edit-instrument", HERP | _TYPED | {"isin": "GB00TEAL0012"}, "check digit"),
        ("edit-instrument", HERP | _TYPED | {"isin": KITE["isin"]}, "as KITp"),
        ("add-instrument", HERP | _TYPED, "already listed"),
        ("corporate-action", HERP | {"when": "now", "old_shares": 1}, "both numbers"),
        ("corporate-action", HERP | {"when": "now", "old_shares": 10**9, "new_shares": 1}, "cannot be a reference"),
    ]:
        assert words in "".join(problems(operator, name, **fields)), (name, fields)


def test_the_second_of_two_editors_is_refused(running, operator, supervisor):
    revision = operator.get("/actions/edit-instrument/", HERP).context["form"].initial["revision"]
    slower = form_for(supervisor, "edit-instrument", **HERP, **_TYPED | {"lis": "9"}, revision=revision)
    act(operator, "edit-instrument", **HERP, **_TYPED | {"name": "FIRST"}, revision=revision)
    assert "Someone has changed HERp" in supervisor.post("/actions/edit-instrument/", slower).text
    assert (listing(running).instrument.name, listing(running).instrument.lis) == ("FIRST", p(500_000))


def test_the_api_changes_only_what_it_is_sent(running, api):
    body = HERP | {"name": "RENAMED", "reason": "a test", "request_id": "0" * 32}
    assert api("operator").post("/api/v1/actions/edit-instrument", body, "application/json").status_code == 200
    held = api("auditor").get("/api/v1/reference/instruments/TRQX/HERp").json()
    assert held["row"] == HERON | {"name": "RENAMED"}


def test_delisting_waits_for_approval_and_can_be_undone(running, operator, supervisor):
    act(operator, "delist-instrument", **HERP)
    assert listing(running).listed
    decide(supervisor)
    assert not listing(running).listed
    act(operator, "add-instrument", **HERP, **_TYPED)
    assert listing(running).listed


def test_a_split_now_expires_orders_and_tomorrow_starts_from_it(running, operator):
    running.trade(symbol="HERp", price=104)
    running.order("buy", "b", 10, 100, symbol="HERp")
    assert "price is 50" in act(operator, "corporate-action", **HERP, old_shares=1, new_shares=2, when="now")
    assert running.client.ask(lambda state: state.traders["A1"].orders) == {}
    morning(running)
    assert listing(running).references.static == p(50)


def test_a_split_at_the_open_adjusts_the_closing_price_even_to_the_price_that_was_held(running, operator):
    split = HERP | {"old_shares": 5, "new_shares": 6, "isin": "GB0002634946", "when": "open"}
    act(operator, "corporate-action", **split)
    assert "Call that one off first" in act(operator, "corporate-action", **split)
    running.skip_to(at("16:36"))
    running.submit(ClosingPrice("HERp", p(120)))
    morning(running)
    assert (listing(running).references.static, listing(running).instrument.isin) == (p(100), "GB0002634946")
