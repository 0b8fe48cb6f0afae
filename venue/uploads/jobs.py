"""What the worker does for reference data."""

import io
import shutil
from pathlib import Path

from engine.london import LONDON
from engine.messages.vocabulary import Market
from venue.host.files import replacing
from venue.jobs.running import Run, handles
from venue.refdata.columns import Kind
from venue.refdata.datasets import compact, packed
from venue.refdata.export import file_name, write_file
from venue.refdata.row_checks import Row
from venue.uploads.intake import SOURCE
from venue.uploads.models import Publication, Upload
from venue.uploads.publishing import published_rows
from venue.uploads.validation import validate


@handles("validate-upload")
def validate_upload(run: Run) -> None:
    upload = Upload.objects.get(pk=run.arguments["upload"])

    def progress(done: int, total: int) -> None:
        doing = f"Checked {done:,} of {total:,} rows" if done < total else "Checking the rows against the venue"
        run.progress(5 + 85 * done // max(total, 1), doing)

    run.progress(1, "Opening the file")
    reading = validate(upload.folder / SOURCE, Market(upload.market), upload.at.astimezone(LONDON).date(), progress)
    rows = map(compact, () if reading.errors else reading.rows)
    for part, items in (("rows", rows), ("errors", reading.errors), ("notices", reading.notices)):
        with replacing(upload.folder / part) as file:
            file.write(packed(items))
    with run.concluding():
        counts = {"rows": len(reading.rows), "errors": len(reading.errors), "notices": len(reading.notices)}
        Upload.objects.filter(pk=upload.pk).update(kind=reading.kind or "", **counts)
    (upload.folder / SOURCE).unlink()


@handles("publish-files")
def publish_files(run: Run) -> None:
    publication = Publication.objects.filter(pk=run.arguments["publication"]).first()
    if publication is None:  # a later one has taken its place
        return
    publication.folder.mkdir(0o700, parents=True, exist_ok=True)
    sizes = {}
    for kind, rows in published_rows(publication).items():
        name = file_name(kind, Market(publication.market), publication.day)
        sizes[name] = _write(publication.folder / name, kind, rows)
    earlier = Publication.objects.filter(day=publication.day, market=publication.market, pk__lt=publication.pk)
    with run.concluding():
        Publication.objects.filter(pk=publication.pk).update(files=sizes)
        replaced = [each.folder for each in earlier]
        earlier.delete()
    for folder in replaced:
        shutil.rmtree(folder, ignore_errors=True)


def _write(path: Path, kind: Kind, rows: list[Row]) -> int:
    text = io.StringIO(newline="")
    write_file(kind, rows, text)
    with replacing(path) as file:
        return file.write(text.getvalue().encode())
