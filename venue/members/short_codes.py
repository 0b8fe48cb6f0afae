"""Each firm's mappings from short codes to long ones (TQ301 2.10.2). No message or audit entry holds a long code."""

import re
from collections.abc import Collection
from datetime import date
from typing import NamedTuple

from django.core.exceptions import ValidationError
from django.db import transaction
from stdnum import lei

from engine.controls.short_codes import FIRST_SHORT_CODE, LAST_SHORT_CODE
from engine.messages.vocabulary import PartyKind
from venue.members.models import ShortCode
from venue.records.audit import Actor, briefly, record

RESERVED = {0: "NONE", 1: "AGGR", 2: "PNAL", 3: "CLIENT"}
UNMAPPED = "UNMAPPED"
MOST_LINES = 2_000

_PROBLEMS_SHOWN = 20
_SEPARATOR = re.compile(r"\s*[,;\t]\s*")
_NATIONAL_ID = re.compile(r"[A-Z]{2}[A-Z0-9#+-]{1,33}")
# What a spreadsheet or its user leaves where a long code should be. Either would pass for one in a regulator's file.
_ROUNDED = re.compile(r"[0-9]([.,][0-9]+)?E\+[0-9]+", re.IGNORECASE)
_MISSING = {"#N/A", "#REF!", "#VALUE!", "#NAME?", "#DIV/0!", "#NUM!", "#NULL!", "N/A", "NULL", "UNKNOWN", "TBC", "TBD"}


class Meaning(NamedTuple):
    kind: str
    long_code: str


def meanings_on(day: date, wanted: Collection[tuple[str, int]]) -> dict[tuple[str, int], Meaning]:
    """By firm and short code, for those of `wanted` that are mapped."""
    entries = ShortCode.objects.filter(
        firm__in={firm for firm, _ in wanted}, code__in={code for _, code in wanted}, from_day__lte=day
    )
    rows = entries.order_by("from_day").values_list("firm", "code", "kind", "long_code")
    return {(firm, code): Meaning(kind, long_code) for firm, code, kind, long_code in rows if (firm, code) in wanted}


def read_mappings(text: str) -> dict[int, Meaning]:
    """A line is a short code, a kind and a long code. Raises `ValidationError` with each bad line's number."""
    lines = [(number, line.strip()) for number, line in enumerate(text.splitlines(), 1) if line.strip()]
    if lines and lines[0][1].lower().lstrip('"').startswith("short"):  # a heading
        del lines[0]
    if not 1 <= len(lines) <= MOST_LINES:
        raise ValidationError(f"Give from 1 to {MOST_LINES:,} mappings at a time. This has {len(lines):,}.")
    mappings: dict[int, Meaning] = {}
    problems = []
    for number, line in lines:
        try:
            code, meaning = _read_line(line)
            if mappings.setdefault(code, meaning) != meaning:
                raise ValueError(f"an earlier line gives {code} another meaning")
        except ValueError as error:
            problems.append(f"Line {number}: {error}.")
    if more := problems[_PROBLEMS_SHOWN:]:
        problems[_PROBLEMS_SHOWN:] = [f"{len(more):,} more after those."]
    if problems:
        raise ValidationError(problems)
    return mappings


def _read_line(line: str) -> tuple[int, Meaning]:
    cells = [cell.strip('"') for cell in _SEPARATOR.split(line)]
    if len(cells) != 3 or not all(cells):
        raise ValueError("give a short code, a kind and a long code, separated by commas, semicolons or tabs")
    return read_code(cells[0]), read_meaning(cells[1].lower(), cells[2])


def read_code(text: str) -> int:
    if not re.fullmatch("[0-9]{1,10}", text) or not FIRST_SHORT_CODE <= int(text) <= LAST_SHORT_CODE:
        raise ValueError(f"a short code is a whole number from {FIRST_SHORT_CODE} to {LAST_SHORT_CODE:,}")
    return int(text)


def read_meaning(kind: str, long_code: str) -> Meaning:
    if kind not in list(PartyKind):
        raise ValueError("the kind is firm, person or algorithm")
    if kind != PartyKind.ALGORITHM:
        long_code = long_code.upper()
    if long_code.upper() in (*RESERVED.values(), UNMAPPED):
        raise ValueError("that long code is a reserved word")
    if long_code.upper() in _MISSING:
        raise ValueError("that stands for a missing value: give the long code, or leave the row out")
    if _ROUNDED.fullmatch(long_code):
        raise ValueError("that long code is in scientific notation and has lost digits: format its column as text")
    if kind == PartyKind.FIRM and not (re.fullmatch("[A-Z0-9]{20}", long_code) and lei.is_valid(long_code)):
        raise ValueError("a firm's long code is its LEI, of 20 characters with the right check digits")
    if kind == PartyKind.PERSON and not _NATIONAL_ID.fullmatch(long_code):
        raise ValueError("a person's long code is a two-letter country code and up to 33 letters, digits or # + -")
    if len(long_code) > 50 or not long_code.isprintable():
        raise ValueError("an algorithm's long code has at most 50 printable characters")
    return Meaning(kind, long_code)


def new_and_changed(firm: str, day: date, mappings: dict[int, Meaning]) -> tuple[list[int], list[int]]:
    held = meanings_on(day, {(firm, code) for code in mappings})
    differing = [code for code, meaning in sorted(mappings.items()) if held.get((firm, code)) != meaning]
    return [code for code in differing if (firm, code) not in held], [
        code for code in differing if (firm, code) in held
    ]


@transaction.atomic
def map_short_codes(actor: Actor, firm: str, from_day: date, mappings: dict[int, Meaning]) -> int:
    """Returns how many it changed. Days before `from_day` keep their mappings."""
    new, changed = new_and_changed(firm, from_day, mappings)
    if codes := new + changed:
        ShortCode.objects.filter(firm=firm, from_day=from_day, code__in=changed).delete()
        ShortCode.objects.bulk_create(
            ShortCode(firm_id=firm, code=code, from_day=from_day, **mappings[code]._asdict()) for code in codes
        )
        after = {"from": from_day.isoformat(), "new": briefly(new), "changed": briefly(changed)}
        record(actor, "map short codes", firm, firm=firm, after=after)
    return len(codes)
