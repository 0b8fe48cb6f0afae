"""FIX44 3.2.3 and 3.2.7."""

import pytest
from django.core.exceptions import ValidationError

from tests.venue.gateways.fix.peer import picked
from tests.venue.gateways.fix.session.shop import order
from venue.connections import changes
from venue.connections.models import Connection, Lock, Password

BY_ADDRESS = {"password_required": False, "addresses": ["127.0.0.1"]}


def refusal(peer, body=None, header=None, number=None):
    """The Reject's tag and reason. A Logout with the same text follows it."""
    peer.send_logon(body, header, number)
    reject, logout = peer.receive("3"), peer.receive("5")
    assert (reject[372], reject[58], peer.read()) == ("A", logout[58], None)
    return picked(reject, 371, 373)


def is_ignored(peer, body=None, header=None):
    peer.send_logon(body, header, peer.next_out)
    return peer.read() is None


def test_a_logon_is_answered_by_tts_in_fix_44_and_nothing_else_is_taken(rig):
    peer = rig.member()
    assert is_ignored(peer, header={56: "FGW"})
    peer.begin = "FIXT.1.1"
    assert is_ignored(peer)
    peer.begin = "FIX.4.4"
    logon = peer.log_on({553: "anyone"}, {50: "desk", 115: "CLIENT"})
    assert {tag: logon[tag] for tag in logon.keys() - {9, 52}} == {
        **{8: "FIX.4.4", 35: "A", 49: "TTS", 56: peer.comp_id, 34: "1", 57: "desk", 128: "CLIENT"},
        **{98: "0", 108: "30", 789: "2"},
    }
    assert picked(peer.ask("A", {98: 0, 108: 30, 141: "Y"}, "3"), 373, 58) == ("99", "The session is already logged on")
    assert (peer.receive("5").get(1409), peer.read()) == (None, None)


def test_a_password_is_needed_unless_the_comp_id_is_known_by_its_address(rig):
    assert is_ignored(rig.member(addresses=["127.0.0.1"]), {554: None})
    assert is_ignored(rig.member(password_required=False, addresses=["127.0.0.2"]), {554: None})
    peer = rig.member(**BY_ADDRESS)
    assert is_ignored(peer, {554: "a-wrong-one-1"})
    assert refusal(peer, {553: "name", 554: None}, number=1) == ("554", "1")
    peer.log_on()
    peer.log_out()
    Password.objects.filter(pk=peer.comp_id).delete()
    peer.log_on({554: None})
    peer.log_out()

    # The roster has yet to hear of this, since an update leaves `changed_at` alone.
    Connection.objects.filter(pk=peer.comp_id).update(password_required=True)
    assert is_ignored(peer, {554: None})

    for addresses in ([], ["0.0.0.0/0"], ["127.0.0.1", "10.0.0.0/23"]):
        with pytest.raises(ValidationError, match="needs a list of addresses"):
            rig.member(password_required=False, addresses=addresses)


def test_a_reset_is_rejected_and_changes_nothing_unless_the_comp_id_may_ask_for_one(rig):
    usual, allowed = rig.logged_on(), rig.logged_on(may_reset=True)
    for peer in (usual, allowed):
        peer.log_out()
        peer.next_in = peer.next_out = 1
    assert refusal(usual, {141: "Y"}) == ("141", "5")
    assert rig.numbers(usual) == (3, 3, 0)
    assert picked(allowed.log_on({141: "Y", 789: 1}), 34, 141, 789) == ("1", "Y", "2")


def test_an_invalid_logon_gets_a_reject_and_a_logout_in_sequence(rig):
    peer = rig.member()
    for body, header, expected in (
        ({108: None}, {}, ("108", "1")),
        ({108: -1}, {}, ("108", "5")),
        ({98: 1}, {}, ("98", "5")),
        ({789: 99}, {}, ("789", "5")),
        ({789: 0}, {}, ("789", "5")),
        ({}, {52: None}, ("52", "1")),
        ({}, {52: "20100801-09:00:00"}, ("52", "10")),
    ):
        assert refusal(peer, body, header, number=1) == expected
    peer.send_logon(header={34: "x"}, number=1)
    assert "MsgSeqNum" in peer.receive("5")[58]
    assert picked(peer.log_on(), 34, 789) == ("16", "2")


def test_a_disabled_user_is_logged_out_with_the_reason_and_then_rejected(rig):
    peer = rig.logged_on({554: None}, **BY_ADDRESS)
    changes.lock(rig.actor(), peer.comp_id)
    rig.notice_roster()
    assert peer.receive("5")[58] == "The CompID has been locked by market operations"
    assert refusal(peer, {554: None}) == refusal(peer) == (None, "99")

    assert refusal(rig.member(lock=Lock.PASSWORDS, **BY_ADDRESS), {554: None}) == (None, "99")


def test_while_the_gateway_is_off_sessions_end_and_logons_are_rejected(rig):
    peer = rig.logged_on()
    rig.switch(on=False)
    assert peer.receive("5")[58] == "Service not available: the FIX 4.4 gateway is off"
    assert refusal(peer, number=peer.next_out) == (None, "101")
    rig.switch(on=True)
    peer.log_on()
    assert peer.ask("D", order("a"), "8")[58] == "a"


def test_next_expected_msg_seq_num_brings_what_was_missed_without_a_resend_request(rig):
    peer = rig.logged_on()
    rig.tell(peer, "read", "lost")
    rig.drop(peer)
    rig.tell(peer, "shelved")
    peer.next_in = 4
    peer.log_on({789: 3})
    assert [picked(peer.receive(), 35, 34, 43, 58, 36) for _ in range(3)] == [
        ("8", "3", "Y", "lost", None),
        ("4", "4", "Y", None, "5"),
        ("8", "5", None, "shelved", None),
    ]


def test_after_a_gap_at_logon_messages_flow_as_soon_as_it_is_filled(rig):
    peer = rig.member()
    rig.tell(peer, "shelved")
    peer.next_out = 3
    assert peer.log_on()[789] == "1"
    assert picked(peer.receive("2"), 7, 16) == ("1", "0")
    assert rig.numbers(peer)[2] == 1
    peer.fill_gap(1, 4)
    assert peer.receive()[58] == "shelved"


def test_a_listed_number_may_have_leading_zeros(rig):
    """FIX44 2.4."""
    assert rig.member().log_on({98: "00"})[98] == "0"
