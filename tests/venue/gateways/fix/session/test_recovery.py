"""Resends, the shelf and the day's reset. A test named `case` is that one of the FIX Trading Community's."""

import socket
from datetime import timedelta
from itertools import islice

import pytest

from engine.london import HOUR, MINUTE
from tests.engine.desk import DAY, at
from tests.venue.gateways.fix.peer import now, picked
from tests.venue.gateways.fix.session.shop import counting, order, report
from venue.gateways.fix.values import format_timestamp

TOMORROW = DAY + timedelta(days=1)


def resent(peer, first, last):
    """For each number in turn, its text, or None where a gap fill covers it."""
    covered = []
    while first + len(covered) <= last:
        message = peer.receive()
        assert picked(message, 34, 43) == (str(first + len(covered)), "Y")
        if message.type == "4":
            assert message[123] == "Y"
            assert not covered or covered[-1] is not None, "two gap fills in a row"
            covered += [None] * (int(message[36]) - int(message[34]))
        else:
            covered.append(message[58])
    return covered


def texts(peer, count, *tags):
    messages = [peer.receive("8") for _ in range(count)]
    return [picked(each, 58, *tags) if tags else each[58] for each in messages]


def test_case_8_a_resend_of_any_range_covers_each_number_once(rig):
    peer, sent = rig.logged_on(), [None]
    for place, kind in enumerate("aaaa--a-aaaaa-r--"):
        if kind == "a":
            rig.tell(peer, f"text {place}")
        else:
            peer.send("1", {112: "a heartbeat" if kind == "-" else None})
        sent.append(peer.receive().get(58))
    for first in range(1, len(sent) + 1):
        for last in (0, 999_999, *range(first, len(sent) + 1)):
            peer.send("2", {7: first, 16: last})
            assert resent(peer, first, min(last or 999, len(sent))) == sent[first - 1 : last or None]
    assert peer.drain() == []


def test_a_message_is_resent_as_it_was_with_its_first_sending_time(rig):
    peer = rig.logged_on()
    first = peer.ask("D", order("52=a"))
    rig.restart()
    peer.log_on()
    again = peer.ask("2", {7: 2, 16: 2})
    assert picked(again, 43, 122, 97) == ("Y", first[52], None)
    assert again[52] > first[52]
    assert picked(again, 35, 34, 58) == picked(first, 35, 34, 58)


def test_a_resend_request_for_an_impossible_range_is_rejected(rig):
    peer = rig.logged_on()
    for first, last, tag in [(3, 0, "7"), (0, 0, "7"), (2, 1, "16")]:
        assert picked(peer.ask("2", {7: first, 16: last}, "3"), 373, 371) == ("5", tag)


def test_a_member_that_has_missed_nothing_may_ask_for_all_after_its_last_message(rig):
    peer = rig.logged_on()
    peer.send("2", {7: peer.next_in, 16: 0})
    assert peer.drain() == []


def test_nothing_new_breaks_into_a_resend_and_order_is_kept(rig):
    peer, names = rig.logged_on(), [str(each) for each in range(30)]
    rig.tell(peer, *names)
    texts(peer, 30)
    asks = [("2", {7: 2, 16: 0}), ("D", order("a")), ("1", {112: "t"}), ("2", {7: 5, 16: 6}), ("D", order("b"))]
    peer.socket.sendall(b"".join(peer.frame(*ask) for ask in asks))
    assert resent(peer, 2, 31) == names
    assert peer.receive("0")[112] == "t"
    assert resent(peer, 5, 6) == ["3", "4"]
    assert texts(peer, 2) == ["accepted a", "accepted b"]


def test_more_requests_than_can_be_put_off_during_a_resend_are_all_answered(rig):
    peer = rig.logged_on()
    rig.tell(peer, *map(str, range(100)))
    texts(peer, 100)
    peer.socket.sendall(peer.frame("2", {7: 2, 16: 0}) + b"".join(peer.frame("1", {112: n}) for n in range(700)))
    resent(peer, 2, 101)
    assert [int(peer.receive("0")[112]) for _ in range(700)] == list(range(700))


def test_more_early_messages_than_are_kept_are_each_taken_once(rig):
    peer = rig.logged_on()
    peer.next_out = 3
    peer.socket.sendall(b"".join(peer.frame("D", order(number)) for number in range(3, 260)))
    peer.receive("2")
    rig.settle()
    assert len(rig.shop.online[peer.comp_id].inbound.gap.early) == 200
    for number in range(2, 260):
        peer.send_again(number, "D", order(number))
    assert [each[58] for each in peer.drain()] == [f"accepted {number}" for number in range(2, 260)]


def test_case_16a_b_messages_for_a_member_that_is_away_follow_its_logon_in_order(rig):
    peer, names = rig.logged_on(), [str(each) for each in range(11)]
    peer.log_out()
    rig.tell(peer, *names)
    assert rig.numbers(peer) == (3, 3, 11)
    logon = peer.log_on()
    peer.send("D", order("a"))
    heard = [peer.receive("8") for _ in range(12)]
    assert [picked(each, 58, 43, 97) for each in heard] == [(name, None, None) for name in [*names, "accepted a"]]
    assert heard[0][52] >= logon[52]
    peer.log_out()
    peer.log_on()
    assert rig.numbers(peer)[2] == 0
    assert peer.drain() == []


def test_missed_messages_carry_poss_resend_only_for_a_member_that_an_outage_cut_off(rig):
    cut_off, absent = rig.logged_on(), rig.logged_on()
    absent.log_out()
    rig.restart()
    for peer in (cut_off, absent):
        rig.tell(peer, *"abcdef")
    rig.restart()
    for peer, flag in ((cut_off, "Y"), (absent, None)):
        peer.log_on()
        rig.tell(peer, "new")
        assert texts(peer, 7, 97) == [*((text, flag) for text in "abcdef"), ("new", None)]
    assert picked(cut_off.ask("2", {7: 3, 16: 3}), 58, 43, 97) == ("a", "Y", "Y")


def test_a_series_keeps_its_place_among_other_messages(rig):
    peer = rig.logged_on()
    peer.socket.sendall(b"".join(peer.frame("AF", {911: count}) for count in (9, 0, 4)) + peer.frame("D", order("a")))
    wanted = [text for count in (9, 0, 4) for text in ("before", *map(str, range(count)), "after")]
    assert texts(peer, len(wanted) + 1) == [*wanted, "accepted a"]


def test_a_series_can_read_what_its_own_turn_stored(rig):
    peer = rig.logged_on()

    async def stored():
        for kept in await rig.shop.host.annex.shelved("things", 1, 10):
            yield "8", report(kept.body.decode())

    def step(turn):
        turn.annex.shelve("things", 1, b"just stored")
        rig.shop.send_series(turn, peer.comp_id, stored())

    rig.in_turn(step)
    assert texts(peer, 1) == ["just stored"]


def test_a_series_for_a_member_that_does_not_read_waits_delays_no_one_and_ends_with_the_connection(rig):
    rig.restart(fix_session={"chunk": 100})
    peer, other, drawn = rig.logged_on(), rig.logged_on(), []
    peer.socket.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 4096)

    async def long():
        for number in range(100_000):
            drawn.append(number)
            yield "8", report("x" * 4000)

    rig.in_turn(lambda turn: rig.shop.send_series(turn, peer.comp_id, long()))
    rig.tell(peer, "behind it")
    for number in range(60):
        assert other.ask("D", order(number))[58] == f"accepted {number}"
    assert 0 < len(drawn) < 2_500
    rig.drop(peer)
    peer.next_in = rig.numbers(peer)[1]
    peer.log_on()
    assert texts(peer, 1) == ["behind it"]
    assert peer.drain() == []


def test_a_backlog_ends_although_a_message_is_added_in_every_batch(rig):
    peer = rig.member()
    rig.tell(peer, *["old"] * 6)
    waiting = []

    def add(turn):
        rig.shop.send(turn, peer.comp_id, "8", report(len(waiting)))
        waiting.append(rig.shop.numbers(peer.comp_id)["Waiting"])
        if len(waiting) < 60:
            turn.after_commit(lambda: rig.running.sequencer.take_turn(add))

    rig.shop.logged_on = lambda turn, comp_id: add(turn)
    peer.log_on()
    assert texts(peer, 66) == ["old"] * 6 + [str(each) for each in range(60)]
    assert waiting[-1] == 0


class Recovering:
    """A member's engine at its plainest: it drops what comes early, and asks once for everything from the gap."""

    def __init__(self, peer, answers_first):
        self.peer, self.answers_first = peer, answers_first
        self.orders, self.heard = {}, []

    def lose(self, name):
        self.orders[self.peer.next_out] = order(name)
        self.peer.next_out += 1

    def recover(self, rig):
        """Yields after each message, until both sides agree on the numbers and nothing waits."""
        peer, asked = self.peer, False
        peer.send_logon()
        while rig.numbers(peer) != (peer.next_out, peer.next_in, 0):
            message = peer.read()
            number = int(message[34])
            if message.type == "2":
                yield from self._resend(int(message[7]))
            if number > peer.next_in and not asked and not (self.answers_first and message.type == "A"):
                peer.send("2", {7: peer.next_in, 16: 0})
                asked = True
            elif number == peer.next_in:
                self._take(message)
            yield

    def _resend(self, first):
        for number in range(first, self.peer.next_out):
            if number in self.orders:
                self.peer.send("D", self.orders[number], {43: "Y", 122: now()}, number)
            else:
                self.peer.fill_gap(number, number + 1)
            yield

    def _take(self, message):
        assert message.type not in "35", message
        self.peer.next_in = int(message.get(36, self.peer.next_in + 1))
        if message.type == "1":
            self.peer.send("0", {112: message[112]})
        elif message.type == "8":
            self.heard.append(message[58])


RECOVERED = [*(f"lost {each}" for each in range(6)), *(f"away {each}" for each in range(5)), "accepted a", "accepted b"]


def with_gaps_both_ways(rig, answers_first=False):
    member = Recovering(rig.logged_on(), answers_first)
    rig.tell(member.peer, *RECOVERED[:6])
    rig.drop(member.peer)
    rig.tell(member.peer, *RECOVERED[6:11])
    member.lose("a")
    member.lose("b")
    return member


def finish(rig, member):
    for _ in member.recover(rig):
        pass
    assert member.heard == RECOVERED
    assert member.peer.drain() == []


@pytest.mark.parametrize("answers_first", [False, True])
def test_case_20_gaps_on_both_sides_converge(rig, answers_first):
    member = with_gaps_both_ways(rig, answers_first)
    finish(rig, member)
    assert [row[0] for row in rig.logged(member.peer.comp_id) if row[1] == "2"] == ["out", "in"]


@pytest.mark.parametrize("cut", ["the connection", pytest.param("the venue", marks=pytest.mark.slow)])
def test_recovery_completes_from_a_cut_at_any_step(rig, cut):
    steps = sum(1 for _ in with_gaps_both_ways(rig).recover(rig))
    assert steps > len(RECOVERED)
    for step in range(1, steps):
        member = with_gaps_both_ways(rig)
        list(islice(member.recover(rig), step))
        if cut == "the venue":
            rig.restart()
        else:
            rig.drop(member.peer)
        finish(rig, member)


def test_case_20_a_resend_request_that_is_ahead_is_served_once_without_waiting_for_the_gap(rig):
    peer = rig.logged_on()
    rig.tell(peer, "a")
    texts(peer, 1)
    peer.next_out = 3
    assert picked(peer.ask("2", {7: 2, 16: 0}), 58, 43) == ("a", "Y")
    assert peer.receive("2")[7] == "2"
    peer.fill_gap(2, 3)
    assert peer.drain() == []


def test_a_restart_at_noon_resets_nothing_and_forgets_no_message(rig):
    peer = rig.logged_on()
    peer.ask("D", order("a"))
    peer.send("0")
    rig.settle()
    rig.running.skip_to(at("12:00"))
    rig.restart()
    assert peer.log_on()[34] == "3"
    assert peer.drain() == []


@pytest.mark.parametrize("venue", ["up", "down"])
def test_the_numbers_are_reset_once_a_day(rig, venue):
    peer, absent = rig.logged_on(), rig.member()
    rig.tell(peer, "yesterday 2", "yesterday 3")
    rig.tell(absent, "never collected")
    texts(peer, 2)
    if venue == "up":
        rig.running.skip_to(at("09:00", TOMORROW))
        assert picked(peer.receive("5"), 1409, 58) == ("100", "The trading day has ended")
    else:
        rig.running.stop()
        rig.running.clock.skip_to(at("09:00", TOMORROW))
        rig.start()
    assert peer.read() is None
    assert rig.numbers(peer) == rig.numbers(absent) == (1, 1, 0)

    peer.next_in = peer.next_out = 1
    rig.tell(peer, "today")
    peer.log_on()
    assert texts(peer, 1, 97) == [("today", None)]
    rig.restart()
    assert peer.log_on()[34] == "3"
    peer.send("2", {7: 1, 16: 0})
    assert resent(peer, 1, 3) == [None, "today", None]


def test_the_roll_ends_a_series_and_nothing_follows_its_logout(rig):
    peer = rig.logged_on()
    rig.in_turn(lambda turn: rig.shop.send_series(turn, peer.comp_id, counting(10**9)))
    peer.receive("8")
    rig.running.skip_to(at("09:00", TOMORROW))
    while peer.receive().type == "8":
        pass
    assert peer.read() is None
    assert rig.numbers(peer) == (1, 1, 0)


def test_an_engine_that_missed_the_days_reset_cannot_send_yesterdays_orders_again_whatever_its_clock(rig):
    peer = rig.member()
    rig.running.skip_to(rig.running.clock.now() + 24 * HOUR)
    rig.restart()
    peer.next_out = 3
    peer.log_on()
    peer.receive("2")
    slow = rig.time.wall() - 5 * HOUR
    for number, name, age in ((1, "yesterday's", MINUTE), (2, "today's", 0)):
        peer.send("D", order(name), {43: "Y", 52: format_timestamp(slow), 122: format_timestamp(slow - age)}, number)
    assert picked(peer.receive(), 35, 45, 371, 373) == ("3", "1", "122", "10")
    peer.send("0", {112: peer.receive("1")[112]})
    assert peer.receive("8")[58] == "accepted today's"
