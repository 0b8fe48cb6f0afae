"""What the feed costs, in processor time: `python -m tests.venue.gateways.market_data.speed`."""

import gc
from statistics import median
from time import thread_time

from msgspec.structs import replace

from engine.messages.vocabulary import Market
from tests.engine.desk import ACME, Desk, new_order
from tests.venue.gateways.market_data import wire
from venue.gateways.market_data import recovery
from venue.gateways.market_data.channel import Channel
from venue.gateways.market_data.codec import blocks
from venue.gateways.market_data.publisher import Publisher
from venue.gateways.market_data.requests import read_request
from venue.host.journal import Entry

INSTRUMENTS, ORDERS = 4_346, 100_000


def timed(work, *arguments):
    start = thread_time()
    result = work(*arguments)
    return thread_time() - start, result


def publishing(state):
    channels = {market: Channel(market, 65_000) for market in Market}
    return channels[Market.TRQX], Publisher(channels, state, [])


def each_order(name, price_of):
    """Buys and sells by turns."""
    desk, entries = Desk(), []
    channel, publisher = publishing(desk.engine.state)
    for number in range(ORDERS // 2):
        side, desk.now = ("buy", "sell")[number % 2], desk.now + 100
        order = new_order(side, f"o{number}", 100, price_of(side))
        entries.append(Entry(desk.now, order, desk.engine.apply(order, desk.now)))

    def publish():
        for entry in entries:
            publisher.hear(entry)
            list(blocks(channel.group, channel.next, channel.number_fresh()))

    print(f"{name}: {1e6 * timed(publish)[0] / len(entries):.1f} µs an order")


def whole_market():
    desk = Desk()
    desk.define(*(replace(ACME, symbol=f"S{number}") for number in range(INSTRUMENTS - 1)))
    for number in range(ORDERS):
        desk.sell(f"o{number}", 10, 100, symbol=f"S{number % (INSTRUMENTS - 1)}")
    for number in range(INSTRUMENTS - 1):
        desk.buy(f"b{number}", 1, 100, symbol=f"S{number}")
    desk.engine.snapshot()  # which packs the day's trades
    state = desk.engine.state
    channel, publisher = publishing(state)
    register, slices = publisher.register, []
    took, _ = timed(register.take_up, set(), 0)
    print(f"{INSTRUMENTS:,} instruments and {ORDERS:,} orders, taken up in {took:.2f} s")
    while register.behind:
        slices.append(timed(register.work, 0)[0])
        channel.number_fresh()
    print(f"  Published afresh in {len(slices)} slices: {report(slices)}")
    for name, wanted in (
        ("Directory", wire.DIRECTORY),
        ("Order books", wire.ORDER_BOOK),
        ("Statistics", wire.STATISTICS),
    ):
        request = read_request(wire.recovery_request(wanted)).fields
        took, answer = timed(recovery.recover, channel, register, state, request, 0)
        parts, times = answer.parts(), []
        while (part := timed(next, parts, None))[1]:
            times.append(part[0])
        print(f"  {name}: taken in {1000 * took:.1f} ms, sent in {len(times)} parts: {report(times)}")


def report(times):
    return f"median {1000 * median(times):.1f} ms, longest {1000 * max(times):.1f} ms"


if __name__ == "__main__":
    gc.disable()  # its pauses are the whole process's
    each_order("Orders that rest", {"buy": 99, "sell": 101}.get)
    each_order("Every second order trades", lambda _: 100)
    whole_market()
