"""What the gateways keep beside the journal. It is written in the same transaction as a batch, so the two agree.

It holds the log of messages, shelves of numbered blobs that last the day, and small named values.
"""

import sqlite3
from collections.abc import Sequence
from enum import StrEnum
from itertools import chain, groupby
from operator import itemgetter

import msgspec

SCHEMA = """
CREATE TABLE IF NOT EXISTS message (
    id INTEGER PRIMARY KEY, at INTEGER NOT NULL, comp_id TEXT NOT NULL, gateway TEXT NOT NULL, direction TEXT NOT NULL,
    kind TEXT NOT NULL, stream TEXT NOT NULL, number INTEGER NOT NULL, body BLOB NOT NULL
);
CREATE INDEX IF NOT EXISTS message_by_comp_id ON message (comp_id);
CREATE INDEX IF NOT EXISTS message_by_number ON message (comp_id, stream, number) WHERE stream > '';
CREATE TABLE IF NOT EXISTS shelf (
    name TEXT NOT NULL, number INTEGER NOT NULL, body BLOB NOT NULL, PRIMARY KEY (name, number)
) WITHOUT ROWID;
CREATE TABLE IF NOT EXISTS value (name TEXT PRIMARY KEY, body BLOB NOT NULL) WITHOUT ROWID;
"""

_ROWS_PER_STATEMENT = 128

_LOG = "INSERT INTO message (at, comp_id, gateway, direction, kind, stream, number, body) VALUES "
_SHELVE = "INSERT OR REPLACE INTO shelf VALUES "
_SAVE = "INSERT OR REPLACE INTO value VALUES "
_UNSHELVE = "DELETE FROM shelf WHERE name = ? AND number <= ?"
_CLEAR_SHELVES = "DELETE FROM shelf"
_FORGET = "DELETE FROM message WHERE id IN (SELECT id FROM message ORDER BY id LIMIT ?) AND at < ?"


class Direction(StrEnum):
    IN = "in"
    OUT = "out"
    HELD = "held"  # made while the member was away, and kept for it to recover
    NOTE = "note"  # not a message: a sentence about the session, in UTF-8


class Writes:
    """One batch's."""

    def __init__(self, at: int) -> None:
        self._at = at
        self._messages: list[tuple[int, str, str, str, str, str, int, bytes]] = []
        self._changes: list[tuple[str, tuple[object, ...]]] = []
        self._values: dict[str, object] = {}

    def __bool__(self) -> bool:
        return bool(self._messages or self._changes or self._values)

    def log(
        self, comp_id: str, gateway: str, direction: str, kind: str, body: bytes, stream: str = "", number: int = 0
    ) -> None:
        """With a `stream`, the message can be read back by its number. Passwords are masked before they come here."""
        self._messages.append((self._at, comp_id, gateway, direction, kind, stream, number, body))

    def shelve(self, shelf: str, number: int, body: bytes) -> None:
        self._changes.append((_SHELVE, (shelf, number, body)))

    def unshelve(self, shelf: str, through: int) -> None:
        self._changes.append((_UNSHELVE, (shelf, through)))

    def clear_shelves(self) -> None:
        self._changes.append((_CLEAR_SHELVES, ()))

    def save(self, name: str, value: object) -> None:
        """Anything that msgspec encodes, as it stands when the batch ends. None removes it."""
        self._values[name] = value

    def forget_messages(self, before: int, most: int) -> None:
        self._changes.append((_FORGET, (most, before)))

    def seal(self) -> None:
        """On the event loop, since the values may be objects that change there."""
        for name, value in self._values.items():
            if value is None:
                self._changes.append(("DELETE FROM value WHERE name = ?", (name,)))
            else:
                self._changes.append((_SAVE, (name, msgspec.json.encode(value))))
        self._values = {}

    def carry_out(self, connection: sqlite3.Connection) -> None:
        _insert(connection, _LOG, self._messages)
        for statement, changes in groupby(self._changes, itemgetter(0)):
            rows = [row for _, row in changes]
            if statement in (_SHELVE, _SAVE):
                _insert(connection, statement, rows)
            else:
                connection.executemany(statement, rows)


def _insert(connection: sqlite3.Connection, statement: str, rows: Sequence[tuple[object, ...]]) -> None:
    """`executemany` gives up the GIL for each row, and beside a busy thread waits milliseconds to get it back."""
    for start in range(0, len(rows), _ROWS_PER_STATEMENT):
        some = rows[start : start + _ROWS_PER_STATEMENT]
        one_row = f"({','.join('?' * len(some[0]))})"
        connection.execute(statement + ",".join([one_row] * len(some)), list(chain.from_iterable(some)))
