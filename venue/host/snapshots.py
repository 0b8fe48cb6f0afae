"""Snapshot files: gzipped JSON, a header line and then the engine's state."""

import gzip
import zlib
from pathlib import Path

import msgspec

from engine.messages.snapshot import Snapshot
from venue.errors import Damaged, VenueError
from venue.host.files import replacing
from venue.host.journal import Position

FORMAT = 1
KEPT = 6


class _Header(msgspec.Struct):
    format: int
    batch: int
    hash: str


class SnapshotStore:
    def __init__(self, folder: Path) -> None:
        self._folder = folder

    def numbers(self) -> list[int]:
        """The batch that each snapshot follows, oldest first."""
        return sorted(int(path.stem) for path in self._folder.glob("*.snapshot") if path.stem.isdecimal())

    def path(self, number: int) -> Path:
        return self._folder / f"{number:012}.snapshot"

    def write(self, position: Position, snapshot: Snapshot) -> None:
        self._folder.mkdir(exist_ok=True)
        for abandoned in self._folder.glob("*.partial"):
            abandoned.unlink()
        with replacing(self.path(position.number)) as file, gzip.open(file, "wb", compresslevel=1) as packed:
            packed.write(msgspec.json.encode(_Header(FORMAT, position.number, position.hash.hex())) + b"\n")
            packed.write(msgspec.json.encode(snapshot))
        for number in self.numbers()[:-KEPT]:
            self.path(number).unlink()

    def read(self, number: int) -> tuple[Position, Snapshot]:
        path = self.path(number)
        try:
            with gzip.open(path) as packed:
                first_line, body = packed.readline(), packed.read()
            header = msgspec.json.decode(first_line, type=_Header)
            if header.format > FORMAT:
                raise VenueError(f"The snapshot {path} was written by a later release of Teal.")
            return Position(header.batch, bytes.fromhex(header.hash)), msgspec.json.decode(body, type=Snapshot)
        except (gzip.BadGzipFile, EOFError, zlib.error, msgspec.MsgspecError) as error:
            raise Damaged(f"The snapshot {path} is damaged ({error}).") from error
