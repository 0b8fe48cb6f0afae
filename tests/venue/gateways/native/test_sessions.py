"""Logons, heartbeats, throttling and the ends of a session (TQ301 3, 4)."""

import random
from datetime import timedelta
from itertools import pairwise
from threading import Event

from engine.london import HOUR, utc
from engine.messages.definitions import User
from tests.venue.gateways.native.member import WELCOME, Member, enrolled, fields, logged_on, logon
from tests.venue.gateways.native.wire import (
    HEARTBEAT,
    NOW,
    build,
    cancel,
    framed,
    logout,
    new_order,
    read,
    reject,
    report,
)
from tests.venue.gateways.rig import PASSWORD
from venue.connections import passwords
from venue.connections.changes import lock, unlock
from venue.connections.models import Connection, Password
from venue.gateways import control

NEW = "another-password-2"


def knock(rig, comp_id, password=PASSWORD, **others):
    """All that a logon is sent before the venue closes its connection."""
    member = Member(rig)
    member.socket.sendall(logon(comp_id, password, **others))
    return member.until_closed()


def leave(member):
    assert member.send(logout()) == [logout("Logout received")]
    assert member.until_closed() == []


def test_a_logon_that_fails_is_dropped_in_silence(rig):
    rig.enrol("A1", "native"), rig.enrol("A2", "fix"), rig.enrol("B1", "native", addresses=["127.0.0.2/32"])
    assert [knock(rig, "A1", "wrong-password-1"), knock(rig, "A1", ""), knock(rig, "\xff\x01")] == [[], [], []]
    assert [knock(rig, "A2"), knock(rig, "B1")] == [[], []]
    assert Member(rig).log_on("A1") == WELCOME


def test_a_password_counts_down_to_its_expiry(rig):
    rig.enrol("A1", "native")
    Password.objects.update(set_at=utc(NOW) - timedelta(days=90))
    assert knock(rig, "A1") == []
    Password.objects.update(set_at=utc(NOW) - timedelta(days=83))
    assert Member(rig).log_on("A1") == build("B", days="7")


def test_a_dormant_comp_id_stays_out_until_it_is_woken(rig):
    rig.enrol("A1", "native")
    Connection.objects.update(active_at=utc(NOW - 101 * 24 * HOUR))
    assert knock(rig, "A1") == []
    unlock(rig.actor(), "A1")
    assert Member(rig).log_on("A1") == WELCOME


def test_an_issued_password_has_to_be_changed_and_neither_is_logged(rig):
    rig.enrol("A1", "native", issued=True)
    assert knock(rig, "A1") == [build("B", code=5)]
    assert knock(rig, "A1", new_password="short") == [build("B", code=3)]
    member = Member(rig)
    assert member.log_on("A1", new_password=NEW) == WELCOME
    member.send(framed("?", logon("A1", NEW)), logon("A1", NEW))
    assert knock(rig, "A1") == []
    assert knock(rig, "A1", NEW, new_password=NEW) == [build("B", code=3)]
    assert Member(rig).log_on("A1", NEW) == WELCOME
    logged = [body for _, _, body in rig.logged("A1")]
    assert logon("A1", "********", new_password="********") in logged
    assert [body for body in logged if NEW[:9].encode() in body or PASSWORD.encode() in body] == []


def test_a_logon_over_a_limit_is_refused_and_changes_no_password(unstarted_rig):
    rig = unstarted_rig.start(native={"max_sessions": 1})
    first = enrolled(rig, "A1")
    rig.enrol("B1", "native")
    assert knock(rig, "A1") == knock(rig, "A1", new_password=NEW) == [build("B", code=4)]
    assert knock(rig, "B1") == [build("B", code=9903)]
    leave(first)
    assert Member(rig).log_on("A1") == WELCOME


def slowed(monkeypatch, name):
    """Its first call sets one event, and then waits for the other."""
    begun, finish, function = Event(), Event(), getattr(passwords, name)

    def slow_once(*arguments):
        if not begun.is_set():
            begun.set()
            assert finish.wait(20)
        return function(*arguments)

    monkeypatch.setattr(passwords, name, slow_once)
    return begun, finish


def test_a_logon_that_another_overtakes_changes_no_password(rig, monkeypatch):
    rig.enrol("A1", "native")
    begun, finish = slowed(monkeypatch, "matches")
    (overtaken := Member(rig, source="127.0.0.2")).send(logon("A1", new_password=NEW))
    assert begun.wait(20)
    winner = logged_on(rig, "A1")
    finish.set()
    assert overtaken.until_closed() == [build("B", code=4)]
    leave(winner)
    assert Member(rig).log_on("A1") == WELCOME


def test_a_logon_that_is_changing_the_password_is_not_overtaken(unstarted_rig, monkeypatch):
    rig = unstarted_rig.start(native={"max_sessions": 1})
    rig.enrol("A1", "native"), rig.enrol("B1", "native")
    begun, finish = slowed(monkeypatch, "replace")
    (changing := Member(rig, source="127.0.0.2")).send(logon("A1", new_password=NEW))
    assert begun.wait(20)
    (twin := Member(rig)).send(logon("A1"))
    logged_on(rig, "B1")  # it takes the last place
    finish.set()
    assert (changing.next(), twin.until_closed()) == (WELCOME, [build("B", code=4)])


def test_a_logon_that_came_in_time_is_not_dropped_for_the_venues_own_delay(rig):
    rig.enrol("A1", "native")
    member = Member(rig)
    with rig.stalled() as advance:
        member.socket.sendall(logon("A1"))
        advance(3)
    assert member.next() == WELCOME


def test_rapid_logons_wait_twice_as_long_each_time(unstarted_rig):
    rig = unstarted_rig.start(logons={"rapid_logons": 1})
    leave(enrolled(rig, "A1"))
    for delay in (1, 2, 4):  # the last is longer than a connection may wait without sending its Logon
        (member := Member(rig)).send(logon("A1"))
        rig.advance(delay - 0.25)
        assert member.send(HEARTBEAT) == [reject(107, "Not logged on", "0")]
        rig.advance(0.25)
        assert member.next() == WELCOME
        leave(member)


def test_messages_before_the_logon_are_rejected_and_it_is_still_accepted(rig):
    rig.enrol("B1", "native")
    member = Member(rig)
    assert member.send(new_order("early"), logon("B1", version=2), framed("A", logon("B1")[4:-1])) == [
        reject(107, "Not logged on", "D", "early"),
        reject(9901, "Message Version", "A"),
        reject(9901, "Message Length", "A"),
    ]
    member.socket.sendall(logon("B1") + new_order("eager"))
    assert [member.next(), member.next()] == [reject(107, "Not logged on", "D", "eager"), WELCOME]
    assert member.send(new_order("n")) == [report(1, "n", "0", 0, order=1, execution=1, leaves=100, display=100)]


def test_a_stranger_is_dropped_for_silence_chatter_or_noise(rig):
    silent, chatty = Member(rig), Member(rig)
    chatty.socket.sendall(HEARTBEAT * 101)
    assert chatty.until_closed() == [reject(107, "Not logged on", "0")] * 100
    for noise in (b"8=FIXT.1.1\x019=5\x01", b"\x02\xff\xff", b"\x02\0\0"):
        assert (noisy := Member(rig)).send(noise) == noisy.until_closed() == []
    rig.advance(2.9)
    assert (silent.heard(), silent.closed) == ([], False)
    rig.advance(0.1)
    assert silent.until_closed() == []


def test_a_second_logon_breaks_the_connection_without_a_word(rig, buyer):
    assert buyer.send(logon("B1")) == buyer.until_closed() == []
    (eager := Member(rig)).socket.sendall(logon("B1") * 2)
    assert eager.until_closed() == []


def test_heartbeats_fill_each_silence_and_five_missed_end_the_session(rig, buyer):
    rig.advance(2.9)
    assert buyer.heard() == []
    rig.advance(1.1)
    assert buyer.heard() == [HEARTBEAT]
    buyer.send(new_order("n"))
    rig.advance(2.9)
    assert buyer.send(HEARTBEAT) == []
    rig.advance(14.9)
    assert buyer.heard() == [HEARTBEAT] * 5
    rig.advance(0.1)
    assert buyer.until_closed() == [logout("No heartbeat")]


def test_a_message_of_the_wrong_type_or_length_is_rejected_and_the_session_goes_on(buyer):
    short, long = framed("D", new_order("n")[4:-1]), framed("F", cancel("c", "n")[4:] + bytes(900))
    assert buyer.send(
        short, long, framed("0", b"?"), framed("5"), framed("\xff"), build("M"), build("8"), build("3")
    ) == [
        *(reject(9901, "Message Length", *each) for each in ("Dn", "Fc", "0", "5")),
        *(reject(9901, "Message Type", each) for each in "\xffM8"),
    ]
    assert fields(buyer.send(new_order("n")), "exec_type") == ["0"]


def test_a_garbled_or_oversized_message_ends_the_session_after_what_came_before(rig):
    rig.enrol("B1", "native")
    for noise in (b"\x03", b"\x02\xff\xffD" + bytes(200_000)):
        (member := logged_on(rig, "B1")).socket.sendall(new_order("before") + noise + new_order("after"))
        assert read(member.next(), "name") == "before"
        assert [member.next(), member.next()] == [reject(9901, "Message Header", ""), logout("Garbled message")]
        rig.advance(1)
        assert member.until_closed() == []


def test_any_split_of_the_stream_has_the_same_answers(buyer):
    chance = random.Random(1)
    stream = b"".join(new_order(f"n{n}") + HEARTBEAT + cancel(f"c{n}", f"n{n}") for n in range(6))
    cuts = sorted({*range(130), *chance.sample(range(len(stream)), 60), len(stream)})
    said = [message for start, end in pairwise(cuts) for message in buyer.send(stream[start:end])]
    assert fields(said, "name", "exec_type") == [each for n in range(6) for each in ((f"n{n}", "0"), (f"c{n}", "4"))]


def test_every_damaged_request_gets_an_answer_and_the_session_survives(buyer, caplog):
    chance = random.Random(2)
    for number in range(400):
        message = bytearray(chance.choice([new_order("n"), build("G"), cancel("n", "7"), build("q", scope=7)]))
        message[4:24] = str(number).encode().ljust(20, b"\0")
        for _ in range(chance.randrange(3)):
            message[chance.randrange(24, len(message))] = chance.randrange(256)
        buyer.socket.sendall(message)
    buyer.socket.sendall(logout())
    *said, last = buyer.until_closed()
    assert (set(fields(said, "name")), last) == (set(map(str, range(400))), logout("Logout received"))
    assert caplog.text == ""


def test_messages_over_the_rate_are_rejected_and_a_lasting_excess_ends_the_session(rig):
    member = enrolled(rig, "B1", max_rate=2)
    for _ in range(5):
        accepted, refused = member.send(HEARTBEAT, new_order("within"), new_order("over"))
        assert (read(accepted, "name"), refused) == ("within", reject(9990, "Message rate exceeded", "D", "over"))
        rig.advance(1)
    assert member.send(HEARTBEAT, HEARTBEAT, new_order("over"), new_order("unheard")) == [logout("Rate exceeded")]
    rig.advance(1)
    assert member.until_closed() == []
    assert rig.running.client.ask(lambda state: len(state.traders["B1"].orders)) == 5


def test_however_a_session_ends_its_marked_orders_expire(rig):
    rig.configure(User("B1", "B", cancel_on_disconnect=True))
    rig.enrol("B1", "native")

    def live(user):
        return rig.running.client.ask(lambda state: list(state.traders[user].by_client_order_id))

    for end in (leave, Member.drop, lambda _: rig.advance(15), lambda _: rig.restart()):
        member = logged_on(rig, "B1")
        member.send(new_order("marked"), new_order("stays", auto_cancel=0))
        assert sorted(live("B1")) == ["marked", "stays"]
        end(member)
        rig.settle()
        assert live("B1") == ["stays"]
    held = [body for direction, _, body in rig.logged("B1") if direction == "held"]
    assert fields(held, "name", "exec_type", "status") == [("marked", "C", 6)] * 4

    (unconfigured := enrolled(rig, "A1")).send(new_order("marked"))
    leave(unconfigured)
    assert live("A1") == ["marked"]


def test_the_venue_ends_both_channels_with_a_logout_but_stops_without_one(rig, buyer, seller):
    recovering = logged_on(rig, "B1", "native_recovery")
    rig.running.run(control.disconnect(rig.gateways, "B1"))
    assert buyer.until_closed() == recovering.until_closed() == [logout("Ended by the venue")]
    buyer = logged_on(rig, "B1")
    lock(rig.actor(), "B1")
    rig.notice_roster()
    assert buyer.until_closed() == [logout("Ended by the venue")]
    assert knock(rig, "B1") == []
    rig.running.stop()
    assert seller.until_closed() == []
