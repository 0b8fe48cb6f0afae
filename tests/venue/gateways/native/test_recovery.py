"""The recovery channel (TQ301 3.4, 5)."""

import sqlite3
from contextlib import closing
from threading import Event

from engine.london import HOUR
from engine.messages.definitions import User
from tests.venue.gateways.native.member import WELCOME, Member, enrolled, fields, logged_on
from tests.venue.gateways.native.wire import (
    HEARTBEAT,
    NOW,
    SELL,
    build,
    cancel,
    logout,
    new_order,
    read,
    reject,
    report,
)
from venue.gateways import control
from venue.host.annex import SCHEMA

RECOVERY = "native_recovery"
ACK, COMPLETE, MORE = build("N"), build("P"), build("P", response=1)


def test_it_takes_only_a_comp_id_that_is_on_the_real_time_channel_and_only_once(rig):
    rig.enrol("B1", "native")
    assert [(alone := Member(rig, RECOVERY)).log_on("B1"), alone.next()] == [build("B", code=100), None]
    trading = logged_on(rig, "B1")
    assert Member(rig, RECOVERY).log_on("B1", "wrong-password-1") is None
    assert (first := Member(rig, RECOVERY)).log_on("B1", new_password="is-ignored-1") == WELCOME
    assert Member(rig, RECOVERY).log_on("B1") == build("B", code=4)
    assert first.send(new_order("n"), logout()) == [reject(9901, "Message Type", "D", "n"), logout("Logout received")]
    assert Member(rig, RECOVERY).log_on("B1") == WELCOME
    assert fields(trading.send(new_order("n")), "exec_type") == ["0"]


def test_a_member_recovers_its_own_messages_from_the_last_that_it_had(rig, buyer, seller):
    had = buyer.send(new_order("b"), cancel("c", "never"), build("q", name="m", scope=4, segment="NO"))
    buyer.drop()
    seller.send(new_order("s", SELL))
    logged_on(rig, "B1")
    recovery = logged_on(rig, "B1", RECOVERY)
    trade = {
        "price": 100 * 10**8,
        "quantity": 100,
        "counterparty": "LCH",
        "liquidity": "A",
        "trade_type": 0,
        "market": 1,
    }
    missed = report(6, "b", "F", 2, order=1, execution=4, trade=read(had[0], "secondary"), **trade)
    assert recovery.recover(last=3) == [ACK, had[2], missed, COMPLETE]
    assert recovery.recover(last=-5) == [ACK, *had, missed, COMPLETE]
    assert recovery.recover(last=7) == recovery.recover(app=4) == [ACK, COMPLETE]
    assert recovery.recover(app=0) == recovery.recover(app=5) == [build("N", response=2)]


def test_requests_wait_their_turn_and_each_is_limited(unstarted_rig):
    rig = unstarted_rig.start(native={"messages_a_request": 600})
    member = enrolled(rig, "B1")
    member.socket.sendall(cancel("c", "never") * 700)
    sent = [member.next() for _ in range(700)]
    recovery = logged_on(rig, "B1", RECOVERY)
    recovery.socket.sendall(b"".join(build("M", app=1, last=last) for last in (1, 101, 600)))
    assert recovery.download() == [ACK, *sent[:600], MORE]
    assert recovery.download() == [ACK, *sent[100:], COMPLETE]
    assert recovery.download() == [ACK, *sent[599:], COMPLETE]


def test_the_days_requests_are_limited_across_a_restart_until_operations_reset_them(unstarted_rig):
    rig = unstarted_rig.start(native={"requests_a_day": 2})
    enrolled(rig, "B1")
    recovery = logged_on(rig, "B1", RECOVERY)
    assert [recovery.recover(app=9), recovery.recover()] == [[build("N", response=2)], [ACK, COMPLETE]]
    logged_on(rig.restart(), "B1")
    recovery = logged_on(rig, "B1", RECOVERY)
    assert [recovery.recover(), recovery.recover()] == [[ACK, COMPLETE], [build("N", response=1)]]
    rig.running.run(control.reset_request_counts(rig.gateways, "B1"))
    assert recovery.recover() == [ACK, COMPLETE]


def test_an_idle_recovery_session_is_ended_sooner_after_a_part_of_what_it_asked(unstarted_rig):
    rig = unstarted_rig.start(native={"messages_a_request": 1})
    rig.configure(User("B1", "B", cancel_on_disconnect=True))
    trading = enrolled(rig, "B1")
    trading.send(new_order("a"), new_order("b"))
    for last, seconds in ((2, 15), (1, 9)):
        recovery = logged_on(rig, "B1", RECOVERY)
        rig.advance(1)
        recovery.recover(last=last)
        trading.send(HEARTBEAT)
        rig.advance(seconds - 1)
        trading.send(HEARTBEAT)
        assert set(recovery.send(HEARTBEAT)) == {HEARTBEAT}
        rig.advance(1)
        assert recovery.until_closed()[-1] == logout("No further request")
    assert rig.running.client.ask(lambda state: len(state.traders["B1"].orders)) == 2


def test_until_its_first_request_a_recovery_session_lasts_as_long_as_its_heartbeats(rig, buyer):
    recovery = logged_on(rig, "B1", RECOVERY)
    for _ in range(2):
        rig.advance(10)
        assert set(recovery.send(HEARTBEAT)) == {HEARTBEAT}
    rig.advance(15)
    assert recovery.until_closed()[-1] == logout("No heartbeat")


def test_a_request_that_came_in_time_is_served_though_the_venue_was_slow(rig, buyer):
    (recovery := logged_on(rig, "B1", RECOVERY)).recover()
    with rig.stalled() as advance:
        recovery.socket.sendall(build("M", app=1))
        advance(15)
    assert [recovery.next() for _ in range(3)] == [ACK, HEARTBEAT, COMPLETE]


def test_messages_and_numbers_outlast_a_restart_but_not_the_day(rig, buyer, seller):
    had = buyer.send(new_order("a"))
    seller.send(new_order("s", SELL, price=101))
    had += (buyer := logged_on(rig.restart(), "B1")).send(new_order("b"))
    assert fields(had, "number") == [1, 3]
    assert (recovery := logged_on(rig, "B1", RECOVERY)).recover() == [ACK, *had, COMPLETE]

    rig.running.skip_to(NOW + 24 * HOUR)
    *expiries, last = buyer.until_closed()
    assert (fields(expiries, "exec_type", "number"), last) == ([("C", 4), ("C", 5)], logout("Ended by the venue"))
    assert recovery.until_closed() == [last]
    had = logged_on(rig.restart(), "B1").send(new_order("c"))
    assert fields(had, "number") == [1]
    assert logged_on(rig, "B1", RECOVERY).recover() == [ACK, *had, COMPLETE]


def test_members_are_told_when_recovery_fails_and_when_it_is_back(rig, buyer, seller):
    down, up = build("n", app=1, status=2), build("n", app=1, status=1)
    asking, waiting = logged_on(rig, "B1", RECOVERY), logged_on(rig, "A1", RECOVERY)
    with closing(sqlite3.connect(rig.running.data.journal)) as journal:
        journal.execute("DROP INDEX message_by_number")
        assert asking.recover() == [ACK, down, build("P", response=3)]
        rig.advance(1)
        assert asking.recover() == [build("N", response=3)]
        assert waiting.send(logout()) == [down, logout("Logout received")]
        assert (waiting := logged_on(rig, "A1", RECOVERY)).next() == down
        had = buyer.send(new_order("n"))
        journal.executescript(SCHEMA)
    assert waiting.recover(app=2) == [ACK, COMPLETE]
    rig.advance(1)
    assert asking.next() == waiting.next() == up
    assert asking.recover() == [ACK, *had, COMPLETE]


def test_a_slow_download_is_not_cut_short_as_idle(rig, buyer):
    recovery, disk_answers = logged_on(rig, "B1", RECOVERY), Event()
    rig.gateways.host.annex._thread.submit(disk_answers.wait, 20)
    assert recovery.send(build("M", app=1)) == [ACK]
    rig.advance(18)
    assert set(recovery.heard()) == {HEARTBEAT}
    disk_answers.set()
    assert recovery.next() == COMPLETE


def test_a_download_includes_what_was_reported_in_the_requests_own_batch(rig, buyer):
    recovery, disk_answers = logged_on(rig, "B1", RECOVERY), Event()

    def both(turn):
        gateway = rig.gateways.by_kind["native"]
        gateway.online["B1"].handle(turn, new_order("n"))
        gateway.recovering["B1"].handle(turn, build("M", app=1))

    async def both_during_a_slow_commit():
        rig.running.sequencer._journal_thread.submit(disk_answers.wait, 20)
        rig.running.sequencer.take_turn(both)
        for _ in range(10):  # time for a read that does not wait for the commit
            await rig.gateways.host.annex.values()
        disk_answers.set()

    rig.running.run(both_during_a_slow_commit())
    assert recovery.download() == [ACK, buyer.next(), COMPLETE]
