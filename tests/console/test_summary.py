"""The boardroom's figures, against a small day that is worked out here."""

from datetime import timedelta

import pytest
from msgspec.structs import replace

from engine.london import SECOND
from engine.messages.commands import (
    CancelTrade,
    ClosingPrice,
    FeedStatus,
    InternalCross,
    PrimaryPhaseChange,
    PrimaryQuote,
    VoidScore,
)
from engine.messages.definitions import Firm, User, fully_cleared
from engine.messages.vocabulary import Market, PrimaryPhase
from tests.console.end_of_day.day import cancel, deal, end
from tests.console.risk.reading import words
from tests.engine.desk import ACME, DAY, at, by, new_order, p
from venue.parameters.changes import change_settings
from venue.parameters.current import current_settings
from venue.records.audit import Actor
from venue.records.models import Trade


def quote(running, symbol, bid, offer):
    running.submit(PrimaryQuote(symbol, p(bid), p(offer)))


def pause(running, seconds):
    running.skip_to(running.clock.now() + seconds * SECOND)


def match_blocks(running, firming_up):
    """B1 buys and A1 sells. Returns the indications' IDs by side."""
    ids = {side: running.order(side, "i", 6_000, book="dark", kind="bi")[0].order.order_id for side in ("buy", "sell")}
    for side in firming_up:
        terms = {"book": "dark", "kind": "bdn", "exec_instruction": "uncross_only", "tif": "gfa"}
        running.order(side, "q", 6_000, link=ids[side], **terms)
    pause(running, 2)
    return ids


@pytest.fixture
def day(running):
    """PENNY is British, and 82.918 pence make a euro. Firm E is on the other market."""
    penny = replace(ACME, symbol="PENNY", currency="GBX", primary="XLON", reference_price=p(830), lis=p(50_000_000))
    running.configure(
        penny, replace(ACME, market=Market.TQEX), Firm("E", Market.TQEX), fully_cleared("E"), User("E1", "E")
    )
    deal(running, "A1", "B1", 100, 100)  # 10,000, with no quote to compare it with
    quote(running, "ACME", "99.98", "100.02")
    quote(running, "PENNY", 829, 830)
    deal(running, "A1", "B1", 1_000, "100.01")  # 100,010, and the buyer saves 10
    deal(running, "A1", "B1", 100, "100.05")  # 10,005, and the buyer loses 3
    running.order("buy", "rests", 200, "99.98")
    running.order("sell", "takes", 200, "99.98")  # 19,996 at the bid, so the seller saves nothing
    deal(running, "A1", "B1", 1_000, "829.18", symbol="PENNY")  # 10,000, saving 820 pence or 9.89
    deal(running, "A1", "B1", 500, None, book="dark")  # 50,000 at the midpoint saves 10
    match_blocks(running, ("buy", "sell"))  # 600,000 saves 120
    sides = (new_order(side, side, 7_000, 100, user="C1", book="btf", cross_id="x") for side in ("buy", "sell"))
    running.submit(InternalCross(*sides))  # 700,000
    deal(running, "E1", "E1", 10, "100.02")  # 1,000.20 on TQEX, at the offer
    missed = match_blocks(running, ("buy",))["sell"]
    quote(running, "ACME", 90, 91)  # which changes nothing that went before
    running.project()
    return missed


def summary(api, **wanted):
    return api("auditor").get("/api/v1/summary", wanted).json()


def test_the_days_figures(day, api):
    found = summary(api, market="TRQX")
    assert {book: (each["trades"], each["value"]) for book, each in found["by_book"].items()} == {
        **{"lit": (5, "150011"), "dark": (2, "650000"), "auction": (0, "0"), "btf": (1, "700000")}
    }
    assert [(name, each["value"]) for name, each in found["by_country"].items()] == [
        *(("France", "1490011"), ("United Kingdom", "10000"))
    ]
    assert found["whole"] == {
        **{"trades": 8, "value": "1500011", "compared_value": "790011", "saved": "146.88928821"},
        **{"better": 4, "same": 1, "worse": 1},
    }
    assert [(each["value"], each["discovered"]) for each in found["largest_blocks"]] == [
        ("700000", False),
        ("600000", True),
    ]
    assert found["firm_ups"] == {"qualifying": 3, "missing": 1}
    assert [summary(api, **each)["whole"]["value"] for each in ({"market": "TQEX"}, {})] == ["1000.2", "1501011.2"]
    assert summary(api, market="TQEX")["firm_ups"] == {}
    assert summary(api, day=DAY - timedelta(days=1))["whole"]["trades"] == 0


def test_the_screen_says_the_same_and_names_no_firm(day, browse):
    page = words(browse("auditor").get("/summary/?market=TRQX"))
    for expected in (
        "Turnover €1.50m in 8 trades Price improvement €147 1.86 bp",
        "Largest block €700,000 ACME Firm-up rate 75.0% 3 of 4 requests",
        "Lit 10.0% €150,011 Dark 43.3% €650,000 Auctions 0% €0 Pre-arranged 46.7% €700,000",
        "Lit 1.21 bp €17 Dark 2.00 bp €130",
        "2 blocks came to €1.30m, or 86.7% of turnover",
    ):
        assert expected in page
    assert not {"A1", "B1", "C1"} & set(page.split())


def test_figures_once_read_follow_new_trades_cancellations_and_voided_scores(running, day, api):
    summary(api)
    running.submit(CancelTrade(by(), Trade.objects.get(book="btf").id))
    deal(running, "A1", "B1", 10, 100)
    cancel(running, deal(running, "A1", "B1", 33, 100))
    running.submit(VoidScore(by(), "A1", day))
    running.project()
    found = summary(api, market="TRQX")
    assert (found["whole"]["trades"], found["whole"]["value"], found["blocks"]) == (8, "801011", 1)
    assert found["firm_ups"] == {"qualifying": 3}
    assert summary(api, market="TRQX") == found
    running.stop()
    running.start()
    assert summary(api, market="TRQX") == found


def test_a_trade_keeps_the_quote_of_its_moment_only_if_that_was_firm(running):
    for command in (
        PrimaryQuote("ACME", p(99), p(101)),
        PrimaryQuote("ACME", p(99), None),
        PrimaryQuote("ACME", p(100), p(100)),
        PrimaryQuote("ACME", p(98), p(102)),
        FeedStatus("XPAR", stale=True),
    ):
        running.submit(command)
        running.trade()
    running.project()
    kept = list(Trade.objects.order_by("pk").values_list("primary_bid", "primary_offer"))
    assert kept == [(p(99), p(101)), (None, None), (None, None), (p(98), p(102)), (None, None)]


def test_a_seller_who_takes_less_than_the_primary_bid_makes_the_improvement_negative(running, operator):
    quote(running, "ACME", "99.98", "100.02")
    running.order("buy", "rests", 1_000, "99.95")
    running.order("sell", "takes", 1_000, "99.95")
    running.project()
    assert "Price improvement \N{MINUS SIGN}€30 \N{MINUS SIGN}3.00 bp" in words(operator.get("/summary/"))


def test_trade_at_last_counts_as_turnover_but_is_not_compared(running, api):
    running.skip_to(at("16:29:59"))
    quote(running, "ACME", "99.98", "100.02")
    running.submit(PrimaryPhaseChange("ACME", PrimaryPhase.CLOSING_AUCTION))
    running.skip_to(at("16:35"))
    running.submit(ClosingPrice("ACME", p(101)))
    deal(running, "A1", "B1", 100, None, book="dark")
    running.project()
    found = summary(api)
    assert (found["whole"]["value"], found["whole"]["compared_value"], found["blocks"]) == ("10100", "0", 0)


def test_a_day_follows_the_exchange_rates_until_it_has_been_billed(running, day, api):
    def british_at(pence):
        now = current_settings()
        rates = {"currencies": now.currencies | {"GBX": replace(now.currencies["GBX"], per_euro=p(pence))}}
        change_settings(Actor("a test", "", running.clock.now()), replace(now, **rates), "Currencies", {}, {})
        return summary(api, day=DAY)["by_country"]["United Kingdom"]["value"]

    assert british_at(100) == "8291.8"
    end(running)
    assert british_at(50) == "8291.8"


def test_a_day_with_nothing_or_a_bad_day_is_explained(operator, api):
    assert "The figures appear with the first one" in operator.get("/summary/").text
    assert "Enter a valid date" in operator.get("/summary/?day=soon").text
    assert api("operator").get("/api/v1/summary?day=0001-01-01").status_code == 400
