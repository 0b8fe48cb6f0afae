"""Emptying a demo's directory. The order is written first and removed last, so any start finishes a reset."""

import shutil
from pathlib import Path

from venue.errors import VenueError
from venue.host.data_directory import DataDirectory
from venue.host.files import replacing
from venue.host.journal import Journal

_ORDER = "demo-reset.ordered"
# All that Teal writes, but for `venue.json`: the sign-ins follow from its secret.
_TEALS_OWN = (
    *(f"{name}.sqlite3{side}" for name in ("journal", "venue") for side in ("", "-wal", "-shm", "-journal")),
    "demo.json",
    "snapshots/[0-9]*.snapshot",
    "mail/[0-9]*-*.eml",
    "files/uploads",
    "files/published",
    "files/end-of-day",
    "broker",
    "broker-control",
)


def order(data: DataDirectory, who: str) -> None:
    if not data.identity().demo:
        raise VenueError(f"{data.path} holds a real venue, which is never reset.")
    with replacing(data.path / _ORDER) as file:
        file.write(who.encode())


def carry_out(data: DataDirectory) -> str | None:
    """For whoever holds the directory's lock. Returns who ordered a reset, if anyone has."""
    ordered = data.path / _ORDER
    if not (data.identity().demo and ordered.is_file()):
        return None
    who = ordered.read_text(errors="replace")
    for pattern in _TEALS_OWN:
        for path in list(data.path.glob(pattern)):
            _remove(path)
    Journal.create(data.journal)
    ordered.unlink()
    return who


def _remove(path: Path) -> None:
    if path.is_dir() and not path.is_symlink():
        shutil.rmtree(path)
    else:
        path.unlink()
