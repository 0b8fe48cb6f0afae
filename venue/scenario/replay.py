"""Runs a scenario, line by line."""

import codecs
from collections.abc import Iterator
from datetime import time
from typing import BinaryIO

import msgspec

from engine import london
from engine.core import Engine
from engine.messages.codes import Code
from engine.messages.commands import StartDay
from engine.messages.events import Accepted, Refused
from venue.scenario import lines
from venue.scenario.output import Output, output_line
from venue.scenario.translation import Translator

MAX_LINE_BYTES = 65_536
_CLOCK_STARTS = time(7)
_DECODER: msgspec.json.Decoder[lines.AnyLine] = msgspec.json.Decoder(lines.AnyLine)


class BadLine(Exception):
    def __init__(self, number: int, cause: str) -> None:
        super().__init__(f"line {number}: {cause}")


class _Run:
    def __init__(self, day: lines.Day) -> None:
        if not 1971 <= day.date.year <= 2900:
            raise ValueError("the date must be in the years 1971 to 2900")
        self.engine = Engine()
        self.translator = Translator(day.date)
        self.now = london.timestamp(day.date, _CLOCK_STARTS)
        self.engine.apply(StartDay(day.seed), self.now)

    def step(self, line: lines.AnyLine) -> list[Output]:
        at = self.now if line.at is None else self.translator.timestamp(line.at)
        if at < self.now:
            raise ValueError(f"time cannot go back to {line.at} from {london.local(self.now).time()}")
        self.now = at
        events = self.engine.apply(self.translator.command(line), at)
        if isinstance(line, lines.Reinstate):
            events.append(Refused(at, Code.ALREADY_SO, f"{line.user} is not excluded from Block Discovery"))
        for event in events:
            if isinstance(event, Accepted):
                self.translator.order_ids[event.order.terms.client_order_id] = event.order.order_id
            elif isinstance(event, Refused) and isinstance(line, lines.SetupLine):
                raise ValueError(event.reason)
        request = str(line.__struct_config__.tag)
        return [output for event in events if (output := output_line(event, request))]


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
