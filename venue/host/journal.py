"""The record: numbered batches of commands and their events, each hashed to the one before."""

import hashlib
import sqlite3
import zlib
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from pathlib import Path
from typing import NamedTuple, Self

import msgspec

from engine.messages.base import Stored
from engine.messages.commands import Command
from engine.messages.events import Event
from venue.errors import Damaged, VenueError
from venue.host import annex

FORMAT = 1

_SCHEMA = f"""
PRAGMA journal_mode = WAL;
BEGIN;
CREATE TABLE IF NOT EXISTS batch (number INTEGER PRIMARY KEY, hash BLOB NOT NULL, entries BLOB NOT NULL);
CREATE TABLE IF NOT EXISTS base (number INTEGER NOT NULL, hash BLOB NOT NULL);
INSERT INTO base SELECT 0, x'' WHERE NOT EXISTS (SELECT * FROM base);
{annex.SCHEMA}
PRAGMA user_version = {FORMAT};
COMMIT;
"""


class Entry(Stored, frozen=True):
    at: int
    command: Command
    events: list[Event]


class Position(NamedTuple):
    number: int
    hash: bytes


class Batch(NamedTuple):
    number: int
    hash: bytes
    payload: bytes

    def entries(self) -> list[Entry]:
        try:
            return _DECODER.decode(zlib.decompress(self.payload))
        except (zlib.error, msgspec.MsgspecError) as error:
            raise Damaged(f"The journal is damaged: batch {self.number} cannot be read ({error}).") from error


_DECODER = msgspec.json.Decoder(list[Entry])


def _next_position(previous: Position, payload: bytes) -> Position:
    number = previous.number + 1
    return Position(number, hashlib.sha256(previous.hash + number.to_bytes(8, "big") + payload).digest())


class Journal:
    """One connection, to be used by one thread at a time."""

    def __init__(self, path: Path, options: str) -> None:
        if not path.is_file():
            raise Damaged(f"The journal {path} is missing.")
        self._path = path
        with self._reading():
            self._connection = sqlite3.connect(
                f"{path.as_uri()}?{options}",
                uri=True,
                isolation_level=None,
                check_same_thread=False,
                cached_statements=512,
            )
            (version,) = self._connection.execute("PRAGMA user_version").fetchone()
            self._connection.execute("PRAGMA synchronous = FULL")
        if version > FORMAT:
            raise VenueError(f"The journal {path} was written by a later release of Teal (format {version}).")

    @staticmethod
    def create(path: Path) -> None:
        path.touch(mode=0o600)  # it holds every member's business, and the day's seed
        with closing(sqlite3.connect(path, isolation_level=None)) as connection:
            connection.executescript(_SCHEMA)

    @classmethod
    def writer(cls, path: Path) -> Self:
        journal = cls(path, "mode=rw")
        with journal._reading():
            journal._connection.executescript(annex.SCHEMA)
        return journal

    @classmethod
    def reader(cls, path: Path) -> Self:
        return cls(path, "mode=ro")

    @classmethod
    def at_rest(cls, path: Path) -> Self:
        """For whoever holds the directory's lock: reads without leaving SQLite's side files behind."""
        return cls(path, "mode=ro" if Path(f"{path}-wal").exists() else "immutable=1")

    def close(self) -> None:
        self._connection.close()

    def hold_still(self) -> None:
        """From here on this connection sees the journal as it is now, whatever a writer adds."""
        self._connection.execute("BEGIN")
        self.base()

    def base(self) -> Position:
        """The batch before the first one kept: number 0 unless the journal has been trimmed."""
        with self._reading():
            row = self._connection.execute("SELECT number, hash FROM base").fetchone()
        if row is None:
            raise Damaged(f"The journal {self._path} is damaged: its starting point is missing.")
        return Position(*row)

    def head(self) -> Position:
        with self._reading():
            row = self._connection.execute("SELECT number, hash FROM batch ORDER BY number DESC LIMIT 1").fetchone()
        return Position(*row) if row else self.base()

    def position(self, number: int) -> Position | None:
        with self._reading():
            row = self._connection.execute(
                "SELECT number, hash FROM batch WHERE number = ?1 UNION SELECT * FROM base WHERE number = ?1", (number,)
            ).fetchone()
        return Position(*row) if row else None

    def batches(self, after: int) -> Iterator[Batch]:
        query = "SELECT number, hash, CAST(entries AS BLOB) FROM batch WHERE number > ? ORDER BY number"
        with self._reading():
            for row in self._connection.execute(query, (after,)):
                yield Batch(*row)

    def check_chain(self) -> Position:
        """Returns the head, having found every batch to be the one that was written."""
        position = self.base()
        for batch in self.batches(after=position.number):
            position = _next_position(position, batch.payload)
            if batch.number != position.number:
                raise Damaged(f"The journal {self._path} is damaged: batch {position.number} is missing.")
            if batch.hash != position.hash:
                raise Damaged(f"The journal {self._path} is damaged: batch {batch.number} does not match its hash.")
        return position

    def append(self, previous: Position, entries: Sequence[Entry], beside: annex.Writes | None = None) -> Position:
        """Durable on return, all or nothing. The primary key refuses a second writer that has the same `previous`."""
        position = previous
        with self._connection:
            if beside:
                self._connection.execute("BEGIN IMMEDIATE")
                beside.carry_out(self._connection)
            if entries:
                payload = zlib.compress(msgspec.json.encode(entries), 1)
                position = _next_position(previous, payload)
                self._connection.execute("INSERT INTO batch VALUES (?, ?, ?)", (*position, payload))
        return position

    def trim(self, through: int) -> None:
        """Forgets batches up to this one. Only the demo does so."""
        position = self.position(through)
        if position is not None:
            with self._connection:
                self._connection.execute("BEGIN IMMEDIATE")
                self._connection.execute("UPDATE base SET number = ?, hash = ?", position)
                self._connection.execute("DELETE FROM batch WHERE number <= ?", (through,))

    @contextmanager
    def _reading(self) -> Iterator[None]:
        try:
            yield
        except sqlite3.DatabaseError as error:
            raise Damaged(f"The journal {self._path} is damaged or cannot be opened: {error}.") from error
