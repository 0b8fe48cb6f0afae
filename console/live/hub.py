"""Fans the market out to sockets. A topic is computed only while watched, and encoded once.

It does without a channel layer: the in-memory one is quadratic in sockets and drops in silence.
"""

import asyncio
import logging
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Protocol

import msgspec

from console.live.changes import Changes
from console.live.topics import MARKET, VENUE, Topic, compute
from console.presentation.figures import Shown
from console.presentation.market import STOPPED
from engine.messages.vocabulary import Market
from venue.errors import Unavailable
from venue.host.journal import Entry
from venue.host.sequencer import Sequencer

log = logging.getLogger(__name__)

CONFLATE_SECONDS = 0.1
BEAT_SECONDS = 1.0
BEATS_UNANSWERED = 10
_FRAME_SIZE = 200_000  # with one more topic on top, well inside Daphne's megabyte
_SHORTEST_GAP = 0.01  # however many sockets ask for snapshots, matching keeps the loop


class Reader(Protocol):
    async def deliver(self, frame: str) -> None: ...

    async def drop(self) -> None: ...


@dataclass
class _Channel:
    seq: int = 0
    state: Shown = field(default_factory=dict)
    readers: set[Reader] = field(default_factory=set)


@dataclass
class _Seat:
    answered: int  # the last beat that the reader has seen
    topics: set[Topic] = field(default_factory=set)


def _encode(**message: object) -> str:
    return msgspec.json.encode(message).decode()


def _frames(messages: list[str]) -> Iterator[str]:
    start = size = 0
    for end, message in enumerate(messages, start=1):
        size += len(message)
        if size >= _FRAME_SIZE or end == len(messages):
            yield f"[{','.join(messages[start:end])}]"
            start, size = end, 0


class Hub:
    def __init__(self, sequencer: Sequencer) -> None:
        self._sequencer = sequencer
        self._channels: dict[Topic, _Channel] = {}
        self._seats: dict[Reader, _Seat] = {}
        self._joining: defaultdict[Topic, set[Reader]] = defaultdict(set)
        self._changes = Changes(self._is_buy_side)
        self._shown: dict[Topic, Shown] = {}
        self._urgent = asyncio.Event()
        self._beat = 0
        self._beat_due = 0.0
        sequencer.listen(self._note)

    def admit(self, reader: Reader) -> None:
        self._seats[reader] = _Seat(self._beat)
        self._urgent.set()

    def subscribe(self, reader: Reader, topic: Topic, most: int) -> bool:
        """Also how a reader that sees a gap gets a new snapshot. False if it already has `most` topics."""
        seat = self._seats.get(reader)
        if seat is None or (topic not in seat.topics and len(seat.topics) >= most):
            return False
        seat.topics.add(topic)
        self._joining[topic].add(reader)
        self._urgent.set()
        return True

    def answer(self, reader: Reader, beat: int) -> None:
        if reader in self._seats and beat <= self._beat:
            self._seats[reader].answered = beat

    def dismiss(self, reader: Reader) -> None:
        seat = self._seats.pop(reader, None)
        for topic in seat.topics if seat else ():
            if channel := self._channels.get(topic):
                channel.readers.discard(reader)
                if not channel.readers:
                    del self._channels[topic]

    def is_watched(self, topic: Topic) -> bool:
        return topic in self._channels

    def watched(self, kind: str) -> list[Topic]:
        return [topic for topic in self._channels if topic.kind == kind]

    def show(self, topic: Topic, state: Shown) -> None:
        """For a topic that does not come from the engine. A change goes out at once."""
        if state != self._channels.get(topic, _Channel()).state:
            self._shown[topic] = state
            self._urgent.set()

    def open_instruments(self) -> list[tuple[Market, str]]:
        """Those of which someone has any view open."""
        opened = (topic.instrument for topic in self._channels if topic.instrument and topic.kind != "row")
        return list(dict.fromkeys(opened))

    async def publish(self) -> None:
        """Waits for the next moment to send, and sends."""
        if not self._seats:
            await self._urgent.wait()
        await asyncio.sleep(_SHORTEST_GAP)
        with suppress(TimeoutError):
            async with asyncio.timeout(CONFLATE_SECONDS - _SHORTEST_GAP):
                await self._urgent.wait()
        now = asyncio.get_running_loop().time()
        beat = now >= self._beat_due
        if beat:
            self._beat_due = now + BEAT_SECONDS
        await self.flush(beat)

    async def flush(self, beat: bool) -> None:
        self._urgent.clear()
        joining, self._joining = self._joining, defaultdict(set)
        wanted = {*joining, *self._stale_topics(beat)}
        fresh = await self._compute({topic for topic in wanted if not topic.is_from_the_database})
        shown, self._shown = self._shown, {}
        # The first snapshot may be empty, so that no screen waits on the database to be live.
        fresh |= {topic: {} for topic in joining if topic.is_from_the_database} | shown
        frames: defaultdict[Reader, list[str]] = defaultdict(list)
        for topic, state in fresh.items():
            for readers, message in self._advance(topic, state, joining.get(topic, set()) & self._seats.keys()):
                for reader in readers:
                    frames[reader].append(message)
        if beat:
            await self._drop_stalled()
            self._beat += 1
            for reader in self._seats:
                frames[reader].append(_encode(beat=self._beat))
        for reader, messages in frames.items():
            if reader in self._seats:
                await self._send(reader, messages)
                await asyncio.sleep(0)  # a burst to many sockets must not hold up an order

    async def _send(self, reader: Reader, messages: list[str]) -> None:
        try:
            for frame in _frames(messages):
                await reader.deliver(frame)
        except Exception:  # it has missed something, and the others must not
            log.exception("A screen could not be updated, so its socket is closed")
            await self._drop(reader)

    async def _drop(self, reader: Reader) -> None:
        self.dismiss(reader)
        await reader.drop()

    def _note(self, entries: Sequence[Entry]) -> None:
        if not self._seats:
            return
        for entry in entries:
            for event in entry.events:
                self._changes.note(event)
        if self._changes.urgent(self._channels):
            self._urgent.set()

    def _is_buy_side(self, user: str) -> bool:
        trader = self._sequencer.peek().traders.get(user)
        return trader is not None and trader.nominated

    def _stale_topics(self, beat: bool) -> list[Topic]:
        changes, self._changes = self._changes, Changes(self._is_buy_side)
        return [topic for topic in self._channels if changes.outdate(topic, beat)]

    async def _compute(self, topics: set[Topic]) -> dict[Topic, Shown | None]:
        if not topics:
            return {}
        try:
            return await self._sequencer.read(
                lambda state: {topic: compute(topic, state, self._sequencer.clock_reading()) for topic in topics}
            )
        except Unavailable as failure:
            said = {VENUE: str(failure), MARKET: STOPPED}
            return {each: {**self._channels.get(each, _Channel()).state, "failure": said[each]} for each in said}

    def _advance(self, topic: Topic, state: Shown | None, newcomers: set[Reader]) -> list[tuple[set[Reader], str]]:
        channel = self._channels.pop(topic, None) or _Channel()
        if state is None:
            return [(channel.readers | newcomers, _encode(topic=topic.name, error="There is no such instrument"))]
        messages = []
        changes = {
            key: value for key, value in state.items() if key not in channel.state or channel.state[key] != value
        }
        if changes:
            channel.seq += 1
            channel.state |= changes
            if following := channel.readers - newcomers:
                messages.append((following, _encode(topic=topic.name, seq=channel.seq, changes=changes)))
        if newcomers:
            channel.readers |= newcomers
            messages.append((newcomers, _encode(topic=topic.name, seq=channel.seq, snapshot=channel.state)))
        if channel.readers:
            self._channels[topic] = channel
        return messages

    async def _drop_stalled(self) -> None:
        """Daphne buffers without limit and never says so. An unanswered beat is the only sign of a stall."""
        for reader, seat in list(self._seats.items()):
            if self._beat - seat.answered >= BEATS_UNANSWERED:
                await self._drop(reader)
