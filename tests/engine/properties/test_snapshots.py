from collections import Counter

import msgspec

from engine.core import Engine
from engine.messages.commands import StartDay, Tick
from engine.messages.snapshot import Snapshot
from tests.engine.properties.flows.earlier import EarlierFlow
from tests.engine.properties.flows.hostile import HostileFlow
from tests.engine.properties.flows.venue import Flow
from tests.engine.properties.play import naming, play, run_until_reached

SNAPSHOT = msgspec.json.Decoder(Snapshot)


def moments_in(snapshot):
    for listing in snapshot.listings:
        standings = [order.unlit for order in listing.orders if order.unlit]
        yield from ["a call"] * bool(listing.dark and listing.dark.called_at)
        yield from ["an auction"] * bool(listing.auction)
        yield from ["an indicative price held back"] * bool(listing.auction and listing.auction.publication_due)
        yield from ["an open OSR"] * any(request.settled_at is None for request in listing.requests)
        yield from ["a parked order"] * any(each.parked for each in standings)
        yield from ["a deferred cancellation"] * any(each.pending_cancel for each in standings)
        parents = [order.parent for order in listing.orders if order.parent]
        yield from ["a held order"] * any(order.state.held for order in listing.orders)
        yield from ["a parent in the dark book"] * any(each.posted for each in parents)
        yield from ["a waiting amendment"] * any(each.amendment for each in parents)
        yield from ["a waiting expiry"] * any(each.expiry for each in parents)
    yield from ["a child in doubt"] * any(child.status == "in_doubt" for child in snapshot.lens.children)
    yield from ["a halt"] * bool(snapshot.halts)


def restored_during(flow, length):
    """The restored engine gets no ticks, so it also shows that timers do the same when a command fires them."""
    steady, restored, moments, said = Engine(), Engine(), Counter(), []
    for step in play(steady, flow, length):
        said += step.events
        if isinstance(step.command, Tick):
            continue
        with naming(flow, step):
            moments["a day's roll"] += isinstance(step.command, StartDay) and restored.state.day is not None
            assert restored.apply(step.command, step.at) == said
            snapshot, said = restored.snapshot(), []
            stored = msgspec.json.encode(snapshot)
            assert stored == msgspec.json.encode(steady.snapshot())
            restored = Engine(SNAPSHOT.decode(stored))
            moments.update(moments_in(snapshot))
    return moments


def test_an_engine_restored_before_every_command_says_and_keeps_the_same():
    moments = {
        *("a call", "an auction", "an indicative price held back", "an open OSR", "a parked order"),
        *("a deferred cancellation", "a halt", "a day's roll"),
    }
    flows = (Flow, Flow, HostileFlow)
    run_until_reached(lambda seed: restored_during(flows[seed % 3](200 + seed), 170), 9, moments)


def test_the_earlier_services_are_restored_too():
    moments = {
        "a held order",
        "a parent in the dark book",
        "a waiting amendment",
        "a waiting expiry",
        "a child in doubt",
    }
    run_until_reached(lambda seed: restored_during(EarlierFlow(300 + seed), 200), 4, moments)
