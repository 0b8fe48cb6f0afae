import re

import pytest
from django.utils.html import strip_tags
from msgspec.structs import replace

from engine.messages.commands import CancelTrade, PrimaryQuote
from tests.console.books import AUCTION, DARK, committed
from tests.engine.desk import ACME, at, by, p
from venue.members.models import Firm
from venue.records.models import Trade


def quantities(page):
    return [trade.quantity for trade, _ in page.context["trades"]]


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        ({}, [3, 2, 1]),
        ({"symbol": "BOLT"}, [2]),
        ({"symbol": "bolt"}, []),
        ({"firm": "C"}, [3]),
        ({"firm": "B"}, [3, 2, 1]),
        ({"status": "cancelled"}, [1]),
        ({"status": "standing"}, [3, 2]),
        ({"since": "2025-07-07T10:00:00"}, [3, 2]),
        ({"until": "2025-07-07T10:00"}, [2, 1]),
        ({"min_price": "100.01", "max_price": "100.01"}, [2]),
        ({"min_quantity": "3"}, [3]),
    ],
)
def test_filters(running, operator, query, expected):
    Firm.objects.bulk_create(Firm(name, name, "TRQX") for name in "ABC")
    running.configure(replace(ACME, symbol="BOLT"))
    running.submit(CancelTrade(by(), running.trade(1, 100).trade_id))
    running.skip_to(at("10:00"))
    running.trade(2, "100.01", symbol="BOLT")
    running.skip_to(at("11:00"))
    running.order("sell", "s", 3, 102, user="C1")
    running.order("buy", "b", 3, 102)
    running.project()
    assert quantities(operator.get("/trades/", query)) == expected


@pytest.mark.parametrize(
    "query",
    [
        {"min_price": "1e99"},
        {"min_price": "NaN"},
        {"order_id": "9" * 30},
        {"since": "soon"},
        {"since": "0001-01-01T00:00+01:00"},
        {"firm": "'"},
        {"book": "sweep"},
    ],
)
def test_a_bad_filter_says_so_rather_than_showing_everything(running, operator, query):
    running.trade()
    running.project()
    page = operator.get("/trades/", query)
    assert (quantities(page), "field-error" in page.text) == ([], True)


def test_new_trades_do_not_shift_the_next_page(running, operator):
    for quantity in range(1, 53):
        running.trade(quantity)
    running.project()
    older = operator.get("/trades/").context["older"]
    running.trade(99)
    running.project()
    assert quantities(operator.get("/trades/", {"before": older})) == [2, 1]


@pytest.fixture
def every_book(running):
    running.submit(PrimaryQuote("ACME", p(100), p("100.01")))
    running.trade(1)
    running.order("sell", "s", 2, **DARK)
    running.order("buy", "b", 2, **DARK)
    running.order("sell", "s", 3, 100, **AUCTION)
    running.order("buy", "b", 3, 100, **AUCTION)
    running.skip_to(at("09:01"))
    running.order("sell", "s", 7000, 100, **committed("B"))
    running.order("buy", "b", 7000, 100, **committed("A"))
    running.project()
    return running


def test_the_list_can_be_narrowed_to_a_book_or_a_market(every_book, operator):
    found = [quantities(operator.get("/trades/", {"book": book})) for book in ("lit", "dark", "auction", "btf")]
    assert found == [[1], [2], [3], [7000]]
    assert [len(quantities(operator.get("/trades/", {"market": each}))) for each in ("TRQX", "TQEX")] == [4, 0]


def test_a_trades_page_tells_its_books_facts(every_book, operator):
    expected = {
        "lit": ["Lit · TRQX", "Aggressor Buyer, against displayed", "Added liquidity (A)", "category Aggressive"],
        "dark": ["Dark · TRQM", "100.005", "Priced by Primary midpoint", "Reference price (RFPT)", "Counterparty LCH"],
        "auction": ["Auction · TRQA", "Aggressor None", "Traded in an uncross (C)", "category Non-displayed"],
        "btf": ["BTF · TRQX", "Aggressor None", "Pre-arranged (B)", "Negotiated trade (NETW)", "cross ID X1"],
    }
    for book, facts in expected.items():
        page = operator.get(f"/trades/{Trade.objects.get(book=book).id}/")
        text = " ".join(strip_tags(re.sub("</(dt|th)>", " ", page.text)).split())
        assert [fact for fact in facts if fact not in text] == []


def test_the_price_history_names_each_trades_book(every_book, operator):
    trades = operator.get("/instruments/TRQX/ACME/history/").json()["trades"]
    assert [each[1:] for each in trades] == [[100, "lit"], [100.005, "dark"], [100, "auction"], [100, "btf"]]
