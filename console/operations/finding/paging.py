"""Lists are paged by ID rather than by number, so that new rows do not shift the pages and a deep one costs no more."""

from typing import Any, TypeVar

from django.db.models import Model, QuerySet
from django.http import HttpRequest

M = TypeVar("M", bound=Model)

PAGE_SIZE = 50


def newest(rows: QuerySet[M], most: int, order: tuple[str, ...] = ("-id",)) -> tuple[list[M], int | None]:
    """With the `before` of the next page, if there is one. The IDs are found first, which needs only an index."""
    ids = list(rows.order_by(*order).values_list("id", flat=True)[: most + 1])
    found = rows.model._default_manager.in_bulk(ids[:most])
    return [found[each] for each in ids[:most] if each in found], ids[most - 1] if len(ids) > most else None


def filter_context(request: HttpRequest, wanted: Any) -> dict[str, object]:
    return {"form": wanted.form, "filtered": any(value for name, value in request.GET.items() if name != "before")}
