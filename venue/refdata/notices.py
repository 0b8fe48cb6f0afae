"""What was skipped or read in a particular way, told once for each column."""

from collections import Counter

from venue.refdata.sheet import Problem


class Notices:
    def __init__(self) -> None:
        self._first_rows: dict[tuple[str | None, str], int] = {}
        self._counts: Counter[tuple[str | None, str]] = Counter()

    def add(self, row: int, column: str | None, message: str) -> None:
        self._first_rows.setdefault((column, message), row)
        self._counts[column, message] += 1

    def listed(self) -> list[Problem]:
        """Each names the first row that it applies to."""
        problems = []
        for (column, message), row in self._first_rows.items():
            count = self._counts[column, message]
            problems.append(Problem(row, column or None, message if count == 1 else f"{message} ({count:,} rows)"))
        return problems
