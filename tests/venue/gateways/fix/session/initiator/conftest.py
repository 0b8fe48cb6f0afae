import socket

import pytest

from tests.processes import wait_for
from tests.venue.gateways.fix.peer import Peer
from tests.venue.gateways.rig import Rig
from venue.gateways.fix.dictionary import Dictionary
from venue.gateways.fix.fixt import TEXT
from venue.gateways.fix.session.fix44.transport import FIX44_OUTBOUND
from venue.gateways.fix.session.initiator.gateway import Initiator
from venue.gateways.fix.session.initiator.target import Target
from venue.gateways.fix.tables import Field, Kind, Layout, Sender, required
from venue.gateways.fix.values import write
from venue.gateways.permit import Kind as GatewayKind

NAME = "lens:POOL"
_NAME = required(Field(11, "ClOrdID"))
DICTIONARY = Dictionary(
    "caller",
    (
        Layout("D", "NewOrderSingle", Sender.VENUE, (_NAME,)),
        Layout("8", "ExecutionReport", Sender.MEMBER, (_NAME, Field(32, "LastQty", Kind.QUANTITY), TEXT)),
    ),
    FIX44_OUTBOUND,
)


class Caller(Initiator):
    """The least application: it lists what it hears."""

    kind, title, dictionary = GatewayKind.LENS, "Caller", DICTIONARY

    def __init__(self, host):
        super().__init__(host)
        self.heard = []

    def in_step(self, turn, name):
        self.heard.append("in step")

    def lost(self, turn, name):
        self.heard.append("lost")

    def receive(self, turn, name, message):
        self.heard.append(f"report {message[11]}")

    def unreadable(self, turn, name, message):
        self.heard.append(f"unreadable {message[11]}")

    def rejected(self, turn, name, reject):
        self.heard.append(f"{reject.type} for {reject.get(45)}")

    def skipped(self, turn, name, numbers):
        self.heard.append(f"skipped {numbers[0]} to {numbers[-1]}")


class CallerRig(Rig):
    """`pool` is the other side, on a listening socket of the test's own."""

    def __init__(self, running):
        super().__init__(running, [Caller])
        self.door, self.tls = socket.create_server(("127.0.0.1", 0)), None
        self.door.settimeout(20)
        self._sockets.append(self.door)
        self.pool = Peer(self._accept, DICTIONARY, "POOL", "TEAL")

    @property
    def caller(self):
        return self.gateways.by_kind[GatewayKind.LENS]

    def in_turn(self, step):
        async def run():
            return await self.running.sequencer.in_turn(step)

        return self.running.run(run())

    def aim(self, may_dial=lambda address: True, **fields):
        usual = {"host": "127.0.0.1", "port": self.door.getsockname()[1], "sender_comp_id": "TEAL"}
        target = Target(NAME, **usual | {"target_comp_id": "POOL"} | fields)
        self.in_turn(lambda turn: self.caller.aim(turn, [target], may_dial))

    def called(self):
        """Takes the venue's call, and returns its Logon."""
        logon = self.pool.connect().read()
        assert logon.type == "A"
        if logon.get(141) == "Y":
            self.pool.next_out = 1
        self.pool.next_in = int(logon[34]) + 1
        return logon

    def answer(self):
        """Goes through a logon without gaps, and returns the venue's Logon."""
        logon = self.called()
        self.pool.send("A", {98: 0, 108: logon[108], 141: logon.get(141)})
        self.pool.send("0", {112: self.pool.receive("1")[112]})
        assert self.heard(1) == ["in step"]
        return logon

    def order(self, name):
        return self.in_turn(lambda turn: self.caller.send_now(turn, NAME, "D", write([(11, name)])))

    def heard(self, count):
        """All that is new, once there is at least so much."""
        wait_for(lambda: len(self.caller.heard) >= count, 20)
        self.settle()
        heard, self.caller.heard = self.caller.heard, []
        return heard

    def trouble(self, words):
        """Returns once the venue has met it, and is waiting to call again."""
        wait_for(lambda: words in self.caller.trouble(NAME), 20)
        self.settle()
        return self.caller.trouble(NAME)

    def calls_after(self, seconds):
        """The back-off is exactly this long."""
        dialler = self.caller._diallers[NAME]
        last = dialler.line
        self.advance(seconds - 0.125)
        assert dialler.line is last, "it has called early"
        self.advance(0.125)
        assert dialler.line is not last, "it has not called"

    def _accept(self):
        connection, _ = self.door.accept()
        connection.settimeout(20)
        connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        self._sockets.append(connection)
        return connection if self.tls is None else self.tls.wrap_socket(connection, server_side=True)


@pytest.fixture
def rig(idle):
    rig = CallerRig(idle)
    yield rig.start()
    rig.pool.close()
    rig.close()
