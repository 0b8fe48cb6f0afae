from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from datetime import date
from typing import NamedTuple

from venue.records.audit import Actor
from venue.refdata.datasets import Change, Entries
from venue.refdata.row_checks import Row


class Finding(NamedTuple):
    position: int  # among the rows
    field: str
    message: str
    blocks: bool = True  # else it is only a notice


class Rules(ABC):
    title: str
    per_market = False

    def __init__(self, market: str) -> None:
        self.market = market

    @abstractmethod
    def held(self) -> Entries: ...

    @abstractmethod
    def rows(self, entries: Entries) -> list[Row]:
        """As a file has them."""

    @abstractmethod
    def wanted(self, rows: Sequence[Row], held: Entries, today: date) -> Entries:
        """What would be held once a file of these rows had been applied."""

    def restored(self, old: Entries, held: Entries, today: date) -> Entries:
        """What would be held after going back to an old version."""
        return old

    def findings(self, rows: Sequence[Row], today: date) -> Iterable[Finding]:
        """Where a file that reads well does not fit the venue."""
        return ()

    @abstractmethod
    def check(self, changes: Sequence[Change], today: date) -> None:
        """Raises `VenueError` unless they can be stored as things stand."""

    @abstractmethod
    def store(self, actor: Actor, changes: Sequence[Change]) -> None:
        """In the database and the outbox."""
