"""NYLON's search (TQ301 2.2): against brute force where it is exact, and by its promises where it is not."""

import sys
from random import Random

import pytest

from engine.nylon import search
from engine.nylon.search import Interest, allocate
from tests.engine.nylon.books import KINDS, LARGEST, all_or_none, awkward, book, mixed, planted
from tests.engine.nylon.brute_force import brute_force, check_rules

STEPS = 100_000


def up_to(most, least=0):
    return Interest(least, most, False)


def small_books(count, sizes):
    random = Random(1)
    for _ in range(count):
        largest, lot, kind = random.choice(sizes), random.choice((1, 1, 10)), random.choice((mixed, mixed, awkward))
        yield [[kind(random, largest, lot, 0.12) for _ in range(random.randint(0, 6))] for _ in range(2)]


@pytest.mark.parametrize(
    ("buys", "sells", "fills"),
    [
        pytest.param([up_to(60), up_to(60)], [up_to(100)], ([60, 40], [100]), id="earlier first"),
        pytest.param([up_to(100, 90)], [up_to(50), up_to(45)], ([95], [50, 45]), id="a minimum over several fills"),
        pytest.param([up_to(80), up_to(60, 50)], [up_to(100)], ([50, 50], [100]), id="volume before time"),
        pytest.param([up_to(90), all_or_none(70, True)], [up_to(100)], ([30, 70], [100]), id="qualifying first"),
        pytest.param(
            [all_or_none(100), all_or_none(70, True)], [up_to(100)], ([0, 70], [70]), id="qualifying before volume"
        ),
        pytest.param(
            [all_or_none(60, True), all_or_none(60, True), up_to(30)],
            [all_or_none(60, True), up_to(50)],
            ([0, 0, 30], [0, 30]),
            id="one qualifying order that cannot fill leaves all out",
        ),
        pytest.param([up_to(10)], [], ([0], []), id="one side"),
    ],
)
def test_the_rules(buys, sells, fills):
    assert allocate(buys, sells, STEPS) == fills == brute_force(buys, sells)


def test_small_books_get_what_brute_force_gives():
    for buys, sells in small_books(600, (4, 30, 1000, LARGEST // 10)):
        assert allocate(buys, sells, STEPS) == brute_force(buys, sells)


def test_so_do_they_from_bitmaps(monkeypatch):
    monkeypatch.setattr(search, "list_totals", lambda *_: None)
    for buys, sells in small_books(400, (4, 30, 1000)):
        assert allocate(buys, sells, STEPS) == brute_force(buys, sells)


@pytest.mark.parametrize("steps", [0, 100, 3000])
def test_however_few_the_steps_no_rule_is_broken(steps):
    random = Random(steps)
    for order in KINDS.values():
        for _ in range(40):
            buys, sells = book(random, order, random.randint(0, 40), random.randint(0, 40))
            check_rules(buys, sells, allocate(buys, sells, steps))


@pytest.mark.parametrize(("largest", "orders"), [(100_000, 30), (1_000_000, 100), (LARGEST, 500)])
def test_a_planted_answer_is_found_among_awkward_sizes(largest, orders):
    random = Random(1)
    for _ in range(2):
        buys, sells, volume = planted(random, largest, orders, qualifying=2)
        found = allocate(buys, sells, STEPS)
        check_rules(buys, sells, found)
        assert sum(found[0]) == volume
        assert all(fill for order, fill in zip(buys + sells, found[0] + found[1], strict=True) if order.qualifying)


def test_a_deep_book_with_everyday_minimums_needs_next_to_no_steps():
    buys, sells = book(Random(1), lambda random: mixed(random, 100_000, qualifying=0), 2000, 1500)
    assert allocate(buys, sells, 3000) == allocate(buys, sells, 10**8)


def test_awkward_late_orders_do_not_cost_early_ones_their_fills():
    random = Random(1)
    buys = [up_to(LARGEST), up_to(LARGEST), *(awkward(random, LARGEST) for _ in range(60))]
    assert allocate(buys, [all_or_none(LARGEST + 7)], STEPS) == ([LARGEST, 7] + [0] * 60, [LARGEST + 7])


def test_an_order_with_room_makes_way_for_one_that_has_none():
    buys, _ = book(Random(1), lambda random: awkward(random, LARGEST), 30, 0)
    wanted = LARGEST + buys[0].most - 5
    found = allocate([up_to(LARGEST), *buys], [all_or_none(wanted)], STEPS)
    assert found == ([LARGEST - 5, buys[0].most] + [0] * 29, [wanted])


def test_two_orders_of_one_size_meet_in_a_book_that_is_too_hard():
    buys, sells = book(Random(1), lambda random: awkward(random, LARGEST), 25, 25)
    sells[20] = all_or_none(buys[7].most)
    found = allocate(buys, sells, 1000)
    assert (found[0][7], found[1][20], sum(found[0])) == (buys[7].most,) * 3


@pytest.mark.skipif(not search.__file__.endswith(".py"), reason="compiled code has no lines to count")
@pytest.mark.parametrize("orders", [25, 500])
def test_the_work_is_bounded_when_no_totals_can_meet(orders):
    """Every buy is even. The sells are even too, but for a qualifying one."""
    buys, sells = book(Random(1), lambda random: awkward(random, LARGEST // 2, 2), orders, orders)
    sells.append(all_or_none(1_000_001, True))
    steps, lines, tracer = 20_000, 0, sys.gettrace()

    def count(*_):
        nonlocal lines
        lines += 1
        assert lines < 10 * steps + 200 * orders
        return count

    sys.settrace(count)
    try:
        found = allocate(buys, sells, steps)
    finally:
        sys.settrace(tracer)
    check_rules(buys, sells, found)
    assert lines > steps // 2
