"""The session layer against an engine that was written by others."""

import pytest

from tests.venue.gateways.fix.peer import picked
from tests.venue.gateways.fix.quickfix_peer import QuickFix
from tests.venue.gateways.fix.session.shop import DICTIONARY, order

pytestmark = pytest.mark.slow


def quickfix(rig, folder, peer):
    return QuickFix(folder, DICTIONARY, rig.ports["fix"], peer.comp_id)


def test_quickfix_trades_recovers_gaps_both_ways_and_logs_out(rig, tmp_path):
    peer = rig.member()
    with quickfix(rig, tmp_path, peer) as member:
        member.send("D", "11=a|54=1|453=2|448=X|452=76|802=1|523=desk|448=Y|452=3")
        assert member.receive("8")[58] == "accepted a"
        rig.tell(peer, *"bcdefghij")
        assert [member.receive()[58] for _ in range(9)] == list("bcdefghij")

        member.call("logout")
        assert member.receive_admin("5")[1409] == "4"
        member.wait_for_logout()
        member.send("D", order("stored"))
        rig.tell(peer, "shelved")
        member.call("setNextTargetMsgSeqNum", 3)
        member.call("logon")
        member.wait_for_logon()

        heard = [picked(member.receive(), 58, 43) for _ in range(11)]
        assert heard == [*((text, "Y") for text in "bcdefghij"), ("shelved", None), ("accepted stored", None)]
        member.send("D", order("last"))
        assert member.receive()[58] == "accepted last"


def test_quickfix_goes_on_across_a_restart_of_the_venue_and_of_itself(rig, tmp_path):
    peer = rig.member()
    with quickfix(rig, tmp_path, peer) as member:
        member.send("D", order("a"))
        assert member.receive()[58] == "accepted a"
        rig.running.stop()
        member.wait_for_logout()
        member.send("D", order("b"))
    rig.start()
    rig.tell(peer, "meanwhile")
    with quickfix(rig, tmp_path, peer) as member:
        heard = [picked(member.receive(), 58, 97) for _ in range(2)]
        assert heard == [("meanwhile", "Y"), ("accepted b", None)]


def test_the_harness_fails_when_quickfix_rejects_a_message(rig, tmp_path):
    peer = rig.member()
    member = quickfix(rig, tmp_path, peer).__enter__()
    try:
        rig.in_turn(lambda turn: rig.shop.send(turn, peer.comp_id, "8", "58=text\x019999=undeclared\x01"))
        with pytest.raises(AssertionError, match="QuickFIX rejected"):
            member.receive()
    finally:
        member.kill()
