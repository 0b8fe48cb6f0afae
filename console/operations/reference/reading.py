"""What pages and the API read: current rows, versions and their differences, and files."""

import io
from collections.abc import Sequence
from datetime import date
from typing import Any

from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404
from django.utils.http import content_disposition_header

from console.operations.reference.wording import BY_SLUG, slug_of
from engine.listing import least_indication
from engine.messages.vocabulary import Market
from venue import client
from venue.errors import VenueError
from venue.parameters.current import current_settings
from venue.refdata.datasets import Change, Dataset, differences
from venue.refdata.export import file_name, write_file
from venue.refdata.models import Instrument, Version
from venue.refdata.row_checks import Row
from venue.refdata.versions import entries_of, history
from venue.spreadsheet import write_rows
from venue.uploads.applying import day_of
from venue.uploads.intake import Problems
from venue.uploads.kinds import rules_of
from venue.uploads.models import Upload
from venue.uploads.publishing import publications

_SEARCHED = ("symbol", "name", "isin", "primary", "currency", "segment", "tick_table", "table", "user", "day", "kind")


def dataset_named(slug: str) -> Dataset:
    if slug not in BY_SLUG:
        raise Http404
    return BY_SLUG[slug]


def version_numbered(number: int, **among: Any) -> Version:
    return get_object_or_404(Version.objects.defer("content"), pk=number, **among)


def current_rows(dataset: Dataset, search: str = "") -> list[Row]:
    """Those that have every word of `search`."""
    rules = rules_of(dataset)
    rows = rules.rows(rules.held())
    for word in search.casefold().split()[:10]:
        rows = [row for row in rows if any(word in (row.get(name) or "").casefold() for name in _SEARCHED)]
    return rows


def compared(version: Version, against: int | None) -> tuple[Version | None, list[Change]]:
    """The changes that lead to it from another version, or else from the one before."""
    if against is None:
        other = history(version.dataset).filter(pk__lt=version.pk).first()
    else:
        other = version_numbered(against, **version.dataset._asdict())
    return other, differences(entries_of(other) if other else {}, entries_of(version))


def narrowed(changes: Sequence[Change], fate: str = "", search: str = "") -> list[Change]:
    """Removals first, and then additions, which a day's new prices would otherwise bury."""
    word, order = search.strip().casefold(), {"removed": 0, "added": 1, "changed": 2}
    found = (change for change in changes if fate in ("", change.fate) and word in change.key.casefold())
    return sorted(found, key=lambda change: (order[change.fate], change.key))


def current_file(dataset: Dataset) -> HttpResponse:
    today = day_of(client.now())
    name = f"{today:%Y%m%d}_{slug_of(dataset)}.csv"
    return _file(
        dataset,
        current_rows(dataset),
        file_name(dataset.kind, Market(dataset.market), today) if dataset.market else name,
    )


def version_file(version: Version) -> HttpResponse:
    dataset = version.dataset
    return _file(dataset, rules_of(dataset).rows(entries_of(version)), f"{slug_of(dataset)}_version_{version.pk}.csv")


def errors_file(upload: Upload) -> HttpResponse:
    text = io.StringIO(newline="")
    write_rows(text, [("Row", "Column", "Error")])
    try:
        write_rows(text, Problems(upload, "errors"))
    except VenueError as error:
        raise Http404 from error
    return _download(text.getvalue().encode("utf-8-sig"), f"upload_{upload.pk}_errors.csv")


def published_file(name: str) -> HttpResponse:
    day, _, rest = name.partition("_")
    try:
        written = publications().filter(day=date.fromisoformat(day), market=rest[:4], files__isnull=False)
        if (publication := written.first()) and name in (publication.files or ()):
            return _download((publication.folder / name).read_bytes(), name)
    except (ValueError, FileNotFoundError):
        pass
    raise Http404


def _file(dataset: Dataset, rows: list[Row], name: str) -> HttpResponse:
    text = io.StringIO(newline="")
    write_file(dataset.kind, rows, text)
    return _download(text.getvalue().encode(), name)


def _download(content: bytes, name: str) -> HttpResponse:
    disposition = content_disposition_header(True, name) or ""
    return HttpResponse(content, "text/csv; charset=utf-8", headers={"Content-Disposition": disposition})


def limits_in_force(instrument: Instrument) -> dict[str, int]:
    """Its own, or else the venue's."""
    definition, settings = instrument.definition(), current_settings()
    return {
        "min_spread": settings.min_spread if definition.min_spread is None else definition.min_spread,
        "max_spread": definition.max_spread or settings.max_spread,
        "block_minimum": least_indication(definition, settings),
    }
