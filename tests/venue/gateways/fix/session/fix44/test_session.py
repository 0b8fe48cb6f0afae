"""FIX44 2, the rest of 3, and News."""

import pytest

from engine.london import HOUR
from tests.venue.gateways.fix.peer import fields, framed, now, picked
from tests.venue.gateways.fix.session.shop import order, report
from tests.venue.gateways.fix.session.test_timers import types_within
from venue.errors import VenueError
from venue.gateways import control
from venue.gateways.fix.values import format_timestamp

ROUTE = {50: "desk", 57: "venue desk", 115: "CLIENT", 116: "trader"}
BACK = ("desk", "venue desk", "CLIENT", "trader")


def way_back(message):
    return picked(message, 57, 50, 128, 129)


def test_sub_ids_and_on_behalf_of_ids_come_back_in_the_header_even_late_or_again(rig):
    peer = rig.logged_on()
    assert way_back(peer.ask("D", order("a"), "8", ROUTE)) == BACK
    assert way_back(peer.ask("D", order("b", side=9), "3", ROUTE)) == BACK
    assert way_back(peer.ask("D", order("c"), "8")) == (None,) * 4
    assert way_back(peer.ask("2", {7: 2, 16: 2}, "8")) == BACK

    rig.restart()
    body = fields(zip((57, 50, 128, 129), BACK, strict=True)) + report("shelved")
    rig.in_turn(lambda turn: rig.shop.send(turn, peer.comp_id, "8", body))
    peer.log_on()
    for message in (late := peer.receive("8"), peer.ask("2", {7: late[34], 16: late[34]}, "8")):
        assert (way_back(message), message[97]) == (BACK, "Y")


def test_poss_resend_reaches_the_application_and_any_precision_of_time_is_read(rig):
    peer = rig.logged_on()
    for sent in (now()[:17], now()[:21], now()):
        assert peer.ask("D", order("a"), "8", {97: "Y", 52: sent})[58] == "aY"


def test_each_fault_gets_a_session_reject_and_the_session_goes_on(rig):
    peer = rig.logged_on()
    for type, body, header, expected in (
        ("D", "11=a|54=1|x=1", {}, (None, "0")),
        ("D", "11=a", {}, ("54", "1")),
        ("D", order("a"), {52: None}, ("52", "1")),
        ("D", "11=a|54=1|112=x", {}, ("112", "2")),
        ("D", "11=a|54=1|9999=x", {}, ("9999", "3")),
        ("D", order("a"), {1128: 9}, ("1128", "3")),
        ("D", "11=|54=1", {}, ("11", "4")),
        ("D", order("a"), {50: "x" * 65}, ("50", "5")),
        ("D", order("a"), {52: "noon"}, ("52", "6")),
        ("s", {}, {}, (None, "11")),  # FIX has this type, and the gateway does not take it
        ("??", {}, {}, ("35", "11")),
        ("D", "11=a|54=1|11=b", {}, ("11", "13")),
        ("D", "11=a|50=desk|54=1", {}, ("50", "14")),
    ):
        assert picked(peer.ask(type, body, "3", header), 45, 371, 373) == (str(peer.next_out - 1), *expected), body

    header = {49: peer.comp_id, 35: "D", 56: "TTS", 34: peer.next_out, 52: peer.now()}
    peer.socket.sendall(framed(fields(header | order("a")), "FIX.4.4"))
    peer.next_out += 1
    assert picked(peer.receive("3"), 372, 371, 373) == ("D", "35", "14")
    peer.send("j", {45: 1, 372: "8", 380: 0})
    assert [each[58] for each in (peer.ask("D", order("z")), *peer.drain())] == ["z"]


def test_a_wrong_sending_time_or_a_gateway_fault_gets_a_reject_and_ends_the_session(rig, caplog):
    for header, tag in (({52: "20100801-09:00:00"}, "52"), ({43: "Y", 122: "21000801-09:00:00"}, "122")):
        peer = rig.logged_on()
        assert picked(peer.ask("D", order("a"), "3", header), 371, 373) == (tag, "10")
        assert peer.receive().type == "5"
    peer.log_on()
    assert picked(peer.ask("D", order("fault"), "3"), 373, 58) == ("99", "A gateway fault")
    assert peer.read() is None
    assert "a fault in the application" in caplog.text

    rig.restart(fix44_session={"clock_tolerance": 0})
    peer.log_on()
    peer.ask("D", order("a"), "8", {52: "20100801-09:00:00"})


def test_a_message_over_the_rate_is_told_to_try_again(rig):
    peer = rig.logged_on(max_rate=1)
    peer.ask("D", order("a"), "8")
    assert picked(peer.ask("D", order("b"), "3"), 373, 58) == ("101", "Message rate exceeded")
    rig.advance(5)
    peer.ask("D", order("b"), "8", {97: "Y"})


def test_silence_brings_a_test_request_and_a_logout_unless_the_interval_is_zero(rig):
    peer = rig.logged_on({108: 10})
    assert [types_within(rig, peer, seconds) for seconds in (10, 4, 1, 14, 1)] == ["0", "", "1", "0", "5"]
    assert peer.log_on({108: 0})[108] == "0"
    assert types_within(rig, peer, 600) == ""
    assert peer.ask("1", {112: "still there"}, "0")[112] == "still there"
    peer.send("0", number=peer.next_out + 1)
    peer.receive("2")
    assert types_within(rig, peer, 120) == "225", "a gap is still minded"


def test_news_goes_once_for_each_request_to_those_that_take_it(rig):
    def send(request, headline="ACME WIDE @ 09:00:00"):
        return rig.running.client.gateways(control.send_news, request, headline)

    reader, away, other = rig.logged_on(news=True), rig.member(news=True), rig.logged_on()
    assert [send("one"), send("one")] == [[reader.comp_id, away.comp_id], None]
    for headline in ("", " ", "x" * 201, "caf\xe9", "a\x0158=b"):
        with pytest.raises(VenueError, match="A headline has 1 to 200"):
            send("bad", headline)
    assert ([picked(each, 35, 148) for each in reader.drain()], other.drain()) == ([("B", "ACME WIDE @ 09:00:00")], [])

    rig.restart()
    assert send("one") is None
    away.log_on()
    assert (away.receive("B")[148], away.drain()) == ("ACME WIDE @ 09:00:00", [])
    rig.switch(on=False)
    with pytest.raises(VenueError, match="is off"):
        send("two")


def test_an_engine_that_missed_the_days_reset_cannot_send_yesterdays_orders_again(rig):
    peer = rig.member()
    rig.running.skip_to(rig.running.clock.now() + 24 * HOUR)
    rig.restart()
    peer.next_out = 3
    peer.log_on()
    peer.receive("2")
    for number, name, age in ((1, "yesterday's", HOUR), (2, "today's", 0)):
        peer.send("D", order(name), {43: "Y", 122: format_timestamp(rig.time.wall() - age - 1_000_000)}, number)
    assert picked(peer.receive(), 35, 45, 371, 373) == ("3", "1", "122", "10")
    assert peer.receive("8")[58] == "today's"
