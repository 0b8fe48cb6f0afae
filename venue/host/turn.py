"""The batch in hand: commands applied and not yet committed, and whatever waits for that commit."""

import logging
from collections.abc import Callable, Sequence

import msgspec

from engine.core import Engine
from engine.messages.commands import Command, Tick
from engine.messages.events import Event
from venue.errors import Malformed
from venue.host.annex import Writes
from venue.host.journal import Entry

log = logging.getLogger(__name__)

# Hears each entry before its commit, with the `origin` that its command was applied with. It applies nothing.
Follower = Callable[["Turn", Entry, object], None]

_COMMAND: msgspec.json.Decoder[Command] = msgspec.json.Decoder(Command)


def as_stored(command: Command) -> Command:
    """The engine must see exactly what recovery will read back."""
    try:
        return _COMMAND.decode(msgspec.json.encode(command))
    except (msgspec.MsgspecError, TypeError, ValueError) as error:
        raise Malformed(f"The command cannot be accepted: {error}") from error


class Turn:
    def __init__(self, engine: Engine, now: int, followers: Sequence[Follower]) -> None:
        self.now = now  # on the venue's clock
        self.state = engine.state  # ahead of the journal, so nothing from it may leave before the commit
        self.annex = Writes(now)
        self.entries: list[Entry] = []
        self.engine_failure: Exception | None = None
        self._engine = engine
        self._followers = followers
        self._waiting_for_commit: list[Callable[[], None]] = []

    def apply(self, command: Command, origin: object = None) -> list[Event]:
        """Returns the command's own events, which the followers have heard by then. May raise `Malformed`."""
        command = as_stored(command)
        self.fire_timers()
        return self.record(command, origin)

    def after_commit(self, callback: Callable[[], None]) -> None:
        """It is never called if the commit fails."""
        self._waiting_for_commit.append(callback)

    def fire_timers(self) -> None:
        due = self._engine.next_timer()
        if due is not None and due <= self.now:
            self.record(Tick())

    def record(self, command: Command, origin: object = None) -> list[Event]:
        """For the sequencer, whose commands are already as they will be stored."""
        try:
            entry = Entry(self.now, command, self._engine.apply(command, self.now))
        except Exception as error:
            self.engine_failure = error  # whoever catches it, the engine can no longer be trusted
            raise
        self.entries.append(entry)
        for follower in self._followers:
            follower(self, entry, origin)
        return entry.events

    def committed(self) -> None:
        for callback in self._waiting_for_commit:
            try:
                callback()
            except Exception:
                log.exception("%r failed after its commit", callback)
