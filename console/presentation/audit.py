"""An audit entry's values before and after, side by side."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

_MOST = 100
_LONGEST = 500


class Change(NamedTuple):
    name: str
    before: str | None  # None if it is new, or is as it was
    after: str | None  # None if it is gone


def changes(before: Mapping[str, object] | None, after: Mapping[str, object] | None) -> list[Change]:
    """What changed comes first."""
    old, new = dict(_flat(before or {}, "")), dict(_flat(after or {}, ""))
    found = [
        Change(name, None if old.get(name) == new.get(name) else old.get(name), new.get(name)) for name in new | old
    ]
    found.sort(key=lambda change: change.before is None)
    return found if len(found) <= _MOST else [*found[:_MOST], Change("and", None, f"{len(found) - _MOST:,} more")]


def _flat(values: Mapping[str, object], within: str) -> Iterator[tuple[str, str]]:
    for key, value in values.items():
        name = within + key.replace("_", " ")
        if isinstance(value, dict) and value:
            yield from _flat(value, f"{name}: ")
        elif isinstance(value, list) and any(isinstance(each, dict) for each in value):
            yield from ((f"{name} {number}", _short(each)) for number, each in enumerate(value, 1))
        else:
            yield name, _short(value)


def _short(value: object) -> str:
    text = _in_words(value)
    return text if len(text) <= _LONGEST else f"{text[:_LONGEST]}…"


def _in_words(value: object) -> str:
    if isinstance(value, dict):
        return f"({', '.join(' '.join(pair) for pair in _flat(value, ''))})" if value else "none"
    if isinstance(value, list):
        return ", ".join(map(_in_words, value)) or "none"
    if isinstance(value, bool):
        return "yes" if value else "no"
    return "none" if value is None or value == "" else str(value)
