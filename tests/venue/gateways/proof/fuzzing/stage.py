"""A new venue for each input: the real engine, sequencer, journal and gateways, with no threads and no network.

A member is logged on to each gateway, so whatever one protocol lets in is written out in all the others.
"""

import asyncio
import logging
import socket
import sqlite3
from contextlib import asynccontextmanager
from functools import cache

from msgspec.structs import replace

from engine.core import Engine
from engine.london import SECOND
from engine.messages.commands import CancelTrade, Tick
from engine.messages.definitions import NamedStrategy, Provider
from engine.messages.earlier_commands import ProviderStatus
from engine.messages.events import Trade
from tests.engine.desk import ACME, Desk, at, by, new_order
from tests.venue.gateways.rig import PASSWORD, HandTime
from venue.gateways.catalogue import GATEWAYS
from venue.gateways.listener import Bound, Listener
from venue.gateways.logons import Outcome, Verdict
from venue.gateways.options import Options
from venue.gateways.permit import Coverage, Kind, Permit
from venue.gateways.running import Gateways
from venue.host.clock import MarketClock
from venue.host.journal import Journal, Position
from venue.host.recovery import Recovered, replay_batch
from venue.host.sequencer import Sequencer

NOW = at("09:00")
COMP_IDS = {Kind.NATIVE: "B1", Kind.FIX: "A1", Kind.DROP_COPY: "COPY", Kind.POST_TRADE: "POST", Kind.MARKET_DATA: "MD"}
COMP_IDS[Kind.FIX44] = "A2"
_EVERYONE = Coverage(firms=frozenset("ABC"))
_PERMITS = [Permit(name, kind, "B" if name == "B1" else "A", 50, coverage=_EVERYONE) for kind, name in COMP_IDS.items()]
_OPTIONS = Options(
    {
        "logons": {"refusal_delay": 0},
        "fix_session": {"chunk": 3},
        "fix44_session": {"clock_tolerance": 0},
        "native": {"messages_a_request": 3},
    }
)
_ROUNDS = 6  # of the loop with nothing waiting, after which no task can have more to do


class ThreadlessLoop(asyncio.SelectorEventLoop):
    def run_in_executor(self, executor, function, *arguments):
        result = self.create_future()
        try:
            result.set_result(function(*arguments))
        except Exception as error:
            result.set_exception(error)
        return result


class _Time(HandTime):
    def wall(self):
        return NOW


class _NoSnapshots:
    def after_commit(self, *_): ...

    async def finish(self, *_): ...


class _Errors(logging.Handler):
    def __init__(self):
        super().__init__(logging.ERROR)
        self.seen = []

    def emit(self, record):
        self.seen.append(self.format(record))


class Pipe(asyncio.Transport):
    """A member's connection."""

    def __init__(self, listener):
        super().__init__({"peername": ("127.0.0.1", 1), "socket": self})
        self.gateway, self.received, self._closed = listener.gateway, bytearray(), False
        self._wire = listener.gateway.line(listener.name).attach(listener)
        self._wire.connection_made(self)

    def feed(self, data):
        if not self._closed:
            self._wire.data_received(data)

    def write(self, data):
        self.received += data

    def close(self):
        if not self._closed:
            self._closed = True
            asyncio.get_running_loop().call_soon(self._wire.connection_lost, None)

    abort = close

    def is_closing(self):
        return self._closed

    def get_write_buffer_size(self):
        return 0

    def setsockopt(self, *_): ...

    pause_reading = resume_reading = setsockopt


class Stage:
    def __init__(self, path, journal):
        self.time, self.clock = _Time(), MarketClock(NOW, running=False)
        self.pipes, self._trades = [], []
        self.sequencer = Sequencer(
            Recovered(Engine(market()), Position(0, b""), 0), journal, _NoSnapshots(), self.clock
        )
        self.sequencer.listen(self._note_trades)
        self.gateways = Gateways(GATEWAYS, self.sequencer, path, _OPTIONS, self.time, _judge)
        self._listeners = {
            name: Listener(name, gateway, Bound(_never_listened_on()))
            for gateway in self.gateways.by_kind.values()
            for name in gateway.listeners
        }

    def connect(self, listener):
        self.pipes.append(Pipe(self._listeners[listener]))
        return self.pipes[-1]

    async def feed(self, pipe, data, piece=0):
        for start in range(0, len(data), piece := piece or len(data) or 1):
            pipe.feed(data[start : start + piece])
            await self.settle()

    async def settle(self):
        quiet = 0
        while quiet < _ROUNDS:
            assert not self.sequencer.failure, self.sequencer.failure
            quiet = 0 if self.sequencer.waiting() else quiet + 1
            await asyncio.sleep(0)

    async def wait(self, seconds):
        self.clock.skip_to(self.clock.now() + seconds * SECOND)
        await self.sequencer.submit(Tick())
        until = self.time.now + seconds
        while self.time.ring_next(until):
            await self.settle()

    async def trade(self):
        """For each trading CompID, so that there is something to recover, download and ask about."""
        await self.sequencer.submit(new_order("sell", "resting", 30, "100.01"))
        await self.sequencer.submit(new_order("buy", "taking", 10, "100.01"))
        await self.sequencer.submit(new_order("buy", "resting", 30, "99.99"))
        await self.sequencer.submit(new_order("buy", "resting", 30, "99.97", user="A2"))

    async def cancel_last_trade(self):
        for trade in self._trades[-1:]:
            await self.sequencer.submit(CancelTrade(by(), trade.trade_id))

    def _note_trades(self, entries):
        self._trades += [event for entry in entries for event in entry.events if isinstance(event, Trade)]


@asynccontextmanager
async def staged(folder):
    """Fails on any error in the log, on a journal that does not replay, and on a message log that cannot be shown."""
    path, journal, database = _storage(folder)
    database.executescript("DELETE FROM batch; DELETE FROM message; DELETE FROM shelf; DELETE FROM value")
    stage, errors = Stage(path, journal), _Errors()
    logging.root.addHandler(errors)
    await stage.gateways.start(_PERMITS)
    running = asyncio.create_task(stage.sequencer.run())
    try:
        yield stage
        for pipe in stage.pipes:
            pipe.close()
        await stage.settle()
    finally:
        stage.sequencer.stop()
        await running
        await stage.gateways.close()
        logging.root.removeHandler(errors)
    assert not errors.seen, "\n".join(errors.seen)
    assert not any(gateway.online for gateway in stage.gateways.by_kind.values())
    engine = Engine(market())
    for batch in journal.batches(after=0):
        replay_batch(engine, batch)
    for kind, body in database.execute("SELECT gateway, body FROM message WHERE direction = 'in'").fetchall():
        stage.gateways.by_kind[kind].decode(body)


def _judge(attempt, options):
    if attempt.password not in (PASSWORD, None):
        return Outcome(Verdict.WRONG, "the password is wrong")
    return Outcome(Verdict.ACCEPTED, days_left=90, changed=bool(attempt.new_password))


@cache
def market():
    """With another firm's orders in each book."""
    desk = Desk()
    desk.define(replace(ACME, isin="FR0000120271"))
    desk.change_settings(fix44=True, lens=True, nylon=True)
    desk.change_user("A1", retail=True)
    desk.change_user("A2", market_maker=True)
    desk.define(Provider("POOL", groups=(1,)), NamedStrategy("a"))
    desk.send(ProviderStatus("POOL", True))
    desk.quote()
    desk.order("sell", "offer", 500, "100.02", user="C1", display=200)
    desk.order("buy", "bid", 500, "99.98", user="C1")
    for terms in ({"book": "dark"}, {"book": "auction"}, {"book": "dark", "kind": "bi"}):
        assert desk.order("sell", "unlit", 6_000, "100", user="C1", **terms) == ["accepted unlit"]
    return desk.engine.snapshot()


@cache
def _never_listened_on():
    return socket.socket()


@cache
def _storage(folder):
    path = folder / "journal.sqlite3"
    Journal.create(path)
    journal, database = Journal.writer(path), sqlite3.connect(path, isolation_level=None)
    for connection in (journal._connection, database):
        connection.execute("PRAGMA synchronous = OFF")
    return path, journal, database
