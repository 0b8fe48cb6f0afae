"""Mappings of short codes to add or change. Those that the file leaves out stay as they are."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from typing import NamedTuple

from django.core.exceptions import ValidationError

from engine.messages.vocabulary import PartyKind
from venue.members import short_codes
from venue.members.models import ShortCode
from venue.members.short_codes import Meaning
from venue.profiles.file_kind import Difference, FileKind, Rows
from venue.profiles.table import Table
from venue.records.audit import Actor, briefly, record
from venue.refdata.columns import Column
from venue.refdata.dates import calendar_date
from venue.refdata.sheet import Problem, folded

MOST_HELD = 500_000  # by one firm, counting each day from which a code has a meaning

_KINDS = {
    **dict.fromkeys(("firm", "lei", "legalentity", "entity"), PartyKind.FIRM.value),
    **dict.fromkeys(("person", "naturalperson", "nationalid"), PartyKind.PERSON.value),
    **dict.fromkeys(("algorithm", "algo"), PartyKind.ALGORITHM.value),
}
_YEARS = range(2000, 2100)
_PAST = "A mapping for a day that is over can be changed only by market operations. Give today or a later day"


def _sentence(error: ValueError) -> str:
    return str(error)[0].upper() + str(error)[1:]


def _code(text: str) -> str:
    try:
        return str(short_codes.read_code(re.sub(r"\.00?\Z", "", text)))  # 5.000 could be five thousand
    except ValueError as error:
        raise ValueError(_sentence(error)) from None


def _kind(text: str) -> str:
    if folded(text) not in _KINDS:
        raise ValueError("The kind is firm, person or algorithm")
    return _KINDS[folded(text)]


_CODE = Column("Short Code", "code", _code, required=True, numeric=True, aliases=("Code",))
_KIND = Column("Kind", "kind", _kind, required=True, aliases=("Type", "Classification"))
_LONG_CODE = Column("Long Code", "long_code", str, required=True, aliases=("Identifier",))
_FROM = Column("From", "day", calendar_date, aliases=("From Date", "Valid From", "Effective Date", "Start Date"))


class _Step(NamedTuple):
    line: int
    code: int
    day: date
    before: Meaning | None
    after: Meaning


class ShortCodeFile(FileKind):
    """A row is a short code, a day, a kind, a long code and its line in the file."""

    columns = (_CODE, _KIND, _LONG_CODE, _FROM)

    def rows(self, table: Table) -> Rows:
        if not table.rows and not table.errors:
            table.errors.append(Problem(table.header_row, None, "There are no rows below the header"))
        found: dict[tuple[int, str], tuple[Meaning, int]] = {}
        for number, row in table.rows.items():
            code, kind, long_code = (row.get(key) for key in ("code", "kind", "long_code"))
            day = row.get("day") or self.today.isoformat()
            if int(day[:4]) not in _YEARS:
                table.errors.append(Problem(number, _FROM.heading, "The year must be from 2000 to 2099"))
            try:
                meaning = short_codes.read_meaning(kind, long_code) if kind and long_code else None
            except ValueError as error:
                table.errors.append(Problem(number, _LONG_CODE.heading, _sentence(error)))
                continue
            if code and meaning and row.keys() == table.present:
                first, line = found.setdefault((int(code), day), (meaning, number))
                if first != meaning:
                    clash = f"Row {line} gives {code} another meaning from the same day"
                    table.errors.append(Problem(number, _CODE.heading, clash))
        rows = [[*key, *meaning, line] for key, (meaning, line) in sorted(found.items())]
        table.errors += [Problem(step.line, _FROM.heading, _PAST) for step in self._forbidden(rows)]
        return rows

    def differences(self, rows: Rows) -> list[Difference]:
        return [
            Difference("Changed" if before else "New", str(code), " ".join(before or ()), " ".join(after), day)
            for _, code, day, before, after in self._steps(rows)
        ]

    def check(self, rows: Rows) -> None:
        if forbidden := self._forbidden(rows):
            raise ValidationError(f"Row {forbidden[0].line}: {_PAST}.")
        if not self.by_staff and self._overflows(rows):
            raise ValidationError(
                f"That passes the limit of {MOST_HELD:,} mappings. Ask market operations to apply it."
            )

    def store(self, actor: Actor, rows: Rows) -> None:
        steps, firm = list(self._steps(rows)), self.firm.id
        ShortCode.objects.bulk_create(
            [ShortCode(firm_id=firm, code=step.code, from_day=step.day, **step.after._asdict()) for step in steps],
            update_conflicts=True,
            unique_fields=["firm", "code", "from_day"],
            update_fields=["kind", "long_code"],
        )
        new, changed = ([step.code for step in steps if (step.before is None) == fresh] for fresh in (True, False))
        after = {"from": min(step.day for step in steps).isoformat(), "new": briefly(new), "changed": briefly(changed)}
        record(actor, "map short codes", firm, firm=firm, after=after)

    def held(self) -> Iterable[Sequence[object]]:
        entries = ShortCode.objects.filter(firm=self.firm).order_by("code", "from_day")
        return entries.values_list("code", "kind", "long_code", "from_day").iterator()

    def _steps(self, rows: Rows) -> Iterator[_Step]:
        """The rows that change something, each judged with the file's earlier days for its code in place."""
        timelines: dict[int, dict[date, Meaning]] = defaultdict(dict)
        entries = ShortCode.objects.filter(firm=self.firm, code__in={row[0] for row in rows})
        for code, day, *meaning in entries.values_list("code", "from_day", "kind", "long_code"):
            timelines[code][day] = Meaning(*meaning)
        latest: tuple[int, list[date], Meaning | None] = (0, [], None)
        for code, text, kind, long_code, line in rows:
            day, after = date.fromisoformat(text), Meaning(kind, long_code)
            # Rows come in order of code and day, so one walk through each code's entries serves all its rows.
            _, ahead, before = latest if latest[0] == code else (code, sorted(timelines[code], reverse=True), None)
            while ahead and ahead[-1] <= day:
                before = timelines[code][ahead.pop()]
            latest = (code, ahead, after)
            if before != after:
                yield _Step(line, code, day, before, after)

    def _overflows(self, rows: Rows) -> bool:
        held = ShortCode.objects.filter(firm=self.firm)
        room = max(MOST_HELD - held.count(), 0)
        if len(rows) <= room:
            return False
        replaced = set(held.filter(code__in={row[0] for row in rows}).values_list("code", "from_day"))
        return sum((step.code, step.day) not in replaced for step in self._steps(rows)) > room

    def _forbidden(self, rows: Rows) -> list[_Step]:
        """A firm may fill a gap in the past, but not rewrite whom its order records name."""
        if self.by_staff:
            return []
        entries = ShortCode.objects.filter(firm=self.firm, code__in={row[0] for row in rows})
        mapped_since = dict(entries.order_by("-from_day").values_list("code", "from_day"))
        return [step for step in self._steps(rows) if mapped_since.get(step.code, date.max) <= step.day < self.today]
