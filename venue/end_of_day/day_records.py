"""A day's part of the records, read a little at a time so that no read holds the database for long."""

from collections.abc import Iterator, Sequence
from datetime import date, timedelta
from typing import Any, NamedTuple

from django.db.models import Model, QuerySet

from engine.ids import IDS_PER_DAY, day_base
from venue.refdata.models import Instrument

CHUNK = 2_000


class Listed(NamedTuple):
    name: str = ""
    isin: str = ""
    primary: str = ""
    currency: str = ""
    mifir_identifier: str = ""


Instruments = dict[tuple[str, str], Listed]  # by market and symbol
UNLISTED = Listed()


def instruments() -> Instruments:
    rows = Instrument.objects.values_list("market", "symbol", "row").iterator()
    return {(market, symbol): Listed(*(row.get(key) or "" for key in Listed._fields)) for market, symbol, row in rows}


def ids_of(day: date) -> tuple[int, int]:
    """Its first and last possible order or trade ID."""
    return day_base(day) + 1, day_base(day) + IDS_PER_DAY - 1


def day_of(order_id: int) -> date:
    return date(1970, 1, 1) + timedelta(days=order_id // IDS_PER_DAY)


def last_id(rows: QuerySet[Any], day: date) -> int:
    """With none that day, the number below its first."""
    found: int | None = rows.filter(pk__range=ids_of(day)).order_by("pk").values_list("pk", flat=True).last()
    return found or day_base(day)


def chunks(model: type[Model], fields: Sequence[str], day: date, last: int) -> Iterator[list[Any]]:
    """Named tuples of `id` and the fields, in order, up to the ID `last`."""
    rows, after = model._default_manager.order_by("pk").values_list("id", *fields, named=True), day_base(day)
    while chunk := list(rows.filter(pk__gt=after, pk__lte=last)[:CHUNK]):
        yield chunk
        after = chunk[-1][0]
