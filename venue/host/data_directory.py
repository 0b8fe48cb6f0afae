"""The directory that holds one venue's state, and the lock that keeps it to one writer."""

import fcntl
import os
import secrets
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import msgspec

from venue.errors import Damaged, VenueError
from venue.host.files import replacing
from venue.host.journal import Journal

FORMAT = 1


class Identity(msgspec.Struct):
    format: int
    demo: bool
    secret_key: str


class DataDirectory:
    def __init__(self, path: Path) -> None:
        self.path = path.absolute()
        self.journal = self.path / "journal.sqlite3"
        self.database = self.path / "venue.sqlite3"
        self.snapshots = self.path / "snapshots"
        self.files = self.path / "files"
        self.broker = self.path / "broker"
        self.demo_file = self.path / "demo.json"
        self._identity = self.path / "venue.json"

    def exists(self) -> bool:
        return self._identity.exists()

    def identity(self) -> Identity:
        if not self.exists():
            raise VenueError(f"There is no venue in {self.path}. Name its directory with --data or TEAL_DATA.")
        try:
            identity = msgspec.json.decode(self._identity.read_bytes(), type=Identity)
        except msgspec.MsgspecError as error:
            raise Damaged(f"{self._identity} is damaged ({error}). Restore it from a copy.") from error
        if identity.format > FORMAT:
            raise VenueError(f"{self.path} was made by a later release of Teal (format {identity.format}).")
        return identity

    def create(self, demo: bool) -> None:
        """The identity goes last, so that a directory that has one must have a journal too."""
        if self.database.exists():
            raise Damaged(f"{self._identity} is missing. Restore it from a copy.")
        Journal.create(self.journal)
        self.snapshots.mkdir(exist_ok=True)
        with replacing(self._identity) as file:
            file.write(msgspec.json.encode(Identity(FORMAT, demo, secrets.token_urlsafe(50))))

    @contextmanager
    def locked(self) -> Iterator[None]:
        """The kernel releases the lock however the process ends, so none is ever stale."""
        self.path.mkdir(mode=0o700, parents=True, exist_ok=True)
        folder = os.open(self.path, os.O_RDONLY)
        try:
            try:
                fcntl.flock(folder, fcntl.LOCK_EX | fcntl.LOCK_NB)
            except BlockingIOError:
                raise VenueError(
                    f"Another Teal process is already using {self.path}. Stop it, or choose another with --data."
                ) from None
            yield
        finally:
            os.close(folder)
