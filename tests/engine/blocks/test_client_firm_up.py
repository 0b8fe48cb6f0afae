"""Answers to a CBI's OSR: the 20 second window and the 22 second lock (BD 5.2.2, 5.3.6, 5.3.7)."""

import pytest

from engine.london import SECOND
from engine.messages.commands import CancelOnBehalf, Disconnected, MassCancel
from engine.messages.events import Scored
from tests.engine.blocks.floor import TICK_OF_TIME, asked
from tests.engine.desk import at, by


def request(desk, price=None, side="buy", quantity=10_000, **terms):
    """At 09:00:00, against a BDN that is then withdrawn."""
    desk.bdn({"buy": "sell", "sell": "buy"}[side], "n", 10_000, user="C1")
    assert desk.cbi(side, "i", quantity, price, user="B1", **terms) == ["accepted i", *asked("i")]
    desk.cancel("n")


def answer(desk, **terms):
    assert desk.firm_up("i", **terms) == ["accepted q"]
    scores = desk.scores()
    desk.pause(21)
    ((_, outcome, points),) = scores + desk.scores()
    assert points == (100 if outcome == "qualifying" else 0)
    return outcome


def test_an_answer_at_twenty_seconds_is_in_time(desk):
    request(desk)
    desk.pause(20)
    assert answer(desk) == "qualifying"


def test_the_window_then_closes_and_a_late_order_is_an_ordinary_one(desk):
    request(desk)
    desk.pause(20 + TICK_OF_TIME)
    assert desk.scores() == [("B1", "missing", 0)]
    assert (desk.firm_up("i"), desk.scores()) == (["accepted q"], [])
    assert desk.cancel("q") == ["cancelled q"]


def test_each_osr_has_its_own_window(desk):
    request(desk)
    desk.pause(10)
    request(desk)
    desk.pause(15)
    assert desk.scores() == [("B1", "missing", 0)]
    assert answer(desk) == "qualifying"


def test_an_uncross_in_the_window_does_not_close_it(desk):
    request(desk)
    desk.bdn("sell", "s", 2000)
    desk.bdn("buy", "b", 2000)
    assert (desk.run_uncross(), desk.scores()) == (["trade b/s 2000@100"], [])
    assert answer(desk) == "qualifying"


@pytest.mark.parametrize(
    ("side", "indicated", "firm", "outcome"),
    [
        ("buy", 101, 101, "qualifying"),
        ("buy", 101, 100, "qualifying"),
        ("buy", None, 100, "qualifying"),
        ("buy", 101, "99.99", "worse_price"),
        ("sell", 99, 99, "qualifying"),
        ("sell", 99, 100, "qualifying"),
        ("sell", 99, "100.01", "worse_price"),
    ],
)
def test_its_limit_may_tighten_as_far_as_the_price_of_the_match(desk, side, indicated, firm, outcome):
    request(desk, indicated, side)
    desk.quote("100.49", "100.51")
    assert answer(desk, price=firm) == outcome


@pytest.mark.parametrize(
    ("minimum", "quantity", "outcome"),
    [(0, 5000, "qualifying"), (0, 4999, "too_small"), (7000, 7000, "qualifying"), (7000, 6999, "too_small")],
)
def test_it_must_reach_lis_and_the_indications_minimum(desk, minimum, quantity, outcome):
    request(desk, min_quantity=minimum)
    assert answer(desk, quantity=quantity) == outcome


def test_the_whole_indication_is_never_too_small(desk):
    request(desk, quantity=5000)
    desk.quote("99.98", "100")
    assert answer(desk) == "qualifying"


@pytest.mark.parametrize(
    ("terms", "outcome"),
    [
        ({"tif": "gtt", "expire_at": at("09:00:22")}, "qualifying"),
        ({"tif": "gtt", "expire_at": at("09:00:22") - 1}, "wrong_instructions"),
        ({"exec_instruction": "continuous_and_uncross"}, "qualifying"),
        ({"exec_instruction": "uncross_then_continuous"}, "wrong_instructions"),
        ({"kind": "order"}, "wrong_instructions"),
        ({"min_quantity": 2}, "higher_minimum"),
    ],
)
def test_its_instructions(desk, terms, outcome):
    request(desk)
    desk.pause(5)
    assert answer(desk, **terms) == outcome


@pytest.mark.parametrize("tif", ["gfa", "ioc"])
def test_an_order_that_cannot_last_does_not_qualify(desk, tif):
    request(desk)
    desk.firm_up("i", tif=tif)
    desk.pause(21)
    assert desk.scores() == [("B1", "wrong_instructions", 0)]


def test_a_bad_answer_is_not_locked_and_can_be_put_right(desk):
    request(desk)
    desk.firm_up("i", "bad", quantity=100)
    assert desk.cancel("bad") == ["cancelled bad"]
    assert answer(desk) == "qualifying"


def test_it_is_locked_for_twenty_two_seconds_from_the_osr(desk):
    request(desk)
    desk.pause(15)
    desk.firm_up("i")
    desk.wait("09:00:21.999999")
    assert desk.amend("q", quantity=9000) + desk.amend("q", quantity=0) == ["refused NOT_CANCELLABLE"] * 2
    assert desk.send(MassCancel("B1", "m")) == []
    assert desk.cancel("q") == ["refused NOT_CANCELLABLE"]
    assert "until 09:00:22 London time" in desk.reason
    desk.wait("09:00:22")
    assert desk.amend("q", quantity=9000) + desk.send(MassCancel("B1", "m")) == ["amended q", "cancelled q"]


def test_operations_can_always_cancel_it(desk):
    request(desk)
    desk.firm_up("i")
    assert desk.send(CancelOnBehalf(by(), desk.ids["q"])) == ["cancelled q"]


def test_an_osr_is_scored_once(desk):
    request(desk)
    desk.firm_up("i")
    desk.send(CancelOnBehalf(by(), desk.ids["q"]))
    assert (desk.firm_up("i", "again"), desk.scores()) == (["accepted again"], [])


def test_a_rule_can_still_expire_it(desk):
    desk.change_user("B1", cancel_on_disconnect=True)
    request(desk)
    desk.firm_up("i")
    assert desk.send(Disconnected("B1")) == ["expired q disconnected"]


def test_the_window_and_the_lock_are_settings(desk):
    desk.change_settings(cbi_window=2 * SECOND, cbi_lock=3 * SECOND)
    request(desk)
    desk.firm_up("i")
    assert desk.pause(3) + desk.cancel("q") == ["cancelled q"]
    request(desk)
    desk.pause(3)
    assert desk.scores() == [("B1", "missing", 0)]


def test_a_halt_cuts_the_window_short(desk):
    request(desk)
    desk.pause(19)
    desk.halt()
    assert desk.scores() == [("B1", "cut_short", None)]
    assert (desk.pause(5), desk.scores()) == ([], [])


def test_it_leaves_the_composite_alone(desk):
    desk.change_user("B1", score_threshold=15)
    request(desk)
    assert desk.pause(21) == []
    assert desk.last(Scored)[0].composite is None
    desk.answer_one_bi(0)
    assert desk.osr.score == 100
