"""The market and the records, through the API."""

import pytest
from msgspec.structs import replace

from engine.ids import trade_code
from engine.messages.commands import Halt, PrimaryQuote
from engine.messages.vocabulary import Book, Market
from tests.console.books import AUCTION, BI, DARK
from tests.engine.desk import ACME, at, by, p
from venue.records.models import AuditEntry

ONE = "instruments/TRQX/ACME"


@pytest.fixture
def get(running, api):
    running.submit(PrimaryQuote("ACME", p("99.99"), p("100.02")))
    client = api("auditor")

    def get(path, status=200, /, **query):
        response = client.get(f"/api/v1/{path}", query)
        assert response.status_code == status, response.text
        return response.json()

    return get


def looks():
    return list(AuditEntry.objects.filter(who="auditor", action__startswith="view").values_list("action", flat=True))


def test_the_market_as_it_is(running, get):
    running.configure(replace(ACME, symbol="BOLT"))
    running.submit(Halt(by(), Market.TRQX, "BOLT", Book.DARK))
    trade = running.trade(1000, "100.01")
    running.order("sell", "s", 900, 101, display=200)
    venue, totals = get("venue"), get("totals")
    assert (venue["now"], venue["halted"]) == ("2025-07-07T08:00:00.000000Z", 1)
    assert venue["schedules"]["XPAR"]["lit_phase"] == "open"
    assert totals["by_book"]["lit"] == {"trades": 1, "turnover_eur": "100010"}
    first = get("instruments", limit=1)
    assert ([each["last"] for each in first["items"]], first["items"][0]) == (["100.01"], get(ONE))
    for query in ({"cursor": first["next"]}, {"status": "halted"}, {"q": "bol"}):
        assert [each["standing"]["halted_books"] for each in get("instruments", **query)["items"]] == [["dark"]]
    lit = get(f"{ONE}/lit")
    (level,) = lit["offers"]["levels"]
    assert (level["price"], level["shown"], level["concealed"], level["orders"][0]["user"]) == ("101", 200, 700, "A1")
    assert [each["trade_id"] for each in lit["head"]["tape"]] == [trade.trade_id]
    assert get(f"{ONE}/history")["trades"] == [{"at": venue["now"], "price": "100.01", "book": "lit"}]
    assert looks() == []


def test_the_books_that_are_not_on_show_are_logged(running, get):
    running.order("buy", "d", 10, 90, **DARK)
    running.order("buy", "bi", 6000, **BI)
    running.order("sell", "bi", 6000, **BI)
    for side in ("buy", "sell"):
        running.order(side, "a", 5, 100, **AUCTION)
    for view in ("dark", "auction", "blocks"):
        get(f"instruments/TRQX/NOPE/{view}", 404)
    assert looks() == []
    dark, auction, blocks = (get(f"{ONE}/{view}") for view in ("dark", "auction", "blocks"))
    assert (dark["price"], dark["interest"]["bids"]["first"][0]["order"]["price"]) == ("100.005", "90")
    assert (auction["indicative_price"], auction["indicative_volume"]) == ("100", 5)
    assert {each["request"]["user"] for each in blocks["stories"]} == {"A1", "B1"}
    assert sorted(looks()) == [f"view {view} interest" for view in ("auction", "blocks", "dark")]


def test_trades_and_orders_are_filtered_and_paged(running, get):
    trades = [running.trade(quantity, "100.01") for quantity in (1, 2, 3)]
    one = get(f"trades/{trade_code(trades[0].trade_id)}")
    assert (one["price"], one["buy"]["firm"], one["sell"]["liquidity"]) == ("100.01", "B", "A")
    assert one == get(f"trades/{trades[0].trade_id}")
    first = get("trades", limit=1, min_quantity=2, max_price="100.01")
    rest = get("trades", cursor=first["next"], min_quantity=2)
    assert [each["quantity"] for each in first["items"] + rest["items"]] + [rest["next"]] == [3, 2, None]
    assert [each["quantity"] for each in get("orders", side="sell", limit=2)["items"]] == [3, 2]
    assert list(get("trades", 400, min_price="1e999")["fields"]) == ["min_price"]
    assert list(get("orders", 400, since="0001-01-01T00:00Z")["fields"]) == ["since"]
    assert [hit["kind"] for hit in get("search", q=trades[0].trade_id)["hits"]] == ["Trade", "Order"]


def test_an_orders_life_and_the_market_at_any_moment(running, get):
    order_id = running.order("sell", "s", 30, 101)[0].order.order_id
    running.order("buy", "d", 10, 90, **DARK)
    running.skip_to(at("10:00"))
    running.order("buy", "b", 10, 101)
    (fill,) = get(f"orders/{order_id}/steps", cursor=1)["items"]
    assert [fill[name] for name in ("step", "kind", "trade_price", "leaves")] == [2, "filled", "101", 20]
    then = get(f"orders/{order_id}/steps/2/market")
    assert then == get(f"trades/{fill['trade_id']}/market")
    assert then["offers"] == [{"price": "101", "shown": 30, "concealed": 0, "order_count": 1}]
    assert (then["quote"]["bid"], then["collars"][0]["floor"], len(then["incoming"])) == ("99.99", "95", 1)
    for when, leaves in (("2025-07-07T08:59", []), ("2025-07-07T08:59:59Z", [30]), ("2025-07-07T10:00", [20])):
        assert [each["leaves"] for each in get(f"{ONE}/moment", at=when)["items"]] == leaves
    assert looks() == []
    assert [each["book"] for each in get(f"{ONE}/moment", at="2025-07-07T10:00", view="dark")["items"]] == [
        "lit",
        "dark",
    ]
    assert looks() == ["view dark interest"]
    get(f"orders/{order_id}/steps/3/market", 404)
    get(f"{ONE}/moment", 409, at="2025-07-07T10:01")
    get(f"{ONE}/moment", 400, at="0001-01-01T00:00")
    get("instruments/TRQX/NOPE/moment", 404, at="2025-07-07T10:00")


def test_odd_input_is_refused_or_finds_nothing(running, api):
    client, order_id = api("auditor"), running.trade().buy.order_id
    for path, query in [
        *(("search", {"q": text}) for text in ("\0", "²", "٣", "9" * 19)),
        *(("trades", {name: "9" * 20}) for name in ("order_id", "cursor", "max_price", "symbol")),
        *(("audit", {name: text}) for name in ("day", "q", "request_id") for text in ("0001-01-01", "\0")),
        *((f"{ONE}/moment", {"at": t}) for t in ("1971-01-02", "9999-12-31T23:59-23:00", "2025-03-30T01:30")),
        (f"orders/{order_id}/steps", {"cursor": 2**63 - 1}),
        (f"orders/{2**63}", {}),
        ("trades/ZZZZZZZZZZZ", {}),
        ("instruments/TRQX/%00/lit", {}),
    ]:
        assert client.get(f"/api/v1/{path}", query).status_code in (200, 400, 404), (path, query)
