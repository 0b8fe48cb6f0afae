"""Which answers to a BI's OSR qualify, and what they score (BD 5.3.6, 5.3.7, 5.3.7.1)."""

import pytest

from engine.london import MILLISECOND
from engine.messages.commands import CancelOnBehalf, Suspend
from engine.messages.definitions import Defaults
from engine.messages.events import Scored, Trade
from tests.engine.blocks.floor import TICK_OF_TIME
from tests.engine.desk import by

OTHER = {"buy": "sell", "sell": "buy"}


def request(desk, price=None, side="buy", **terms):
    desk.bdn(OTHER[side], "n", 10_000, user="C1")
    desk.bi(side, "i", 10_000, price, user="B1", **terms)


def score(desk):
    desk.pause(1000)
    ((user, outcome, points),) = desk.scores()
    assert user == "B1"
    return outcome, points


@pytest.mark.parametrize(
    ("quantity", "points"), [(1, 50), (2500, 62), (5000, 75), (9999, 99), (10_000, 100), (30_000, 100)]
)
def test_the_score_runs_from_fifty_to_a_hundred_with_the_quantity(desk, quantity, points):
    request(desk)
    desk.firm_up("i", quantity=quantity)
    assert score(desk) == ("qualifying", points)


def test_no_answer_scores_nothing(desk):
    request(desk)
    assert score(desk) == ("missing", 0)


def test_an_uncross_at_the_very_end_of_the_window_does_not_cut_it_short(desk):
    desk.change_settings(call_random=0)
    request(desk)
    assert score(desk) == ("missing", 0)


def test_the_record_of_an_event(desk):
    request(desk)
    asked_at = desk.now
    desk.pause(0.1)
    desk.firm_up("i", quantity=5000)
    desk.run_uncross()
    (scored,), (trade,) = desk.last(Scored), desk.last(Trade)
    answer = ("qualifying", desk.ids["q"], 5000, asked_at + 100 * MILLISECOND)
    assert scored == Scored(trade.at, "B", "B1", "TRQX", "ACME", "bi", desk.ids["i"], 10_000, asked_at, *answer, 75, 75)


@pytest.mark.parametrize(
    ("side", "indicated", "firm", "qualifies"),
    [
        ("buy", None, None, True),
        ("buy", None, 200, False),
        ("buy", 101, None, True),
        ("buy", 101, 101, True),
        ("buy", 101, "101.01", True),
        ("buy", 101, "100.99", False),
        ("sell", None, None, True),
        ("sell", None, 1, False),
        ("sell", 99, None, True),
        ("sell", 99, 99, True),
        ("sell", 99, "98.99", True),
        ("sell", 99, "99.01", False),
    ],
)
def test_its_price_must_be_at_least_as_marketable(desk, side, indicated, firm, qualifies):
    request(desk, indicated, side)
    desk.firm_up("i", price=firm)
    assert score(desk) == (("qualifying", 100) if qualifies else ("worse_price", 0))


@pytest.mark.parametrize(
    ("indicated", "firm", "qualifies"),
    [(3000, 0, True), (3000, 3000, True), (3000, 3001, False), (0, 1, True), (0, 2, False)],
)
def test_its_minimum_must_be_no_higher(desk, indicated, firm, qualifies):
    request(desk, min_quantity=indicated)
    desk.firm_up("i", min_quantity=firm)
    assert score(desk) == (("qualifying", 100) if qualifies else ("higher_minimum", 0))


def test_it_may_be_smaller_than_the_indications_minimum(desk):
    request(desk, min_quantity=6000)
    desk.firm_up("i", quantity=5000)
    assert score(desk) == ("qualifying", 75)


def test_it_may_be_continuous_and_uncross_and_then_waits_for_the_uncross(desk):
    request(desk)
    desk.sell("plain", 100, book="dark")
    assert desk.firm_up("i", exec_instruction="continuous_and_uncross") == ["accepted q"]
    assert score(desk) == ("qualifying", 100)


@pytest.mark.parametrize("terms", [{"kind": "order"}, {"tif": "day"}, {"exec_instruction": "uncross_then_continuous"}])
def test_an_answer_with_other_instructions_trades_but_scores_nothing(desk, terms):
    desk.change_user("B1", defaults=Defaults(bdn=True))  # which cannot make up for a missing BDN
    request(desk)
    assert desk.firm_up("i", **terms) + desk.run_uncross() == ["accepted q", "trade q/n 10000@100"]
    assert desk.scores() == [("B1", "wrong_instructions", 0)]
    assert desk.last(Trade)[0].buy.liquidity == "S"


@pytest.mark.parametrize("terms", [{"link": 7}, {"user": "A1"}, {"user": "B2"}])
def test_only_the_owners_link_answers_it(desk, terms):
    desk.change_user("B1", id="B2")
    request(desk)
    assert desk.firm_up("i", **terms) + desk.run_uncross() == ["accepted q", "trade q/n 10000@100"]
    assert (desk.scores(), desk.last(Trade)[0].buy.liquidity) == ([("B1", "missing", 0)], "C")


@pytest.mark.parametrize("terms", [{"side": "sell"}, {"symbol": "BOLT"}, {"price": "100.001"}])
def test_the_wrong_side_another_instrument_or_a_rejected_order_is_no_answer(desk, terms):
    desk.redefine(symbol="BOLT")
    request(desk)
    desk.firm_up("i", **terms)
    assert score(desk) == ("missing", 0)


@pytest.mark.parametrize(("delay", "expected"), [(0.5, ("qualifying", 100)), (0.5 + TICK_OF_TIME, ("late", 0))])
def test_the_window_is_half_a_second_and_a_late_order_still_trades(desk, delay, expected):
    desk.slow_the_uncross()
    request(desk)
    assert desk.pause(delay) + desk.firm_up("i") == ["accepted q"]
    assert score(desk) == expected
    assert [trade.quantity for trade in desk.last(Trade)] == [10_000]


@pytest.mark.parametrize("instruction", ["uncross_only", "continuous_and_uncross"])
def test_it_cannot_be_amended(desk, instruction):
    request(desk)
    desk.firm_up("i", exec_instruction=instruction)
    assert desk.amend("q", quantity=1) == ["refused NOT_AMENDABLE"]


@pytest.mark.parametrize("delay", [0.4, 0.6])
def test_cancelled_before_the_uncross_it_scores_nothing(desk, delay):
    desk.slow_the_uncross()
    request(desk)
    desk.firm_up("i")
    assert desk.pause(delay) + desk.cancel("q") == ["cancelled q"]
    assert score(desk) == ("cancelled", 0)
    assert desk.last(Scored)[0].composite == 0


def test_after_the_uncross_there_is_nothing_to_cancel_and_the_score_stands(desk):
    desk.answer_one_bi(5000)
    assert desk.cancel("q") == ["refused UNKNOWN_ORDER"]
    desk.answer_one_bi(0)
    assert desk.osr.score == 75


@pytest.mark.parametrize(("delay", "expected"), [(0.5, ("qualifying", 75)), (0.6, ("cancelled", 0))])
def test_a_resubmission_counts_only_within_the_window(desk, delay, expected):
    desk.slow_the_uncross()
    request(desk)
    desk.firm_up("i")
    desk.cancel("q")
    assert desk.pause(delay) + desk.firm_up("i", "again", quantity=5000) == ["accepted again"]
    assert score(desk) == expected


def test_a_resubmission_in_a_later_call_is_accepted_and_changes_no_score(desk):
    desk.answer_one_bi(0)
    desk.bdn("sell", "s", 2000)
    desk.bdn("buy", "b", 2000, user="C1")
    assert desk.firm_up("bi") + desk.run_uncross() == ["accepted q", "trade q/s 2000@100", "expired q auction_over"]
    assert desk.scores() == []


def test_a_good_answer_replaces_a_bad_one(desk):
    request(desk)
    desk.firm_up("i", "bad", price=101)
    desk.firm_up("i", "good")
    assert score(desk) == ("qualifying", 100)


@pytest.mark.parametrize("second", [{"quantity": 10_000}, {"price": 101}])
def test_the_first_good_answer_stands_while_it_is_live(desk, second):
    request(desk)
    desk.firm_up("i", "first", quantity=5000)
    desk.firm_up("i", "second", **second)
    assert score(desk) == ("qualifying", 75)


@pytest.mark.parametrize("how", ["cancel", "suspend"])
def test_it_scores_nothing_if_operations_remove_it(desk, how):
    request(desk)
    desk.firm_up("i")
    removal = CancelOnBehalf(by(), desk.ids["q"]) if how == "cancel" else Suspend(by(), "B")
    assert desk.send(removal) == ["cancelled q"]
    assert score(desk) == ("cancelled", 0)


def test_a_halt_in_the_window_ends_the_call_and_scores_nobody_down(desk):
    desk.bi("sell", "s", 2000)
    desk.bi("buy", "b", 2000)
    desk.firm_up("b")
    assert desk.halt() == ["halted", "expired q halt"]
    assert desk.scores() == [("B1", "qualifying", 100), ("A1", "cut_short", None)]
    assert [each.composite for each in desk.last(Scored)] == [100, 100]
    desk.resume()
    desk.pause(60)
    assert desk.events == []


@pytest.mark.parametrize(("delay", "expected"), [(0.5, ("cut_short", None)), (0.5 + TICK_OF_TIME, ("missing", 0))])
def test_a_halt_after_the_window_excuses_nothing(desk, delay, expected):
    desk.slow_the_uncross()
    request(desk)
    desk.pause(delay)
    desk.halt()
    assert desk.scores() == [("B1", *expected)]


def test_the_close_cuts_a_window_short_too(desk):
    desk.wait("16:44:59.9")
    request(desk)
    assert desk.run_uncross() == ["expired n close"]
    assert desk.scores() == [("B1", "cut_short", None)]


def test_a_full_book_has_room_for_one_qualifying_order(desk):
    request(desk)
    desk.change_settings(max_book_orders=1)
    assert desk.firm_up("i") == ["accepted q"]
    assert desk.firm_up("i") == ["accepted q", "expired q book_full"]
    assert score(desk) == ("qualifying", 100)
