"""The UDP channels: their packets, numbers, heartbeats and ports, across commits, restarts and days."""

import asyncio
import socket
import sqlite3
import threading
from datetime import timedelta
from itertools import pairwise

import pytest
from msgspec.structs import replace

from engine.messages.commands import Halt
from engine.messages.vocabulary import Market
from tests.engine.desk import ACME, DAY, at, by, new_order
from tests.venue.gateways.market_data import client, wire
from tests.venue.gateways.market_data.listening import COMP_ID, LIT, RECOVERY
from venue.errors import Unavailable, VenueError
from venue.gateways.market_data.options import MarketDataOptions
from venue.gateways.market_data.sender import Sender, reserve
from venue.gateways.options import Options
from venue.gateways.wire_time import WireTime
from venue.host.journal import Journal

OPENING = 3 + 7  # Start of Day for each source venue; an entry and a status for each of ACME's books, and a clear


def kinds(messages):
    return [each["kind"] for each in messages]


def test_a_packet_has_the_number_of_its_first_message_and_a_heartbeat_the_next(feed):
    feed.running.order("sell", "a", 10, 100)
    (packet,) = feed.uk.packets()
    assert packet[:8] == bytes([8 + 77, 0, 1, ord("T"), OPENING + 1, 0, 0, 0])
    feed.rig.advance(1.5)
    feed.running.order("sell", "b", 10, 100)
    feed.rig.advance(1.5)
    assert [packet[2] for packet in feed.uk.packets()] == [1]
    assert feed.europe.packets() == [wire.enclose(group=b"V", sequence=4)]
    feed.rig.advance(2.5)
    assert feed.uk.packets() == [wire.enclose(sequence=OPENING + 3)] * 2


def test_nothing_is_published_before_its_commit_or_if_that_fails(feed, monkeypatch):
    writing, may_go_on = threading.Event(), threading.Event()

    def fail_slowly(*_):
        writing.set()
        may_go_on.wait(30)
        raise sqlite3.OperationalError("disk full")

    async def send():
        return feed.running.sequencer.submit(new_order("sell", "a", 10, 100))

    async def beat():
        while feed.rig.time.ring_next(2):
            pass

    async def outcome(answer):
        return await answer

    monkeypatch.setattr(Journal, "append", fail_slowly)
    answer = feed.running.run(send())
    assert writing.wait(30)
    feed.running.run(beat())
    may_go_on.set()
    with pytest.raises(Unavailable):
        feed.running.run(outcome(answer))
    feed.running.stop()
    assert feed.uk.packets() == [wire.enclose(sequence=OPENING + 1)]


def test_after_a_restart_the_numbers_carry_on_and_the_books_are_published_afresh(feed):
    trade = feed.running.trade()
    feed.running.order("sell", "a", 10, 101)
    *_, last = before = feed.heard()
    feed.restart()
    after = feed.heard()
    assert kinds(after) == ["directory", "status", "clear", "add", *["directory", "status"] * 2]
    assert (after[0]["number"], after[3]["order_id"]) == (last["number"] + 1, last["order_id"])
    assert feed.replay(wire.replay_request(last["number"], 2))[0]["status"] == "O"
    recovered = client.recover_trades(feed.rig.ports[RECOVERY], COMP_ID)
    assert [each["bytes"] for each in recovered] == [each["bytes"] for each in before if each["kind"] == "trade"]
    assert [each["trade_id"] for each in recovered] == [trade.trade_id]
    assert [each["trades"] for each in feed.recover(wire.recovery_request(wire.STATISTICS))[1:-1]] == [1]


def test_a_new_day_starts_again_from_one(feed):
    feed.running.trade(price=102)
    feed.running.order("sell", "a", 10, 101)
    last = feed.heard()[-1]["number"]
    tomorrow = at("07:00", DAY + timedelta(days=1))
    feed.running.skip_to(tomorrow)
    messages = feed.heard()
    start = [each["number"] for each in messages].index(1)
    assert [each["number"] for each in messages] == [*range(last + 1, last + 1 + start), *range(1, OPENING + 1)]
    assert "delete" in kinds(messages[:start])
    assert [each["bytes"] for each in messages[start - 3 : start + 3]] == [
        wire.build(0x53, 14, (3, 8, tomorrow * 1000), (11, 1, code), (12, 2, venue))
        for code in "CO"
        for venue in (5, 6, 12)
    ]
    assert client.recover_trades(feed.rig.ports[RECOVERY], COMP_ID) == []
    feed.restart()
    assert feed.recover(wire.recovery_request(wire.DIRECTORY, LIT))[1]["close"] == 102 * wire.ONE


def test_a_long_directory_and_a_wide_halt_reach_every_book_in_packets_that_are_not_fragmented(feed):
    feed.running.configure(*(replace(ACME, symbol=f"S{number}") for number in range(450)))
    feed.uk.wait_for("status", instrument=451_12)
    feed.running.submit(Halt(by(), Market.TRQX))
    feed.uk.wait_for("status", instrument=451_12, status="K")
    heard = feed.uk.heard
    assert [each["number"] for each in heard] == list(range(OPENING + 1, OPENING + 1 + 450 * 7 + 451 * 3))
    assert len({each["instrument"] for each in heard if each.get("status") == "K"}) == 451 * 3
    with feed.rig.connect("market_data_replay") as peer:
        client.log_in(peer, COMP_ID)
        peer.sendall(wire.replay_request(1, len(heard)))
        assert 1300 < max(map(len, iter(lambda: client.next_block(peer), None))) <= 1400


def test_a_flood_of_packets_leaves_in_bursts_and_in_order():
    async def send(receiver, port):
        sender = Sender(b"T", MarketDataOptions(burst_packets=4, burst_pause=0.001), WireTime())
        sender.open("127.0.0.1", port)
        sender.stage(1, [wire.build(0x79, 22)] * 63 * 10)
        sender.release()
        sender.stage(631, [wire.build(0x79, 22)])
        sender.release()
        at_once = receiver.packets()
        later = [await asyncio.to_thread(receiver.packet) for _ in range(11 - len(at_once))]
        sender.close()
        return at_once, later

    with reserve("127.0.0.1", 0) as holder, client.Receiver(port := holder.getsockname()[1]) as receiver:
        at_once, later = asyncio.run(send(receiver, port))
    assert len(at_once) == 4
    assert {b - a for a, b in pairwise(wire.read_block(each)[1] for each in at_once + later)} == {63}


def test_the_venue_holds_its_ports_so_that_no_other_is_given_them(unstarted_rig):
    ports = unstarted_rig.start().ports
    assert ports["market_data"] != ports["market_data_europe"]
    for name in ("market_data", "market_data_europe"):
        # Another venue asks for any port on these terms, and is given only one that it could bind.
        with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as other, pytest.raises(OSError, match="in use"):
            other.bind(("127.0.0.1", ports[name]))


def test_a_configured_port_that_another_program_has_stops_the_start(unstarted_rig):
    with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as other:
        other.bind(("127.0.0.1", 0))
        port = other.getsockname()[1]
        with pytest.raises(VenueError, match=f"TQEX's market data cannot be sent to 127.0.0.1 port {port}: .* in use"):
            unstarted_rig.start(market_data={"tqex": {"port": port}})


@pytest.mark.parametrize(
    "table",
    [{"trqx": {"address": "a.name"}}, {"trqx": {"address": "0.0.0.0"}}, {"interface": "eth0"}, {"ttl": 256}, {"x": 1}],
)
def test_options_that_make_no_sense_are_refused(table):
    with pytest.raises(VenueError, match=r"under \[market_data\]"):
        Options({"market_data": table}).section("market_data", MarketDataOptions)
