"""What the records' pages ask the engine about the instruments that they name."""

from collections.abc import Iterable

from venue import client
from venue.errors import Unavailable
from venue.queries.market import listed_ticks


def ticks_of_listed(instruments: Iterable[tuple[str, str]]) -> dict[tuple[str, str], int]:
    """By market and symbol, for those that have a page. The records stay readable when the engine has stopped."""
    try:
        return client.current().ask(listed_ticks, set(instruments))
    except Unavailable:
        return {}
