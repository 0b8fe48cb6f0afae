import threading

import pytest

from engine.london import HOUR
from tests.processes import wait_for
from tests.venue.gateways.rig import PASSWORD
from tests.venue.gateways.toy import Peer, logged_on
from venue.connections import changes, passwords
from venue.connections.models import Connection


def attempt(toy, words=f"A1 {PASSWORD}", source="127.0.0.1"):
    peer = Peer(toy.connect("native", source))
    try:
        return peer.ask(f"logon {words}")
    finally:
        peer.close()
        toy.settle()


def begin(toy, words):
    peer = Peer(toy.connect("native"))
    peer.say(f"logon {words}")
    toy.settle()
    return peer


def is_silent(peer):
    peer.socket.setblocking(False)
    try:
        with pytest.raises(BlockingIOError):
            peer.socket.recv(1)
    finally:
        peer.socket.settimeout(20)
    return True


def test_a_comp_id_is_held_to_its_addresses_and_cannot_be_locked_from_another(toy):
    toy.start().enrol("A1", "native", addresses=["127.0.0.8/30"])
    assert {attempt(toy, words) for words in (f"A1 {PASSWORD}", *["A1 guess-123"] * 6)} == {"wrong"}
    assert attempt(toy, source="127.0.0.9") == "accepted"
    assert toy.logged("A1")[0] == ("note", "", b"Logon from 127.0.0.1 refused: that address is not allowed")


def test_another_gateways_comp_id_is_a_stranger_and_leaves_no_trace(toy):
    toy.start().enrol("A1", "fix")
    assert (attempt(toy), attempt(toy, "NOBODY x")) == ("wrong", "wrong")
    assert toy.logged("A1") + toy.logged("NOBODY") == []


def test_wrong_passwords_lock_a_comp_id_but_leave_its_session(toy):
    toy.start().enrol("A1", "native")
    session = logged_on(toy, "A1")
    assert [attempt(toy, "A1 guess-123") for _ in range(5)] == ["wrong"] * 5
    assert attempt(toy) == "locked"
    toy.notice_roster()
    assert session.ask("echo here") == "here"


def move_elsewhere(actor):
    connection = Connection.objects.get()
    connection.addresses = ["127.0.0.2"]
    changes.change_connection(actor, connection)


@pytest.mark.parametrize(
    ("change", "told"),
    [
        (lambda actor: changes.lock(actor, "A1"), "The CompID has been locked by market operations"),
        (lambda actor: changes.remove_connection(actor, "A1"), "The CompID has been removed"),
        (move_elsewhere, "The address is no longer allowed"),
    ],
)
def test_a_session_ends_with_its_permit(toy, change, told):
    toy.start().enrol("A1", "native")
    session = logged_on(toy, "A1")
    change(toy.actor())
    toy.notice_roster()
    assert (session.hear(), session.hear()) == (told, "")


def test_every_refusal_takes_as_long_whether_or_not_the_comp_id_exists(toy):
    toy.start(logons={"refusal_delay": 1}).enrol("A1", "native")
    peers = [begin(toy, "NOBODY guess-123"), begin(toy, "A1 guess-123")]
    wait_for(lambda: Connection.objects.get().wrong_passwords)
    toy.advance(0.9)
    assert all(map(is_silent, peers))
    toy.advance(0.2)
    assert [peer.hear() for peer in peers] == ["wrong", "wrong"]


def test_rapid_logons_wait_twice_as_long_each_time_and_only_that_comp_ids(toy):
    toy.start(logons={"rapid_logons": 2, "first_delay": 0.5})
    toy.enrol("A1", "native"), toy.enrol("B1", "native")
    assert (attempt(toy), attempt(toy)) == ("accepted", "accepted")
    for delay in (0.5, 1, 2):
        peer = begin(toy, f"A1 {PASSWORD}")
        toy.advance(delay - 0.1)
        assert is_silent(peer)
        toy.advance(0.11)
        assert peer.hear() == "accepted"
        peer.close()
    assert attempt(toy, f"B1 {PASSWORD}") == "accepted"
    toy.advance(61)
    assert attempt(toy) == "accepted"


def test_a_slow_hash_holds_up_neither_trading_nor_another_logon(toy, monkeypatch):
    toy.start().enrol("A1", "native"), toy.enrol("B1", "native")
    hashing, finish, matches = threading.Event(), threading.Event(), passwords.matches

    def slow_for_a1(held, password):
        if held.pk == "A1":
            hashing.set()
            assert finish.wait(20)
        return matches(held, password)

    monkeypatch.setattr(passwords, "matches", slow_for_a1)
    slow = [begin(toy, "A1 guess-123") for _ in range(4)]
    assert hashing.wait(20)
    assert logged_on(toy, "B1").ask("buy b1") == "accepted b1"
    finish.set()
    assert {peer.hear() for peer in slow} == {"wrong"}


def test_the_log_keeps_its_days_and_no_more(toy):
    toy.start(message_log={"days": 1}).enrol("A1", "native")
    for day in range(3):
        peer = logged_on(toy, "A1")
        peer.ask(f"echo day{day}")
        peer.close()
        toy.settle()
        toy.running.skip_to(toy.running.clock.now() + 24 * HOUR)
    toy.running.run(toy.gateways.trim_log())
    assert [body for direction, _, body in toy.logged("A1") if direction == "out"] == [b"day2\n"]
