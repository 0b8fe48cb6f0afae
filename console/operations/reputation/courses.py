"""The course that a user's composite or mean has taken, and its trend."""

from typing import NamedTuple

from console.presentation.figures import several
from engine.london import timestamp_of
from engine.messages.settings import Settings
from engine.tiers import week_end_after
from venue.records.models import ScoreEvent, StandingChange
from venue.reputation.client_scores import ClientScore, verdict_on

_Kind = StandingChange.Kind
TREND_OVER = 10  # steps
_STEADY_WITHIN = 2


class Step(NamedTuple):
    at: int
    level: int  # the composite or the mean afterwards
    score: int | None = None  # None: a reinstatement or a voiding moved it
    voided: bool = False
    afresh: bool = False


class Trend(NamedTuple):
    levels: list[int]
    direction: str  # rising, falling, steady or none
    words: str


def composite_course(user: str, most: int) -> list[Step]:
    """Oldest first, with each composite as it stood at the time."""
    of_bis = ScoreEvent.objects.filter(user=user, composite__isnull=False, score__isnull=False)
    scores = list(of_bis.order_by("-at", "-batch", "-entry", "-pk")[:most])[::-1]
    if not scores:
        return []
    since = StandingChange.objects.filter(user=user, batch__gte=scores[0].batch)
    changes = list(since.filter(kind__in=(_Kind.VOIDED, _Kind.REINSTATED)))
    voided = {each.indication_id for each in changes}
    placed = [
        ((each.batch, each.entry, 0), Step(timestamp_of(each.at), each.composite or 0, each.score, each.pk in voided))
        for each in scores
    ]
    for each in changes:
        if each.kind == _Kind.REINSTATED:
            placed.append(((each.batch, each.entry, each.event), Step(each.at, 100, afresh=True)))
        elif each.after is not None:
            placed.append(((each.batch, each.entry, each.event), Step(each.at, each.after)))
    return [step for _, step in sorted(placed, key=lambda each: each[0])][-most:]


def mean_course(scores: list[ClientScore], most: int, settings: Settings) -> list[Step]:
    """After each score, the mean that its week's assessment was heading for."""
    steps = []
    for index in range(max(len(scores) - most, 0), len(scores)):
        latest = scores[index]
        verdict = verdict_on(scores[: index + 1], week_end_after(latest.at), settings)
        if verdict.events:
            steps.append(Step(latest.at, verdict.total // verdict.events, latest.score))
    return steps


def trend_of(steps: list[Step]) -> Trend:
    """What came before a reinstatement is no part of it."""
    start = max((index for index, step in enumerate(steps) if step.afresh), default=0)
    recent = steps[start:][-TREND_OVER - 1 :]
    levels = [step.level for step in recent]
    if len(levels) < 2:
        words = "No events yet" if not steps else "Just reinstated" if recent[0].afresh else "Too few events"
        return Trend([], "none", words)
    change, events = levels[-1] - levels[0], sum(step.score is not None for step in recent[1:])
    if abs(change) <= _STEADY_WITHIN:
        return Trend(levels, "steady", "Steady")
    cause = f"in {several(events, 'event')}" if events else "by voiding"
    return Trend(
        levels, "rising" if change > 0 else "falling", f"{'Up' if change > 0 else 'Down'} {abs(change)} {cause}"
    )
