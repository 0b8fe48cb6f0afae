"""Nothing reaches a member's screen because of what it may not know."""

import json

import pytest

from console.live.hub import Hub
from engine.messages.commands import AmendOrder, CancelOrder, Halt
from engine.messages.vocabulary import Market
from tests.console.books import AUCTION, BI, CBI, DARK, committed
from tests.console.test_hub import Screen
from tests.engine.desk import by

PUBLIC = "public:TRQX:ACME"


@pytest.fixture
def hub(market):
    return Hub(market.sequencer)


def stirs(market, hub, screen):
    """The topics that have had a message since the last time."""
    screen.messages.clear()
    market.run(hub.flush(beat=True))
    return {each["topic"] for each in screen.messages if "topic" in each}


def test_the_public_market_has_no_trace_of_interest_that_is_not_on_show(market, hub, api):
    market.order("sell", "iceberg", 5000, "100.10", display=100)
    market.order("sell", "plain", 30, "100.10", user="C1")
    screen, token = Screen(hub, PUBLIC, "market", "flow:C"), api("member_trader", "C")
    stirs(market, hub, screen)
    before = token.get("/api/v1/firms/C/instruments/ACME").json()
    assert screen.states[PUBLIC]["offers"] == [{"price": "100.10", "quantity": 130, "orders": 2}]
    assert before["offers"] == [{"price": "100.1", "quantity": 130, "orders": 2}]
    deeds = [
        lambda: market.order("sell", "hidden, at a shown price", 6000, "100.10", display=0),
        lambda: market.order("sell", "hidden, at the best", 6000, "100.05", display=0),
        lambda: market.submit(AmendOrder("A1", "iceberg", "iceberg", quantity=4000)),
        lambda: market.order("sell", "dark", 10, **DARK),
        lambda: market.order("sell", "auction", 10, 100, **AUCTION),
        lambda: market.order("sell", "bi", 6000, **BI),
        lambda: market.order("sell", "cbi", 6000, user="A-FUND", **CBI),
        lambda: market.order("sell", "btf", 6000, 100, **committed("C")),
        lambda: market.submit(CancelOrder("A1", "x", "dark")),
    ]
    for number, deed in enumerate(deeds):
        assert not any(hasattr(event, "code") for event in deed()), number
        assert stirs(market, hub, screen) == set(), number
    assert token.get("/api/v1/firms/C/instruments/ACME").json() == before


def test_the_public_market_follows_trades_auctions_and_halts_without_names(market, hub):
    screen = Screen(hub, PUBLIC)
    stirs(market, hub, screen)
    market.trade()
    for side in ("buy", "sell"):
        market.order(side, side, 40, 100, **AUCTION)
    stirs(market, hub, screen)
    shown = screen.states[PUBLIC]
    assert shown["indicative"] == "40 at 100.000"
    assert shown["tape"] == [
        {"time": "09:00:00", "book": "lit", "book_name": "Lit", "price": "100.00", "quantity": 10, "cancelled": False}
    ]
    market.submit(Halt(by("a rumour", who="olive"), Market.TRQX, "ACME"))
    stirs(market, hub, screen)
    assert (shown["status"], shown["dark_note"]) == ("Halted", "Halted: orders can only be cancelled.")
    assert not any(word in json.dumps(shown) for word in ("olive", "rumour"))
    assert hub.open_instruments() == [(Market.TRQX, "ACME")]


def test_a_brokers_flow_stirs_when_its_client_trades_but_not_when_it_indicates(market, hub):
    screen = Screen(hub, "flow:A", "flow:A:A-FUND")
    stirs(market, hub, screen)
    market.order("buy", "cbi", 6000, user="A-FUND", **CBI)
    assert stirs(market, hub, screen) == {"flow:A:A-FUND"}
    market.submit(AmendOrder("A-FUND", "cbi", "cbi", quantity=7000))
    assert stirs(market, hub, screen) == {"flow:A:A-FUND"}
    market.order("sell", "its match", 6000, user="B-FUND", **CBI)
    assert stirs(market, hub, screen) == {"flow:A:A-FUND"}
    market.order("buy", "dark", 10, user="A-FUND", **DARK)
    market.order("sell", "dark", 10, user="B1", **DARK)
    assert stirs(market, hub, screen) == {"flow:A", "flow:A:A-FUND"}
    market.order("sell", "the broker's own", 10, 101)
    assert stirs(market, hub, screen) == {"flow:A"}
