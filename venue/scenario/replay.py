"""Runs a scenario, line by line."""

import codecs
from collections.abc import Iterator
from datetime import date, time
from typing import BinaryIO

import msgspec

from engine import london
from engine.core import Engine
from engine.messages.commands import Command, Configure, StartDay, Tick
from engine.messages.events import Refused
from engine.messages.settings import Settings
from engine.tiers import week_end_after
from venue.scenario import lines
from venue.scenario.assessor import Assessor
from venue.scenario.earlier_lines import EarlierLine
from venue.scenario.earlier_translation import earlier_command
from venue.scenario.names import Names
from venue.scenario.output import output_line
from venue.scenario.setup import definitions_of
from venue.scenario.setup_lines import SetupLine
from venue.scenario.translation import feed_command, member_command, operator_command
from venue.scenario.values import Output, clock

MAX_LINE_BYTES = 65_536
_CLOCK_STARTS = time(7)
_SETTINGS = Settings(feed_stale_after=0, fix44=True, lens=True, nylon=True)
_DECODER: msgspec.json.Decoder[lines.AnyLine] = msgspec.json.Decoder(lines.AnyLine)


class BadLine(Exception):
    def __init__(self, number: int, cause: str) -> None:
        super().__init__(f"line {number}: {cause}")


class _Run:
    def __init__(self, first: lines.Day) -> None:
        self.engine = Engine()
        self.names = Names()
        self.assessor = Assessor()
        self.day = _checked(first.date)
        self.now = london.timestamp(self.day, _CLOCK_STARTS)
        self.serial = 1
        self.engine.apply(Configure(self.serial, (_SETTINGS,)), self.now)
        self.engine.apply(StartDay(first.seed), self.now)

    def step(self, line: lines.AnyLine) -> list[Output]:
        if isinstance(line, lines.NextDay):
            if line.date <= self.day:
                raise ValueError(f"the next day must be after {self.day}")
            self.day, last_seen = _checked(line.date), self.now
            self.now = london.timestamp(self.day, _CLOCK_STARTS)
            started = self._apply(StartDay(line.seed, trading=self.day.weekday() < 5), line)
            return started + self._assess_weeks_since(last_seen, line) + self.step(lines.Wait(at=line.at))
        at = self.now if line.at is None else london.timestamp(self.day, clock(line.at))
        if at < self.now:
            raise ValueError(f"time cannot go back to {line.at} from {london.local(self.now).time()}")
        self.now = at
        # Timers first: the line may name a trade that one of them makes.
        due = self._apply(Tick(), line) if self.engine.state.timers.next_due <= at else []
        return due + self._apply(self._command(line), line)

    def _assess_weeks_since(self, since: int, line: lines.NextDay) -> list[Output]:
        outputs: list[Output] = []
        while (since := week_end_after(since)) <= self.now:
            outputs += self._apply(self.assessor.command(since, self.engine.state.settings, f"week {since}"), line)
        return outputs

    def _command(self, line: lines.AnyLine) -> Command:
        self.serial += 1
        if isinstance(line, lines.MemberLine):
            return member_command(line, self.names, self.day)
        if isinstance(line, lines.FeedLine):
            return feed_command(line)
        if isinstance(line, lines.OperatorLine):
            return operator_command(line, self.names, self.day, str(self.serial))
        if isinstance(line, EarlierLine):
            return earlier_command(line, self.names, str(self.serial))
        if isinstance(line, lines.AssessTiers):
            return self.assessor.command(self.now, self.engine.state.settings, str(self.serial))
        if isinstance(line, SetupLine):
            return Configure(self.serial, definitions_of(line, self.engine.state))
        if isinstance(line, lines.Day):
            raise ValueError("a scenario has one `day` line, its first: use `next_day` for another")
        return Tick()

    def _apply(self, command: Command, line: lines.AnyLine) -> list[Output]:
        events = self.engine.apply(command, self.now)
        for event in events:
            self.names.note(event)
            self.assessor.note(event)
            if isinstance(event, Refused) and isinstance(line, SetupLine):
                raise ValueError(event.reason)
        request = str(line.__struct_config__.tag)
        return [output for event in events if (output := output_line(event, request, self.names))]


def _checked(day: date) -> date:
    if not 1971 <= day.year <= 2900:
        raise ValueError("the date must be in the years 1971 to 2900")
    return day


def replay(scenario: BinaryIO) -> Iterator[Output]:
    run = None
    for number, text in _numbered_lines(scenario):
        try:
            line = _DECODER.decode(text)
            if run is None:
                if not isinstance(line, lines.Day):
                    raise ValueError("a scenario starts with a `day` line")
                run, line = _Run(line), lines.Wait(at=line.at)
            outputs = run.step(line)
        except (msgspec.MsgspecError, ValueError, RecursionError) as error:
            raise BadLine(number, str(error)) from error
        yield from outputs
    if run is None:
        raise BadLine(1, "the scenario is empty: it starts with a `day` line")


def _numbered_lines(scenario: BinaryIO) -> Iterator[tuple[int, bytes]]:
    for number, text in enumerate(iter(lambda: scenario.readline(MAX_LINE_BYTES + 1), b""), start=1):
        if len(text) > MAX_LINE_BYTES:
            raise BadLine(number, f"a line may have at most {MAX_LINE_BYTES:,} bytes")
        if b"\0" in text:
            raise BadLine(number, "the file is not UTF-8 text (is it UTF-16?): save it as UTF-8")
        if text := text.removeprefix(codecs.BOM_UTF8).strip():
            yield number, text
