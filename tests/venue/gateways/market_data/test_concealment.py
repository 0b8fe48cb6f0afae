"""The feed has no trace of hidden, reserve or dark interest."""

from random import Random

import pytest
from msgspec.structs import replace

from engine.messages import commands, events
from engine.messages.definitions import User
from engine.messages.vocabulary import Market, SelfExecution
from tests.engine.desk import new_order, p
from tests.engine.flows import GROUPED
from tests.venue.gateways.market_data import wire
from tests.venue.gateways.market_data.published import FeedDesk, messages_of
from venue.gateways.market_data.publisher import Publisher

TICK = p("0.01")


def _visible_flow(random):
    """Plain lit orders, their repricing and their cancellation."""
    orders = []
    for number in range(250):
        side, name = random.choice(("buy", "sell")), f"o{number}"
        price = p(100) + random.randint(-2, 6) * (-TICK if side == "buy" else TICK)
        if not orders or random.random() < 0.7:
            order = new_order(side, name, random.choice((120, 200, 500)), user=random.choice(("A1", "A2", "B1")))
            orders.append(replace(order, price=price))
            yield orders[-1]
        else:
            order = random.choice(orders)
            names = (order.user, order.client_order_id, order.client_order_id)
            yield random.choice((commands.CancelOrder(*names), commands.AmendOrder(*names, price=price)))


def _with_reserves(flow):
    """Each order that does not use up what it shows, and is not amended, becomes the peak of a far larger one."""
    desk, spent = _desk(), {each.client_order_id for each in flow if isinstance(each, commands.AmendOrder)}
    for command in flow:
        desk.send(command)
        fills = [fill for fill in desk.last(events.Filled) if fill.liquidity == "R" or not fill.order.leaves]
        spent |= {fill.order.terms.client_order_id for fill in fills}
    return [
        replace(each, quantity=each.quantity + 7000, display=each.quantity)
        if isinstance(each, commands.NewOrder) and each.client_order_id not in spent
        else each
        for each in flow
    ]


def _concealed(random, desk, name):
    """Interest that finds nothing to trade with. Some of it stays."""
    terms = random.choice(
        (
            {"price": 99, "display": 0},
            {"book": "dark"},
            {"book": "dark", "kind": "bi"},
            {"book": "dark", "kind": "bdn"},
            {"book": "auction", "price": 100},
            {"book": "btf", "price": 100, "cross_id": name, "counterparty": "A"},
        )
    )
    yield new_order("buy", name, 6000, user="C1", **terms)
    if terms.get("book") != "btf" and "kind" not in terms:
        yield commands.AmendOrder("C1", name, name, quantity=random.choice((5500, 9000)))
    if random.random() < 0.5:
        yield commands.CancelOrder("C1", name, name)
    if (offer := desk.engine.state.lit_book(desk.listing).offers.best_visible()) is not None:
        yield replace(new_order("buy", "inside", 6000, user="C1", display=0), price=offer - TICK)
        yield commands.CancelOrder("C1", "inside", "inside")


def _desk():
    desk = FeedDesk()
    desk.define(*GROUPED)
    desk.quote()
    return desk


def _snapshots(desk):
    wanted = (wire.DIRECTORY, wire.ORDER_BOOK, wire.STATISTICS, wire.STATUS)
    answers = [desk.engine.snapshot_of(each) for each in wanted]
    return [(answer.sequence, answer.messages) for answer in answers], [
        m for each in answers for m in messages_of(each)
    ]


def _but_for_order_ids(messages):
    """Their bytes, with each order ID replaced by its rank."""
    ranks = {key: rank for rank, key in enumerate(sorted({each.get("order_id", 0) for each in messages}))}
    return [
        (ranks[each["order_id"]], each["bytes"][:11] + each["bytes"][19:]) if "order_id" in each else each["bytes"]
        for each in messages
    ]


@pytest.mark.parametrize("seed", range(2))
def test_a_flow_gives_the_same_feed_and_snapshots_with_and_without_concealed_interest(seed):
    random = Random(seed)
    flow = list(_visible_flow(random))
    concealing = _with_reserves(flow)
    assert sum(getattr(each, "display", None) is not None for each in concealing) > 20
    plain, other, told, told_too = _desk(), _desk(), [], []
    for number, (command, twin) in enumerate(zip(flow, concealing, strict=True)):
        for unseen in _concealed(random, other, f"c{number}"):
            assert other.send(unseen)[0].split()[0] in ("accepted", "amended", "cancelled")
            assert other.published == []
        for desk, each, heard in ((plain, command, told), (other, twin, told_too)):
            desk.pause(0.01)
            desk.send(each)
            heard += desk.published
    (figures, snapshots), (figures_too, snapshots_too) = _snapshots(plain), _snapshots(other)
    assert figures == figures_too
    for desk, heard in ((plain, told), (other, told_too)):
        desk.wait("17:30")
        heard += desk.published
    assert _but_for_order_ids(told + snapshots) == _but_for_order_ids(told_too + snapshots_too)
    assert any(each.get("deleted") for each in told)


def test_a_change_to_a_reserve_alone_is_not_published():
    desk = FeedDesk()
    desk.sell("iceberg", 900, 100, display=100)
    assert desk.amend("iceberg", quantity=500) == ["amended iceberg"]
    assert desk.published == []


def test_an_order_that_gains_a_reserve_looks_cancelled_and_sent_again():
    desk = FeedDesk()
    desk.sell("a", 100, 100)
    desk.amend("a", quantity=900, display=100)
    assert desk.story() == ["delete S 100@100", "add S 100@100"]
    assert desk.of("add")[0]["order_id"] != desk.of("delete")[0]["order_id"]


def test_a_hidden_order_that_self_execution_prevention_deletes_is_not_counted():
    desk = FeedDesk()
    desk.define(User("A1", "A", "g"), User("A2", "A", "g", SelfExecution.CANCEL_RESTING))
    desk.sell("hidden", 6000, 100, display=0)
    desk.sell("other", 10, "100.01", user="C1")
    assert "expired hidden self_execution" in desk.buy("b", 10, "100.01", user="A2")
    assert [each["deleted"] for each in desk.of("summary")] == [0]


def test_after_a_restart_a_peak_has_the_time_of_any_other_order():
    desk = FeedDesk()
    desk.sell("iceberg", 900, 100, display=100)
    desk.sell("hidden", 6000, 100, display=0)
    desk.pause(1)
    desk.sell("plain", 100, 100)
    desk.buy("b", 100, 100)
    engine = desk.engine
    engine.publisher = Publisher(engine.channels, engine.state, [])
    engine.publisher.register.take_up(set(), desk.now * 1000)
    engine.publisher.register.work(desk.now * 1000)
    adds = [each for each in map(wire.read, engine.channels[Market.TRQX].fresh) if each["kind"] == "add"]
    assert [(each["size"], each["at"]) for each in adds] == [(100, desk.now * 1000)] * 2
