"""Reference data as named entries, so that every kind is compared, versioned and changed in the same way."""

import zlib
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from typing import Any, Literal, NamedTuple

import msgspec

from venue.refdata.columns import Kind

Entry = dict[str, Any]  # with no empty field
Entries = dict[str, Entry]  # by symbol, table, user, or market and day
Fate = Literal["added", "changed", "removed"]


class Dataset(NamedTuple):
    kind: Kind
    market: str = ""  # only for the kinds that each market has its own of


class Change(NamedTuple):
    key: str
    before: Entry | None
    after: Entry | None

    @property
    def fate(self) -> Fate:
        return "added" if self.before is None else "removed" if self.after is None else "changed"

    def fields(self) -> list[str]:
        """Those that differ."""
        before, after = self.before or {}, self.after or {}
        return [name for name in before | after if before.get(name) != after.get(name)]


class Tally(NamedTuple):
    added: int
    changed: int
    removed: int

    def __str__(self) -> str:
        return f"{self.added:,} added, {self.changed:,} changed, {self.removed:,} removed"


def compact(row: Mapping[str, Any]) -> Entry:
    return {name: value for name, value in row.items() if value}


def differences(before: Entries, after: Entries) -> list[Change]:
    """In the order of `after`, and then what is removed."""
    keys = (key for key in after | before if before.get(key) != after.get(key))
    return [Change(key, before.get(key), after.get(key)) for key in keys]


def tally(changes: Iterable[Change]) -> Tally:
    fates = Counter(change.fate for change in changes)
    return Tally(fates["added"], fates["changed"], fates["removed"])


def packed(items: Iterable[object]) -> bytes:
    """A line of JSON each, so that no single call on a long list keeps the interpreter from matching."""
    return zlib.compress(b"\n".join([msgspec.json.encode(item) for item in items]), 3)


def unpacked(content: bytes) -> Iterator[Any]:
    return (msgspec.json.decode(line) for line in zlib.decompress(content).splitlines())
