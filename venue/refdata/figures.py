"""Numbers, however they are spelled."""

import re
from collections.abc import Iterable
from decimal import Decimal

_GROUPING = " \u00a0\u2009\u202f'\u2019"
_PLAIN = re.compile(r"[0-9]{1,19}(\.[0-9]{1,20})?")
_EITHER_WAY = re.compile(r"[+-]?[1-9][0-9]{0,2}[.,][0-9]{3}")
_SCIENTIFIC = re.compile(r"([0-9](?:[.,]([0-9]{1,20}))?)[eE]([+-]?[0-9]{1,3})")


def reads_either_way(text: str) -> bool:
    """Whether its one mark could be a decimal mark or a thousands separator."""
    return _EITHER_WAY.fullmatch(text) is not None


def decimal_mark(numbers: Iterable[str]) -> str | None:
    """The mark that most of a file's numbers show it to use. None if none of them settles it."""
    votes = {".": 0, ",": 0}
    leading = None
    for number in numbers:
        last = "." if number.rfind(".") > number.rfind(",") else ","
        if number.startswith(last):
            leading = last
        elif last in number and not reads_either_way(number):
            groups_thousands = number.count(last) > 1
            votes[("," if last == "." else ".") if groups_thousands else last] += 1
    return max(votes, key=lambda mark: votes[mark]) if any(votes.values()) else leading


def plain_number(text: str, mark: str | None) -> str:
    """Without thousands separators, and with a point for the decimal mark."""
    if mark != "," and _PLAIN.fullmatch(text):
        return text
    if mark is None and "," in text and reads_either_way(text):
        raise ValueError(f"{text!r} could have a decimal comma or a thousands separator: write it without the comma")
    # A spreadsheet that uses commas leaves .5 as text, and it can mean only one thing.
    mark = text[0] if text.startswith((".", ",")) else mark or "."
    separator = f"[{_GROUPING}{',' if mark == '.' else '.'}]"
    whole, _, fraction = text.partition(mark)
    if re.fullmatch(rf"[+-]?[1-9][0-9]{{0,2}}({separator}[0-9]{{3}})+", whole):
        whole = re.sub(separator, "", whole)
    if len(text) <= 40 and re.fullmatch(r"[+-]?[0-9]*", whole) and re.fullmatch(r"[0-9]*", fraction):
        digits = f"{whole}.{fraction}"
        if digits.strip("+-."):
            return digits
    if (scientific := _SCIENTIFIC.fullmatch(text)) and abs(int(scientific[3])) <= 18:
        # A spreadsheet rounds a long number to fit, and pads what it dropped with zeros.
        if 1 < len((scientific[2] or "").rstrip("0")) <= len(scientific[2] or "") < int(scientific[3]):
            raise ValueError(f"{text!r} is in scientific notation and may have lost digits: write it in full")
        return format(Decimal(text.replace(",", ".")), "f")
    if re.fullmatch(r"[0-9]+[.,][0-9]+", text) and mark not in text:
        raise ValueError(f"{text[:40]!r} has the wrong decimal mark: the other numbers have {mark!r}")
    raise ValueError(f"{text[:40]!r} is not a number: write digits, with {mark!r} as the decimal mark")


def printed_float(number: str) -> str | None:
    """132307936871.92999268 for 132307936871.93, which is the same float. None if there are no such digits to add."""
    value = float(number)
    printed = f"{value:.8f}"
    is_shortest = Decimal(number) == Decimal(repr(value))
    return printed if is_shortest and float(printed) == value and Decimal(printed) != Decimal(number) else None
