"""Missed reports, application sequencing and retransmission (TQ202 5.4)."""

import pytest

from tests.venue.gateways.fix.copying.cast import body_of, break_trade, enrol, joined, set_up, trade
from tests.venue.gateways.fix.peer import picked
from tests.venue.gateways.fix.post_trade.asking import ask_again, last_numbers, names
from tests.venue.gateways.fix.quickfix_peer import QuickFix
from venue.gateways.fix.post_trade.layouts import DICTIONARY


def test_numbers_chain_within_each_partition_across_an_absence_and_a_restart(venue):
    peer = joined(venue, "PA", "post_trade", "A")
    first = trade(venue)
    trade(venue, "C1", "B1")
    trade(venue, symbol="BOLT")
    seen = peer.drain()
    peer.log_out()
    trade(venue, "B1", "A1")
    venue.restart()
    break_trade(venue, first)
    peer.log_on()
    seen += [peer.receive("AE"), peer.receive("AE")]
    chain = [("1", "2", "0"), ("2", "2", "0"), ("1", "5", "2"), ("1", "8", "5")]
    assert [picked(each, 1180, 1181, 1350) for each in seen] == chain
    assert picked(seen[-1], 572, 820) == picked(seen[0], 571, 820)
    assert last_numbers(peer, 1, 2, 3, 5, "x") == ["8", "2", "0", "error 0", "error 0"]


def test_reports_made_during_an_outage_are_possible_resends(venue):
    peer = joined(venue, "PA", "post_trade", "A")
    venue.restart()
    trade(venue)
    peer.log_on()
    assert picked(peer.receive("AE"), 97, 1181) == ("Y", "2")


def test_retransmission_in_each_mode(venue):
    peer = joined(venue, "PA", "post_trade", "A")
    for name in "1234":
        trade(venue, name=name)
    trade(venue, name="5", symbol="BOLT")
    first = peer.drain()

    def resent(count):
        return [peer.receive("AE") for _ in range(count)]

    modes = {(1, 4, 4): ["2s"], (1, 3, 7): ["2s", "3s"], (1, 5, 0): ["3s", "4s"], (1, 8, 10**17): ["4s"]}
    for wanted, expected in modes.items():
        assert ask_again(peer, wanted) == [None]
        assert names(resent(len(expected))) == expected
    assert ask_again(peer, (1, 1, 0), (9, 1, 0), (3, 1, 0), (2, 1, 0)) == [None, "0", "1", None]
    for before, again in zip(first, resent(5), strict=True):
        assert body_of(again) == "97=Y|" + body_of(before).replace(f"1350={before[1350]}|1352=N", "1352=Y")
    # The other side's number, one not yet reached, and ranges that are none.
    assert ask_again(peer, (1, 3, 3), (1, 9, 0), (1, 4, 2), (1, 0, 0)) == ["1"] * 4
    assert picked(peer.ask("BW", "1346=r|1347=0|1351=1|1355=1|1182=1", "3"), 373, 371) == ("1", "1183")
    assert picked(peer.ask("BW", "1346=r|1347=2|1351=0", "3"), 373, 371) == ("5", "1351")
    assert peer.drain() == []


def test_a_connection_made_later_is_told_of_the_earlier_trades(venue):
    trade(venue)
    trade(venue, "C1", "B1")
    peer = joined(venue, "PA", "post_trade", "A")
    assert last_numbers(peer, 1, 2) == ["2", "0"]
    trade(venue)
    assert picked(peer.receive("AE"), 1181, 1350) == ("6", "2")


def test_each_range_counts_towards_the_daily_limit(unstarted_rig):
    venue = set_up(unstarted_rig.start(post_trade={"ranges_a_day": 2}))
    peer = joined(venue, "PA", "post_trade", "A")
    trade(venue)
    peer.drain()
    assert ask_again(peer, *[(1, 1, 0)] * 3) == [None, None, "1"]
    assert names([peer.receive("AE"), peer.receive("AE")]) == ["ts", "ts"]
    assert last_numbers(peer, 1) == ["2"]


@pytest.mark.slow
def test_quickfix_accepts_every_message(venue, tmp_path):
    enrol(venue, "PA", "post_trade", "A")
    with QuickFix(tmp_path, DICTIONARY, venue.ports["post_trade"], "PA", target="PTGW") as member:
        break_trade(venue, trade(venue, "A1", "AN", book="dark"))
        assert names([member.receive("AE") for _ in range(4)]) == ["-", "ts", "-!", "ts!"]
        member.send("AD", "568=q|569=1|150=H|453=1|448=DESK1|447=D|452=76")
        assert member.receive("AQ")[748] == "1"
        assert picked(member.receive("AE"), 568, 912) == ("q", "Y")
        member.send("BW", "1346=r|1347=0|1351=2|1355=1|1182=2|1183=2|1355=7|1182=1|1183=0")
        assert [entry.get(1354) for entry in member.receive("BX").group(1351)] == [None, "0"]
        assert picked(member.receive("AE"), 1181, 1352) == ("2", "Y")
