"""A run's reports, as tables in a SQLite file of their own that never changes once it is written.

Millions of rows therefore take no turn at the venue's write lock, and a screen shows just what its download holds.
"""

import sqlite3
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import closing, contextmanager
from pathlib import Path

from venue.end_of_day.columns import Report, Row
from venue.errors import Unavailable

FILE_NAME = "reports.sqlite3"


class Store:
    def __init__(self, connection: sqlite3.Connection) -> None:
        self.connection = connection

    def add(self, report: Report, rows: Iterable[Row]) -> None:
        places = ", ".join("?" * len(report.columns))
        self.connection.executemany(f'INSERT INTO "{report.name}" VALUES ({places})', rows)

    def cells(self, table: str, keys: Sequence[str]) -> list[str]:
        """To select them with. A run that is older than a column, or than a whole report, reads as empty there."""
        held = {column[1] for column in self.connection.execute(f'PRAGMA table_info("{table}")')}
        if not held:
            self.connection.execute(f'CREATE TEMP TABLE "{table}" ({_columns({*keys, "firm"})})')
        return [f'"{key}"' if key in held else "NULL" for key in keys]

    def index_by_firm(self, report: Report) -> None:
        self.connection.execute(f'CREATE INDEX "{report.name} by firm" ON "{report.name}" (firm)')


class Selection:
    """The rows whose cells equal the filters, in the report's order. It can be counted and sliced, as a pager needs."""

    def __init__(self, store: Store, report: Report, filters: Mapping[str, str]) -> None:
        keys = [key for key in report.keys if key in filters]
        where = " WHERE " + " AND ".join(f'"{key}" = ?' for key in keys) if keys else ""
        self.report = report
        self._connection = store.connection
        self._cells = ", ".join(store.cells(report.name, report.keys))
        self._source = f'FROM "{report.name}"{where}'
        self._values = [filters[key] for key in keys]

    def __len__(self) -> int:
        counted = "count(*)" if self._values else "max(rowid)"  # which needs no scan
        return self._connection.execute(f"SELECT {counted} {self._source}", self._values).fetchone()[0] or 0

    def __iter__(self) -> Iterator[Row]:
        return self._connection.execute(f"SELECT {self._cells} {self._source} ORDER BY rowid", self._values)

    def __getitem__(self, part: slice) -> list[Row]:
        query = f"SELECT {self._cells} {self._source} ORDER BY rowid LIMIT ? OFFSET ?"
        return self._connection.execute(query, [*self._values, part.stop - part.start, part.start]).fetchall()


def _columns(keys: Iterable[str]) -> str:
    return ", ".join(f'"{key}"' for key in keys)


@contextmanager
def creating(folder: Path, reports: Iterable[Report]) -> Iterator[Store]:
    """On disk for good once the block ends. A half-written one is never opened, so it needs no rollback journal."""
    path = folder / FILE_NAME
    path.touch(mode=0o600)
    with closing(sqlite3.connect(path)) as connection:
        connection.executescript("PRAGMA journal_mode = OFF; PRAGMA synchronous = FULL")
        for report in reports:
            connection.execute(f'CREATE TABLE "{report.name}" ({_columns(report.keys)})')
        yield Store(connection)
        connection.commit()


@contextmanager
def reading(folder: Path) -> Iterator[Store]:
    """A download that is streamed reads it from one thread after another."""
    address = f"{(folder / FILE_NAME).absolute().as_uri()}?mode=ro"
    try:
        with closing(sqlite3.connect(address, uri=True, check_same_thread=False)) as connection:
            yield Store(connection)
    except sqlite3.DatabaseError as error:
        raise Unavailable(f"This run's reports cannot be read ({error}). Reload, or run the day again.") from error
