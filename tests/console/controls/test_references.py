from engine.messages.commands import ClosingPrice
from tests.console.acting import act
from tests.engine.desk import p

ACME = {"market": "TRQX", "symbol": "ACME"}


def test_an_override_gives_the_collar_that_it_previewed(running, operator, preview):
    fields = ACME | {"static": "50", "dynamic": "60.5", "book": "lit"}
    assert preview("override-references", **fields).table.rows == [
        ["Lit, now", "100.00", "100.00", "95.00", "105.00"],
        ["Lit, afterwards", "50.00", "60.50", "57.48", "62.50"],
    ]
    assert act(operator, "override-references", **fields).endswith("In the lit book, static is 50 and dynamic 60.5.")
    book = operator.get("/instruments/TRQX/ACME/").context["book"]
    assert (book["floor"], book["ceiling"]) == ("57.48", "62.50")


def test_an_override_that_would_leave_no_price_to_trade_at_warns(running, preview):
    assert "Nothing could trade in the lit book" in preview("override-references", **ACME, static="50").effects[0]


def test_an_override_needs_an_instrument_and_a_price(operator, preview):
    assert act(operator, "override-references", **ACME) == "Not done. Give a static or a dynamic reference price."
    assert preview("override-references", market="TQEX", symbol="ACME") == "There is no instrument ACME on TQEX."
    assert "Static reference price" in preview("override-references", **ACME, static="0")


def test_a_mistaken_close_is_withdrawn_on_both_markets(market, operator, preview):
    market.submit(ClosingPrice("BOLT", p(7)))
    shown = preview("withdraw-close", symbol="BOLT")
    assert (shown.subject, "closing price of 7 that came from XPAR" in shown.effects[0]) == (
        "BOLT on TRQX and TQEX",
        True,
    )
    assert "BOLT's close withdrawn" in act(operator, "withdraw-close", symbol="BOLT")
    assert preview("withdraw-close", symbol="BOLT") == "BOLT has had no closing auction or closing price today."
