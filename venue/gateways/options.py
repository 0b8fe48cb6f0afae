"""`gateways.toml` in the data directory: listeners, limits and timers. Everything in it has a default."""

import tomllib
from collections.abc import Collection, Iterable, Mapping
from pathlib import Path
from typing import Annotated, Any, TypeVar

import msgspec
from msgspec import Meta, Struct

from venue.errors import VenueError

FILE_NAME = "gateways.toml"
_LARGEST_FILE = 100_000

Count = Annotated[int, Meta(ge=1, le=10**9)]
Seconds = Annotated[float, Meta(gt=0, le=86_400)]
Delay = Annotated[float, Meta(ge=0, le=86_400)]
Port = Annotated[int, Meta(ge=0, le=65_535)]


class Section(Struct, frozen=True, forbid_unknown_fields=True):
    """A table of the file."""


class ListenerOptions(Section, frozen=True):
    port: Port | None = None
    host: str = ""  # empty: the console's
    certificate: str = ""  # a PEM file, which turns TLS on. Paths start from the data directory
    key: str = ""  # empty: the key is in the certificate's file


class LineOptions(Section, frozen=True):
    """For each listener."""

    max_connections: Count = 500
    max_before_logon: Count = 100  # one more, and the address with the most of them loses its oldest
    max_unsent_bytes: Count = 8_000_000  # a reader that is further behind is dropped
    stalled_after: Seconds = 60  # so is one that takes nothing for this long


class LogonOptions(Section, frozen=True):
    wrong_passwords: Count = 5  # in a row, which lock a CompID
    dormant_days: Count = 100  # TQ301 4.4
    refusal_delay: Delay = 1  # longer than a hash takes, so that the time does not tell which CompIDs exist
    rapid_logons: Count = 10  # within the window. Each further one waits twice as long as the last
    rapid_window: Seconds = 60
    first_delay: Seconds = 1
    longest_delay: Seconds = 60


class ThrottleOptions(Section, frozen=True):
    """When a session that is over its rate is ended."""

    seconds_over: Count = 5
    window: Seconds = 30
    rejects_a_second: Count = 5_000


class LogOptions(Section, frozen=True):
    days: Count = 30  # besides today


_SHARED: dict[str, type[Section]] = {
    "connections": LineOptions,
    "logons": LogonOptions,
    "throttle": ThrottleOptions,
    "message_log": LogOptions,
}

# A developer's test run logs on again and again, and the demo's passwords are quick to check.
_DEMO_DEFAULTS: dict[str, dict[str, float]] = {
    "logons": {"rapid_logons": 50, "rapid_window": 5, "first_delay": 0.1},
    "message_log": {"days": 1},
}

S = TypeVar("S", bound=Section)


class Options:
    def __init__(self, tables: Mapping[str, Any] | None = None, folder: Path = Path(), demo: bool = False) -> None:
        self.folder = folder
        self._defaults = _DEMO_DEFAULTS if demo else {}
        self._tables = tables or {}

    @classmethod
    def read(cls, folder: Path, demo: bool = False) -> "Options":
        path = folder / FILE_NAME
        if not path.exists():
            return cls(None, folder, demo)
        if path.stat().st_size > _LARGEST_FILE:
            raise VenueError(f"{path} is larger than {_LARGEST_FILE:,} bytes.")
        try:
            return cls(tomllib.loads(path.read_text(encoding="utf-8-sig")), folder, demo)
        except (tomllib.TOMLDecodeError, UnicodeDecodeError, RecursionError) as error:
            raise VenueError(f"{path} is not TOML in UTF-8: {error}.") from error

    def section(self, name: str, shape: type[S]) -> S:
        """`name` is dotted as in the file."""
        try:
            return msgspec.convert({**self._defaults.get(name, {}), **self._table(name)}, shape)
        except msgspec.ValidationError as error:
            raise VenueError(f"{self.folder / FILE_NAME}, under [{name}]: {error}.") from error

    def check(self, gateways_sections: Iterable[str]) -> None:
        """Each gateway checks what is in its own."""
        self.check_names(dict.fromkeys(["listeners", *_SHARED, *gateways_sections]))
        for name, shape in _SHARED.items():
            self.section(name, shape)

    def check_names(self, known: Collection[str], under: str = "") -> None:
        if strange := sorted(set(self._table(under)) - set(known)):
            name = f"{under}.{strange[0]}".lstrip(".")
            raise VenueError(f"{self.folder / FILE_NAME} has [{name}], which is not one of {', '.join(known)}.")

    def _table(self, name: str) -> Mapping[str, Any]:
        table = self._tables
        for part in filter(None, name.split(".")):
            if not isinstance(table := table.get(part, {}), Mapping):
                raise VenueError(f"In {self.folder / FILE_NAME}, {name} must be a table, written [{name}].")
        return table
