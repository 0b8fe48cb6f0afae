"""The gateways at work: they hear every event, keep up with the roster and listen for members."""

import asyncio
import logging
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import partial
from pathlib import Path

from engine.london import HOUR
from engine.messages.commands import StartDay, Tick
from engine.messages.events import DayStarted
from venue.gateways.gateway import Gateway, Host, Saved
from venue.gateways.line import Line
from venue.gateways.listener import Bound, Listener
from venue.gateways.logons import Judge, Logons
from venue.gateways.options import LogonOptions, LogOptions, Options
from venue.gateways.permit import FOR_MEMBERS, Kind, Permit
from venue.gateways.wire_time import WireTime
from venue.host.annex_reader import AnnexReader
from venue.host.journal import Entry
from venue.host.sequencer import Sequencer
from venue.host.turn import Turn

log = logging.getLogger(__name__)

_FORGOTTEN_AT_A_TIME = 500


class Gateways:
    def __init__(
        self,
        kinds: Sequence[type[Gateway]],
        sequencer: Sequencer,
        journal: Path,
        options: Options,
        time: WireTime,
        judge: Judge,
    ) -> None:
        logons = Logons(options.section("logons", LogonOptions), time, judge)
        self.host = Host(sequencer, AnnexReader(journal), logons, time, options)
        self.journal = journal
        self.by_kind: dict[Kind, Gateway] = {kind.kind: kind(self.host) for kind in kinds}
        self.listeners: dict[str, Listener] = {}
        self.ports: dict[str, int] = {}
        self._log_days = options.section("message_log", LogOptions).days
        self._permits: Sequence[Permit] = ()

    async def start(self, permits: Sequence[Permit]) -> None:
        """Before the sequencer runs, so that no event passes unheard."""
        saved = Saved(await self.host.annex.values())
        self._permits = permits
        for gateway in self.by_kind.values():
            gateway.permits = _own(gateway, permits)
            gateway.restore(saved)
            await gateway.recall()
            self.host.sequencer.take_turn(partial(gateway.end_abandoned_sessions, saved=saved))
            self.host.sequencer.take_turn(gateway.resume)
        self.host.sequencer.follow(self._follow)

    async def open(self, sockets: Mapping[str, Bound], address: str, port_for: Callable[[str], int]) -> None:
        for gateway in self.by_kind.values():
            for name in gateway.listeners:
                listener = self.listeners[name] = Listener(name, gateway, sockets[name])
                await listener.open()
                self.ports[name] = listener.port
            self.ports |= await gateway.open(address, port_for)

    def drop_connections(self) -> None:
        """No Logout is sent (TQ301 4.3, TQ202 4.3)."""
        for listener in self.listeners.values():
            listener.close()
        for gateway in self.by_kind.values():
            gateway.drop_connections()

    async def close(self) -> None:
        self.drop_connections()
        for gateway in self.by_kind.values():
            await gateway.close()
        await asyncio.to_thread(self.host.logons.close)
        self.host.annex.close()

    async def admit(self, permits: Sequence[Permit]) -> None:
        if permits != self._permits:
            await self.host.sequencer.in_turn(partial(self._replace_permits, permits))

    def lines_of(self, gateway: Gateway, comp_id: str | None = None) -> list[Line]:
        """Those that are logged on, side channels among them."""
        listeners = (each for each in self.listeners.values() if each.gateway is gateway)
        lines = {line for listener in listeners for line in listener.lines} | set(gateway.online.values())
        return [line for line in lines if line.comp_id and not line.ended and comp_id in (None, line.comp_id)]

    async def tend(self) -> None:
        """About once a second."""
        if self.host.sequencer.failure:
            self.drop_connections()
        self.host.logons.tidy()
        now = self.host.time.steady()
        for gateway in self.by_kind.values():
            for tally in gateway.tallies.values():
                tally.sample(now)

    async def trim_log(self) -> None:
        """Today's messages always stay, since they may have to be sent again."""
        midnight = await self.host.sequencer.read(lambda state: state.midnight)
        before = midnight - (self._log_days + 1) * 24 * HOUR
        while (oldest := await self.host.annex.oldest_message_at()) is not None and oldest < before:
            await self.host.sequencer.in_turn(lambda turn: turn.annex.forget_messages(before, _FORGOTTEN_AT_A_TIME))

    def _replace_permits(self, permits: Sequence[Permit], turn: Turn) -> None:
        self._permits = permits
        for gateway in self.by_kind.values():
            before, after = gateway.permits, _own(gateway, permits)
            if gateway.kind in FOR_MEMBERS and after != before:
                for line, reason in self._no_longer_allowed(gateway, after):
                    line.dismiss(turn, reason)
                gateway.permits = after
                gateway.permits_changed(turn, before)

    def _no_longer_allowed(self, gateway: Gateway, permits: Mapping[str, Permit]) -> Iterator[tuple[Line, str]]:
        for line in self.lines_of(gateway):
            permit = permits.get(line.comp_id)
            if permit is None:
                yield line, "The CompID has been removed"
            elif permit.shut_out:
                yield line, "The CompID has been locked by market operations"
            elif not permit.allows(line.address):
                yield line, "The address is no longer allowed"

    def _follow(self, turn: Turn, entry: Entry, origin: object) -> None:
        if type(entry.command) is StartDay:
            entry = self._roll(turn, entry)
        for gateway in self.by_kind.values():
            try:
                gateway.follow(turn, entry, origin)
            except Exception:
                log.exception("The %s gateway failed on an event", gateway.kind)

    def _roll(self, turn: Turn, entry: Entry) -> Entry:
        """Returns the new day's part of the entry. The old day's timers may have fired in it first."""
        start = next((place for place, event in enumerate(entry.events) if type(event) is DayStarted), None)
        if start is None:
            return entry
        self._follow(turn, Entry(entry.at, Tick(), entry.events[:start]), None)
        turn.annex.clear_shelves()
        for gateway in self.by_kind.values():
            gateway.start_day(turn)
            for tally in gateway.tallies.values():
                tally.start_day()
        return Entry(entry.at, entry.command, entry.events[start:])


def _own(gateway: Gateway, permits: Sequence[Permit]) -> dict[str, Permit]:
    return {permit.comp_id: permit for permit in permits if permit.gateway is gateway.kind}
