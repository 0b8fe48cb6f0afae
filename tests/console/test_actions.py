import uuid
from datetime import date

import pytest

from engine.ids import trade_code
from engine.messages.commands import Halt, PrimaryQuote
from engine.messages.events import Expired
from engine.messages.vocabulary import Market
from tests.console.books import AUCTION, BI, DARK, columns, firm_up
from tests.engine.desk import at, by, p, sentence
from venue.records.models import AuditEntry, Trade

HALT, RESUME = "/instruments/TRQX/ACME/halt/", "/instruments/TRQX/ACME/resume/"


def choices(client, url):
    return columns(client.get(url).context["choices"], "value", "offered", "resting", "expiring", "requests")


def act(client, url, reason="a reason", request_id=None, **fields):
    page = client.post(url, {"reason": reason, "request_id": request_id or uuid.uuid4(), **fields}, follow=True)
    return [str(message) for message in page.context["messages"]]


def test_a_halt_is_previewed_carried_out_and_audited(running, operator, browse):
    running.order("buy", "b1", 10, 99)
    running.order("buy", "b2", 10, 98)
    assert choices(operator, HALT)[0] == ("", True, 2, 0, 0)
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


def test_the_halt_preview_counts_what_each_book_would_lose(running, operator):
    running.submit(PrimaryQuote("ACME", p(99), p(101)))
    running.order("buy", "lit", 10, 99)
    running.order("buy", "dark", 10, 90, **DARK)
    running.order("buy", "far", 6000, 90, **BI)
    indication = running.order("buy", "bi", 6000, **BI)[0].order.order_id
    running.order("sell", "bi", 6000, **BI)
    running.order("buy", "qbo", 6000, **firm_up(indication))
    running.order("sell", "auction", 10, 100, **AUCTION)
    running.order("buy", "gfa", 10, 100, **AUCTION, tif="gfa")
    assert choices(operator, HALT) == [
        ("", True, 4, 2, 2),
        ("lit", True, 1, 0, 0),
        ("dark", True, 2, 1, 2),
        ("auction", True, 1, 1, 0),
    ]
    events = running.submit(Halt(by(), Market.TRQX, "ACME"))
    assert [sentence(each) for each in events if isinstance(each, Expired)] == ["expired qbo halt", "expired gfa halt"]
    assert "already halted in every book" in operator.get(HALT).text


def test_one_book_is_halted_and_resumed_alone(running, operator):
    assert act(operator, HALT, book="dark") == ["ACME's dark book halted at 09:00:00.000 London time."]
    assert sentence(running.order("buy", "d", 10, 99, **DARK)[0]) == "rejected d HALTED"
    assert sentence(running.order("buy", "l", 10, 99)[0]) == "accepted l"
    assert [each[1] for each in choices(operator, HALT)] == [True, True, False, True]
    assert [each[1] for each in choices(operator, RESUME)] == [True, False, True, False]
    assert act(operator, HALT) == ["ACME's lit and auction books halted at 09:00:00.000 London time."]
    assert act(operator, RESUME, book="dark") == [
        "ACME's dark book resumed at 09:00:00.000 London time. "
        "Still in force: Lit and auction books halted by operator at 09:00:00 on 7 Jul: a reason"
    ]


def test_resuming_under_a_wider_halt_says_that_it_stays(running, operator):
    running.submit(Halt(by("outage"), Market.TRQX))
    assert "no halt of its own" in operator.get(RESUME).text
    act(operator, HALT)
    assert "Still in force: Halted for all instruments on TRQX by ops" in act(operator, RESUME)[0]


def test_the_same_form_sent_again_acts_once(running, operator):
    request_id = operator.get(HALT).context["form"]["request_id"].value()
    act(operator, HALT, request_id=request_id)
    act(operator, RESUME)
    assert "already been carried out" in act(operator, HALT, request_id=request_id)[0]
    assert running.snapshot().halts == []
    assert AuditEntry.objects.filter(action="halt").count() == 1


def test_the_engines_refusal_is_what_the_operator_sees(operator):
    assert act(operator, RESUME) == ["Not done. ACME is not halted."]


@pytest.mark.parametrize(
    "form", [{"reason": " "}, {"reason": "x" * 501}, {"reason": "a\0b"}, {"request_id": "no"}, {"book": "btf"}]
)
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


@pytest.mark.parametrize(("book", "dynamic"), [("dark", None), ("auction", p(100))])
def test_cancelling_another_books_trade_previews_that_books_figures(running, operator, book, dynamic):
    running.submit(PrimaryQuote("ACME", p(101), p(103)))
    trade_id = running.trade(7, 101).trade_id + 1
    running.order("sell", "s", 10, 102, book=book)
    running.order("buy", "b", 10, 102, book=book)
    running.skip_to(at("09:01"))
    page = operator.get(f"/trades/{trade_id}/cancel/")
    before, after = page.context["preview"].before, page.context["preview"].after
    assert (before.last, before.volume, after.last, after.volume, after.dynamic) == (p(102), 10, None, 0, dynamic)
    assert f"traded in the {book} book" in page.text


def test_yesterdays_trade_can_be_read_but_not_cancelled(running, operator):
    url = f"/trades/{running.trade().trade_id}/"
    running.skip_to(at("09:00", date(2025, 7, 8)))
    assert "only on its own day" in operator.get(url).text
    assert "Not done" in act(operator, f"{url}cancel/")[0]
