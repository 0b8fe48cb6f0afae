"""The earlier services' lines reach the engine, and their events come back."""

import pytest

from engine.messages.codes import Code
from tests.venue.scenario.writing import do, order, run
from venue.scenario.replay import BadLine

QUOTE = do("quote", symbol="X", bid="99.99", offer="100.01")
MAKER = do("user", id="A1", firm="A", market_maker=True)
ENTRY = {"id": "e", "symbol": "X", "bid": "99", "bid_qty": 10, "offer": "101", "offer_qty": 20}
POOL = QUOTE, do("provider", id="P", firm="A", groups=[1]), do("provider_session", provider="P")


def brief(lines, fields):
    return [tuple(line[field] for field in ("event", *fields.split()) if field in line) for line in lines]


def parent(**route):
    return order("b", "buy", qty=1000, price=None, book="lens", route={"strategy": "seek"} | route)


def test_nylon_needs_no_setting():
    large = {"book": "nylon", "qty": 5000}
    lines = run(QUOTE, order("b", "buy", **large), order("s", "sell", **large), do("wait", at="12:00:00"))
    assert brief(lines[2:], "at book mic qty price") == [
        ("trade", "12:00:00", "nylon", "TRQB", 5000, "100"),
        ("nylon_auction", "12:00:00", 5000, "100"),
    ]


def test_nylons_times_and_switch_can_be_set():
    lines = run(
        do("settings", values={"nylon_times": ["10:00:00", "11:00:00"]}),
        order("b", "buy", book="nylon", qty=5000),
        do("settings", at="10:30:00", values={"nylon": False}),
    )
    assert brief(lines[1:], "at cause") == [("nylon_auction", "10:00:00"), ("expired", "10:30:00", "service_off")]


def test_a_peg_says_where_it_stands_and_its_price_is_its_cap():
    lines = run(
        QUOTE,
        order("p", "buy", price="100.5", lit_peg={"scope": "global", "offset": "-1.5"}),
        do("amend", id="p", price="100.5", qty=5),
        do("quote", symbol="X", bid="101", offer="101.02"),
        do("amend", id="p", price="102"),
        do("amend", id="p", lit_peg={"scope": "global"}),
    )
    assert brief(lines, "price cause") == [
        *(("accepted", "99.97"), ("amended", "99.97"), ("restated", "100.5", "repriced")),
        *(("amended", "100.98"), ("amended", "101")),
    ]


def test_held_orders_are_released_or_told_why_not():
    lines = run(
        order("b", "buy", hold_until="10:00:00"),
        order("p", "sell", hold="automatch", hold_until="10:00:00", lit_peg={"once": True}),
        do("amend", id="b", hold_until="11:00:00"),
        do("wait", at="12:00:00"),
    )
    assert brief(lines[2:], "at id held cause reason") == [
        ("amended", "09:00:00", "b", True),
        ("expired", "10:00:00", "p", True, "not_admitted", "There is no offer for the peg to follow"),
        ("restated", "11:00:00", "b", "released"),
    ]


def test_a_quote_is_refused_taken_replaced_and_cancelled():
    quote = do("mass_quote", user="A1", quote_id="q", entries=[ENTRY])
    lines = run(quote, MAKER, quote, quote, do("cancel", id="eB"), do("cancel_quotes", user="A1", symbols=["X"]))
    entered = ("accepted", "eB", 10), ("accepted", "eS", 20)
    assert brief(lines, "request code id qty sides") == [
        ("refused", "mass_quote", Code.NOT_PERMITTED),
        *(("quotes_taken",), *entered),
        *(("quotes_taken",), ("cancelled", "eB", 10), ("cancelled", "eS", 20), *entered),
        *(("cancelled", "eB", 10), ("quotes_cancelled", 1), ("cancelled", "eS", 20)),
    ]


@pytest.mark.parametrize("step", [1, -1])
def test_an_order_and_a_quotes_side_cannot_share_a_name(step):
    lines = [order("eB", "buy"), do("mass_quote", user="A1", quote_id="q", entries=[ENTRY])]
    with pytest.raises(BadLine, match="'eB' is already in use"):
        run(MAKER, *lines[::step])


def test_a_provider_fills_repeats_itself_errs_and_is_settled():
    fill = do("child_fill", child=1, qty=400, price="100", execution="x")
    lines = run(
        *POOL,
        parent(method="block", group=1, most_per_provider=900),
        *(fill, fill, do("child_fill", child=1, qty=501, price="100")),
        do("amend", id="b", qty=950),
        do("settle_child", child=1, qty=100, price="100"),
    )
    assert brief(lines, "number status qty filled") == [
        *(("provider_session",), ("accepted", "new", 1000, 0), ("child", 1, "sent", 900, 0)),
        *(("trade", 1, 400), ("child", 1, "sent", 900, 400), ("provider_fault",), ("child", 1, "in_doubt", 900, 400)),
        ("amend_deferred", "partly_filled", 1000, 400),
        *(("trade", 2, 100), ("child", 1, "done", 900, 500), ("amended", "partly_filled", 950, 500)),
    ]
    fields = "book buy sell provider child buy_fee buy_self_crossed"
    assert brief(lines[3:4], fields) == [("trade", "lens", "b", None, "P", 1, "4", True)]


def test_a_named_strategy_and_a_child_that_comes_back():
    named = do("strategy", name="slow", base="post_then_seek", rests_for="1.5", most_per_provider=300)
    ending = do("child_end", at="09:00:02", child=1, filled=0, reason="No match")
    lines = run(*POOL, named, parent(strategy="named", name="slow"), ending)
    assert brief(lines[2:], "at parent qty note") == [
        ("child", "09:00:01.500000", "b", 300, ""),
        ("child", "09:00:02", "b", 300, "No match"),
    ]
