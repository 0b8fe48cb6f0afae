"""What a peg's moving does to the book (FIX44 tag 378, 6.11, 6.14)."""

import pytest

from engine.messages.commands import Disconnected
from tests.engine.desk import at, p


@pytest.fixture(autouse=True)
def market(desk):
    desk.buy("bid", 100, "99.9")
    desk.sell("offer", 100, "100.1")


def test_a_repricing_takes_a_new_time(desk):
    desk.pegged("buy", "peg", -1)
    desk.buy("waiting", 100, "99.88")
    desk.buy("lower", 100, "99.89")
    assert desk.queue() == ["bid", "peg", "lower", "waiting", "offer"]
    assert desk.cancel("bid") == ["cancelled bid", "repriced peg 99.88"]
    assert desk.queue() == ["lower", "waiting", "peg", "offer"]


def test_pegs_that_move_together_keep_their_order(desk):
    for name in ("first", "second"):
        desk.pegged("buy", name)
    desk.amend("first", quantity=200)
    assert desk.buy("up", 100, "99.95") == ["accepted up", "repriced second 99.95", "repriced first 99.95"]
    assert desk.queue() == ["up", "second", "first", "bid", "offer"]


def test_an_incoming_order_meets_a_peg_where_it_stood(desk):
    desk.buy("lower", 100, "99.8")
    desk.pegged("buy", "peg")
    assert desk.sell("s", 150, "99.8") == [
        *("accepted s", "trade bid/s 100@99.9", "trade peg/s 50@99.9", "repriced peg 99.8")
    ]


def test_a_repriced_peg_trades_as_an_incoming_order(desk):
    desk.pegged("buy", "peg", scope="global", quantity=150)
    assert desk.quote("100.2", "100.3") == ["repriced peg 100.2", "trade peg/offer 100@100.1"]
    assert desk.sides("liquidity") == [("R", "A")]
    assert desk.queue() == ["peg", "bid"]


def test_a_repricing_that_takes_the_best_price_moves_the_other_sides_pegs(desk):
    desk.sell("higher", 100, "100.5")
    desk.pegged("sell", "follower", 5, user="A2")
    desk.pegged("buy", "peg", scope="global")
    assert desk.quote("100.1", "100.3") == [
        *("repriced peg 100.1", "trade peg/offer 100@100.1", "repriced follower 100.55")
    ]


def test_a_peg_does_not_trade_with_one_that_the_same_quote_moves_away(desk):
    desk.cancel("offer")
    desk.pegged("buy", "buyer", scope="global")
    desk.pegged("sell", "seller", scope="global", user="A2")
    assert sorted(desk.quote("100.5", "100.6")) == ["repriced buyer 100.5", "repriced seller 100.6"]


def test_a_peg_stays_where_it_is_rather_than_go_beyond_the_collar(desk):
    desk.pegged("buy", "peg", cap=110, scope="global")
    assert desk.quote("105.01", "105.1") == []
    assert desk.pegged("buy", "new", cap=110, scope="global") == ["rejected new OUTSIDE_COLLAR"]
    assert desk.override(dynamic=101) == ["repriced peg 105.01", "trade peg/offer 100@100.1"]


def test_a_pegged_iceberg_shows_only_its_peak_wherever_it_goes(desk):
    desk.pegged("buy", "ice", -1, quantity=1000, display=100)
    assert desk.buy("up", 100, "99.95") == ["accepted up", "repriced ice 99.94"]
    assert (desk.reports["ice"].shown, desk.reports["ice"].leaves) == (100, 1000)
    assert desk.sell("s", 200, "99.94")[1:] == [
        *("trade up/s 100@99.95", "trade ice/s 100@99.94", "restated ice showing 100 of 900", "repriced ice 99.89")
    ]


def test_a_peg_stands_still_in_a_halt_and_catches_up_afterwards(desk):
    desk.pegged("buy", "peg", scope="global")
    desk.halt()
    assert desk.quote("100.2", "100.3") == []
    assert desk.resume() == ["resumed", "repriced peg 100.2", "trade peg/offer 100@100.1"]


def test_after_a_halt_a_released_order_does_not_meet_a_peg_at_its_old_price(desk):
    desk.pegged("buy", "peg", scope="global")
    desk.halt()
    desk.quote("99.5", "99.6")
    desk.held("sell", "s", 100, "99.95", "automatch")
    assert desk.resume() == ["resumed", "repriced peg 99.9", "released s"]


def test_a_peg_follows_an_expiry_at_its_time(desk):
    desk.buy("brief", 100, "99.95", tif="gtt", expire_at=at("10:00"))
    desk.pegged("buy", "peg")
    assert desk.wait("11:00") == ["expired brief time_reached", "repriced peg 99.9"]
    assert desk.events[-1].at == at("10:00")


def test_amending_the_offset_or_the_cap_moves_it(desk):
    desk.pegged("buy", "peg")
    assert desk.amend_terms("peg", "peg", offset=p(-2)) == ["amended peg"]
    assert desk.price("peg") == "99.88"
    assert desk.amend_terms("peg", "peg", cap=p("99.5")) == ["amended peg"]
    assert desk.price("peg") == "99.5"


def test_its_price_cannot_be_amended_but_through_its_cap(desk):
    desk.pegged("buy", "peg")
    assert desk.amend("peg", "99.93") == ["refused NOT_AMENDABLE"]


def test_less_quantity_and_a_refused_amendment_keep_its_place(desk):
    desk.pegged("buy", "peg")
    desk.buy("behind", 100, "99.9")
    assert desk.amend("peg", quantity=50) == ["amended peg"]
    assert desk.amend_terms("peg", "peg", offset=p(1)) == ["refused INVALID_VALUE"]
    assert desk.queue() == ["bid", "peg", "behind", "offer"]


def test_a_peg_that_has_gone_is_not_repriced(desk):
    desk.pegged("buy", "peg")
    assert desk.send(Disconnected("C1", True)) == ["expired peg disconnected"]
    assert desk.buy("up", 100, "99.95") == ["accepted up"]


def test_turning_the_gateway_off_expires_its_orders_and_no_others(desk):
    desk.pegged("buy", "peg")
    assert desk.change_settings(fix44=False) == ["expired peg service_off"]
    assert desk.pegged("buy", "late") == ["rejected late SERVICE_OFF"]
    assert desk.queue() == ["bid", "offer"]
