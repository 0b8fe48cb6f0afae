"""A test named `case` is that one of the FIX Trading Community's session test cases."""

from datetime import timedelta

import pytest
from django.db.models import F

from tests.engine.desk import at
from tests.venue.gateways.fix.peer import fields, framed, picked
from tests.venue.gateways.fix.session.shop import order
from tests.venue.gateways.rig import PASSWORD
from venue.connections import changes, passwords
from venue.connections.models import Password
from venue.gateways import control

NEW_PASSWORD = "another-password-2"
LOGON = {98: 0, 108: 30, 554: PASSWORD, 1137: 9}


def refusal(peer):
    """The Logout's number, status and text. Nothing may follow it."""
    logout = peer.read()
    assert logout.type == "5"
    assert peer.read() is None
    return picked(logout, 34, 1409, 58)


def age_password(peer, by):
    Password.objects.filter(pk=peer.comp_id).update(set_at=F("set_at") - by)


def test_case_1s_a_and_17a_a_valid_logon_is_answered(rig):
    peer = rig.member()
    logon = peer.log_on({108: 17, 553: "an undefined tag"})
    assert picked(logon, 34, 98, 108, 1409, 1137, 141, 554, 128) == ("1", "0", "17", "0", "9", None, None, None)
    assert peer.ask("D", order("a"))[58] == "accepted a"
    assert rig.numbers(peer) == (3, 3, 0)


def test_case_1s_a_a_logon_that_is_ahead_is_brought_into_step_before_any_application_message(rig):
    peer = rig.member()
    rig.tell(peer, "missed")
    peer.next_out = 3
    peer.log_on()
    assert picked(peer.receive("2"), 7, 16) == ("1", "0")
    peer.send_again(1, "D", order("a"))
    peer.fill_gap(2, 4)
    test = peer.receive("1")
    peer.send("0", {112: "some other test"})
    assert peer.drain() == []
    assert rig.numbers(peer)[2] == 2
    peer.send("0", {112: test[112]})
    assert [peer.receive()[58] for _ in range(2)] == ["missed", "accepted a"]


def test_case_1s_b_a_second_connection_is_dropped_and_the_first_goes_on(rig):
    peer = rig.logged_on()
    first, peer.socket = peer.socket, None
    peer.send_logon({925: NEW_PASSWORD}, number=2)
    assert peer.read() is None
    assert rig.numbers(peer) == (2, 2, 0)
    peer.socket = first
    peer.log_out()
    assert peer.log_on()[1409] == "0"  # with the old password


def test_case_1s_c_an_unknown_identity_is_dropped_in_silence(rig):
    peer = rig.member()
    for body, header in [
        ({}, {49: "NOBODY"}),
        ({}, {49: None}),
        ({}, {56: "OTHER"}),
        ({554: "wrong-password-1"}, {}),
        ({554: None}, {}),
        ({554: "wrong-password-1", 108: 0}, {}),
    ]:
        peer.send_logon(body, header, number=1)
        assert peer.read() is None, (body, header)
    assert rig.numbers(peer) == (1, 1, 0)
    assert {direction for direction, _, _ in rig.logged(peer.comp_id)} == {"note"}


def test_case_1s_d_and_17b_an_invalid_logon_gets_a_logout_numbered_1_and_changes_nothing(rig):
    peer = rig.logged_on()
    peer.log_out()
    for body, text in [
        ({108: 0}, "HeartBtInt should be greater than zero"),
        ({108: -5}, "HeartBtInt should be greater than zero"),
        ({108: 86_401}, "HeartBtInt should be at most 86400"),
        ({108: None}, "HeartBtInt (108) is missing"),
        ({98: 1}, "EncryptMethod (98) must be one of: 0"),
        ({1137: 7}, "DefaultApplVerID (1137) must be one of: 9"),
        ({141: "Y"}, "MsgSeqNum should be 1 when ResetSeqNumFlag is Y"),
    ]:
        peer.send_logon(body | {925: NEW_PASSWORD}, number=3)
        assert refusal(peer) == ("1", "101", text)
    assert peer.log_on()[34] == "3"
    assert peer.drain() == []


def test_case_2s_a_first_message_that_is_not_a_whole_logon_ends_the_connection(rig):
    peer = rig.member()
    logon = peer.frame("A", LOGON, number=1)
    for first in [
        peer.frame("0", number=1),
        peer.frame("D", order("a"), number=1),
        logon[:-4] + b"%03d\x01" % ((int(logon[-4:-1]) + 1) % 256),
        b"GET / HTTP/1.1\r\n\r\n",
        b"8=FIXT.1.1\x019=999999999\x01",
        framed(fields({35: "A", 49: peer.comp_id, 56: "FGW", 34: 1} | LOGON), "FIX.4.4"),
        logon + peer.frame("D", order("too soon"), number=2),
    ]:
        peer.connect().socket.sendall(first)
        assert peer.read() is None, first
    assert rig.numbers(peer) == (1, 1, 0)


def test_a_connection_that_does_not_log_on_is_closed(rig):
    slow, silent = rig.member().connect(), rig.member().connect()
    silent.socket.sendall(b"8=FIXT.1.1\x019=100\x01")
    rig.advance(14)
    slow.send("A", LOGON)
    slow.receive("A")
    rig.advance(1)
    assert silent.read() is None
    assert slow.drain() == []


def test_a_logon_on_a_live_connection_breaks_it_and_counts_for_nothing(rig):
    peer = rig.logged_on()
    peer.send("A", LOGON)
    assert peer.read() is None
    assert rig.numbers(peer) == (2, 2, 0)


def test_a_logon_that_is_behind_uses_up_only_the_venues_number(rig):
    peer = rig.logged_on()
    peer.log_out()
    peer.send_logon(number=1)
    assert refusal(peer) == ("3", "101", "MsgSeqNum too low, expecting 3 but received 1")
    assert rig.numbers(peer) == (3, 4, 0)


def test_case_9_either_side_can_start_the_numbers_again_and_what_waits_is_kept(rig):
    peer = rig.logged_on()
    rig.tell(peer, "old 2", "old 3")
    rig.drop(peer)
    rig.tell(peer, "waiting")
    peer.next_in = peer.next_out = 1
    assert peer.log_on({141: "Y"})[141] == "Y"
    assert peer.receive()[58] == "waiting"
    assert peer.ask("2", {7: 2, 16: 0})[58] == "waiting"
    assert peer.drain() == []

    rig.drop(peer)
    rig.running.run(control.reset_sequence_numbers(rig.gateways, peer.comp_id))
    rig.restart()
    peer.next_in = peer.next_out = 1
    assert picked(peer.log_on(), 34, 141) == ("1", None)


def test_case_18a_the_logon_is_answered_to_the_party_and_as_the_server_that_it_names(rig):
    peer = rig.member()
    peer.target = "SHOP"
    assert picked(peer.log_on(header={115: "DESK"}), 49, 128) == ("SHOP", "DESK")
    assert peer.ask("D", order("a"), header={115: "DESK"})[58] == "accepted a"


def test_a_new_password_holds_from_the_next_logon_and_an_unfit_one_is_refused(rig):
    peer = rig.member()
    assert peer.log_on({925: "short"})[1409] == "3"
    peer.log_out()
    assert peer.log_on({925: NEW_PASSWORD})[1409] == "0"
    peer.log_out()
    peer.send_logon(number=peer.next_out)
    assert peer.read() is None
    assert peer.log_on({554: NEW_PASSWORD})[1409] == "0"


def test_a_password_is_due_to_expire_and_then_expired(rig):
    peer = rig.member()
    age_password(peer, passwords.LIFETIME - timedelta(days=2))
    assert peer.log_on()[1409] == "2"
    peer.log_out()
    age_password(peer, timedelta(days=2))
    peer.send_logon()
    assert refusal(peer) == ("1", "8", "The password has expired")


def test_a_lock_ends_the_session_and_refuses_the_next(rig):
    peer = rig.logged_on()
    changes.lock(rig.actor(), peer.comp_id)
    rig.notice_roster()
    assert peer.receive("5")[1409] == "102"
    peer.send_logon()
    assert refusal(peer) == ("1", "6", "The CompID is locked")
    assert rig.numbers(peer) == (2, 3, 0)


def test_logons_can_be_kept_to_set_hours(rig):
    peer = rig.restart(fix_session={"logons_from": "10:00:00", "logons_until": "20:15:00"}).member()
    peer.send_logon(number=1)
    assert refusal(peer) == ("1", "7", "Logons are not allowed at this time")
    rig.running.skip_to(at("10:00"))
    peer.log_on()
    peer.log_out()
    rig.running.skip_to(at("20:15:01"))
    peer.send_logon()
    assert refusal(peer)[1] == "7"


@pytest.mark.parametrize("refused", [False, True])
def test_no_password_reaches_the_log(rig, refused):
    peer = rig.member()
    peer.send_logon({925: NEW_PASSWORD, 108: 0 if refused else 30})
    if peer.receive().type == "A":
        peer.socket.sendall(peer.frame("A", LOGON, number=2).replace(b"9=", b"9=0x", 1))
        peer.send("0", {554: PASSWORD})
        peer.drain()
    bodies = [body for _, _, body in rig.logged(peer.comp_id)]
    assert sum(b"\x01554=***\x01" in body for body in bodies) == (1 if refused else 2)
    assert not [body for body in bodies if b"password-" in body]


def test_a_comp_id_that_is_removed_and_added_again_starts_afresh(rig):
    peer = rig.logged_on()
    rig.tell(peer, "sent")
    rig.drop(peer)
    rig.tell(peer, "waiting")
    changes.remove_connection(rig.actor(), peer.comp_id)
    rig.notice_roster()
    rig.enrol(peer.comp_id, "fix")
    peer.next_in = peer.next_out = 1
    peer.log_on()
    assert peer.drain() == []
    assert picked(peer.ask("2", {7: 1, 16: 0}), 35, 36) == ("4", "3")
    assert rig.numbers(peer)[2] == 0
