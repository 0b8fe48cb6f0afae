"""A real demo is killed under a FIX 4.4 member, who then sends everything again as FIX44 3.2.10 advises."""

import socket
from contextlib import closing

import pytest

from engine.messages.commands import NewOrder
from engine.messages.earlier_commands import MassQuote
from tests.processes import Server, teal
from tests.venue.gateways.fix.fix44.member import order_text
from tests.venue.gateways.fix.peer import Peer
from venue.gateways.fix.fix44.layouts import DICTIONARY
from venue.host.journal import Journal

pytestmark = pytest.mark.slow

COMP_ID = "OSPREY-FIX44"
BEFORE, AFTER = 60, 20  # orders sent before the kill, and those that come only with PossResend


def test_nothing_is_lost_or_taken_twice(tmp_path):
    with Server(tmp_path / "data", "demo", "--still") as server:
        address, sandbox = ("127.0.0.1", server.details["ports"]["fix44"]), server.details["sandbox"]
        peer = Peer(lambda: socket.create_connection(address, 30), DICTIONARY, COMP_ID, "TTS", password=None)
        names = [f"order {number}" for number in range(BEFORE + AFTER)]
        requests = [("i", f"117=q|296=1|299=e|55={sandbox['symbol']}|132={sandbox['price']}|134=5")]
        requests += [("D", order_text(name, f"55={sandbox['symbol']}|44={sandbox['price']}")) for name in names]

        peer.log_on()
        assert sandbox["symbol"] in [entry[55] for entry in peer.ask("x", "320=all|559=4", "y").group(146)]
        for request in requests[: 1 + BEFORE]:
            peer.send(*request)
        assert peer.receive("b")[297] == "0"
        assert peer.receive("8")[150] == "0"
        server.kill()
        server.start()

        peer.send_logon()
        peer.next_in = int(peer.read()[34]) + 1  # it does without the reports that it missed
        peer.send("4", {36: peer.next_out + 1})
        for request in requests:
            peer.send(*request, {97: "Y"})
        answers = []
        while len(answers) < len(names):
            answers += [message] if (message := peer.receive()).type == "8" else []
        server.kill()

    assert [each[11] for each in answers] == names
    assert (answers[0][150], answers[-1][150]) == ("I", "0")
    with closing(Journal.reader(server.data / "journal.sqlite3")) as journal:
        commands = [entry.command for batch in journal.batches(after=0) for entry in batch.entries()]
    taken = [each for each in commands if isinstance(each, NewOrder | MassQuote) and each.user == COMP_ID]
    assert [getattr(each, "client_order_id", "the quote") for each in taken] == ["the quote", *names]
    verified = teal("verify", "--data", server.data)
    assert verified.returncode == 0, verified.stdout + verified.stderr
