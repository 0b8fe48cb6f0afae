"""Reading one cell into its normal form. Each function raises ValueError, saying what is wrong."""

import re
from collections.abc import Callable
from decimal import Decimal

from stdnum import isin
from stdnum.exceptions import InvalidChecksum, ValidationError

from engine.prices import format_decimal, parse_decimal

DAY_KINDS = ("holiday", "half day", "own hours", "ordinary")

_ANSWERS = {"YES": "Y", "TRUE": "Y", "NO": "N", "FALSE": "N"}


def amount(text: str) -> str:
    number = parse_decimal(text)
    if number < 0:
        raise ValueError(f"{format_decimal(number)} is negative")
    return format_decimal(number)


def statistic(text: str) -> str:
    """A figure that the venue only keeps, so it may have any size and precision."""
    digits = format(Decimal(text), "f")
    return digits.rstrip("0").rstrip(".") if "." in digits else digits


def between(most: int) -> Callable[[str], str]:
    def read(text: str) -> str:
        if not 0 < Decimal(text) <= most:
            raise ValueError(f"{statistic(text)} must be above 0 and at most {most:,}")
        return amount(text)

    return read


def percentage_from_zero(text: str) -> str:
    if Decimal(text) > 100:
        raise ValueError(f"{statistic(text)} must be at most 100")
    return amount(text)


def currency_code(text: str) -> str:
    return matching(r"[A-Za-z]{3}", "a currency code of three letters")(text).upper()


def market_code(text: str) -> str:
    return matching(r"[A-Za-z0-9]{4}", "a MIC of four letters or digits")(text).upper()


def one_of(*choices: str) -> Callable[[str], str]:
    def read(text: str) -> str:
        if text.upper() not in choices:
            raise ValueError(f"{text[:40]!r} is not one of {', '.join(choices)}")
        return text.upper()

    return read


def yes_or_no(text: str) -> str:
    return one_of("Y", "N")(_ANSWERS.get(text.upper(), text))


def matching(pattern: str, description: str) -> Callable[[str], str]:
    def read(text: str) -> str:
        if not re.fullmatch(pattern, text):
            raise ValueError(f"{text[:40]!r} is not {description}")
        return text

    return read


def words(text: str) -> str:
    if len(text) > 128:
        raise ValueError("The text is longer than 128 characters")
    if re.search(r"[\x00-\x1f\x7f\ud800-\udfff]", text):
        raise ValueError("The text has a line break or another control character")
    return text


def checked_isin(text: str) -> str:
    try:
        return str(isin.validate(text))
    except InvalidChecksum:
        raise ValueError(f"{text} has the wrong check digit") from None
    except ValidationError:
        raise ValueError(f"{text[:40]!r} is not an ISIN") from None


def day_kind(text: str) -> str:
    for kind in DAY_KINDS:
        if re.sub(r"[\s_-]", "", text.lower()) == kind.replace(" ", ""):
            return kind
    raise ValueError(f"{text[:40]!r} is not one of {', '.join(DAY_KINDS)}")
