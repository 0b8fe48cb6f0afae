"""What the frame promises every protocol."""

import socket
import sqlite3
from contextlib import closing, suppress

import pytest

from engine.messages.definitions import User
from tests.processes import wait_for
from tests.venue.gateways.rig import PASSWORD
from tests.venue.gateways.toy import Peer, logged_on
from venue.gateways import control
from venue.gateways.line import FRAMES_A_TURN
from venue.gateways.wire import MOST_UNREAD


def start(toy, **tables):
    toy.start(**tables)
    for comp_id in ("A1", "B1"):
        toy.enrol(comp_id, "native")
    return toy


def status(toy, comp_id):
    return next(each for each in toy.running.client.gateways(control.sessions) if each.comp_id == comp_id)


def test_each_side_hears_of_its_own_order_and_the_log_has_it_all(toy):
    seller, buyer = (logged_on(start(toy), "A1"), logged_on(toy, "B1"))
    assert seller.ask("sell s1") == "accepted s1"
    assert buyer.ask("buy b1") == "accepted b1"
    assert toy.logged("A1") == [
        ("note", "", b"Logged on to native from 127.0.0.1"),
        ("in", "sell", b"sell s1\n"),
        ("out", "said", b"accepted s1\n"),
    ]
    assert (status(toy, "A1").received, status(toy, "A1").sent, status(toy, "A1").online) == (1, 1, True)


def test_nothing_is_sent_or_logged_if_the_batch_cannot_be_written(toy):
    peer = logged_on(start(toy), "A1")
    before = toy.logged("A1")
    with closing(sqlite3.connect(toy.running.data.journal, isolation_level=None)) as journal:
        journal.execute("CREATE TRIGGER full BEFORE INSERT ON batch BEGIN SELECT RAISE(ABORT, 'disk full'); END")
    peer.say("sell s1")
    wait_for(lambda: toy.running.sequencer.failure)
    toy.running.run(toy.gateways.tend())
    assert peer.hear() == ""
    assert toy.logged("A1") == before


def test_a_flood_takes_its_turn_with_everyone_else(toy):
    flooder, other = logged_on(start(toy), "A1"), logged_on(toy, "B1")

    async def both_at_once():
        flooder.say(*["echo x"] * 5000)
        other.say("echo y")

    toy.running.run(both_at_once())
    assert other.hear() == "y"
    assert [flooder.hear() for _ in range(5000)] == ["x"] * 5000
    with closing(sqlite3.connect(toy.running.data.journal)) as log:
        senders = [name for (name,) in log.execute("SELECT comp_id FROM message WHERE kind = 'echo' ORDER BY id")]
    assert senders.index("B1") <= FRAMES_A_TURN


def test_costly_messages_take_their_turns_one_at_a_time(toy):
    costly, other = logged_on(start(toy), "A1"), logged_on(toy, "B1")
    with toy.stalled() as advance:
        costly.say(*["work 0.1"] * 20, "echo done")
        advance(0)
        other.say("echo y")
    assert (other.hear(), costly.hear()) == ("y", "done")
    with closing(sqlite3.connect(toy.running.data.journal)) as log:
        senders = [name for (name,) in log.execute("SELECT comp_id FROM message WHERE direction = 'in' ORDER BY id")]
    assert senders.index("B1") == 1


def test_a_member_within_its_rate_is_not_throttled_for_the_venues_own_delay(toy):
    toy.start().enrol("A1", "native", max_rate=2)
    peer = logged_on(toy, "A1")
    with toy.stalled() as advance:
        for count in (2, 2, 3):
            peer.say(*["echo x"] * count)
            advance(1)
    assert [peer.hear() for _ in range(7)] == [*"xxxxxx", "over"]


def test_what_was_sent_before_closing_still_counts(toy):
    peer = logged_on(start(toy), "A1")

    async def send_and_close():
        peer.say(*(f"sell s{number}" for number in range(3 * FRAMES_A_TURN)))
        peer.socket.shutdown(socket.SHUT_WR)

    toy.running.run(send_and_close())
    wait_for(lambda: not status(toy, "A1").online)
    assert len(toy.running.client.ask(lambda state: state.lit_books[0].orders())) == 3 * FRAMES_A_TURN


def test_a_reader_that_falls_far_behind_is_dropped_and_no_one_else(toy):
    stalled, other = logged_on(start(toy, connections={"max_unsent_bytes": 100_000}), "A1"), logged_on(toy, "B1")
    for _ in range(200):
        with suppress(ConnectionError):
            stalled.say("echo x 200000")
        assert other.ask("echo y") == "y"
        if not status(toy, "A1").online:
            break
    assert status(toy, "A1").ended_because == "it stopped reading"


def test_a_reader_that_takes_nothing_is_dropped_in_time(toy):
    stalled = logged_on(start(toy), "A1")
    stalled.say("echo x 7000000")
    toy.advance(59)
    assert status(toy, "A1").online
    toy.advance(1)
    assert status(toy, "A1").ended_because == "it stopped reading"


def test_an_endless_or_garbled_message_ends_the_connection(toy):
    endless, garbled = logged_on(start(toy), "A1"), logged_on(toy, "B1")
    endless.socket.sendall(b"x" * (MOST_UNREAD + 1))
    garbled.say("echo first", "\0", "echo never")
    assert (endless.hear(), garbled.hear(), garbled.hear()) == ("", "first", "")
    assert [status(toy, each).ended_because for each in ("A1", "B1")] == ["a message was too long", "a null"]


def test_a_fault_in_a_gateway_costs_only_that_connection(toy, caplog):
    unlucky, other = logged_on(start(toy), "A1"), logged_on(toy, "B1")
    assert unlucky.ask("unheard-of") == ""
    assert other.ask("buy b1") == "accepted b1"
    assert "The native gateway failed on a connection from 127.0.0.1" in caplog.text


def test_a_fault_in_the_engine_stops_the_venue_though_a_gateway_catches_it(toy, monkeypatch):
    peer = logged_on(start(toy), "A1")
    monkeypatch.setattr("engine.core.Engine.apply", lambda *_: 1 / 0)
    peer.say("sell s1")
    assert "division by zero" in wait_for(lambda: toy.running.sequencer.failure)


def test_idle_strangers_make_way_and_members_do_not(toy):
    member = logged_on(start(toy, connections={"max_before_logon": 2, "max_connections": 3}), "A1")
    first, second = Peer(toy.connect("native")), Peer(toy.connect("native"))
    logged_on(toy, "B1")
    assert first.hear() == ""
    toy.enrol("C1", "native")
    assert second.ask(f"logon C1 {PASSWORD}") == "accepted"
    assert Peer(toy.connect("native")).hear() == ""
    assert member.ask("echo here") == "here"


def test_a_crowd_of_strangers_displaces_only_its_own(toy):
    member = Peer(start(toy, connections={"max_before_logon": 3}).connect("native"))
    crowd = [Peer(toy.connect("native", "127.0.0.2")) for _ in range(4)]
    assert member.ask(f"logon A1 {PASSWORD}") == "accepted"
    assert [each.hear() for each in crowd[:2]] == ["", ""]


@pytest.mark.parametrize("end", [lambda toy, peer: peer.close(), lambda toy, peer: toy.restart()])
def test_cancel_on_disconnect_holds_for_a_session_as_it_stood_at_the_logon(toy, end):
    start(toy).configure(User("A1", "A", cancel_on_disconnect=True))
    peers = logged_on(toy, "A1"), logged_on(toy, "B1")
    assert [peers[0].ask("buy goes"), peers[1].ask("buy stays")] == ["accepted goes", "accepted stays"]
    toy.configure(User("A1", "A"), User("B1", "B", cancel_on_disconnect=True))
    assert [status(toy, each).cancel_on_disconnect for each in ("A1", "B1")] == [True, False]
    for peer in peers:
        end(toy, peer)
    toy.settle()
    orders = toy.running.client.ask(lambda state: [each.client_order_id for each in state.lit_books[0].orders()])
    assert orders == ["stays"]


def test_a_session_that_a_stop_cut_short_is_lost_at_the_next_start(toy):
    start(toy).configure(User("A1", "A", cancel_on_disconnect=True), User("B1", "B", cancel_on_disconnect=True))
    assert logged_on(toy, "A1").ask("sell s1") == "accepted s1"
    toy.running.order("sell", "from-the-portal", 10, 101, user="B1")
    toy.restart()
    ended = [("note", "", b"Session ended: the venue was stopped"), ("held", "said", b"expired s1 disconnected")]
    assert toy.logged("A1")[-2:] == ended
    orders = toy.running.client.ask(lambda state: [each.client_order_id for each in state.lit_books[0].orders()])
    assert orders == ["from-the-portal"]
    count = len(toy.logged("A1"))
    assert len(toy.restart().logged("A1")) == count
