"""Searches the message log, newest first. It blocks, so it is for a page's thread, and its cost is bounded."""

import json
import sqlite3
import time
from bisect import bisect_left
from collections.abc import Collection
from contextlib import closing
from pathlib import Path
from typing import NamedTuple

from venue.errors import Unavailable
from venue.host.annex_reader import open_for_reading

STRETCH = 5_000  # rows to a query, so that none holds back the journal's checkpoints
MOST_STRETCHES = 100
_MOST_SECONDS = 2.0


class Logged(NamedTuple):
    position: int  # it counts every CompID's messages
    at: int
    comp_id: str
    gateway: str
    direction: str
    kind: str
    number: int
    body: bytes


class Wanted(NamedTuple):
    comp_ids: Collection[str] | None = None  # None: everyone's
    gateway: str = ""
    direction: str = ""
    kinds: Collection[tuple[str, str]] = ()  # any of these, each a gateway and a kind
    other_than: Collection[tuple[str, str]] = ()
    holding: Collection[bytes] = ()  # any of these
    since: int | None = None
    until: int | None = None
    before: int | None = None  # a position


class Found(NamedTuple):
    messages: list[Logged]
    older: int | None = None  # the `before` with which to go on
    gave_up_at: int | None = None  # the time that it had got back to, if it stopped with room for more


def search(journal: Path, wanted: Wanted, most: int, stretches: int = MOST_STRETCHES) -> Found:
    """Only the rows of the wanted CompIDs count towards the bound, so where it stops tells nothing of the others."""
    try:
        with closing(open_for_reading(journal)) as log:
            return _search(log, wanted, most, stretches)
    except sqlite3.Error as error:
        raise Unavailable(f"The message log cannot be read ({error}).") from error


def _search(log: sqlite3.Connection, wanted: Wanted, most: int, stretches: int) -> Found:
    first, end = _span(log, wanted)
    rows, named = _rows_of(wanted.comp_ids)
    conditions, values = _conditions(wanted)
    edge_query = f"SELECT id FROM {rows} ORDER BY id DESC LIMIT 1 OFFSET {STRETCH - 1}"
    query = f"SELECT id, at, comp_id, gateway, direction, kind, number, body FROM {rows}{conditions} ORDER BY id DESC"
    found: list[Logged] = []
    deadline = time.monotonic() + _MOST_SECONDS
    for _ in range(stretches):
        edge = log.execute(edge_query, (*named, first, end)).fetchone()
        start = first if edge is None else edge[0]
        found += map(Logged._make, log.execute(f"{query} LIMIT ?", (*named, start, end, *values, most + 1)))
        if len(found) > most:
            return Found(found[:most], found[most - 1].position)
        if edge is None:
            return Found(found)
        end = start
        if time.monotonic() > deadline:
            break
    return Found(found, end, _time_at(log, end))


def _span(log: sqlite3.Connection, wanted: Wanted) -> tuple[int, int]:
    """The first position, and the one after the last. The venue's time never goes back, so times are bisected."""
    low, high = log.execute("SELECT (SELECT min(id) FROM message), (SELECT max(id) FROM message)").fetchone()
    positions = range(low or 0, (high or -1) + 1)

    def first_from(moment: int) -> int:
        return positions.start + bisect_left(positions, moment, key=lambda position: _time_at(log, position))

    first = positions.start if wanted.since is None else first_from(wanted.since)
    end = positions.stop if wanted.until is None else first_from(wanted.until + 1)
    return first, end if wanted.before is None else min(end, wanted.before)


def _time_at(log: sqlite3.Connection, position: int) -> int:
    row = log.execute("SELECT at FROM message WHERE id >= ? ORDER BY id LIMIT 1", (position,)).fetchone()
    return row[0] if row else 0


def _rows_of(comp_ids: Collection[str] | None) -> tuple[str, list[str]]:
    span = "id >= ? AND id < ?"
    if comp_ids is None:
        return f"message WHERE {span}", []
    by_comp_id = "message INDEXED BY message_by_comp_id WHERE comp_id"
    if len(comp_ids) == 1:
        return f"{by_comp_id} = ? AND {span}", list(comp_ids)
    return f"{by_comp_id} IN (SELECT value FROM json_each(?)) AND {span}", [json.dumps(list(comp_ids))]


def _conditions(wanted: Wanted) -> tuple[str, list[object]]:
    alternatives: dict[str, Collection[tuple[object, ...]]] = {
        "gateway = ?": [(wanted.gateway,)] if wanted.gateway else [],
        "direction = ?": [(wanted.direction,)] if wanted.direction else [],
        "(gateway = ? AND kind = ?)": wanted.kinds,
        "instr(body, ?)": [(each,) for each in wanted.holding],
    }
    conditions = "".join(f" AND ({' OR '.join([test] * len(each))})" for test, each in alternatives.items() if each)
    conditions += " AND NOT (gateway = ? AND kind = ?)" * len(wanted.other_than)
    return conditions, [
        value for each in (*alternatives.values(), wanted.other_than) for pair in each for value in pair
    ]
