"""What several of the reference-data pages show."""

from collections.abc import Mapping, Sequence
from decimal import Decimal
from typing import Any

from django.core.paginator import Page, Paginator
from django.http import HttpRequest

from console.operations.reference.reading import narrowed
from console.operations.reference.wording import differences_in, slug_of
from venue.queries.reference import Hit
from venue.refdata.datasets import Change, Dataset, tally
from venue.uploads.kinds import title_of

PAGE_SIZE = 50


def page_of(request: HttpRequest, items: Any, size: int = PAGE_SIZE) -> "Page[Any]":
    return Paginator(items, size).get_page(request.GET.get("page"))


def naming(dataset: Dataset) -> dict[str, object]:
    return {"dataset": dataset, "title": title_of(dataset), "slug": slug_of(dataset)}


def grouped(number: str | None) -> str:
    return f"{Decimal(number):,f}" if number else ""


def diff(
    request: HttpRequest, dataset: Dataset, changes: Sequence[Change], hits: Sequence[Hit] = ()
) -> dict[str, object]:
    """For `reference/diff.html`."""
    fate, search = request.GET.get("fate", ""), request.GET.get("q", "")[:100]
    page = page_of(request, narrowed(changes, fate, search))
    by_key: Mapping[str, Hit] = {hit.symbol: hit for hit in hits} if dataset.market else {}
    lines = [(change, differences_in(dataset.kind, change), by_key.get(change.key)) for change in page]
    counts = tally(changes)._asdict()
    return {"page": page, "lines": lines, "counts": counts, "total": len(changes), "fate": fate, "q": search}
