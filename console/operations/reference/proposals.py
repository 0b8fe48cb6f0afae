"""What applying an upload, or going back to a version, would change as things stand."""

import hashlib
from typing import NamedTuple

import msgspec

from console.actions.definition import Impossible
from console.operations.reference.refusals import refusing
from venue import client
from venue.refdata.datasets import Change, Dataset
from venue.refdata.models import Version
from venue.uploads import intake, scheduling
from venue.uploads.applying import changes_back_to, changes_from_file, day_of
from venue.uploads.models import Upload


class Proposal(NamedTuple):
    dataset: Dataset
    changes: list[Change]
    source: str
    upload: Upload | None = None

    def digest(self) -> str:
        """Of each entry before and after, so that a change in between that matters makes another."""
        digest = hashlib.sha256()
        for change in sorted(self.changes, key=lambda change: change.key):
            digest.update(msgspec.json.encode(change, order="sorted"))
        return digest.hexdigest()


@refusing()
def of_upload(upload: Upload) -> Proposal:
    if not intake.is_validated(upload):
        raise Impossible(f"{upload.name} has not been validated.")
    if upload.errors:
        raise Impossible(f"{upload.name} has errors. Correct them and upload it again.")
    changes = changes_from_file(upload.dataset, intake.rows_of(upload), day_of(client.now()))
    return Proposal(upload.dataset, changes, f"Upload {upload.pk}, {upload.name}", upload)


def to_apply(number: int) -> Proposal:
    upload = Upload.objects.filter(pk=number).first()
    if upload is None:
        raise Impossible(f"There is no upload {number}.")
    if upload.version_id:
        raise Impossible(f"{upload.name} has been applied already, as version {upload.version_id}.")
    if scheduling.waiting().filter(upload=upload).exists():
        raise Impossible(f"{upload.name} is already waiting for the open. Call that off first.")
    return of_upload(upload)


def to_go_back(number: int, keep_prices: bool) -> Proposal:
    version = Version.objects.defer("content").filter(pk=number).first()
    if version is None:
        raise Impossible(f"There is no version {number}.")
    changes = changes_back_to(version, day_of(client.now()), keep_prices)
    return Proposal(version.dataset, changes, f"Rollback to version {number}")
