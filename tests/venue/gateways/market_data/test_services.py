"""Replay and recovery over TCP: logins, limits, and what each request is answered with."""

import socket
from itertools import product

from msgspec.structs import replace

from engine.archive import Archive
from engine.messages.commands import CancelTrade, Halt
from engine.messages.definitions import Firm
from engine.messages.vocabulary import Book, Market
from tests.engine.desk import ACME, by, new_order
from tests.venue.gateways.market_data import client, wire
from tests.venue.gateways.market_data.client import log_in, next_block, rest
from tests.venue.gateways.market_data.listening import AUCTION, COMP_ID, DARK, LIT, RECOVERY, REPLAY
from tests.venue.gateways.market_data.wire import build, enclose, recovery_request, replay_request
from venue.connections.changes import lock
from venue.gateways import control
from venue.gateways.market_data.gateway import MarketDataGateway
from venue.gateways.market_data.line import RecoveryLine
from venue.gateways.permit import Kind


def response(message_type, sequence, count, status, request_id):
    return enclose(build(message_type, 16, (3, 4, sequence), (7, 4, count), (11, 1, status), (12, 4, request_id)))


def complete(request_id, status="\0"):
    return enclose(build(0x83, 8, (3, 4, request_id), (7, 1, status)))


def blocks_for(feed, listener, request):
    peer = feed.rig.connect(listener)
    peer.sendall(wire.login(COMP_ID))
    assert next_block(peer) == enclose(build(0x02, 4, (3, 1, "A")))
    peer.sendall(request)
    return list(iter(lambda: next_block(peer), None))


def submit_all(feed, orders):
    async def submit():
        for answer in feed.running.sequencer.submit_all(orders):
            await answer

    feed.running.run(submit())


def statuses(messages):
    return "".join(each["status"] for each in messages if each["kind"].endswith("response"))


def is_silent(feed, peer):
    feed.rig.settle()
    peer.setblocking(False)
    try:
        peer.recv(1, socket.MSG_PEEK)
    except BlockingIOError:
        return True
    finally:
        peer.settimeout(client.PATIENCE)
    return False


def test_replay_gives_the_very_messages_that_were_published_and_then_closes(feed):
    feed.running.trade()
    heard = feed.heard()[1:4]
    first = heard[0]["number"]
    assert blocks_for(feed, REPLAY, replay_request(first, 3, 77)) == [
        response(0x04, first, 3, "A", 77),
        enclose(*(each["bytes"] for each in heard), sequence=first),
        complete(77),
    ]


def test_replay_has_only_the_last_messages(unstarted_feed):
    feed = unstarted_feed.start(replay_cache=32)
    for number in range(33):
        feed.running.order("sell", f"s{number}", 10, 100)
    last = feed.heard()[-1]["number"]
    ranges = [(last - 31, 32), (last, 1), (last - 32, 1), (last, 2), (last + 1, 1), (last, 0), (0, 1), (1, 2**32 - 1)]
    assert statuses(feed.replay(*(replay_request(*each) for each in ranges))) == "AAOOOOOO"
    assert blocks_for(feed, REPLAY, replay_request(last + 1, 1, 9)) == [response(0x04, 0, 0, "O", 9)]


def test_an_order_book_snapshot(feed):
    feed.running.order("sell", "s", 10, 101)
    feed.running.order("buy", "b", 20, 99)
    sell, buy = feed.heard()
    clear = build(0x79, 22, (3, 8, buy["time"]), (11, 2, 5), (13, 8, LIT), (21, 1, 3))
    assert blocks_for(feed, RECOVERY, recovery_request(wire.ORDER_BOOK, LIT, request_id=5, book_type=3)) == [
        response(0x82, buy["number"], 3, "A", 5),
        enclose(clear, buy["bytes"], sell["bytes"]),
        complete(5, "T"),
        complete(5),
    ]


def test_each_type_and_level_of_recovery(feed):
    feed.running.configure(replace(ACME, symbol="BOLT", segment="A long name"))
    first, second = feed.running.trade(), feed.running.trade(symbol="BOLT")
    feed.running.submit(CancelTrade(by(), first.trade_id))
    feed.running.submit(Halt(by(), Market.TRQX, "ACME", Book.DARK))
    heard = feed.heard()
    last, trades = heard[-1]["number"], [each for each in heard if each["kind"] in ("trade", "mifid_trade")]

    def recovered(field, *request, **more):
        answer, *messages, end = feed.recover(recovery_request(*request, **more))
        counted = [each for each in messages if each["kind"] != "complete"]
        assert (answer["status"], answer["count"], end["kind"]) == ("A", len(counted), "complete")
        assert not any(each["number"] for each in messages)
        return answer["sequence"], [each[field] for each in messages if field in each], end["status"]

    everything = [LIT, DARK, AUCTION, LIT + 100, DARK + 100, AUCTION + 100]
    assert recovered("instrument", wire.DIRECTORY) == (0, everything, "\0")
    assert recovered("symbol", wire.DIRECTORY, segment="A long", venue=12) == (0, ["BOLT_A"], "\0")
    assert recovered("status", wire.STATUS, DARK) == (last, ["H"], "H")
    assert recovered("status", wire.STATUS) == (last, list("THTTTT"), "\0")
    assert recovered("status", wire.ORDER_BOOK) == (last, list("THTTTT"), "\0")
    assert recovered("last", wire.STATISTICS) == (last, [second.price], "\0")
    assert recovered("venue", wire.SYSTEM_EVENT) == (0, [5, 6, 12], "\0")
    told = [each["bytes"] for each in trades]
    assert recovered("bytes", wire.TRADES) == (trades[-1]["number"], told, "\0")
    assert recovered("bytes", wire.TRADES, LIT + 100) == (trades[3]["number"], told[2:4], "T")
    assert recovered("bytes", wire.TRADES, LIT, sequence=trades[1]["number"])[1] == [told[1], *told[4:]]
    assert recovered("bytes", wire.TRADES, DARK) == (0, [], "H")
    refused = [
        *(recovery_request(wanted) for wanted in (5, 7)),
        recovery_request(wire.STATUS, level=3),
        recovery_request(wire.STATUS, 999),
        recovery_request(wire.STATUS, LIT, group=b"V"),
        recovery_request(wire.STATUS, segment="FR", venue=14),
        recovery_request(wire.STATUS, group=b"Z"),
        recovery_request(wire.STATISTICS, LIT, book_type=3),
        recovery_request(wire.TRADES, sequence=last + 2),
    ]
    assert [each["status"] for each in feed.recover(*refused)] == list("dddaaaaeO")
    assert statuses(feed.replay(replay_request(1, 1, group=b"Z"))) == "U"


def test_a_request_that_names_no_group_is_for_the_firms_market(feed):
    feed.rig.configure(Firm("E", Market.TQEX))
    feed.rig.enrol("EMD", Kind.MARKET_DATA, "E")
    for comp_id, group, venue in ((COMP_ID, b"\0", 5), ("EMD", b" ", 14), ("EMD", b"t", 5)):
        answer = client.ask(feed.rig.ports[REPLAY], comp_id, replay_request(1, 1, group=group))
        assert answer[1]["venue"] == venue


def test_long_answers_are_whole(feed):
    submit_all(feed, [new_order("sell", f"s{number}", 1, 100) for number in range(1000)])
    adds = [each["bytes"] for each in feed.heard()]
    assert [each["bytes"] for each in feed.recover(recovery_request(wire.ORDER_BOOK, LIT))[2:-2]] == adds
    feed.running.order("buy", "b", 1000, 100)
    trades = [each["bytes"] for each in feed.heard() if each["kind"] in ("trade", "mifid_trade")]
    answer, *recovered, _ = feed.recover(recovery_request(wire.TRADES))
    assert (answer["count"], [each["bytes"] for each in recovered]) == (2000, trades)


def test_logins_that_are_refused(feed):
    def attempt(comp_id, listener=REPLAY, source="127.0.0.1"):
        peer = feed.rig.connect(listener, source)
        peer.sendall(wire.login(comp_id))
        return statuses(rest(peer))

    feed.rig.enrol("A1", Kind.NATIVE)
    feed.rig.enrol("FENCED", Kind.MARKET_DATA, "A", addresses=["127.0.0.2/32"])
    feed.rig.enrol("LOCKED", Kind.MARKET_DATA, "A")
    lock(feed.rig.actor(), "LOCKED")
    feed.rig.notice_roster()
    assert [attempt(each) for each in ("NOBODY", "A1", "FENCED", "LOCKED")] == list("fffa")
    assert log_in(feed.rig.connect(REPLAY, "127.0.0.2"), "FENCED") == "A"
    first = feed.rig.connect(REPLAY)
    assert log_in(first, COMP_ID) == "A"
    assert attempt(COMP_ID, RECOVERY) == "d"
    first.sendall(replay_request(1, 1))
    assert statuses(rest(first)) == "A"


def test_five_seconds_for_a_login_and_five_for_a_request(feed):
    stranger, member = feed.rig.connect(REPLAY), feed.rig.connect(RECOVERY)
    stranger.sendall(replay_request(1, 1))  # ignored, since it has not logged in
    feed.rig.advance(4.9)
    assert is_silent(feed, stranger)
    log_in(member, COMP_ID)
    feed.rig.advance(0.2)
    assert rest(stranger) == []
    member.sendall(replay_request(1, 1) + enclose())  # neither is for this service
    feed.rig.advance(4.7)
    assert is_silent(feed, member)
    feed.rig.advance(0.2)
    assert rest(member) == []


def test_ten_requests_may_queue(feed):
    answers = feed.replay(*(replay_request(1, 1, number) for number in range(12)))
    responses = [(each["request_id"], each["status"]) for each in answers if each["kind"] == "replay_response"]
    assert responses == [(10, "c"), (11, "c"), *((number, "A") for number in range(10))]


def test_the_days_limits_outlast_a_restart_and_end_with_a_reset_or_the_day(unstarted_feed):
    feed = unstarted_feed.start(logins_a_day=2, requests_a_day=2)
    one, status = replay_request(1, 1), recovery_request(wire.STATUS)
    assert statuses(feed.replay(one, one, one)) == "DAA"
    assert statuses(feed.recover(status, status, status)) == "bAA"
    feed.restart()
    assert statuses(feed.replay(one)) == "D"
    assert log_in(feed.rig.connect(REPLAY), COMP_ID) == "b"
    (session,) = feed.running.run(control.sessions(feed.rig.gateways))
    assert list(session.numbers.values()) == [2, 2, 1, 2]
    feed.running.run(control.reset_request_counts(feed.rig.gateways, COMP_ID))
    assert statuses(feed.recover(status, status, status)) == "bAA"
    waiting = feed.rig.connect(RECOVERY)
    log_in(waiting, COMP_ID)
    feed.running.skip_to(feed.running.client.ask(lambda state: state.midnight))
    assert rest(waiting) == []
    assert statuses(feed.recover(status)) == "A"


def test_rapid_logins_wait_longer_and_longer_but_not_a_tenth_of_a_second_apart(unstarted_feed):
    feed = unstarted_feed.start(rapid_logins=1)
    for _ in range(3):
        feed.rig.advance(0.1)
        feed.replay(replay_request(1, 1))
    feed.replay(replay_request(1, 1))
    for delay in (0.1, 0.2, 0.4):
        peer = feed.rig.connect(REPLAY)
        peer.sendall(wire.login(COMP_ID))
        feed.rig.advance(delay - 0.01)
        assert is_silent(feed, peer)
        feed.rig.advance(0.02)
        peer.sendall(replay_request(1, 1))
        assert statuses(rest(peer)) == "AA"


def test_nonsense_and_floods_end_the_connection_at_once(feed):
    nonsense = [b"\xff\xff", b"\7\0", b"GET / HTTP/1.1", enclose(build(0x05, 11)), enclose(build(0x03, 16))]
    for data, logged_in in product([*nonsense, enclose(*[build(0x01, 11)] * 2), enclose() * 101], (False, True)):
        peer = feed.rig.connect(REPLAY)
        assert not logged_in or log_in(peer, COMP_ID) == "A"
        peer.sendall(data)
        assert rest(peer) == []
    assert not any(b"gateway failed" in body for _, _, body in feed.rig.logged(COMP_ID))


def test_a_session_sent_a_byte_at_a_time_is_answered_and_logged(feed):
    peer = feed.rig.connect(RECOVERY)
    for byte in wire.login(COMP_ID) + recovery_request(wire.STATUS, LIT, request_id=3):
        peer.sendall(bytes([byte]))
        feed.rig.settle()
    assert [each["kind"] for each in rest(peer)] == ["login_response", "recovery_response", "status", "complete"]
    logged = [(kind, body) for direction, kind, body in feed.rig.logged(COMP_ID) if direction != "note"]
    assert [MarketDataGateway.message_names[kind] for kind, _ in logged] == [
        *("Login Request", "Login Response", "Recovery Request", "Recovery Response", "Replay and Recovery Complete")
    ]
    assert ("21", "Recovery type", "4", "Status") in MarketDataGateway.decode(logged[2][1])


def test_a_statistics_snapshot_unpacks_only_a_few_trades_between_turns(feed, monkeypatch):
    symbols = [f"S{number}" for number in range(30)]
    feed.running.configure(*(replace(ACME, symbol=symbol) for symbol in symbols))
    submit_all(
        feed, [new_order(side, side + each, 1, 100, symbol=each) for each in symbols for side in ("buy", "sell")]
    )
    steps, trade, write = [], Archive.trade, RecoveryLine.write
    monkeypatch.setattr(Archive, "trade", lambda *given: steps.append("t") or trade(*given))
    monkeypatch.setattr(RecoveryLine, "write", lambda *given, **more: steps.append(" ") or write(*given, **more))
    assert [each["last"] for each in feed.recover(recovery_request(wire.STATISTICS))[1:-1]] == [100 * wire.ONE] * 30
    assert max(map(len, "".join(steps).split())) <= 11
