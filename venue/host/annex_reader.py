"""Reads what the gateways have committed beside the journal, off the event loop."""

import asyncio
import sqlite3
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any, NamedTuple

from venue.errors import Unavailable

_LAST = 2**63 - 1


class Kept(NamedTuple):
    number: int
    body: bytes
    kind: str = ""


def open_for_reading(journal: Path) -> sqlite3.Connection:
    return sqlite3.connect(f"{journal.as_uri()}?mode=ro", uri=True, isolation_level=None, check_same_thread=False)


class AnnexReader:
    """Each read is by an index and has a limit, so that none keeps another waiting for long."""

    def __init__(self, journal: Path) -> None:
        self._connection = open_for_reading(journal)
        self._thread = ThreadPoolExecutor(1, "annex")

    async def messages(self, comp_id: str, stream: str, first: int, most: int, last: int = _LAST) -> list[Kept]:
        # SQLite uses a partial index only if the query repeats its condition.
        query = """
            SELECT number, body, kind FROM message INDEXED BY message_by_number
            WHERE comp_id = ? AND stream = ? AND stream > '' AND number BETWEEN ? AND ? ORDER BY number LIMIT ?
        """
        return [Kept(*row) for row in await self._rows(query, comp_id, stream, first, min(last, _LAST), most)]

    async def shelved(self, shelf: str, first: int, most: int, last: int = _LAST) -> list[Kept]:
        query = "SELECT number, body FROM shelf WHERE name = ? AND number BETWEEN ? AND ? ORDER BY number LIMIT ?"
        return [Kept(*row) for row in await self._rows(query, shelf, first, min(last, _LAST), most)]

    async def values(self) -> dict[str, bytes]:
        return dict(await self._rows("SELECT name, body FROM value"))

    async def oldest_message_at(self) -> int | None:
        rows = await self._rows("SELECT at FROM message ORDER BY id LIMIT 1")
        return rows[0][0] if rows else None

    def close(self) -> None:
        self._thread.shutdown()
        self._connection.close()

    async def _rows(self, query: str, *parameters: object) -> list[Any]:
        try:
            return await asyncio.get_running_loop().run_in_executor(
                self._thread, lambda: self._connection.execute(query, parameters).fetchall()
            )
        except sqlite3.Error as error:
            raise Unavailable(f"The gateways' stored messages cannot be read ({error}).") from error
