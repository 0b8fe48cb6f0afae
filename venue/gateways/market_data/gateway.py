"""The market data gateway: a channel for each market, with replay and recovery (TSD 16.5).

A channel's next number and its trades are committed with the batch that made them, so that after a restart the
numbers carry on, and a receiver that has missed anything sees a gap.
"""

import asyncio
import logging
import socket
from collections import defaultdict
from collections.abc import Callable
from contextlib import suppress
from ipaddress import IPv4Address
from typing import NamedTuple

from engine.messages.commands import Configure
from engine.messages.vocabulary import Market
from engine.state import State
from venue.errors import Unavailable, VenueError
from venue.gateways.gateway import Field, Gateway, Host, Saved
from venue.gateways.market_data import admin_layouts as admin
from venue.gateways.market_data import recovery
from venue.gateways.market_data.allowance import Haste, Usage, spend
from venue.gateways.market_data.channel import GROUPS, Channel
from venue.gateways.market_data.codec import NANOSECONDS
from venue.gateways.market_data.line import RECOVERY, REPLAY, RecoveryLine, kind_of
from venue.gateways.market_data.options import Destination, MarketDataOptions
from venue.gateways.market_data.publisher import Publisher
from venue.gateways.market_data.register import END_OF_DAY, START_OF_DAY, Closes, closes_of
from venue.gateways.market_data.requests import Request, describe
from venue.gateways.market_data.sender import Sender, reserve
from venue.gateways.market_data.trades import TRADE_TYPES
from venue.gateways.permit import Kind
from venue.host.journal import Entry
from venue.host.turn import Turn

log = logging.getLogger(__name__)

PORT_NAMES = {Market.TRQX: "market_data", Market.TQEX: "market_data_europe"}

_CLOSES, _WITHDRAWN, _USAGE = "market_data:closes", "market_data:withdrawn", "market_data:usage:"
_BETWEEN_SLICES = 0.01  # seconds
_NO_GROUP = (b"\0", b" ")


class Address(NamedTuple):
    market: Market
    address: str
    port: int


class MarketDataGateway(Gateway):
    kind = Kind.MARKET_DATA
    title = "market data"
    listeners = (REPLAY, RECOVERY)
    sections = ("market_data",)
    message_names = {kind_of(layout): layout.name for layout in admin.BY_TYPE.values()}

    def __init__(self, host: Host) -> None:
        super().__init__(host)
        self.options = host.options.section("market_data", MarketDataOptions)
        self.addresses: list[Address] = []  # where the channels are sent, once it is open
        self.haste: defaultdict[tuple[str, str], Haste] = defaultdict(Haste)
        self._channels = {market: Channel(market, self.options.replay_cache) for market in Market}
        self._senders = {each: Sender(each.group, self.options, host.time) for each in self._channels.values()}
        self._reserved: list[socket.socket] = []
        self._usage: defaultdict[str, Usage] = defaultdict(Usage)
        self._releasing = False
        self._next_slice: asyncio.TimerHandle | None = None

    def line(self, listener: str) -> RecoveryLine:
        return RecoveryLine(self, listener)

    def restore(self, saved: Saved) -> None:
        state, now = self.host.sequencer.peek(), self.host.sequencer.now() * NANOSECONDS
        self._usage.update(saved.under(_USAGE, Usage))
        for channel, sender in self._senders.items():
            channel.start_at(saved.get(channel.counter, int) or 1)
            sender.next = channel.next
        self._publisher = Publisher(self._channels, state, saved.get(_CLOSES, Closes) or [])
        register = self._publisher.register
        register.take_up(saved.get(_WITHDRAWN, set[int]) or set(), now)
        if any(channel.next > 1 for channel in self._senders):
            register.system_events.append(START_OF_DAY)
        elif state.day is not None:
            register.publish_system_event(START_OF_DAY, now)

    def resume(self, turn: Turn) -> None:
        self._work(turn)

    async def open(self, address: str, port_for: Callable[[str], int]) -> dict[str, int]:
        for market, wanted in ((Market.TRQX, self.options.trqx), (Market.TQEX, self.options.tqex)):
            try:
                port = self._take_port(wanted, port_for(PORT_NAMES[market]))
                self._senders[self._channels[market]].open(wanted.address, port)
            except OSError as error:
                where = f"{wanted.address} port {wanted.port}" if wanted.port else wanted.address
                raise VenueError(
                    f"{market}'s market data cannot be sent to {where}: {error.strerror}."
                    f" See `interface` under [market_data], and [market_data.{market.lower()}]."
                ) from error
            self.addresses.append(Address(market, wanted.address, port))
        return {PORT_NAMES[each.market]: each.port for each in self.addresses}

    async def close(self) -> None:
        if self._next_slice is not None:
            self._next_slice.cancel()
        for sender in self._senders.values():
            sender.close()
        for holder in self._reserved:
            holder.close()

    def follow(self, turn: Turn, entry: Entry, origin: object) -> None:
        self._publisher.hear(entry)
        if type(entry.command) is Configure and (withdrawn := self._publisher.register.withdrawn):
            turn.annex.save(_WITHDRAWN, withdrawn)
        self._stage(turn)

    def start_day(self, turn: Turn) -> None:
        now, register = turn.now * NANOSECONDS, self._publisher.register
        if register.system_events:
            register.publish_system_event(END_OF_DAY, now)
            self._stage(turn)
        for line in list(self.online.values()):
            line.dismiss(turn, "a new day has begun")
        for comp_id in list(self._usage):
            self.reset_request_counts(turn, comp_id)
        for channel in self._senders:
            channel.start_at(1)
        turn.annex.save(_WITHDRAWN, None)
        turn.annex.save(_CLOSES, closes := closes_of(turn.state))
        self._publisher = Publisher(self._channels, turn.state, closes)
        self._publisher.register.publish_system_event(START_OF_DAY, now)

    def numbers(self, comp_id: str) -> dict[str, int]:
        usage = self._usage.get(comp_id) or Usage()
        return {
            f"{service} {what} today": counts.get(listener, 0)
            for service, listener in (("Replay", REPLAY), ("Recovery", RECOVERY))
            for what, counts in (("logins", usage.logins), ("requests", usage.requests))
        }

    def reset_request_counts(self, turn: Turn, comp_id: str) -> bool:
        self._usage.pop(comp_id, None)
        turn.annex.save(_USAGE + comp_id, None)
        return True

    @classmethod
    def decode(cls, body: bytes) -> list[Field]:
        return describe(body)

    def count_login(self, turn: Turn, comp_id: str, listener: str) -> bool:
        turn.annex.save(_USAGE + comp_id, self._usage[comp_id])
        return spend(self._usage[comp_id].logins, listener, self.options.logins_a_day)

    def count_request(self, turn: Turn, comp_id: str, listener: str) -> bool:
        turn.annex.save(_USAGE + comp_id, self._usage[comp_id])
        return spend(self._usage[comp_id].requests, listener, self.options.requests_a_day)

    def answer(self, request: Request, firm: str, state: State) -> recovery.Answer | None:
        """Between commits. None if it names no channel. One that leaves the group blank gets its firm's market."""
        if request.group in _NO_GROUP:
            market = state.members[firm].firm.market if firm in state.members else Market.TRQX
        elif (named := {group: each for each, group in GROUPS.items()}.get(request.group.upper())) is not None:
            market = named
        else:
            return None
        if request.layout is admin.REPLAY_REQUEST:
            return recovery.replay(self._channels[market], request.fields)
        now = self.host.sequencer.now() * NANOSECONDS
        return recovery.recover(self._channels[market], self._publisher.register, state, request.fields, now)

    def _take_port(self, wanted: Destination, usual: int) -> int:
        port = usual if wanted.port is None else wanted.port
        if port and not IPv4Address(wanted.address).is_loopback:
            return port
        try:
            self._reserved.append(reserve(wanted.address, port))
        except OSError:
            if not port or wanted.port is not None:
                raise
            log.warning("UDP port %d is taken, so market data goes to another.", port)
            self._reserved.append(reserve(wanted.address, 0))
        return int(self._reserved[-1].getsockname()[1])

    def _stage(self, turn: Turn) -> None:
        for channel, sender in self._senders.items():
            if channel.fresh:
                first, messages = channel.next, channel.number_fresh()
                for number, message in enumerate(messages, first):
                    if message[2] in TRADE_TYPES:
                        turn.annex.shelve(channel.shelf, number, message)
                turn.annex.save(channel.counter, channel.next)
                sender.stage(first, messages)
                if not self._releasing:
                    self._releasing = True
                    turn.after_commit(self._release)
        if self._next_slice is None and self._publisher.register.behind:
            self._next_slice = asyncio.get_running_loop().call_later(_BETWEEN_SLICES, self._ask_for_turn)

    def _release(self) -> None:
        self._releasing = False
        for sender in self._senders.values():
            sender.release()

    def _ask_for_turn(self) -> None:
        with suppress(Unavailable):
            self.host.sequencer.take_turn(self._next_slice_due)

    def _next_slice_due(self, turn: Turn) -> None:
        self._next_slice = None
        self._work(turn)

    def _work(self, turn: Turn) -> None:
        self._publisher.register.work(turn.now * NANOSECONDS)
        self._stage(turn)
