import uuid
from datetime import date

import pytest

from engine.ids import trade_code
from tests.engine.desk import at, p, sentence
from venue.records.models import AuditEntry, Trade

HALT, RESUME = "/instruments/TRQX/ACME/halt/", "/instruments/TRQX/ACME/resume/"


def act(client, url, reason="a reason", request_id=None):
    page = client.post(url, {"reason": reason, "request_id": request_id or uuid.uuid4()}, follow=True)
    return [str(message) for message in page.context["messages"]]


def test_a_halt_is_previewed_carried_out_and_audited(running, operator, browse):
    running.order("buy", "b1", 10, 99)
    running.order("buy", "b2", 10, 98)
    assert "2 resting orders" in operator.get(HALT).text
    assert act(operator, HALT, "<script>news</script>") == ["ACME halted at 09:00:00.000 London time."]
    assert sentence(running.order("buy", "b", 10, 99)[0]) == "rejected b HALTED"
    assert act(browse("supervisor"), RESUME, "all clear") == ["ACME resumed at 09:00:00.000 London time."]
    assert sentence(running.order("buy", "b", 10, 99)[0]) == "accepted b"
    log = browse("auditor").get("/audit/", {"q": "ACME"})
    assert [(entry.who, entry.action, entry.why) for entry, _ in log.context["entries"]] == [
        ("supervisor", "resume", "all clear"),
        ("operator", "halt", "<script>news</script>"),
    ]
    assert "&lt;script&gt;news" in log.text


def test_the_same_form_sent_again_acts_once(running, operator):
    request_id = operator.get(HALT).context["form"]["request_id"].value()
    act(operator, HALT, request_id=request_id)
    act(operator, RESUME)
    assert "already been carried out" in act(operator, HALT, request_id=request_id)[0]
    assert running.snapshot().halts == []
    assert AuditEntry.objects.filter(action="halt").count() == 1


def test_the_engines_refusal_is_what_the_operator_sees(operator):
    assert act(operator, RESUME) == ["Not done. ACME is not halted."]


@pytest.mark.parametrize("form", [{"reason": " "}, {"reason": "x" * 501}, {"reason": "a\0b"}, {"request_id": "no"}])
def test_a_bad_form_is_shown_again_and_nothing_is_sent(running, operator, form):
    before = running.sequencer.head
    page = operator.post(HALT, {"reason": "fine", "request_id": uuid.uuid4()} | form)
    assert (page.status_code, "field-error" in page.text, running.sequencer.head) == (400, True, before)


def test_a_cancellation_does_what_its_preview_said(running, operator):
    running.trade(10, 101)
    running.order("sell", "s", 300, 103)
    trade = running.order("buy", "b", 100, 103)[3]
    url, before = f"/trades/{trade.trade_id}/cancel/", running.snapshot()
    page = operator.get(url)
    preview = page.context["preview"]
    assert running.snapshot() == before
    assert (preview.before.last, preview.after.last, preview.after.volume) == (p(103), p(101), 10)
    assert "shrinks from 300 to 200" in page.text

    (message,) = act(operator, url, "erroneous")
    assert (
        message == f"Trade {trade_code(trade.trade_id)} cancelled at 09:00:00 London time. One live order was restated."
    )
    assert running.snapshot().listings[0].orders[0].state == preview.orders_after[1]
    assert operator.get("/instruments/TRQX/ACME/").context["book"]["dynamic"] == "101.00"
    assert Trade.objects.get(id=trade.trade_id).cancel_reason == "erroneous"
    assert "already cancelled" in operator.get(url).text
    assert "already cancelled" in act(operator, url)[0]


def test_yesterdays_trade_can_be_read_but_not_cancelled(running, operator):
    url = f"/trades/{running.trade().trade_id}/"
    running.skip_to(at("09:00", date(2025, 7, 8)))
    assert "only on its own day" in operator.get(url).text
    assert "Not done" in act(operator, f"{url}cancel/")[0]
