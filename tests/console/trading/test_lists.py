"""The lists, their exports, the search and the API's reads."""

import csv
import re

from django.db import connection
from django.test.utils import CaptureQueriesContext

from console.portal.risk.reading import firm_risk
from console.portal.trading import exports
from console.portal.viewer import viewer_for
from engine.ids import trade_code
from engine.messages.commands import CancelOnBehalf, Suspend
from tests.console.books import CBI, DARK
from tests.console.firms import person
from tests.console.trading.reading import order_id, trade_id, words
from tests.engine.desk import by, new_order
from venue.records.models import AuditEntry


def listed(client, path, field, **filters):
    return [item[field] for item in client.get(f"/api/v1/firms/A/{path}", filters).json()["items"]]


def exported(client, name, **filters):
    return list(csv.DictReader(client.get(f"/portal/A/{name}/export.csv", filters).text.splitlines()))


def test_orders_are_filtered_and_paged(market, admin, api):
    market.client.submit_all([new_order("sell", f"s{number}", 1, 101) for number in range(51)])
    market.order("buy", "dark", 10, 99, user="A2", **DARK)
    market.order("buy", "off tick", 10, "99.001", user="A2")
    market.order("buy", "theirs", 10, 99)
    token = api("member_trader")
    assert listed(token, "orders", "client_order_id", comp_id="A2") == ["off tick", "dark"]
    assert listed(token, "orders", "client_order_id", side="buy", status="live") == ["dark"]
    assert listed(token, "orders", "client_order_id", client_order_id="theirs") == []
    first = admin.get("/portal/A/orders/", {"side": "sell"})
    older = re.search(r'rel="next" href="([^"]*)"', first.text)[1].replace("&amp;", "&")
    pages = [first.text, admin.get(f"/portal/A/orders/{older}").text]
    assert [page.count("Client order ID s") for page in pages] == [50, 1]


def test_a_trade_shows_the_own_side_only(market, admin, api):
    market.order("buy", "so that no order has the trade's number", 1, 99, user="C1")
    theirs = order_id(market.order("buy", "their secret", 6000, 100, display=0))
    code = trade_code(trade_id(market.order("sell", "ours", 10, 100)))
    token = api("member_admin")
    told = [admin.get(f"/portal/A/trades/{path}").text for path in ("", f"{code}/", "export.csv")]
    told += [token.get(f"/api/v1/firms/A/trades{path}").text for path in ("", f"/{code}")]
    for text in told:
        assert "A1" in text
        assert "LCH" in text
        assert not re.search(rf'\bB1\b|their secret|{theirs}|"hidden":', text)
    assert [side["order_id"] for side in listed(token, "trades", "sides")[0]] == [theirs + 1]
    assert listed(token, "trades", "code", order_id=theirs) == listed(token, "trades", "code", side="buy") == []


def test_filters_hold_of_one_side_when_a_firm_trades_with_itself(market, admin):
    market.order("sell", "s", 10, 100)
    market.order("buy", "b", 10, 100, user="A2")
    assert [(row["side"], row["comp_id"]) for row in exported(admin, "trades")] == [("buy", "A2"), ("sell", "A1")]
    assert [row["side"] for row in exported(admin, "trades", comp_id="A1")] == ["sell"]
    assert exported(admin, "trades", comp_id="A1", side="buy") == []


def test_a_broker_sees_its_clients_trades_but_not_its_orders(market, admin, browse, api):
    order = order_id(market.order("buy", "the fund's", 10, user="A-FUND", **DARK))
    market.order("sell", "the broker's", 10, **DARK)
    market.order("buy", "indication", 6000, user="A-FUND", **CBI)
    fund, broker = api("buy_side"), api("member_admin")
    assert listed(broker, "orders", "client_order_id") == ["the broker's"]
    assert listed(fund, "orders", "client_order_id") == ["indication", "the fund's"]
    sides = [
        [(each["comp_id"], each["client_order_id"]) for each in listed(one, "trades", "sides")[0]]
        for one in (broker, fund)
    ]
    assert sides == [[("A-FUND", ""), ("A1", "the broker's")], [("A-FUND", "the fund's")]]
    assert listed(broker, "trades", "id", order_id=order) == []
    assert [each.get(f"/portal/A/orders/{order}/").status_code for each in (admin, browse("buy_side"))] == [404, 200]
    assert firm_risk(viewer_for(person(market, "member_admin"), "A")).live_orders == 0


def test_an_orders_life_names_a_colleague_but_never_an_operator(market, admin):
    first, second = (order_id(market.order("sell", name, 10, 101)) for name in "12")
    market.submit(CancelOnBehalf(by("B complained", who="olive"), first))
    market.submit(Suspend(by("our algo", who="member_admin"), "A"))
    lives = [words(admin.get(f"/portal/A/orders/{each}/")) for each in (first, second)]
    assert "Cancelled 10, by market operations" in lives[0]
    assert not re.search("olive|complained", lives[0])
    assert "Cancelled 10, by member_admin" in lives[1]


def test_text_stays_text(market, admin):
    number = order_id(market.order("sell", "<script>x</script>", 10, 101))
    market.order("sell", "=1+1", 10, 101, symbol="<b>/")
    for path in ("orders/", f"orders/{number}/", f"orders/{number + 1}/", "search/?q=<script>"):
        page = admin.get(f"/portal/A/{path}")
        assert page.status_code == 200
        assert not re.search("<script>|<b>/", page.text)
    assert [row["client_order_id"] for row in exported(admin, "orders")] == ["'=1+1", "<script>x</script>"]


def test_an_export_is_whole_or_refused(market, admin, monkeypatch):
    monkeypatch.setattr(exports, "MOST_ROWS", 2)
    for user in ("A1", "A1", "A2"):
        market.order("sell", "s", 10, 101, user=user)
    assert len(exported(admin, "orders", comp_id="A1")) == 2
    assert "A file takes 2 rows, and more match" in admin.get("/portal/A/orders/export.csv", follow=True).text
    assert "Not exported" in admin.get("/portal/A/trades/export.csv?since=x", follow=True).text


def test_staffs_looks_at_dark_interest_are_logged_and_a_members_are_not(market, admin, browse, api):
    number = order_id(market.order("sell", "dark", 10, 101, **DARK))
    looks = AuditEntry.objects.filter(action="view dark interest")
    pages = [f"/portal/A/{each}" for each in ("orders/", f"orders/{number}/", "orders/export.csv", "search/?q=dark")]
    reads = [f"/api/v1/firms/A/{each}" for each in ("orders", f"orders/{number}", f"orders/{number}/steps")]
    for client, paths in ((browse("auditor"), pages), (api("auditor"), reads)):
        for path in paths:
            admin.get(path)
            client.get(path)
            assert list(looks.values_list("who", "subject")) == [("auditor", "ACME TRQX")], path
            looks.delete()


def test_the_search_finds_only_what_is_the_firms_own(market, admin, api):
    ours = order_id(market.order("sell", "same", 10, 100))
    number = trade_id(market.order("buy", "same", 10, 100))
    market.client.submit_all([new_order("buy", "same", 1, 99) for _ in range(25)])
    foreign = trade_code(trade_id(market.order("sell", "other", 1, 99, user="C1")))
    opens = {
        "same": f"orders/{ours}/",
        trade_code(number).lower(): f"trades/{trade_code(number)}/",
        "A2": "orders/?comp_id=A2",
        "a-fund": "trades/?comp_id=A-FUND",
        "acme sa": "ticket/?symbol=ACME",
    }
    assert {text: admin.get("/portal/A/search/", {"q": text}).url.removeprefix("/portal/A/") for text in opens} == opens
    token = api("member_admin")

    def kinds(text):
        return [hit["kind"] for hit in token.get("/api/v1/firms/A/search", {"q": text}).json()["hits"]]

    assert kinds(number) == ["Trade", "Order"]  # the day's first of each
    assert [kinds(each) for each in (ours + 1, foreign, "other", "B1", "Firm B", "9" * 30, "²")] == [[]] * 7


def test_a_page_is_found_in_an_index_alone_and_without_sorting(market, admin, browse):
    """That is what keeps a list quick with a million rows. SQLite plans the same however many there are."""
    market.trade()
    market.project()
    filters = ("", "symbol=ACME", "book=dark&side=buy", "status=live", "status=cancelled", "comp_id=A1&symbol=ACME")
    with CaptureQueriesContext(connection) as queries:
        for client in (admin, browse("buy_side")):
            for path in (f"/portal/A/{name}/?{each}" for name in ("orders", "trades") for each in filters):
                client.get(path)
    pages = {each["sql"] for each in queries if each["sql"].endswith("LIMIT 51")}
    assert len(pages) > 15
    for sql in pages:
        plan = " ".join(row[-1] for row in connection.cursor().execute(f"EXPLAIN QUERY PLAN {sql}").fetchall())
        assert "COVERING INDEX" in plan or "trade_cancelled" in plan, (sql, plan)
        assert "TEMP B-TREE" not in plan, (sql, plan)
