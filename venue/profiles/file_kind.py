"""What each kind of a firm's file must be able to do."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Sequence
from datetime import date
from typing import Any, NamedTuple

from venue.members.models import Firm
from venue.profiles.table import Table
from venue.records.audit import Actor
from venue.refdata.columns import Column

Rows = list[Any]  # JSON


class Difference(NamedTuple):
    change: str
    key: str  # the symbol or the short code
    before: str
    after: str
    from_day: date


class FileKind(ABC):
    columns: Sequence[Column]

    def __init__(self, firm: Firm, today: date, by_staff: bool) -> None:
        self.firm, self.today, self.by_staff = firm, today, by_staff

    @abstractmethod
    def rows(self, table: Table) -> Rows:
        """Adds to the table's errors whatever does not fit the venue."""

    @abstractmethod
    def differences(self, rows: Rows) -> list[Difference]: ...

    @abstractmethod
    def check(self, rows: Rows) -> None:
        """Raises `ValidationError` unless they can be stored as things now stand."""

    @abstractmethod
    def store(self, actor: Actor, rows: Rows) -> None: ...

    @abstractmethod
    def held(self) -> Iterable[Sequence[object]]:
        """What the firm has now, under `columns`."""
