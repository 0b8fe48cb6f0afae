import os
import subprocess
import sys
from collections import Counter
from random import Random

import msgspec
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from msgspec.structs import replace

from engine.core import Engine
from engine.messages import commands, events
from engine.messages.snapshot import Snapshot
from tests.engine import flows
from tests.engine.desk import at
from tests.engine.naive import NaiveBook

REFUSALS = (events.Rejected, events.AmendOrCancelRefused, events.Refused)
seeded = settings(derandomize=True, database=None, deadline=None, suppress_health_check=list(HealthCheck))
# Hypothesis's own random generator gives flows so lopsided that they hardly trade.
randoms = st.integers(0, 2**32).map(Random)


def as_the_naive_book_says_it(event):
    match event:
        case events.Rejected():
            return "rejected", event.order.terms.client_order_id
        case events.FillCancelled():
            return "fill cancelled", event.order.terms.client_order_id, event.order.terms.quantity, event.order.filled
        case events.Report():
            order, what = event.order, type(event).__name__.lower()
            return what, order.terms.client_order_id, order.terms.quantity, order.filled, order.leaves, order.shown
        case events.Trade():
            return "trade", event.buy.client_order_id, event.sell.client_order_id, event.quantity, event.price
        case events.TradeCancelled():
            return "trade cancelled", event.trade.trade_id % 10**10
        case events.HaltChanged():
            return ("halted" if event.halted else "resumed",)
        case events.AmendOrCancelRefused() | events.Refused():
            return ("refused",)
    return None


@settings(seeded, max_examples=400)
@given(randoms)
def test_the_engine_agrees_with_the_naive_book_event_by_event(random):
    engine, naive = flows.start(), NaiveBook({"A1": ("g", False), "A2": ("g", True)})
    for command, now in flows.flow(random, 200):
        said = [as_the_naive_book_says_it(event) for event in engine.apply(command, now)]
        assert [words for words in said if words] == naive.apply(command, now), command
        book = engine.state.lit_books[0].orders()
        assert [order.client_order_id for order in book] == [order.name for order in naive.in_priority()]
        assert engine.state.listings[0].references.dynamic == naive.dynamic()


def test_the_flows_reach_every_outcome():
    seen = Counter()
    for seed in range(40):
        engine = flows.start()
        for command, now in flows.flow(Random(seed), 120):
            for event in engine.apply(command, now):
                seen[getattr(event, "cause", None) or getattr(event, "code", None) or type(event).__name__] += 1
    names = {getattr(outcome, "name", outcome) for outcome, times in seen.items() if times >= 3}
    assert names >= {
        *("Trade", "TradeCancelled", "Amended", "Cancelled", "PEAK_REFRESHED", "TRADE_CANCELLED", "UNFILLED", "CLOSE"),
        *("MINIMUM_NOT_MET", "PASSIVE_ONLY", "SELF_EXECUTION", "TIME_REACHED", "OFF_TICK", "OUTSIDE_COLLAR", "HALTED"),
        *("BELOW_LIS", "ICEBERG_TOO_SMALL", "ABOVE_MAXIMUM_VALUE", "NOT_AMENDABLE"),
    }


@settings(seeded, max_examples=60)
@given(randoms)
def test_the_book_is_never_crossed_and_quantity_is_conserved(random):
    engine = flows.start()
    latest, traded = {}, Counter()
    for command, now in flows.flow(random, 150, random_peaks=True):
        for event in engine.apply(command, now):
            if isinstance(event, events.Report):
                latest[event.order.order_id] = event.order
            elif isinstance(event, events.Trade | events.TradeCancelled):
                trade, sign = (event, 1) if isinstance(event, events.Trade) else (event.trade, -1)
                traded.update({trade.buy.order_id: sign * trade.quantity, trade.sell.order_id: sign * trade.quantity})
        book = engine.state.lit_books[0]
        if book.bids.levels and book.offers.levels:
            assert book.bids.levels[-1].price < book.offers.levels[-1].price
        assert {order.id: order.state() for order in book.orders()} == {i: o for i, o in latest.items() if o.leaves}
        for order in book.orders():
            assert order.filled + order.leaves == order.terms.quantity
            assert (0 < order.shown <= order.leaves) if order.terms.display != 0 else order.shown == 0
        assert all(order.filled == traded[order_id] for order_id, order in latest.items())
        assert 2 * engine.state.listings[0].statistics.volume == traded.total()


def without_counters(engine):
    """A refusal is itself numbered, so the counters do move."""
    return replace(engine.snapshot(), counters=None)


@settings(seeded, max_examples=60)
@given(randoms)
def test_a_refusal_changes_nothing(random):
    engine = flows.start()
    for command, now in flows.flow(random, 120, random_peaks=True):
        engine.apply(commands.Tick(), now)
        before = without_counters(engine)
        said = engine.apply(command, now)
        if any(isinstance(event, REFUSALS) for event in said):
            assert len(said) == 1
            assert without_counters(engine) == before


@settings(seeded, max_examples=40)
@given(randoms)
def test_an_engine_restored_before_every_command_says_the_same(random):
    steady, restored = flows.start(), flows.start()
    for command, now in flows.flow(random, 120, random_peaks=True):
        stored = msgspec.json.encode(restored.snapshot())
        assert stored == msgspec.json.encode(steady.snapshot())
        restored = Engine(msgspec.json.decode(stored, type=Snapshot))
        assert restored.apply(command, now) == steady.apply(command, now)


def test_a_restored_engine_knows_which_order_a_reused_client_order_id_names(desk):
    desk.sell("s", 10, 101)
    desk.sell("s", 20, 100)
    desk.engine = Engine(desk.engine.snapshot())
    desk.cancel("s")
    assert desk.events[0].order.terms.quantity == 20


def test_the_same_input_gives_the_same_bytes_in_another_process():
    environment = os.environ | {"PYTHONHASHSEED": "12345"}
    other = subprocess.check_output(
        [sys.executable, "-m", "tests.engine.flows"], env=environment, text=True, timeout=120
    )
    assert other.strip() == flows.digest()


extremes = st.sampled_from([0, 1, -1, 100, 10**10, 2**31, 2**63 - 1, -(2**63)])


@settings(seeded, max_examples=150)
@given(st.data())
def test_an_extreme_number_in_any_field_gets_an_answer(data):
    engine = flows.start()
    for command, now in flows.flow(Random(data.draw(st.integers(0, 99))), 40, random_peaks=True):
        numbers = ("quantity", "price", "display", "min_quantity", "passive", "expire_at", "order_id", "trade_id")
        if (fields := [name for name in numbers if hasattr(command, name)]) and data.draw(st.booleans()):
            command = replace(command, **{data.draw(st.sampled_from(fields)): data.draw(extremes)})
        said = engine.apply(command, min(now, at("16:00")))
        assert said
        assert msgspec.json.decode(msgspec.json.encode(said), type=list[events.Event]) == said
