"""When the dark book uncrosses, and what a halt does to it (TSD 5.4, 5.4.1, 12.3)."""

import pytest

from engine.london import MILLISECOND, SECOND
from engine.messages.commands import Halt, Resume
from engine.messages.events import CallMarket, Trade, Uncrossed
from engine.messages.vocabulary import Book, Market
from tests.engine.dark.desk import DarkDesk
from tests.engine.desk import at, by, p

SEEDS = range(40)


def wait_in_pair(desk):
    desk.sell("s", 100, exec_instruction="uncross_only")
    desk.buy("b", 100, exec_instruction="uncross_only")


def uncross_time(desk):
    assert desk.uncross() == ["trade b/s 100@100"]
    return desk.last(Trade)[0].at


def assert_spread_over(waits, shortest, longest):
    fifth = (longest - shortest) // 5
    assert shortest <= min(waits) < shortest + fifth
    assert longest - fifth < max(waits) <= longest


def test_a_timed_uncross_comes_5_to_10_seconds_later_with_no_call():
    waits = []
    for seed in SEEDS:
        desk = DarkDesk(seed=seed)
        wait_in_pair(desk)
        waits.append(uncross_time(desk) - at("09:00"))
        assert desk.last(CallMarket) == []
    assert_spread_over(waits, 5 * SECOND, 10 * SECOND)


def test_a_called_uncross_comes_half_a_second_to_a_second_later():
    waits = []
    for seed in SEEDS:
        desk = DarkDesk(seed=seed)
        wait_in_pair(desk)
        desk.call_market()
        waits.append(uncross_time(desk) - at("09:00"))
    assert_spread_over(waits, 500 * MILLISECOND, SECOND)


@pytest.fixture
def steady(desk):
    """A timed uncross takes exactly 5 s, and a called one 500 ms."""
    desk.change_settings(uncross_random=0, call_random=0)
    return desk


@pytest.mark.parametrize(("arrival", "due"), [("09:00:09", "09:00:10"), ("09:00:11", "09:00:16")])
def test_the_timer_counts_from_the_last_uncross_while_that_is_recent(steady, arrival, due):
    wait_in_pair(steady)
    assert steady.wait(arrival) == ["trade b/s 100@100"]
    wait_in_pair(steady)
    assert uncross_time(steady) == at(due)


def test_later_orders_do_not_put_the_uncross_off(steady):
    wait_in_pair(steady)
    steady.pause(4)
    steady.sell("more", 10, exec_instruction="uncross_only")
    assert uncross_time(steady) == at("09:00:05")


def test_the_timer_waits_during_a_call_and_starts_again_after_it(steady):
    wait_in_pair(steady)
    steady.wait("09:00:04.9")
    steady.call_market()
    assert steady.wait("09:00:05.399999") == []
    assert steady.wait("09:00:05.4") == ["trade b/s 100@100"]
    wait_in_pair(steady)
    assert uncross_time(steady) == at("09:00:10.4")


def test_no_timer_runs_for_a_book_with_nothing_to_uncross(desk):
    idle = desk.engine.next_timer()
    desk.sell("s", 100, 101, exec_instruction="uncross_only")
    assert desk.engine.next_timer() == idle
    desk.buy("b", 100, exec_instruction="uncross_only")
    assert desk.pause(60) == []
    assert desk.engine.next_timer() == idle


def test_nor_for_buyers_alone_or_for_orders_that_match_continuously(desk):
    idle = desk.engine.next_timer()
    desk.buy("patient", 100, exec_instruction="uncross_only")
    desk.cancel("patient")
    desk.buy("b", 100, 99)
    desk.sell("s", 100, 101)
    assert desk.engine.next_timer() == idle


def test_nor_for_an_order_that_has_had_its_first_uncross(desk):
    idle = desk.engine.next_timer()
    desk.sell("s", 100, 101, exec_instruction="uncross_then_continuous")
    desk.uncross()
    desk.buy("b", 100, 99)
    assert desk.engine.next_timer() == idle


def test_a_new_midpoint_wakes_the_timer(desk):
    desk.sell("s", 100, 101, exec_instruction="uncross_only")
    desk.buy("b", 100)
    assert desk.pause(60) + desk.midpoint(101) == []
    assert desk.uncross() == ["trade b/s 100@101"]


def test_a_lowered_minimum_wakes_the_timer(desk):
    desk.sell("patient", 300, exec_instruction="uncross_only")
    desk.buy("b", 1000, min_quantity=600)
    assert desk.pause(60) == []
    assert desk.sell("s", 700, tif="ioc") == ["accepted s", "trade b/s 700@100"]
    assert desk.uncross() == ["trade b/patient 300@100"]


def test_a_minimum_lowered_straight_after_an_uncross_wakes_the_timer(desk):
    desk.sell("s", 700, exec_instruction="continuous_only")
    desk.sell("patient", 300, exec_instruction="uncross_only")
    desk.buy("b", 1000, min_quantity=600, exec_instruction="uncross_then_continuous")
    assert desk.pause(20) == ["trade b/s 700@100", "trade b/patient 300@100"]


def test_an_uncross_works_down_the_buyers_at_the_midpoint_of_its_own_moment(desk):
    for name, quantity, limit in (("small", 200, None), ("capped", 900, 100), ("large", 500, None)):
        desk.buy(name, quantity, limit, exec_instruction="uncross_only")
    desk.sell("s1", 300)
    desk.sell("s2", 350)
    desk.midpoint(101)
    assert desk.uncross() == ["trade large/s2 350@101", "trade large/s1 150@101", "trade small/s1 150@101"]
    assert desk.sides("liquidity") == [("C", "C")] * 3
    assert desk.sides("billing") == [("non_displayed", "non_displayed")] * 3
    assert [(each.book, each.price, each.volume) for each in desk.last(Uncrossed)] == [("dark", p(101), 650)]


def test_an_empty_uncross_is_published_only_if_it_was_called(desk):
    desk.sell("s", 100, exec_instruction="uncross_then_continuous")
    desk.uncross()
    assert desk.events == []
    desk.call_market()
    desk.uncross()
    assert [(each.price, each.volume) for each in desk.last(Uncrossed)] == [(None, 0)]


def test_a_halt_expires_gfa_orders_and_keeps_the_rest(desk):
    desk.buy("gfa", 100, tif="gfa", exec_instruction="uncross_then_continuous")
    desk.buy("day", 100)
    desk.buy("spare", 100)
    assert desk.halt() == ["halted", "expired gfa halt"]
    assert desk.sell("s", 100) == ["rejected s HALTED"]
    assert desk.amend("day", quantity=50) == ["refused HALTED"]
    assert desk.cancel("spare") == ["cancelled spare"]
    assert desk.resting() == ["day"]


def test_a_new_midpoint_matches_nothing_until_the_halt_is_lifted(desk):
    desk.sell("s", 100, 101)
    desk.buy("b", 100)
    desk.send(Halt(by(), Market.TRQX, "ACME", Book.DARK))
    assert desk.midpoint(101) == []
    assert desk.send(Resume(by(), Market.TRQX, "ACME", Book.DARK)) == ["resumed", "trade b/s 100@101"]


def test_a_halt_calls_off_the_uncross_and_the_timer_starts_afresh(steady):
    wait_in_pair(steady)
    steady.call_market()
    assert steady.halt() + steady.pause(0.1) + steady.resume() == ["halted", "resumed"]
    assert steady.buy("gfa", 1, tif="gfa", exec_instruction="uncross_only")[1:] == ["expired gfa no_auction"]
    assert uncross_time(steady) == at("09:00:05.1")


@pytest.mark.parametrize("book", [Book.LIT, Book.AUCTION])
def test_a_halt_of_another_book_stops_nothing_here(desk, book):
    desk.send(Halt(by(), Market.TRQX, "ACME", book))
    desk.sell("s", 100)
    assert desk.buy("b", 100) == ["accepted b", "trade b/s 100@100"]
