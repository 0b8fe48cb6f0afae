"""Every list is paged. Pass a page's `next` back as `cursor` until it is null."""

from collections.abc import Callable, Sequence
from typing import Annotated, Any, Generic, TypeVar

from django.db.models import Model, QuerySet
from ninja import Field, Schema

T = TypeVar("T")
M = TypeVar("M", bound=Model)

Id = Annotated[int, Field(ge=0, le=2**63 - 1)]


class Paging(Schema):
    limit: int = Field(100, ge=1, le=1000)
    cursor: Id | None = None


class Page(Schema, Generic[T]):
    items: list[T]
    next: int | None


def newest_first(rows: QuerySet[M], paging: Paging, item: Callable[[M], Any]) -> dict[str, Any]:
    """By a rising integer key, so that new rows do not shift the pages."""
    rows = rows if paging.cursor is None else rows.filter(pk__lt=paging.cursor)
    found = list(rows.order_by("-pk")[: paging.limit + 1])
    shown = found[: paging.limit]
    return {"items": [item(each) for each in shown], "next": shown[-1].pk if len(found) > paging.limit else None}


def in_order(rows: Sequence[T] | QuerySet[Any], paging: Paging, item: Callable[[T], Any]) -> dict[str, Any]:
    """By position, for a list that has an order of its own."""
    start = min(paging.cursor or 0, 2**62)
    end = start + paging.limit
    found = list(rows[start : end + 1])
    return {"items": [item(each) for each in found[: paging.limit]], "next": end if len(found) > paging.limit else None}
