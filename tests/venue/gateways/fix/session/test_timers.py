"""Heartbeats, logouts and throttling. A test named `case` is that one of the FIX Trading Community's."""

from tests.venue.gateways.fix.peer import picked
from tests.venue.gateways.fix.session.shop import order
from venue.gateways import control


def sent_within(rig, peer, seconds):
    rig.advance(seconds)
    return [peer.receive() for _ in range(rig.numbers(peer)[1] - peer.next_in)]


def types_within(rig, peer, seconds):
    return "".join(each.type for each in sent_within(rig, peer, seconds))


def test_case_4a_and_5_a_heartbeat_follows_an_interval_of_sending_nothing(rig):
    peer = rig.logged_on({108: 10})
    assert [types_within(rig, peer, seconds) for seconds in (9, 1, 4)] == ["", "0", ""]
    peer.ask("D", order("a"))
    assert [types_within(rig, peer, seconds) for seconds in (9, 1)] == ["", "0"]
    for _ in range(8):
        peer.send("0")
        assert types_within(rig, peer, 10) == "0"


def test_case_4b_a_test_request_is_answered(rig):
    assert rig.logged_on().ask("1", {112: "are you there"}, "0")[112] == "are you there"


def test_case_6_three_silent_intervals_bring_a_test_request_and_three_more_a_logout(rig):
    peer = rig.logged_on({108: 10})
    assert types_within(rig, peer, 29) == "00"
    (test,) = sent_within(rig, peer, 1)
    peer.send("0", {112: test[112]})
    assert [types_within(rig, peer, seconds) for seconds in (29, 1, 29)] == ["00", "1", "00"]
    (logout,) = sent_within(rig, peer, 1)
    assert picked(logout, 35, 1409, 58) == ("5", "101", "The Test Request was not answered")
    assert peer.read() is None


def test_a_member_that_never_shows_itself_in_step_is_logged_out(rig):
    peer = rig.member()
    peer.next_out = 2
    peer.log_on({108: 10})
    peer.fill_gap(1, 3)
    heard = ""
    for _ in range(3):
        peer.send("0")
        heard += types_within(rig, peer, 10)
    assert heard == "21005"


def test_a_resend_request_that_brings_nothing_is_repeated_and_then_given_up(rig):
    peer = rig.logged_on({108: 10})
    peer.next_out = 5
    heard = []
    for _ in range(3):
        peer.send("0")
        heard += sent_within(rig, peer, 10)
    assert [picked(each, 35, 7) for each in heard] == [("2", "2")] * 3 + [("5", None)]
    assert heard[-1][58] == "Message 2 was asked for and has not come"


def test_a_slow_resend_is_not_asked_for_again_while_it_makes_progress(rig):
    peer = rig.logged_on({108: 10})
    peer.next_out = 9
    peer.ask("0", answer="2")
    for number in range(2, 9):
        peer.fill_gap(number, number + 1)
        assert types_within(rig, peer, 10) == "0"
    assert peer.drain() == []


def test_case_12_and_13a_the_answer_to_the_venues_logout_closes_the_connection_and_is_counted(rig):
    peer = rig.logged_on()
    rig.running.run(control.disconnect(rig.gateways, peer.comp_id))
    assert picked(peer.receive("5"), 1409, 58) == ("102", "Logout by market operations")
    peer.send("5")
    assert peer.read() is None
    peer.log_on()
    assert peer.drain() == []


def test_case_12_the_venue_waits_only_so_long_and_takes_no_order_meanwhile(rig):
    peer = rig.logged_on()
    rig.running.run(control.disconnect(rig.gateways, peer.comp_id))
    peer.receive("5")
    peer.send("D", order("late"))
    rig.advance(2)
    assert peer.read() is None
    assert rig.numbers(peer) == (2, 3, 0)


def test_case_13b_a_logout_is_confirmed_and_the_member_has_time_to_close(rig):
    peer = rig.logged_on()
    assert peer.ask("5", {58: "good night"}, "5")[1409] == "4"
    rig.advance(1)
    assert len(rig.gateways.listeners["fix"].lines) == 1
    rig.advance(1)
    assert peer.read() is None


def test_a_logout_that_shows_a_gap_is_confirmed_once_the_gap_is_filled(rig):
    peer = rig.logged_on()
    peer.next_out = 3
    assert picked(peer.ask("5", answer="2"), 7, 16) == ("2", "0")
    peer.send_again(2, "D", order("a"))
    assert [peer.receive().type for _ in range(2)] == ["8", "5"]

    peer.log_on()
    peer.next_out += 1
    peer.ask("5", answer="2")
    peer.fill_gap(5, 7)
    assert peer.receive("5")[1409] == "4"


def test_each_message_over_the_rate_is_rejected_and_administrative_ones_are_not_counted(rig):
    peer = rig.logged_on(max_rate=2)
    for name in "abc":
        peer.send("0")
        peer.send("j", {45: 1, 372: "8", 380: 0})
        peer.send("D", order(name))
    assert [picked(each, 58, 379, 380) for each in peer.drain()] == [
        ("accepted a", None, None),
        ("accepted b", None, None),
        ("Message rate exceeded", "c", "0"),
    ]
    rig.advance(1)
    assert peer.ask("D", order("d"))[58] == "accepted d"


def test_a_member_that_stays_over_its_rate_is_logged_out_and_cut_off_five_seconds_later(rig):
    peer = rig.logged_on(max_rate=1)
    heard = []
    for second in range(6):
        peer.send("D", order(f"a{second}"))
        peer.send("D", order(f"b{second}"))
        heard += sent_within(rig, peer, 1)
    assert "".join(each.type for each in heard) == "8j" * 6 + "5"
    assert picked(heard[-1], 1409, 58) == ("102", "Maximum Message Rate Exceeded")
    rig.advance(3)
    assert len(rig.gateways.listeners["fix"].lines) == 1
    rig.advance(1)
    assert peer.read() is None
