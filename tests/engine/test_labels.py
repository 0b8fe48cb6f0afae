"""What the gateways need of the engine: an order's labels, the ISIN index and the IDs' written forms."""

import pytest
from msgspec.structs import replace

from engine.core import Engine
from engine.ids import execution_code, order_code, parse_order_code
from engine.messages.commands import CancelOrder, Labels, MassCancel
from engine.messages.events import Amended, Filled, Trade
from engine.messages.vocabulary import Market, OrderStatus
from tests.engine.desk import ACME

LABELS = Labels("DESK", "ann", "second", "link", "0")


def test_labels_outlive_a_snapshot(desk):
    desk.buy("b", 10, 99, labels=LABELS)
    desk.engine = Engine(desk.engine.snapshot())
    desk.sell("s", 4, 99)
    assert [fill.order.terms.labels for fill in desk.last(Filled)] == [None, LABELS]


def test_a_trade_keeps_the_account_and_trader_id_of_its_time(desk):
    desk.buy("b", 10, 99, labels=LABELS)
    desk.amend("b", account="first")
    desk.sell("s", 4, 99)
    (trade,) = desk.last(Trade)
    assert [(side.account, side.trader_id) for side in (trade.buy, trade.sell)] == [("first", "ann"), ("", "")]


def test_an_amendment_changes_only_the_trader_id(desk):
    desk.buy("b", 10, 99, labels=LABELS)
    desk.amend("b", quantity=20, trader_id="bob")
    desk.amend("b", quantity=30)
    assert desk.last(Amended)[0].order.terms.labels == replace(LABELS, trader_id="bob")


@pytest.mark.parametrize("terms", [{}, {"book": "dark"}, {"book": "sweep", "tif": "ioc"}])
def test_a_user_in_a_trader_group_may_name_no_other(desk, terms):
    desk.change_user("B1", trader_group="OWN")
    assert desk.buy("b", 10, 99, labels=LABELS, **terms) == ["rejected b UNKNOWN_TRADER_GROUP"]
    assert desk.buy("b", 10, 99, labels=Labels("OWN"), **terms)[0] == "accepted b"


def test_an_order_follows_its_user_to_another_trader_group(desk):
    desk.buy("b", 10, 99, labels=LABELS)
    desk.change_user("B1", trader_group="NEW")
    assert desk.amend("b", quantity=20) == ["amended b"]
    assert desk.last(Amended)[0].order.terms.labels.trader_group == "NEW"


def test_a_mass_cancel_goes_by_the_group_that_an_order_named(desk):
    desk.buy("one", 10, 99, labels=LABELS)
    desk.buy("other", 10, 99, labels=Labels("ELSE"))
    assert desk.send(MassCancel("B1", "m", trader_group="DESK")) == ["cancelled one"]


def test_a_refusal_names_the_order_and_its_status(desk):
    desk.buy("b", 10, 99)
    desk.sell("s", 4, 99)
    desk.send(CancelOrder("B1", "", "ignored", desk.ids["b"]))
    assert (desk.events[0].status, desk.events[0].original_client_order_id) == (OrderStatus.PARTLY_FILLED, "b")
    desk.send(CancelOrder("B1", "c", "gone"))
    assert (desk.events[0].status, desk.events[0].original_client_order_id) == (None, "gone")


def test_the_isin_index_follows_changes_and_snapshots(desk):
    def found(isin, currency="EUR", market=Market.TRQX):
        return [listing.symbol for listing in desk.engine.state.listings_of(market, isin, currency)]

    assert found("") == []
    desk.define(replace(ACME, isin="FR1"), replace(ACME, symbol="TWIN", isin="FR1", primary="XAMS"))
    assert (found("FR1"), found("FR1", "USD"), found("FR1", market=Market.TQEX)) == (["ACME", "TWIN"], [], [])
    desk.redefine(isin="FR2")
    assert (found("FR1"), found("FR2")) == (["TWIN"], ["ACME"])
    desk.redefine(listed=False)
    desk.engine = Engine(desk.engine.snapshot())
    assert (found("FR1"), found("FR2")) == (["TWIN"], [])


def test_ids_are_written_in_base_62():
    assert (order_code(61512470073704470), execution_code(61)) == ("O04Xj7Wu76ta", "E0000000000z")
    assert parse_order_code("O04Xj7Wu76ta") == 61512470073704470


@pytest.mark.parametrize("text", ["", "O1", "E04Xj7Wu76ta", "O04Xj7Wu76t-", "Ozzzzzzzzzzz"])
def test_other_text_is_no_order_id(text):
    assert parse_order_code(text) is None
