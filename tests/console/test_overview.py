import pytest
from msgspec.structs import replace

from engine.ids import trade_code
from engine.messages.commands import Halt, PrimaryQuote
from engine.messages.vocabulary import Market
from tests.console.books import DARK, columns
from tests.engine.desk import ACME, at, by, p


@pytest.fixture
def market(running):
    """ACME has traded EUR 1,010, and BOLT GBX 50,000, which is less."""
    running.configure(
        replace(ACME, symbol="BOLT", name="Bolt <b>plc</b>", currency="GBX", primary="XLON", isin="GB00BOLT0001"),
        replace(ACME, symbol="COG", name="Cog AG", primary="XETR", daily_turnover_eur=p(5)),
        replace(ACME, symbol="GONE", listed=False),
    )
    running.trade(10, 101)
    running.trade(500, 100, symbol="BOLT")
    running.order("buy", "b", 1000, "99.5", display=25)
    running.order("buy", "hidden", 6000, 100, display=0)
    running.submit(Halt(by(), Market.TRQX, "COG"))
    return running


def symbols(operator, **query):
    return [instrument.symbol for instrument, _ in operator.get("/", query).context["rows"]]


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        ({}, ["ACME", "BOLT", "COG"]),
        ({"sort": "-symbol"}, ["COG", "BOLT", "ACME"]),
        ({"sort": "last"}, ["BOLT", "ACME", "COG"]),
        ({"sort": "-change"}, ["ACME", "BOLT", "COG"]),
        ({"sort": "nonsense", "page": "x"}, ["ACME", "BOLT", "COG"]),
        ({"q": "plc bolt"}, ["BOLT"]),
        ({"q": "gb00bolt"}, ["BOLT"]),
        ({"currency": "EUR", "status": "active"}, ["ACME"]),
        ({"primary": "XETR"}, ["COG"]),
        ({"status": "halted"}, ["COG"]),
        ({"q": "gone"}, []),
    ],
)
def test_searching_and_sorting(market, operator, query, expected):
    assert symbols(operator, **query) == expected


def test_a_row_shows_visible_prices_at_the_instruments_precision(market, operator):
    page = operator.get("/")
    row = page.context["rows"][0][1]
    assert [row[field] for field in ("bid", "bid_size", "last", "change", "turnover")] == [
        "99.50",
        "25",
        "101.00",
        "+1.00%",
        "1,010",
    ]
    assert page.context["totals"] == [("EUR", "1,010", "1 trade"), ("GBX", "50,000", "1 trade")]
    assert "Bolt &lt;b&gt;plc&lt;/b&gt;" in page.text
    assert "Simulated" not in page.text


def test_shares_of_volume_add_currencies_up_in_euros(running, operator):
    running.configure(replace(ACME, symbol="BOLT", currency="GBX"))
    running.submit(PrimaryQuote("BOLT", p(99), p(101)))
    running.trade(300, 100)
    running.order("sell", "s", 8292, **DARK, symbol="BOLT")
    running.order("buy", "b", 8292, **DARK, symbol="BOLT")  # GBX 829,200 is EUR 10,000
    page = operator.get("/", {"sort": "-shares"})
    assert [each[1:] for each in page.context["books"][:3]] == [
        ("Lit", "75.0%", "EUR 30,000", "1 trade"),
        ("Dark", "25.0%", "EUR 10,000", "1 trade"),
        ("Auction", "\N{EN DASH}", "\N{EN DASH}", "0 trades"),
    ]
    assert columns(page.context["figures"]["shares"][:2], "x", "width") == [("0.0%", "75.0%"), ("75.0%", "25.0%")]
    assert [row["shares_note"] for _, row in page.context["rows"]] == ["Dark 100.0%", "Lit 100.0%"]


def test_one_symbol_on_both_markets_is_two_instruments(running, operator):
    running.configure(replace(ACME, market=Market.TQEX))
    running.submit(Halt(by(), Market.TQEX, "ACME"))
    for market, status in (("TRQX", "Open"), ("TQEX", "Halted")):
        assert [row["status"] for _, row in operator.get("/", {"market": market}).context["rows"]] == [status]
    assert [hit.detail[-4:] for hit in operator.get("/search/", {"q": "ACME"}).context["hits"]] == ["TRQX", "TQEX"]
    tabs = operator.get("/instruments/TQEX/ACME/auction/").context["tabs"]
    assert [tab["mic"] for tab in tabs] == ["TQEX", "TQEM", "TQEA", "TQEM"]


def test_a_page_is_drawn_with_the_warning_that_the_clock_is_behind(running, operator, monkeypatch):
    monkeypatch.setattr(running.clock, "now", lambda: at("08:00"))
    assert "behind the journal" in operator.get("/").text


def test_every_instrument_is_on_one_page_or_another(running, operator):
    running.configure(*(replace(ACME, symbol=f"S{number}") for number in range(60)))
    first, second = symbols(operator), symbols(operator, page=2)
    assert (len(first), len({*first, *second})) == (50, 61)


@pytest.mark.parametrize("url", ["/instruments/TRQX/acme/", "/instruments/TQEX/ACME/"])
def test_an_unknown_instrument_is_not_found(market, operator, url):
    assert operator.get(url).status_code == 404


def test_the_search_box_opens_a_sure_match(market, operator):
    trade = market.trade(price=100, symbol="BOLT")
    market.project()
    code = trade_code(trade.trade_id)
    found = {text: operator.get("/search/", {"q": text}).url for text in ("ACME", "cog ag", "hidden", code)}
    assert found[code] == f"/trades/{code}/"
    assert found["ACME"] == "/instruments/TRQX/ACME/"
    assert found["cog ag"] == "/instruments/TRQX/COG/"
    assert found["hidden"].startswith("/orders/")
    hits = operator.get("/search/", {"q": str(trade.trade_id)}).context["hits"]
    assert [hit.kind for hit in hits] == ["Trade", "Order"]


@pytest.mark.parametrize("text", ["", "<script>", "9" * 90, "\u00b2", "\0", "%"])
def test_an_odd_search_finds_nothing(market, operator, text):
    page = operator.get("/search/", {"q": text})
    assert "Nothing found" in page.text
    assert "<script>" not in page.text
