"""The short codes that a firm's orders carry and that it has not mapped, judged as the end of day judges them."""

from dataclasses import dataclass
from datetime import date, timedelta
from itertools import groupby

from django.db.models import Count, F, Min, QuerySet

from engine.controls.short_codes import FIRST_SHORT_CODE, LAST_SHORT_CODE
from engine.ids import IDS_PER_DAY, day_base
from venue.end_of_day.day_records import day_of
from venue.members.short_codes import meanings_on
from venue.records.models import Order

DAYS_SEARCHED = 7
ORDERS_SEARCHED = 50_000

_PARTIES = [f"{role}_{part}" for role in ("client", "decision_maker", "executor") for part in ("code", "kind")]


@dataclass
class UnmappedCode:
    code: int
    kind: str
    mapped_as: str  # another kind, if that is what is wrong
    first_day: date
    orders: int = 0


def unmapped_codes(firm: str, orders: QuerySet[Order], today: date) -> list[UnmappedCode]:
    """Among the latest of `orders`, which are the firm's."""
    orders = orders.filter(pk__gt=day_base(today - timedelta(days=DAYS_SEARCHED - 1)))
    for too_old in orders.order_by("-pk").values_list("pk", flat=True)[ORDERS_SEARCHED : ORDERS_SEARCHED + 1]:
        orders = orders.filter(pk__gt=too_old)
    alike = (
        orders.annotate(day=F("id") / IDS_PER_DAY).values(*_PARTIES, "day").annotate(first=Min("id"), count=Count("id"))
    )
    found: dict[tuple[int, str], UnmappedCode] = {}
    for day, groups in groupby(alike.order_by("first"), lambda group: day_of(group["first"])):
        uses = [(party, group["count"]) for group in groups for party in _parties([group[name] for name in _PARTIES])]
        meanings = meanings_on(day, {(firm, code) for (code, _), _ in uses})
        for (code, kind), count in uses:
            mapped_as = meanings[firm, code].kind if (firm, code) in meanings else ""
            if mapped_as != kind:
                found.setdefault((code, kind), UnmappedCode(code, kind, mapped_as, day)).orders += count
    return [found[key] for key in sorted(found)]


def _parties(values: list[object]) -> set[tuple[int, str]]:
    pairs = zip(values[::2], values[1::2], strict=True)
    return {
        (code, str(kind))
        for code, kind in pairs
        if kind and isinstance(code, int) and FIRST_SHORT_CODE <= code <= LAST_SHORT_CODE
    }
