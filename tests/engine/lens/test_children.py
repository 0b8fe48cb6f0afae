"""Whatever a provider does, a parent is not overfilled."""

from datetime import timedelta

import pytest

from engine.messages import events
from engine.messages.earlier_commands import ChildEnded, ChildFilled
from tests.engine.desk import DAY, p


@pytest.fixture(autouse=True)
def two_children_of_500(desk):
    assert desk.parent(1000, terms={"price": "100.01"}) == ["accepted b", "sent P 500", "sent Q 500"]


def booked(desk):
    return desk.reports["b"].filled


def test_a_providers_fill_is_a_trade_that_happened_elsewhere(desk):
    assert "trade at P 200@99.995" in desk.fill(1, 200, "99.995", "theirs")
    (trade,), (report,) = desk.last(events.Trade), desk.last(events.Report)
    assert (trade.book, trade.buy.user, trade.sell.firm, trade.sell.user) == ("lens", "B1", "", "")
    assert (trade.sell.order_id, trade.sell.client_order_id) == (desk.child(1).child_id, "theirs")
    assert (report.order.filled, report.order.leaves, desk.listing.statistics.volume) == (200, 800, 0)


def test_children_that_fill_complete_their_parent(desk):
    desk.fill(1, 500)
    desk.fill(2, 500)
    assert (desk.reports["b"].status, desk.child(1).status, desk.child(2).status) == ("filled", "done", "done")
    assert desk.pause(60) == []


def test_a_repeated_fill_is_booked_once(desk):
    desk.fill(1, 200, execution="same")
    desk.fill(1, 200, execution="same")
    assert booked(desk) == 200


@pytest.mark.parametrize(("quantity", "price"), [(501, 100), (0, 100), (-5, 100), (100, "100.02"), (100, 0), (100, 1)])
def test_a_fill_that_breaks_the_childs_terms_is_a_fault(desk, quantity, price):
    assert "fault P" in desk.fill(1, quantity, price)
    assert booked(desk) == 0


def test_fills_cannot_add_up_to_more_than_the_child(desk):
    desk.fill(1, 300)
    assert "fault P" in desk.fill(1, 201)
    assert booked(desk) == 300


def test_a_fill_after_the_end_is_a_fault(desk):
    desk.end(1)
    assert desk.fill(1, 100) == ["fault P"]


def test_a_provider_cannot_answer_for_anothers_child(desk):
    assert desk.send(ChildFilled("Q", desk.child(1).child_id, "e", 100, p(100))) == ["fault Q"]
    desk.send(ChildEnded("Q", desk.child(1).child_id))
    assert desk.child(1).status == "sent"


def test_silence_puts_a_child_in_doubt_and_its_quantity_stays_reserved(desk):
    desk.fill(2, 500)
    assert desk.pause(4.999) == []
    assert desk.pause(0.001) == ["child 1 in_doubt"]
    assert desk.pause(600) == []


def test_only_what_is_not_reserved_is_swept_again(desk):
    desk.connect("P", False)
    assert desk.child(1).status == "in_doubt"
    assert desk.next_sweep() == ["sent Q 500"]


def test_a_late_answer_settles_a_child_in_doubt(desk):
    desk.fill(2, 500)
    desk.pause(60)
    assert "trade at P 200@100" in desk.fill(1, 200)
    desk.end(1, 200)
    desk.pause(2)
    assert sum(child.quantity for child in list(desk.children.values())[2:]) == 300


def test_an_end_with_another_total_leaves_the_child_in_doubt(desk):
    desk.fill(1, 200)
    assert "child 1 in_doubt" in desk.end(1, 300)


def test_an_operator_settles_with_what_the_provider_did_fill(desk):
    desk.fill(1, 100)
    desk.connect("P", False)
    assert "trade at P 150@100" in desk.settle(1, 150, 100)
    assert (booked(desk), desk.child(1).status, desk.child(1).filled) == (250, "done", 250)
    assert desk.fill(1, 150) == ["fault P"]


@pytest.mark.parametrize(
    "settlement", [(1, 501, 100), (1, -1, 100), (1, 100, None), (1, 100, "100.02"), (2, 0, None)], ids=str
)
def test_a_settlement_must_fit_a_child_that_is_in_doubt(desk, settlement):
    desk.connect("P", False)
    desk.settle(*settlement)
    assert [type(event) for event in desk.events] == [events.Refused]


def test_a_settlement_is_refused_if_a_fill_has_come_since_the_operator_looked(desk):
    desk.connect("P", False)
    desk.fill(1, 150)
    assert desk.settle(1, 150, 100, filled=0) == ["refused INVALID_VALUE"]
    assert (desk.settle(1, filled=150), booked(desk)) == (["child 1 done"], 150)


def test_a_fill_that_was_on_its_way_is_booked_in_a_halt(desk):
    desk.halt()
    assert "trade at P 500@100" in desk.fill(1, 500)


def test_a_child_in_doubt_and_its_parent_outlive_the_day(desk):
    desk.fill(2, 500)
    assert not [said for said in desk.next_day(DAY + timedelta(1)) if said.startswith("expired")]
    desk.quote()
    said = desk.settle(1, 200, 100)
    assert (said[-1], booked(desk)) == ("expired b close", 700)
    assert desk.cancel_trade(1) == ["trade 1 cancelled"]


def test_a_cancelled_trade_is_not_routed_again(desk):
    desk.fill(1, 400)
    assert desk.cancel_trade(1) == ["trade 1 cancelled", "restated b showing 0 of 600"]
    assert len(desk.last(events.FillCancelled)) == 1
    assert sorted(desk.next_sweep()) == ["sent P 300", "sent Q 300"]


def test_a_provider_with_a_child_in_doubt_gets_nothing_of_any_parent(desk):
    desk.fill(2, 500)
    desk.pause(5)
    assert desk.parent(300, called="other") == ["accepted other", "sent Q 300"]


@pytest.mark.parametrize("claim", [lambda desk: desk.fill(1, 500, "100.02"), lambda desk: desk.end(1, 300)])
def test_once_a_fill_is_claimed_and_not_booked_only_a_total_that_agrees_frees_the_child(desk, claim):
    claim(desk)
    desk.end(1)
    assert desk.child(1).status == "in_doubt"
    assert desk.end(1, 0) == ["child 1 done"]
