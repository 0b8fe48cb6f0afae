"""The console's ways of writing numbers and times, as template filters."""

from datetime import datetime

from django import template

from console.presentation import figures
from engine import ids, london

register = template.Library()

register.filter("price", figures.price)
register.filter("money", figures.money)


@register.filter
def trade_code(trade_id: int) -> str:
    return ids.trade_code(trade_id)  # wrapped, because Django cannot mark a compiled function


@register.filter
def clock(at: datetime | int) -> str:
    """London time to the millisecond, from a record's datetime or an engine's timestamp."""
    moment = london.local(at) if isinstance(at, int) else at.astimezone(london.LONDON)
    return moment.time().isoformat("milliseconds")


@register.filter
def words(name: str) -> str:
    return name.replace("_", " ")
