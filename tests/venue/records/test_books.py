"""What the records keep of the dark and auction books, Block Discovery and pre-arranged trades."""

from datetime import date

import pytest
from msgspec.structs import replace

from engine import london
from engine.messages.commands import (
    Booking,
    ClosingPrice,
    Exclude,
    InternalCross,
    NewOrder,
    NonLitTerms,
    Party,
    Reinstate,
)
from engine.messages.definitions import Clearing, Node, User
from engine.messages.vocabulary import AccountType, Capacity, Ccp, PartyKind, Side
from tests.engine.desk import DAY, at, by, new_order, p
from tests.venue.records.blocks import BLOCK, call_market, firm_up, pause, quote, seller_fails_to_firm_up
from venue.records import history, models
from venue.records.models import Order, ScoreEvent, Trade
from venue.records.scores import current_history
from venue.verification import verify


def fields(row, expected):
    return {name: getattr(row, name) for name in expected}


def test_a_trade_in_each_book(running):
    quote(running)
    running.trade()
    running.trade(book="dark")
    running.order("sell", "s", 10, 100, book="auction")
    running.order("buy", "b", 10, book="auction", peg="mid")
    pause(running, 1)
    sides = (new_order(side, side, BLOCK, 100, user="A1", book="btf", cross_id="x") for side in ("buy", "sell"))
    running.submit(InternalCross(*sides))
    running.project()
    assert list(Trade.objects.order_by("id").values_list("book", "mic", "waiver", "basis", "buy_billing")) == [
        ("lit", "TRQX", "", "", "aggressive"),
        ("dark", "TRQM", "RFPT", "midpoint", "non_displayed"),
        ("auction", "TRQA", "", "", "auction_aggressive"),
        ("btf", "TRQX", "NETW", "", "btf"),
    ]


def test_each_side_keeps_its_own_clearing(running):
    running.configure(
        Node("B", "main", ("*",), (Clearing("*", Ccp.XCLR, "GCM", "house 7"),)),
        User("B1", "B", trader_group="desk"),
        *(User(user, "A", internalisation_group="ours") for user in ("A1", "A2")),
    )
    running.trade()
    running.order("sell", "s", 10, 100)
    running.order("buy", "b", 10, 100, user="A2")
    running.project()
    cleared, internalised = Trade.objects.order_by("id")
    names = ("ccp", "counterparty", "clearing_member", "clearing_account", "trader_group")
    assert [[getattr(cleared, f"{side}_{name}") for name in names] for side in ("buy", "sell")] == [
        ["XCLR", "XCLR", "GCM", "house 7", "desk"],
        ["LCH", "LCH", "A", "", ""],
    ]
    assert (cleared.internalised, internalised.internalised, internalised.buy_counterparty) == (False, True, "A")


def test_an_orders_terms_and_on_whose_behalf(running):
    parties = Party(11, PartyKind.FIRM), Party(12, PartyKind.PERSON), Party(13, PartyKind.ALGORITHM)
    booking = Booking(Capacity.AOTC, AccountType.CLIENT, "pension", *parties, algorithmic=True)
    running.order("buy", "b", 100, book="auction", peg="mid", min_quantity=50, booking=booking)
    running.project()
    expected = {
        **{"status": "new", "kind": "order", "peg": "mid", "min_quantity": 50, "link": None, "owner": ""},
        **{"capacity": "AOTC", "account_type": "client", "account": "pension", "algorithmic": True},
        **{"client_code": 11, "decision_maker_code": 12, "executor_code": 13, "direct_access": False},
        **{"client_kind": "firm", "decision_maker_kind": "person", "executor_kind": "algorithm"},
    }
    assert fields(Order.objects.get(), expected) == expected


@pytest.mark.parametrize("number", [-(2**63), 2**63 - 1])
def test_a_rejected_order_is_kept_whatever_it_holds(running, number):
    text, party = "'\0%s🦆" * 25, Party(number)
    order = NewOrder(
        *(text, text, text, Side.BUY, number, number),
        **dict.fromkeys(("display", "expire_at", "min_quantity", "passive"), number),
        book=None,
        booking=Booking(None, None, text, party, party, party),
        non_lit=NonLitTerms(link=number, cross_id=text, counterparty=text),
    )
    running.submit(order)
    running.submit(replace(order, user="B1", symbol="ACME"))
    running.stop()
    expected = {"status": "rejected", "expire_at": number, "link": number, "client_code": number, "cross_id": text}
    assert [fields(row, expected) for row in Order.objects.all()] == [expected] * 2
    assert verify(running.data).rows > 2


def test_a_firm_up_leads_back_to_its_indication_and_is_scored(running):
    buyer, seller = call_market(running)
    pause(running, 0.1)
    running.submit(firm_up(buyer, BLOCK // 2))
    pause(running, 2)
    running.project()
    answer = Order.objects.get(link=buyer.order.order_id)
    assert (answer.kind, answer.exec_instruction, Order.objects.get(id=answer.link).kind) == (
        "bdn",
        "uncross_only",
        "bi",
    )
    half = {
        **{"user": "B1", "firm": "B", "outcome": "qualifying", "score": 75, "composite": 75, "firm_up_id": answer.id},
        **{"indicated": BLOCK, "firmed_up": BLOCK // 2},
        **{"requested_at": london.utc(at("09:00")), "firmed_up_at": london.utc(at("09:00:00.1"))},
    }
    none = {"user": "A1", "outcome": "missing", "score": 0, "firm_up_id": None, "firmed_up_at": None}
    assert fields(ScoreEvent.objects.get(pk=buyer.order.order_id), half) == half
    assert fields(ScoreEvent.objects.get(pk=seller.order.order_id), none) == none


def test_a_reinstatement_starts_a_new_history_and_the_old_one_stays(running):
    seller_fails_to_firm_up(running)
    running.submit(Reinstate(by("refused, as it is not excluded"), "A1"))
    running.project()
    assert [each.score for each in current_history("A1")] == [0]
    running.submit(Exclude(by(), "A1"))
    running.submit(Reinstate(by(), "A1"))
    for request in call_market(running):
        running.submit(firm_up(request))
    pause(running, 2)
    running.project()
    assert [(each.score, each.composite) for each in current_history("A1")] == [(100, 100)]
    assert (ScoreEvent.objects.filter(user="A1").count(), current_history("B1").count()) == (2, 2)


def test_each_day_has_its_closing_price_and_where_it_came_from(running):
    tuesday, wednesday = date(2025, 7, 8), date(2025, 7, 9)
    running.trade(price=101)
    running.skip_to(at("16:35", tuesday))
    running.submit(ClosingPrice("ACME", p(102)))
    running.skip_to(at("09:00", wednesday))
    running.skip_to(at("17:30", wednesday))
    running.project()
    assert list(models.ClosingPrice.objects.order_by("day").values_list("day", "symbol", "price", "source")) == [
        (DAY, "ACME", p(101), "last_trade"),
        (tuesday, "ACME", p(102), "primary"),
        (wednesday, "ACME", p(102), "reference"),
    ]


def test_a_busy_book_does_not_thin_away_anothers_trades(running, monkeypatch):
    monkeypatch.setattr(history, "_MOST_TRADES", 3)
    quote(running)
    for book in ("lit", "lit", "lit", "lit", "dark", "lit", "lit"):
        running.trade(book=book)
    running.project()
    trades = history.price_history("TRQX", "ACME", at("09:01"), london.HOUR).trades
    assert [book for _, _, book in trades] == ["lit", "dark", "lit"]
