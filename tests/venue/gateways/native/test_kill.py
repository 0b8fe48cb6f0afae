"""A real venue is killed while a member is sending."""

import socket
from contextlib import ExitStack

import pytest

from tests.processes import Server
from tests.venue.gateways.native.member import Member, fields
from tests.venue.gateways.native.wire import build, new_order, read

ORDERS = 5000


class Demo:
    """As much of a rig as a member needs."""

    def __init__(self, server, closing):
        self.server, self._closing = server, closing

    def connect(self, listener):
        address = "127.0.0.1", self.server.details["ports"][listener]
        return self._closing.enter_context(socket.create_connection(address, 60))

    def logged_on(self, listener="native"):
        own = next(each for each in self.server.details["comp_ids"] if each["gateway"] == "native")
        member = Member(self, listener)
        assert read(member.log_on(own["comp_id"], own["password"]), "code") == 0
        return member


def but_heartbeats(messages):
    return [message for message in messages if message[3:4] != b"0"]


@pytest.mark.slow
def test_every_order_that_survives_a_kill_is_recovered_once_with_the_bytes_that_were_sent(tmp_path):
    with Server(tmp_path / "data", "demo", "--still") as server, ExitStack() as closing:
        demo, sandbox = Demo(server, closing), server.details["sandbox"]
        terms = {"symbol": sandbox["symbol"], "price": sandbox["price"], "quantity": 1, "auto_cancel": 0}
        member = demo.logged_on()
        member.socket.sendall(b"".join(new_order(str(number), **terms) for number in range(ORDERS)))
        had = [member.next()]
        server.kill()
        had = but_heartbeats(had + member.until_closed())

        server.start()
        member, recovery = demo.logged_on(), demo.logged_on("native_recovery")
        recovered, complete = [], False
        while not complete:
            last = read(recovered[-1], "number") + 1 if recovered else 0
            _, *page, end = but_heartbeats(recovery.recover(read(had[0], "app"), last))
            recovered, complete = recovered + page, read(end, "response") == 0
        assert recovered[: len(had)] == had
        assert fields(recovered, "name", "exec_type") == [(str(number), "0") for number in range(len(recovered))]

        member.socket.sendall(build("q", name="all", scope=9, symbol=sandbox["symbol"], book=1) + build("5"))
        answer, *cancelled, _ = but_heartbeats(member.until_closed())
        assert read(answer, "number") == read(recovered[-1], "number") + 1
        assert fields(cancelled, "order") == fields(recovered, "order")
