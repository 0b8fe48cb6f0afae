"""Which values each kind of field admits."""

import re
from collections.abc import Callable
from datetime import date
from typing import Final

from venue.gateways.fix.fixt import Reason
from venue.gateways.fix.tables import Field, Kind, Others
from venue.gateways.fix.values import parse_timestamp

Check = Callable[[str], object]


def _is_timestamp(text: str) -> bool:
    try:
        parse_timestamp(text)
    except ValueError:
        return False
    return True


def _is_date(text: str) -> bool:
    try:
        date.fromisoformat(text)
    except ValueError:
        return False
    return len(text) == 8 and text.isdigit()


_TEXT: Final = re.compile(r"[ -~]+").fullmatch
_NATURAL: Final = re.compile(r"[0-9]{1,18}").fullmatch
_DECIMAL: Final = re.compile(r"-?(?:[0-9]{1,18}(?:\.[0-9]{0,18})?|\.[0-9]{1,18})").fullmatch
_LISTS: Final = (Kind.CHARS, Kind.STRINGS)

_FORMATS: Final[dict[Kind, Check]] = {
    Kind.STRING: _TEXT,
    Kind.CHAR: re.compile(r"[!-~]").fullmatch,
    Kind.BOOLEAN: re.compile(r"[YN]").fullmatch,
    Kind.INT: re.compile(r"-?[0-9]{1,18}").fullmatch,
    Kind.LENGTH: _NATURAL,
    Kind.SEQ_NUM: _NATURAL,
    Kind.COUNT: _NATURAL,
    Kind.QUANTITY: _DECIMAL,
    Kind.PRICE: _DECIMAL,
    Kind.AMOUNT: _DECIMAL,
    Kind.DECIMAL: _DECIMAL,
    Kind.TIMESTAMP: _is_timestamp,
    Kind.DATE: _is_date,
    Kind.CURRENCY: _TEXT,
    Kind.EXCHANGE: _TEXT,
    Kind.CHARS: re.compile(r"[!-~](?: [!-~])*").fullmatch,
    Kind.STRINGS: re.compile(r"[!-~]+(?: [!-~]+)*").fullmatch,
}


def check_for(field: Field, listed_only: bool, longest: int) -> Check:
    """One quick test of all that is asked of a value. Where it fails, `fault_in` says why."""
    well_formed = _FORMATS[field.kind]
    if listed_only and field.kind in _LISTS:
        return lambda text: all(each in field.values for each in text.split(" "))
    if listed_only:
        return frozenset(field.values).__contains__
    if longest and well_formed is _TEXT:
        return re.compile(f"[ -~]{{1,{longest}}}").fullmatch
    if longest:
        return lambda text: len(text) <= longest and well_formed(text)
    return well_formed


def fault_in(field: Field, text: str) -> tuple[Reason, str]:
    name = f"{field.name} ({field.tag})"
    if not text:
        return Reason.TAG_SPECIFIED_WITHOUT_A_VALUE, f"{name} has no value"
    if not _FORMATS[field.kind](text):
        wanted = "printable ASCII" if _FORMATS[field.kind] is _TEXT else f"a valid {field.kind.value}"
        return Reason.INCORRECT_DATA_FORMAT, f"{name} is not {wanted}"
    if field.longest and len(text) > field.longest:
        return Reason.VALUE_IS_INCORRECT, f"{name} is longer than {field.longest} characters"
    reason = Reason.UNSUPPORTED_APPLICATION_VERSION if field.tag == 1128 else Reason.VALUE_IS_INCORRECT
    return reason, f"{name} must be one of: {', '.join(field.values)}"


def is_closed(field: Field, to_members: bool) -> bool:
    """Whether only listed values may be sent."""
    return bool(field.values) and (field.others is Others.REJECTED or (to_members and field.others is Others.PASSED))
