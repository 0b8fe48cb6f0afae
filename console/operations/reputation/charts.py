"""Where things go on a score chart, in percent of its width and height. Events are evenly spaced."""

from typing import NamedTuple

from console.operations.reputation.courses import Step
from engine import london
from engine.messages.settings import Settings

MOST_STEPS = 100


class Band(NamedTuple):
    name: str
    tone: str
    top: int
    height: int


class Mark(NamedTuple):
    x: str
    y: int
    kind: str  # score, voided or afresh
    title: str


class Chart(NamedTuple):
    line: str  # an SVG path
    marks: list[Mark]
    bands: list[Band]
    since: str
    until: str
    summary: str


def composite_chart(steps: list[Step], threshold: int) -> Chart | None:
    bands = [Band(f"Excluded below {threshold}", "error", 100 - threshold, threshold)] if threshold else []
    return _chart(steps, bands, "composite")


def tier_chart(steps: list[Step], settings: Settings) -> Chart | None:
    first, third = min(settings.tier_1_from, 100), min(settings.tier_3_to, 100)
    bands = [
        Band(f"Tier 1: {first} and up", "success", 0, 100 - first),
        Band("Tier 2", "none", 100 - first, first - third),
        Band(f"Tier 3: up to {third}", "error", 100 - third, third),
    ]
    return _chart(steps, bands, "mean")


def _chart(steps: list[Step], bands: list[Band], name: str) -> Chart | None:
    if not steps:
        return None
    line, marks, width = "", [], 100 / len(steps)
    for index, step in enumerate(steps):
        x = f"{(index + 0.5) * width:.2f}"
        # A level holds until the next step. A new history is not joined to the old.
        line += f"H{x}" if index else ""
        line += f"M{x},{100 - step.level}" if step.afresh or not index else f"V{100 - step.level}"
        if step.afresh:
            marks.append(Mark(x, 0, "afresh", f"{_when(step)}: reinstated"))
        elif step.score is not None:
            title = f"{_when(step)}: scored {step.score}{' (voided)' * step.voided}, {name} {step.level}"
            marks.append(Mark(x, 100 - step.score, "voided" if step.voided else "score", title))
    levels = [step.level for step in steps]
    summary = f"The {name} went from {levels[0]} to {levels[-1]}, and its lowest was {min(levels)}."
    return Chart(f"{line}H100", marks, bands, _when(steps[0]), _when(steps[-1]), summary)


def _when(step: Step) -> str:
    moment = london.local(step.at)
    return f"{moment.day} {moment:%b %H:%M:%S}"
