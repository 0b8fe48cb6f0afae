"""Pegs, held orders, quotes, TQ-LENS and NYLON in the records."""

from datetime import timedelta

import pytest

from engine.london import utc
from engine.messages.commands import AmendOrder, CancelOnBehalf, CancelTrade, SettleChild
from engine.messages.vocabulary import Book
from tests.engine.desk import DAY, at, by, p
from tests.venue.records.earlier import (
    fill,
    finish,
    hold,
    nylon_auction,
    pause,
    peg,
    quote,
    route,
    switch_on,
    without_router,
)
from venue.errors import Damaged
from venue.records.history import price_history
from venue.records.models import AuditEntry, ChildOrder, NylonAuction, Order, OrderEvent, ProviderFault, Trade
from venue.records.moment import Moment, just_before_trade, market_at
from venue.verification import verify


@pytest.fixture
def venue(idle):
    return switch_on(without_router(idle))


def steps(name, *fields):
    return list(OrderEvent.objects.filter(order__client_order_id=name).order_by("id").values_list(*fields))


def terms(name, *fields):
    return Order.objects.values_list(*fields).get(client_order_id=name)


def book_at(moment, book=Book.LIT):
    """What rested and what was coming in, each as its name and price."""
    past, names = market_at("TRQX", "ACME", moment, [book]), dict(Order.objects.values_list("id", "client_order_id"))
    return [{names[each.order_id]: each.price for each in some} for some in (past.resting, past.incoming)]


def test_pegs_held_orders_and_quotes_with_the_book_at_each_moment(venue):
    quote(venue, "one", 99, 101)
    peg(venue, "buy", "peg", 5, cap=100, offset=-1)
    hold(venue, "sell", "late", 12, "99.49", "10:00", user="C1")
    hold(venue, "buy", "wild", 1, 150, "10:00")
    venue.skip_to(at("09:30"))
    quote(venue, "two", "99.5", 101)
    venue.skip_to(at("10:00"))
    venue.project()

    assert terms("peg", "fix44", "peg_scope", "peg_offset", "peg_cap") == (True, "local", p(-1), p(100))
    assert terms("twoB", "quote_id", "quote_entry_id") == ("Q", "two")
    assert terms("late", "hold", "hold_until", "held") == ("from_time", at("10:00"), False)
    assert steps("peg", "kind", "cause", "price")[:2] == [
        ("accepted", "", p("98.99")),
        ("restated", "repriced", p("99.49")),
    ]
    assert steps("late", "kind", "cause", "held")[:2] == [("accepted", "", True), ("restated", "released", False)]
    assert steps("wild", "cause", "held")[-1] == ("not_admitted", True)
    assert "collar" in steps("wild", "note")[-1][0]

    assert book_at(Moment(at("09:15"))) == [{"oneB": p(99), "oneS": p(101), "peg": p("98.99")}, {}]
    before_release = {"twoB": p("99.5"), "twoS": p(101), "peg": p("99.49")}
    assert book_at(Moment(at("09:45"))) == [before_release, {}]
    assert book_at(just_before_trade(Trade.objects.earliest("id"))) == [before_release, {"late": p("99.49")}]
    assert verify(venue.data).rows


def test_of_the_orders_that_one_command_brings_only_the_last_is_incoming(venue):
    venue.order("buy", "bid", 10, 100)
    quote(venue, "q", 99, 100)
    venue.project()
    assert book_at(just_before_trade(Trade.objects.get())) == [{"bid": p(100), "qB": p(99)}, {"qS": p(100)}]


def test_a_parent_is_in_the_past_dark_book_only_while_it_rested_there(venue):
    route(venue, "buy", "posted", 100, "post_then_seek", leaves_at=at("09:10"))
    route(venue, "buy", "away", 100, group=2)
    venue.skip_to(at("09:10"))
    venue.project()
    assert book_at(Moment(at("09:05")), Book.DARK) == [{"posted": None}, {}]
    assert book_at(Moment(at("09:10")), Book.DARK) == [{}, {}]


def test_a_parent_its_children_and_their_fills(venue):
    venue.order("buy", "dark", 100, book="dark", user="C1")
    (child,) = route(venue, "sell", "parent", 1_000, "ioc_then_seek", "block", group=2, user="B1")
    done = fill(venue, child, 400, "100.005")
    assert fill(venue, child, 501, execution="too much") is None
    venue.submit(AmendOrder("B1", "smaller", "parent", quantity=900))
    venue.submit(CancelOnBehalf(by(), child.parent_id))
    pause(venue, 1)
    venue.submit(SettleChild(by("OWNPOOL rang", "olga"), child.child_id, 50, p(100)))
    venue.submit(CancelTrade(by(), done.trade_id))
    venue.project()

    assert terms("parent", "book", "strategy", "method", "provider_group") == ("lens", "ioc_then_seek", "block", 2)
    assert " ".join(kind for (kind,) in steps("parent", "kind")) == (
        "accepted filled filled amend_deferred amend_refused cancel_deferred filled cancelled fill_cancelled"
    )
    assert not OrderEvent.objects.filter(note__contains="OWNPOOL").exists()
    fields = ("book", "provider", "buy_firm", "sell_method", "sell_fee", "sell_self_crossed", "buy_fee")
    assert list(Trade.objects.order_by("id").values_list(*fields)) == [
        ("dark", "", "C", "block", p(1), False, None),
        ("lens", "OWNPOOL", "", "block", p("4.0002"), True, None),
        ("lens", "OWNPOOL", "", "block", p("0.5"), True, None),
    ]
    kept = ChildOrder.objects.get()
    assert (kept.provider, kept.quantity, kept.price, kept.filled) == ("OWNPOOL", 900, p("99.99"), 450)
    assert (kept.status, kept.settled_by, kept.settle_reason) == ("done", "olga", "OWNPOOL rang")
    assert (kept.sent_at, kept.ended_at) == (utc(at("09:00")), utc(at("09:00:01")))
    assert [(each.quantity, each.cancelled_at is None) for each in kept.fills()] == [(400, False), (50, True)]
    assert list(ProviderFault.objects.values_list("provider", "child_id", "execution", "quantity")) == [
        ("OWNPOOL", child.child_id, "too much", 501)
    ]
    whose = {"instrument": "ACME", "provider": "OWNPOOL", "parent": str(child.parent_id)}
    cancelling, settling, _ = AuditEntry.objects.order_by("id").values_list("action", "before", "after")
    assert (cancelling[2]["open_quantity"], cancelling[2]["pending_cancel"]) == (500, True)
    assert settling == (
        "settle child order",
        {"status": "in doubt", "filled": 400},
        {"status": "done", "filled": 450, "price": "100", **whose},
    )
    assert [book for *_, book in price_history("TRQX", "ACME", at("09:01"), at("09:01")).trades] == ["dark"]
    assert just_before_trade(kept.fills()[0]).at == at("09:00")
    assert verify(venue.data).rows


def test_a_child_in_doubt_outlives_its_day_and_the_records_still_verify(venue):
    (first,), (second,) = route(venue, "buy", "one", 100), route(venue, "buy", "two", 100, group=2)
    venue.skip_to(at("09:00", DAY + timedelta(days=1)))
    finish(venue, first)
    venue.skip_to(at("09:00", DAY + timedelta(days=2)))
    venue.project()
    assert list(Order.objects.order_by("id").values_list("status", flat=True)) == ["expired", "new"]
    assert verify(venue.data).rows
    ChildOrder.objects.filter(pk=second.child_id).update(filled=1)
    with pytest.raises(Damaged, match=f"child order {second.child_id} has the wrong filled"):
        verify(venue.data)


def test_nylon_auctions_have_their_results(venue):
    venue.order("buy", "too low", 6_000, 99, book="nylon")
    nylon_auction(venue)
    venue.skip_to(at("16:00"))
    venue.project()
    assert list(NylonAuction.objects.order_by("id").values_list("at", "price", "volume", "trades")) == [
        (utc(at("12:00")), p(100), 11_000, 2),
        (utc(at("16:00")), None, 0, 0),
    ]
    assert list(Trade.objects.values_list("mic", "buy_liquidity", "buy_billing")) == [("TRQB", "C", "nylon")] * 2
