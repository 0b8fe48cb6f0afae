"""Words that the status page, its emails and their previews share."""

from datetime import datetime

from engine.london import LONDON


def moment(at: datetime) -> str:
    return f"{at.astimezone(LONDON):%H:%M} London time on {at.astimezone(LONDON):%a %-d %b}"


def markets(market: str | None) -> str:
    return market or "TRQX and TQEX"
