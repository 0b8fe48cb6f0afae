"""The order list, an order's page, and the market shown beside it."""

import re

import pytest
from django.utils.html import strip_tags
from msgspec.structs import replace

from engine.messages.commands import AmendOrder, CancelOnBehalf, CancelOrder, CancelTrade, PrimaryQuote
from engine.messages.events import Trade
from tests.console.books import AUCTION, BI, DARK
from tests.engine.desk import ACME, at, by, p
from venue.members.models import Firm, Node, TradingUser
from venue.records.models import AuditEntry
from venue.simulator.retention import trim_records


def entered(running, *arguments, **terms):
    return running.order(*arguments, **terms)[0].order.order_id


def life(page):
    return [f"{each['title']} {each['story']}" for each in page.context["timeline"]]


def market(page):
    return " ".join(strip_tags(re.sub("</(dt|th|td)>", " ", page.text.partition('id="past-market">')[2])).split())


def looks():
    return list(AuditEntry.objects.filter(action__startswith="view").order_by("id").values_list("action", "subject"))


def test_an_orders_whole_life(running, operator):
    order_id = entered(running, "sell", "s1", 1000, 101, display=200)
    running.submit(AmendOrder("A1", "no", "s1", price=p("100.005")))
    running.submit(AmendOrder("A1", "s2", "s1", price=p(100), quantity=900))
    trade = next(each for each in running.order("buy", "b", 200, 100) if isinstance(each, Trade))
    running.submit(CancelTrade(by("<fat> finger", "olga"), trade.trade_id))
    running.submit(CancelOnBehalf(by("they rang", "olga"), order_id))
    page = operator.get(f"/orders/{order_id}/")
    refused, *rest = life(page)[1:]
    assert refused.startswith("Amendment refused request no: ")
    assert [life(page)[0], *rest] == [
        "Entered 1,000 at 101.00, showing 200",
        "Amended quantity 1,000 → 900, limit 101.00 → 100.00 · renamed s2",
        "Fill 200 at 100.00 · added liquidity",
        "Restated as its peak was refreshed: 900 in all, showing 200",
        "Fill cancelled 200 at 100.00, by olga: <fat> finger",
        "Restated as a trade was cancelled: 700 in all, showing 200",
        "Cancelled 700, by olga: they rang",
    ]
    assert ("<fat>" in page.text, "Cancel order" in page.text) == (False, False)
    for name in ("s1", "s2", "no", order_id):
        assert f"/orders/{order_id}/" in [hit["url"] for hit in hits(operator, name)]


def hits(client, text):
    page = client.get("/search/", {"q": text})
    return [{"url": page.url}] if page.status_code == 302 else [hit._asdict() for hit in page.context["hits"]]


def test_each_step_shows_the_market_of_its_own_moment(running, operator):
    running.submit(PrimaryQuote("ACME", p("99.98"), p("100.02")))
    running.order("buy", "other", 70, 99, user="C1")
    running.skip_to(at("09:00:03"))
    order_id = entered(running, "sell", "s", 300, 101)
    running.submit(PrimaryQuote("ACME", p("100.98"), p("101.02")))
    running.submit(CancelOrder("C1", "c", "other"))
    running.order("buy", "b", 100, 102)
    first, second = (market(operator.get(f"/orders/{order_id}/", {"step": step})) for step in (1, 2))
    assert "bid 99.98 Midpoint 100.00 Primary offer 100.02 Quoted 3 s earlier Lit floor 95.00" in first
    assert ("Bid 99.00 70 C" in first, "Offer 101" in first) == (True, False)
    assert "bid 100.98" in second
    assert "Arriving: B to buy 100 at 102.00" in second
    assert ("Offer 101.00 300 ▸ this order, of A" in second, "Bid" in second) == (True, False)
    assert looks() == []


def test_a_long_life_is_paged_and_an_amendment_is_compared_across_the_pages(running, operator):
    order_id = entered(running, "sell", "s", 100, 101)
    running.client.submit_all([AmendOrder("A1", "s", "s", quantity=100 + more) for more in range(1, 27)])
    for step, first in (("26", "Amended quantity 124 → 125"), ("999", "Amended quantity 124 → 125")):
        assert life(operator.get(f"/orders/{order_id}/", {"step": step}))[0] == first
    for step in ("0", "-1", "²", "9" * 5000):
        assert operator.get(f"/orders/{order_id}/", {"step": step}).context["chosen"] == 1


def test_a_rejected_order_shows_whatever_was_sent(running, operator, api):
    odd = {"expire_at": -(2**63), "display": -1, "link": -5, "counterparty": "a/<b>", "book": None}
    for terms in ({"user": "nobody"}, {"symbol": "<b>/"}, {}):
        order_id = entered(running, "buy", "", 2**63 - 1, -3, tif="gtt", **odd, **terms)
        page = operator.get(f"/orders/{order_id}/")
        assert life(page)[0].startswith("Rejected 9,223,372,036,854,775,807 at -3")
        assert "<b>/" not in page.text
        assert api("auditor").get(f"/api/v1/orders/{order_id}").json()["expire_at"] is None
    assert len(operator.get("/orders/").context["orders"]) == 3


def test_looks_at_interest_that_is_not_on_show_are_logged(running, operator):
    running.configure(replace(ACME, symbol="BOLT"))
    running.submit(PrimaryQuote("ACME", p("99.99"), p("100.01")))
    lit = entered(running, "buy", "lit", 5, 99)
    running.order("buy", "bi", 6000, 90, **BI)
    running.order("buy", "auction", 44, 90, **AUCTION)
    running.order("buy", "dark", 33, 90, **DARK)
    running.order("buy", "elsewhere", 33, 90, symbol="BOLT", **DARK)
    trade = running.trade(7, **DARK)
    running.submit(CancelOrder("B1", "c", "lit"))
    assert "Dark orders" not in market(operator.get(f"/orders/{lit}/", {"step": 2}))
    operator.get("/orders/", {"status": "filled"})
    assert looks() == []
    shown = market(operator.get(f"/trades/{trade.trade_id}/"))
    assert ("Buy 33 90.00" in shown, "6,000" in shown, "44" in shown) == (True, False, False)
    assert looks() == [("view dark interest", "ACME TRQX")]
    for _ in range(2):
        operator.get("/orders/")
    assert looks()[1:] == [
        ("view dark interest", "A list of orders"),
        ("view auction interest", "ACME TRQX"),
        ("view blocks interest", "ACME TRQX"),
    ]


def test_filters(running, operator):
    Firm.objects.bulk_create(Firm(name, name, "TRQX") for name in "ABC")
    running.configure(replace(ACME, symbol="BOLT"))
    running.order("sell", "a", 1, 101)
    running.skip_to(at("10:00"))
    running.order("buy", "b", 2, 100, symbol="BOLT", **DARK)
    running.skip_to(at("11:00"))
    running.order("buy", "c", 3, 101, user="C1")
    running.submit(AmendOrder("C1", "d", "c", price=p(100)))
    running.project()
    for query, expected in [
        ({}, [3, 2, 1]),
        ({"symbol": "BOLT"}, [2]),
        ({"market": "TQEX"}, []),
        ({"book": "lit", "side": "buy"}, [3]),
        ({"kind": "bi"}, []),
        ({"firm": "A"}, [1]),
        ({"user": "B1"}, [2]),
        ({"status": "live"}, [3, 2]),
        ({"status": "filled"}, [1]),
        ({"client_order_id": "c"}, [3]),
        ({"since": "2025-07-07T10:00", "until": "2025-07-07T10:00"}, [2]),
        ({"since": "2025-07-07T11:00:01"}, []),
        ({"until": "2025-07-07T08:00"}, []),
        ({"status": "odd"}, []),
    ]:
        assert [order.quantity for order, _ in operator.get("/orders/", query).context["orders"]] == expected, query


@pytest.mark.parametrize("text", ["ALPHA", "alpha sec", "alpha-1", "lph"])
def test_a_firm_or_a_comp_id_leads_to_the_members_page(operator, text):
    firm = Firm.objects.create(id="ALPHA", name="Alpha Securities", market="TRQX")
    TradingUser.objects.create(id="ALPHA-1", firm=firm, node=Node.objects.create(firm=firm))
    assert hits(operator, text) == [{"url": "/members/ALPHA/"}]


def test_the_pages_say_what_the_demo_has_forgotten(running, operator, api):
    gone, trade = entered(running, "buy", "b", 5, 90, tif="ioc"), running.trade()
    running.project()
    assert "demo forgets" not in operator.get(f"/orders/{2**70}/").text
    trim_records(running.sequencer.head.number, at("09:00"))
    page = operator.get(f"/orders/{gone}/")
    assert (page.status_code, "demo forgets" in page.text) == (404, True)
    assert "demo has forgotten" in market(operator.get(f"/trades/{trade.trade_id}/"))
    assert "forgotten" in api("auditor").get(f"/api/v1/trades/{trade.trade_id}/market").json()["error"]


def test_a_bulk_cancellation_takes_over_a_lists_filters_only_if_it_would_hit_no_more(operator):
    Firm.objects.create(id="A", name="A", market="TRQX")
    for page, query, expected in [
        ("/orders/", {"firm": "A", "book": "dark", "status": "live", "before": 9}, "book=dark&firm=A"),
        ("/orders/", {"firm": "A", "side": "buy"}, ""),
        ("/orders/", {"firm": "A", "status": "filled"}, ""),
        ("/trades/", {"symbol": "ACME", "min_price": "1e2", "since": "2025-07-01T09:00"}, "symbol=ACME&above=100"),
        ("/trades/", {"max_price": "99.5", "until": "2025-07-07T08:30Z"}, "below=99.5&until=09%3A30%3A00"),
        ("/trades/", {"symbol": "ACME", "min_price": 1, "max_price": 2}, ""),
        ("/trades/", {"symbol": "ACME", "until": "2025-07-04T09:00"}, ""),
        ("/trades/", {"symbol": "ACME", "firm": "A"}, ""),
        ("/trades/", {"symbol": "ACME", "min_quantity": "x"}, ""),
    ]:
        assert operator.get(page, query).context["cancel"] == expected, query
