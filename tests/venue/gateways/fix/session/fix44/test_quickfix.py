"""FIX 4.4 sessions against an engine that was written by others."""

import pytest

from tests.processes import wait_for
from tests.venue.gateways.fix.peer import picked
from tests.venue.gateways.fix.quickfix_peer import QuickFix
from tests.venue.gateways.fix.session.fix44.conftest import DICTIONARY
from tests.venue.gateways.fix.session.shop import order


@pytest.mark.slow
def test_quickfix_recovers_gaps_both_ways_and_comes_back_by_itself_after_refusals(rig, tmp_path):
    peer = rig.member(password_required=False, addresses=["127.0.0.1"])
    with QuickFix(tmp_path, DICTIONARY, rig.ports["fix44"], peer.comp_id, "TTS", password="") as member:
        member.send("D", order("a") | {18: "M n"}, {50: "desk", 115: "CLIENT"})
        assert picked(member.receive("8"), 58, 57, 128) == ("a", "desk", "CLIENT")

        rig.switch(on=False)
        member.wait_for_logout()
        assert member.receive_admin("3")[373] == "101"
        member.send("D", order("stored"))
        rig.switch(on=True)
        member.wait_for_logon()
        assert member.receive()[58] == "stored"

        member.call("logout")
        wait_for(lambda: peer.comp_id not in rig.shop.online)
        rig.tell(peer, "shelved")
        member.call("setNextTargetMsgSeqNum", 2)
        member.call("logon")
        heard = [picked(member.receive(), 58, 57, 43) for _ in range(3)]
        assert heard == [("a", "desk", "Y"), ("stored", None, "Y"), ("shelved", None, None)]
