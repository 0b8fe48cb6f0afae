"""Taking a file in, and what the worker leaves beside it."""

import hashlib
import shutil
from collections.abc import Iterator
from itertools import islice
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, Literal

from django.conf import settings
from django.core.files import File
from django.db import transaction

from engine.london import utc
from venue.errors import VenueError
from venue.host.files import replacing
from venue.jobs.models import Job
from venue.jobs.queue import enqueue
from venue.records.audit import Actor, record
from venue.refdata.datasets import unpacked
from venue.refdata.reading import market_of
from venue.refdata.row_checks import Row
from venue.refdata.sheet import MAX_BYTES, Problem
from venue.uploads.models import Upload

SOURCE = "source"
Part = Literal["rows", "errors", "notices"]


class TooLarge(VenueError):
    def __init__(self) -> None:
        super().__init__("The file is larger than the limit of 50 MB.")


def receive(actor: Actor, file: "File[Any]", market: str | None) -> Upload:
    """The same request again gives the same upload."""
    if file.size > MAX_BYTES:
        raise TooLarge
    name = "".join(filter(str.isprintable, file.name or "")) or "file"
    settings.FILES_FOLDER.mkdir(0o700, parents=True, exist_ok=True)
    with TemporaryDirectory(dir=settings.FILES_FOLDER) as staging:
        staged, digest = Path(staging, SOURCE), hashlib.sha256()
        with replacing(staged) as copy:
            for chunk in file.chunks():
                copy.write(chunk)
                digest.update(chunk)
        particulars = {"who": actor.who, "sha256": digest.hexdigest(), "market": market or market_of(Path(name))}
        with transaction.atomic():
            upload, new = Upload.objects.get_or_create(
                request_id=actor.request_id,
                defaults=particulars | {"at": utc(actor.at), "name": name, "size": file.size},
            )
            if any(getattr(upload, field) != value for field, value in particulars.items()):
                raise VenueError("That request ID has been used for another file. Reload the page, or make a new one.")
            if new:
                shutil.rmtree(upload.folder, ignore_errors=True)  # left by a transaction that was undone
                upload.folder.mkdir(0o700, parents=True)
                staged.rename(upload.folder / SOURCE)
                upload.job = enqueue("validate-upload", actor.request_id, upload=upload.pk)
                upload.save()
                after = {"upload": upload.pk, "bytes": upload.size, "sha256": upload.sha256}
                record(actor, "upload file", name, after=after)
    return upload


def is_validated(upload: Upload) -> bool:
    return upload.job is not None and upload.job.state == Job.State.DONE


def rows_of(upload: Upload) -> list[Row]:
    return list(_read(upload, "rows"))


class Problems:
    """An upload's errors or notices, read a page at a time."""

    def __init__(self, upload: Upload, part: Part) -> None:
        self._upload, self._part = upload, part

    def __len__(self) -> int:
        return int(getattr(self._upload, self._part))

    def __iter__(self) -> Iterator[Problem]:
        return (Problem(*each) for each in (_read(self._upload, self._part) if len(self) else ()))

    def __getitem__(self, span: slice) -> list[Problem]:
        return list(islice(self, span.start, span.stop))


def _read(upload: Upload, part: Part) -> Iterator[Any]:
    try:
        return unpacked((upload.folder / part).read_bytes())
    except FileNotFoundError:
        raise VenueError(f"What was read from {upload.name} is no longer kept. Upload it again.") from None
