"""Prices, values and percentages are integers with 8 implied decimals."""

import re
from typing import Final

DECIMALS: Final = 8
ONE: Final = 100_000_000
HUNDRED_PERCENT: Final = 100 * ONE
MAX_PRICE: Final = 1_000_000_000 * ONE
LARGEST: Final = 90_000_000_000 * ONE  # fits a signed 64-bit field

_DECIMAL: Final = re.compile(r"([+-]?)([0-9]*)(?:\.([0-9]*))?")


def percent_of(amount: int, percent: int) -> int:
    """Rounded down. A whole percentage keeps the product within machine arithmetic."""
    return amount * percent // HUNDRED_PERCENT if percent % ONE else amount * (percent // ONE) // 100


def parse_decimal(text: str) -> int:
    """Reads a plain decimal exactly. Raises ValueError where it would have to round."""
    match = _DECIMAL.fullmatch(text) if len(text) <= 40 else None
    if match is None or not (match[2] or match[3]):
        raise ValueError(f"{text[:40]!r} is not a decimal number")
    fraction = (match[3] or "").rstrip("0")
    if len(fraction) > DECIMALS:
        raise ValueError(f"{text!r} has more than {DECIMALS} decimal places")
    amount = int((match[2] or "0") + fraction.ljust(DECIMALS, "0"))
    if amount > LARGEST:
        raise ValueError(f"{text!r} is larger than {LARGEST // ONE:,}")
    return -amount if match[1] == "-" else amount


def format_decimal(amount: int, places: int = 0, grouped: bool = False) -> str:
    """Writes at least `places` decimals, and more where the amount has them: it never rounds."""
    whole, fraction = divmod(abs(amount), ONE)
    digits = str(fraction).zfill(DECIMALS).rstrip("0").ljust(places, "0")
    text = ("-" if amount < 0 else "") + format(whole, "," if grouped else "")
    return f"{text}.{digits}" if digits else text


def format_value(amount: int, currency: str) -> str:
    return f"{currency} {format_decimal(amount, grouped=True)}"
