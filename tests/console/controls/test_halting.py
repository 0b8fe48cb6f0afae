import sqlite3
import uuid
from contextlib import closing

import pytest
from django.db import connection

from engine.messages.commands import Halt, PrimaryQuote
from engine.messages.vocabulary import Market
from tests.console.acting import act, decide, form_for
from tests.console.books import AUCTION, BI, DARK, firm_up
from tests.engine.desk import by, p, sentence
from venue.records.models import AuditEntry

ACME = {"market": "TRQX", "symbol": "ACME"}
NOW = "at 09:00:00.000 London time."


def halted(running):
    return running.client.ask(lambda state: [f"{each.symbol}:{each.market}" for each in state.listings if each.halts])


def test_a_halt_is_carried_out_and_audited(running, operator, supervisor):
    assert act(operator, "halt", **ACME, reason="<script>news</script>") == f"ACME on TRQX halted {NOW}"
    assert sentence(running.order("buy", "b", 10, 99)[0]) == "rejected b HALTED"
    assert act(supervisor, "resume", **ACME, reason="all clear") == f"ACME on TRQX resumed {NOW}"
    assert sentence(running.order("buy", "b", 10, 99)[0]) == "accepted b"
    page = operator.get("/halts/")
    assert [(entry.who, entry.action, entry.why, change) for entry, _, change in page.context["entries"]] == [
        ("supervisor", "resume", "all clear", "Halted: none (was all books)"),
        ("operator", "halt", "<script>news</script>", "Halted: all books (was none)"),
    ]
    assert "&lt;script&gt;news" in page.text


@pytest.mark.parametrize(
    ("scope", "hit"),
    [
        ({"symbol": '\ufeff"ACME",\tBOLT;\r\nACME\u00a0'}, "ACME:TRQX BOLT:TRQX BOLT:TQEX"),
        ({"symbol": "BOLT", "market": "TQEX"}, "BOLT:TQEX"),
        ({"primary": "xlon"}, "COGl:TRQX"),
        ({"partition": "1", "market": "TRQX"}, "ACME:TRQX BOLT:TRQX"),
        ({"whole_market": "on", "market": "TRQX", "book": "dark"}, "ACME:TRQX BOLT:TRQX COGl:TRQX"),
        ({"whole_market": "on"}, "ACME:TRQX BOLT:TRQX BOLT:TQEX COGl:TRQX"),
    ],
)
def test_each_scope_hits_what_its_preview_counted_and_the_board_resumes_it(market, operator, preview, scope, hit):
    assert preview("halt", **scope).effects[0].startswith(f"Halts {len(hit.split())} instrument")
    act(operator, "halt", **scope)
    assert halted(market) == hit.split()
    for line in operator.get("/halts/").context["lines"]:
        form = operator.get(dict(line["buttons"])["Resume"]).context["form"]
        act(operator, "resume", **{field.name: field.value() or "" for field in form})
    assert market.snapshot().halts == []


def test_the_preview_counts_what_each_book_would_lose(running, operator, preview):
    running.submit(PrimaryQuote("ACME", p(99), p(101)))
    running.order("buy", "lit", 10, 99)
    running.order("buy", "dark", 10, 90, **DARK)
    running.order("buy", "far", 6000, 90, **BI)
    indication = running.order("buy", "bi", 6000, **BI)[0].order.order_id
    running.order("sell", "bi", 6000, **BI)
    running.order("buy", "qbo", 6000, **firm_up(indication))
    running.order("sell", "auction", 10, 100, **AUCTION)
    running.order("buy", "gfa", 10, 100, **AUCTION, tif="gfa")
    shown = preview("halt", **ACME)
    assert shown.effects[0] == "Halts 1 instrument, expires 2 GFA orders."
    assert [" ".join(row) for row in shown.table.rows] == ["Lit 1 1 0 0", "Dark 1 2 1 2", "Auction 1 1 1 0"]
    assert act(operator, "halt", **ACME).endswith("2 orders expired.")
    assert preview("halt", **ACME) == "ACME is already halted."


def test_unknown_symbols_are_named_and_nothing_is_halted(market, operator):
    said = act(operator, "halt", symbol="ACME cogl BOLT GONE")
    assert said == "Not done. There is no instrument cogl and GONE on either market. Letter case matters."
    assert halted(market) == []


def test_a_list_goes_on_past_a_symbol_that_is_already_halted(market, operator):
    act(operator, "halt", **ACME)
    said = act(operator, "halt", symbol="COGl ACME")
    assert said == f"COGl on TRQX halted {NOW} Left as they are: ACME is already halted."


def test_one_book_is_halted_and_resumed_alone(running, operator):
    assert act(operator, "halt", **ACME, book="dark") == f"ACME on TRQX (dark book) halted {NOW}"
    assert sentence(running.order("buy", "l", 10, 99)[0]) == "accepted l"
    assert act(operator, "halt", **ACME) == f"ACME on TRQX (lit and auction books) halted {NOW}"
    assert act(operator, "resume", **ACME, book="dark").endswith(
        "Still in force: ACME on TRQX: Lit and auction books halted by operator at 09:00:00 on 7 Jul: a test"
    )


def test_resuming_under_a_wider_halt_says_that_it_stays(running, operator, preview):
    running.submit(Halt(by("outage"), Market.TRQX))
    assert "no halt of its own" in preview("resume", **ACME)
    act(operator, "halt", **ACME)
    assert "Another halt keeps 1 instrument halted" in preview("resume", **ACME).effects[2]
    assert "Still in force: All instruments on TRQX: Halted by ops" in act(operator, "resume", **ACME)


def test_halt_and_close_waits_for_a_second_person(running, operator, supervisor, preview):
    running.order("buy", "b", 10, 99)
    assert preview("halt", **ACME, close="on").effects[0] == "Halts and closes 1 instrument, expires 1 order."
    assert "waiting for a supervisor" in act(operator, "halt", **ACME, close="on")
    assert halted(running) == []
    assert decide(supervisor) == f"ACME on TRQX halted and closed {NOW} 1 order expired."
    assert "cannot reopen until the next day" in act(operator, "resume", **ACME)


def test_the_same_list_sent_again_acts_once(market, operator):
    form = form_for(operator, "halt", symbol="ACME COGl")
    act(operator, "halt", **form)
    act(operator, "resume", symbol="ACME COGl")
    assert "already been carried out" in act(operator, "halt", **form)
    assert (halted(market), AuditEntry.objects.filter(action="halt").count()) == ([], 2)


def test_a_halt_needs_no_write_to_the_database(running, operator):
    with closing(sqlite3.connect(connection.settings_dict["NAME"])) as other:
        other.execute("BEGIN IMMEDIATE")
        assert operator.get("/actions/halt/", ACME).context["preview"]
        assert act(operator, "halt", **ACME) == f"ACME on TRQX halted {NOW}"


@pytest.mark.parametrize(
    "form",
    [
        {"reason": " "},
        {"symbol": ""},
        {"symbol": " ,; "},
        {"symbol": "a\0b"},
        {"symbol": " ".join(map(str, range(5_001)))},
        {"whole_market": "on"},
        {"book": "btf"},
        {"partition": "5", "symbol": ""},
    ],
    ids=lambda form: str(form)[:30],
)
def test_a_bad_form_is_shown_again_and_nothing_is_sent(running, operator, form):
    before = running.sequencer.head
    page = operator.post("/actions/halt/", {"reason": "fine", "request_id": uuid.uuid4()} | ACME | form)
    assert (page.status_code, running.sequencer.head) == (400, before)
    assert "field-error" in page.text or 'data-state="error" role="alert"' in page.text
