"""The columns of a feed file. Each reader raises ValueError, saying what is wrong."""

import re
from collections.abc import Callable
from datetime import UTC, datetime, time

from engine.london import LONDON
from engine.prices import MAX_PRICE, ONE
from venue.refdata import cells, dates
from venue.refdata.columns import Column
from venue.refdata.sheet import folded

_PRICE = cells.between(MAX_PRICE // ONE)
_WITH_FRACTION = re.compile(r"[0-9]{1,2}:[0-9]{2}:[0-9]{2}[.,]([0-9]{1,9})")
_WITH_DATE = re.compile(r"[0-9]{4}-[0-9]{2}-[0-9]{2}[ T][0-9]{2}:[0-9]{2}.*")


def _moment(text: str) -> str:
    """A time of day, or with a date an instant in UTC. Either way, later ones sort later."""
    try:
        if _WITH_DATE.fullmatch(text):
            read = datetime.fromisoformat(text)
            return read.replace(tzinfo=read.tzinfo or LONDON).astimezone(UTC).isoformat(timespec="microseconds")
        fraction = _WITH_FRACTION.fullmatch(text)
        clock = text.zfill(9 + len(fraction[1])) if fraction else dates.clock_time(text)
        return time.fromisoformat(clock).isoformat("microseconds")
    except (ValueError, OverflowError):
        raise ValueError(f"{text[:40]!r} is not a time: write 09:30:00.250 or 2026-03-02T09:30:00.250") from None


def _word(*choices: str, **synonyms: str) -> Callable[[str], str]:
    known = {folded(each): each for each in choices} | synonyms

    def read(text: str) -> str:
        if folded(text) not in known:
            raise ValueError(f"{text[:40]!r} is not one of {', '.join(choices)}")
        return known[folded(text)]

    return read


def _side(text: str) -> str:
    return "0" if cells.amount(text) == "0" else _PRICE(text)


_SYMBOL = cells.matching(r"[A-Za-z0-9][A-Za-z0-9_.-]{0,7}", "a symbol of up to 8 letters and digits")

COLUMNS = (
    Column("Time", "time", _moment, aliases=("Timestamp",)),
    Column("Type", "type", _word("quote", "phase", "close", "heartbeat", "stale", closingprice="close")),
    Column("Symbol", "symbol", _SYMBOL, aliases=("Instrument ID",)),
    Column("Bid", "bid", _side, numeric=True),
    Column("Offer", "offer", _side, numeric=True, aliases=("Ask",)),
    Column("Phase", "phase", _word("continuous", "auction", "closing_auction")),
    Column("Price", "price", _PRICE, numeric=True),
    Column("Correction", "correction", cells.yes_or_no),
    Column("Primary", "primary", cells.market_code, aliases=("MIC", "Market ID")),
)
