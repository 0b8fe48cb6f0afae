"""Reading a file, and holding it against the venue."""

from datetime import date
from pathlib import Path

from engine.messages.vocabulary import Market
from venue.parameters.current import current_settings
from venue.refdata.changes import tick_table_names
from venue.refdata.columns import COLUMNS
from venue.refdata.reading import Reading, read_file
from venue.refdata.rows import Progress
from venue.refdata.sheet import Problem
from venue.uploads.kinds import dataset_of, rules_of


def validate(path: Path, market: Market, today: date, progress: Progress | None = None) -> Reading:
    reading = read_file(path, tick_table_names(), progress, market=market, currencies=current_settings().currencies)
    if reading.kind is None:
        return reading
    headings = {column.key: column.heading for column in COLUMNS[reading.kind]}
    for finding in rules_of(dataset_of(reading.kind, market)).findings(reading.rows, today):
        problem = Problem(reading.lines[finding.position], headings.get(finding.field), finding.message)
        (reading.errors if finding.blocks else reading.notices).append(problem)
    reading.errors.sort(key=lambda error: error.row or 0)
    bad = {error.row for error in reading.errors}
    sound = {line: row for line, row in zip(reading.lines, reading.rows, strict=True) if line not in bad}
    reading.lines, reading.rows = list(sound), list(sound.values())
    return reading
