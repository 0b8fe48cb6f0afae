"""A real venue is killed while a member is sending."""

import socket
from contextlib import closing, suppress

import pytest

from tests.processes import Server
from tests.venue.gateways.fix.peer import Peer, now, picked
from tests.venue.gateways.fix.trading.member import PARTIES, order_text
from venue.gateways.fix.trading.layouts import DICTIONARY

ORDERS = 1500


def until_closed(peer):
    messages = []
    with suppress(AssertionError):  # the kill may cut a message short
        while True:
            messages.append(peer.receive())
    return messages


@pytest.mark.slow
def test_no_order_is_lost_or_taken_twice_and_no_number_is_used_again_across_a_kill(tmp_path):
    with Server(tmp_path / "data", "demo", "--still") as server:
        own = next(each for each in server.details["comp_ids"] if each["gateway"] == "fix")
        terms = "55={symbol}|44={price}|38=1|18=n".format(**server.details["sandbox"])
        parties = PARTIES.replace("DESK", own["trader_group"])
        orders = {number: order_text(number, terms, parties) for number in range(2, ORDERS + 2)}

        def connect():
            return socket.create_connection(("127.0.0.1", server.details["ports"]["fix"]), 60)

        with closing(Peer(connect, DICTIONARY, own["comp_id"], password=own["password"])) as peer:
            peer.log_on()
            peer.socket.sendall(b"".join(peer.frame("D", order) for order in list(orders.values())[:-1]))
            peer.next_out += 1  # the last is lost for certain, however late the kill
            had = [peer.receive("8")]
            server.kill()
            had += until_closed(peer)

            server.start()
            peer.send_logon()
            logon, request = peer.read(), peer.read()
            assert (logon.type, request.type) == ("A", "2")
            first_lost = int(request[7])
            assert len(had) + 2 <= first_lost == int(logon[34]), "each order that it took has its one report"

            peer.next_in = int(request[34]) + 1
            peer.send("2", {7: 2, 16: first_lost - 1})
            again = [peer.receive("8") for _ in range(2, first_lost)]
            assert [picked(each, 34, 122, 17, 37) for each in again[: len(had)]] == [
                picked(each, 34, 52, 17, 37) for each in had
            ]

            duplicate = {43: "Y", 122: now()}
            peer.socket.sendall(b"".join(peer.frame("D", text, duplicate, number) for number, text in orders.items()))
            peer.send("0", {112: peer.receive("1")[112]})
            rest = [peer.receive("8") for _ in range(first_lost, ORDERS + 2)]
            assert [picked(each, 11, 150) for each in again + rest] == [(str(number), "0") for number in orders]
            assert peer.drain() == []
