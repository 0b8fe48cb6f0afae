"""A real venue is killed while copies are flowing."""

import socket
from contextlib import closing
from decimal import Decimal

import pytest

from engine.ids import execution_code
from engine.messages.events import Report, Trade
from tests.processes import Server
from tests.venue.gateways.fix.peer import Peer
from tests.venue.gateways.fix.post_trade.asking import query, side
from venue.gateways.fix.drop_copy import layouts as drop_copy
from venue.gateways.fix.post_trade import layouts as post_trade
from venue.gateways.native.client import NativeClient, Order, Side
from venue.host.journal import Journal

ORDERS = 2_000


def password(demo, comp_id):
    return next(each["password"] for each in demo["comp_ids"] if each["comp_id"] == comp_id)


def peer_on(demo, listener, dictionary, comp_id):
    def connect():
        return socket.create_connection(("127.0.0.1", demo["ports"][listener]), 30)

    peer = Peer(connect, dictionary, comp_id, password=password(demo, comp_id))
    peer.log_on()
    return peer


def recover(peer, count):
    """By the session's own rules, in order of sequence number."""
    peer.send_logon()
    logon = int(peer.read()[34])
    assert logon > peer.next_in, "the kill caught nothing on its way out"
    peer.send("2", {7: peer.next_in, 16: logon - 1})
    found = {}
    while len(found) < count:
        message = peer.read()
        peer.next_in = max(peer.next_in, logon + 1, int(message[34]) + 1)
        if message.type in ("8", "AE"):
            found[int(message[34])] = message
    assert peer.drain() == []
    return [found[number] for number in sorted(found)]


@pytest.mark.slow
def test_each_report_in_the_journal_is_copied_once_and_can_be_asked_for(tmp_path):
    with Server(tmp_path / "data", "demo", "--still") as server:
        demo, sandbox = server.details, server.details["sandbox"]
        copier = peer_on(demo, "drop_copy", drop_copy.DICTIONARY, "GANNET-COPY")
        poster = peer_on(demo, "post_trade", post_trade.DICTIONARY, "GANNET-POST")
        trader = NativeClient("127.0.0.1", demo["ports"]["native"], "GANNET-NATIVE", password(demo, "GANNET-NATIVE"))
        trader.log_on()
        for number in range(ORDERS):
            trader.submit(Order(str(number), sandbox["symbol"], list(Side)[number % 2], 1, Decimal(sandbox["price"])))
        copies, captures = [copier.receive("8") for _ in range(20)], [poster.receive("AE") for _ in range(20)]
        server.kill()
        trader.log_out()
        server.start()

        with closing(Journal.reader(server.data / "journal.sqlite3")) as journal:
            events = [
                event for batch in journal.batches(after=0) for entry in batch.entries() for event in entry.events
            ]
        reports = [each.exec_id for each in events if isinstance(each, Report) and each.order.firm == "GANNET"]
        sides = [half for each in events if isinstance(each, Trade) for half in (each.buy, each.sell)]
        fills = [execution_code(half.exec_id) for half in sides if half.firm == "GANNET"]

        copies += recover(copier, len(reports) - len(copies))
        captures += recover(poster, len(fills) - len(captures))
        assert [each[17] for each in copies] == [execution_code(each) for each in reports]
        assert [side(each)[1427] for each in captures] == fills
        assert [each[1350] for each in captures] == ["0", *(each[1181] for each in captures[:-1])]
        assert [each[571] for each in query(poster, type=0)] == [each[571] for each in captures]
