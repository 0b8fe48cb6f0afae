"""A real venue with its gateways listening on loopback, on clocks that the test moves."""

import asyncio
import heapq
import socket
from contextlib import contextmanager
from itertools import count

from django.contrib.auth.hashers import make_password

from engine.london import utc
from engine.messages import definitions
from tests.engine.desk import CAST
from venue.connections.changes import add_connection
from venue.connections.models import Connection, Password
from venue.gateways.catalogue import GATEWAYS
from venue.gateways.options import Options
from venue.gateways.permit import TRADING
from venue.gateways.ports import Ports
from venue.gateways.wire_time import WireTime
from venue.host.annex_reader import open_for_reading
from venue.members.models import Firm, Node, TradingUser
from venue.records.audit import Actor

PASSWORD = "a-password-1"


class _Alarm:
    def __init__(self, callback):
        self.callback = callback

    def cancel(self):
        self.callback = None


class HandTime(WireTime):
    """Intervals pass only by `Rig.advance`. Sending times stay real, since peers such as QuickFIX check them."""

    def __init__(self):
        self.now, self._alarms, self._order = 0.0, [], count()

    def steady(self):
        return self.now

    def after(self, seconds, callback):
        heapq.heappush(self._alarms, (self.now + seconds, next(self._order), alarm := _Alarm(callback)))
        return alarm

    def ring_next(self, until):
        while self._alarms and self._alarms[0][0] <= until:
            due, _, alarm = heapq.heappop(self._alarms)
            if alarm.callback is not None:
                self.now = max(self.now, due)
                alarm.callback()
                return True
        self.now = until
        return False


class Rig:
    """`running` is the venue (`tests/running.py`). A1, A2, B1 and C1 trade ACME, as in `tests/engine/desk.py`."""

    def __init__(self, running, gateways=GATEWAYS):
        self.running, self.time, self._kinds = running, HandTime(), gateways
        self.tables = {"logons": {"refusal_delay": 0, "rapid_logons": 1000}}
        self._sockets, self._cast = [], False

    def start(self, **tables):
        """Its arguments are the tables of `gateways.toml`. They hold for later starts too."""
        for name, table in tables.items():
            self.tables[name] = self.tables.get(name, {}) | table
        options = Options(self.tables, self.running.data.path)
        ports = Ports(options, "127.0.0.1", asked=0, console=0)
        sockets = ports.bind(self._kinds)
        self.running.start(options=options, wire_time=self.time, gateways=self._kinds)
        self.gateways = self.running.venue.gateways
        self.running.run(self.gateways.open(sockets, ports.address, ports.usual))
        self.ports = self.gateways.ports
        if not self._cast:
            self.configure(*CAST)
            self._cast = True
        return self

    def restart(self, **tables):
        """The gateways store nothing at a stop, so to them this is what a kill is."""
        self.running.stop()
        return self.start(**tables)

    def configure(self, *cast):
        """For the engine, with just enough of a row for each firm and user that a connection can name it."""
        self.running.configure(*cast)
        for each in cast:
            if isinstance(each, definitions.Firm):
                firm, _ = Firm.objects.get_or_create(id=each.id, defaults={"name": each.id, "market": each.market})
                Node.objects.get_or_create(firm=firm)
            elif isinstance(each, definitions.User):
                row = {"firm_id": each.firm, "node": Node.objects.filter(firm=each.firm).first(), "access": each.access}
                TradingUser.objects.update_or_create(id=each.id, defaults=row)

    def enrol(self, comp_id, gateway, firm=None, issued=False, **fields):
        """Gives a CompID its connection, with `PASSWORD` and no rate limit. `fields` are those of `Connection`."""
        if gateway in TRADING:
            fields["user"] = TradingUser.objects.get(pk=comp_id)
            firm = fields["user"].firm_id
        connection = Connection(id=comp_id, gateway=gateway, firm_id=firm, **{"max_rate": 0} | fields)
        add_connection(self.actor(), connection)
        set_at = utc(self.running.clock.now())
        Password.objects.create(connection=connection, digest=make_password(PASSWORD), set_at=set_at, issued=issued)
        self.notice_roster()
        return connection

    def actor(self):
        return Actor("ops", "a test", self.running.clock.now())

    def notice_roster(self):
        self.running.run(self.running.venue.feed_outbox())

    def connect(self, listener, source="127.0.0.1"):
        """A plain socket, which the venue has taken in by the time that this returns."""
        peer = socket.create_connection(("127.0.0.1", self.ports[listener]), 20, (source, 0))
        peer.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        self._sockets.append(peer)
        self.settle()
        return peer

    def settle(self):
        """Returns once what has been sent to the venue is handled and answered, apart from a password check."""
        self.running.run(self._settle())

    def advance(self, seconds):
        """Wire time, alarm by alarm. The venue's own clock is `running.skip_to`."""

        async def advance():
            await self._settle()
            until = self.time.now + seconds
            while self.time.ring_next(until):
                await self._settle()

        self.running.run(advance())

    @contextmanager
    def stalled(self):
        """As in a slow commit: sockets are read and alarms ring, but no turn is taken. It gives its own `advance`."""
        between_batches = self.running.sequencer._ahead

        async def advance(seconds):
            await _go_round()
            until = self.time.now + seconds
            while self.time.ring_next(until):
                pass

        async def go_on():
            await _go_round()
            between_batches.release()

        self.running.run(between_batches.acquire())
        try:
            yield lambda seconds: self.running.run(advance(seconds))
        finally:
            self.running.run(go_on())

    def logged(self, comp_id):
        """Its rows in the message log: direction, kind and body."""
        self.settle()
        log = open_for_reading(self.running.data.journal)
        try:
            return log.execute("SELECT direction, kind, body FROM message WHERE comp_id = ?", (comp_id,)).fetchall()
        finally:
            log.close()

    def close(self):
        for peer in self._sockets:
            peer.close()

    async def _settle(self):
        sequencer = self.running.sequencer
        while not sequencer.failure:
            await _go_round()
            await sequencer.in_turn(lambda turn: None)
            if not sequencer.waiting():
                break


async def _go_round():
    for _ in range(5):  # accepting a connection takes the loop a few rounds
        await asyncio.sleep(0)
