"""Assessments as the desk reads them."""

from dataclasses import dataclass
from datetime import datetime
from typing import Annotated

from django.db.models import QuerySet

from console.api.amounts import words_of
from console.operations.reputation.standings import mean_of
from engine.london import utc
from engine.tiers import Verdict
from venue.jobs.models import Job
from venue.records.models import StandingChange
from venue.reputation.models import Assessment


@dataclass(frozen=True)
class TraderResult:
    comp_id: str
    events: int
    of_the_week: bool  # otherwise they are its most recent
    mean: float | None
    earned: int | None  # None with too few events
    moved_from: int | None  # with `moved_to`, None if the tier in force did not change
    moved_to: int | None


@dataclass(frozen=True)
class TierAssessment:
    number: int
    until: datetime
    weekly: bool
    who: str
    reason: str
    state: Annotated[Assessment.State, words_of(Assessment.State)]
    progress: str
    ended_at: datetime | None
    changed: int
    results: list[TraderResult]


def newest_first() -> QuerySet[Assessment]:
    return Assessment.objects.select_related("job").order_by("-until")


def describe(assessment: Assessment) -> TierAssessment:
    moves = StandingChange.objects.filter(kind=StandingChange.Kind.ASSESSED, until=assessment.until)
    moved = {each.user: (each.before, each.after) for each in moves}
    # An override can end for a trader with no events.
    verdicts = dict.fromkeys(moved, Verdict(0, 0, True, None))
    verdicts |= {user: Verdict(**fields) for user, fields in assessment.verdicts.items()}
    return TierAssessment(
        number=assessment.pk,
        until=utc(assessment.until),
        weekly=assessment.weekly,
        who=assessment.who,
        reason=assessment.why,
        state=Assessment.State(assessment.state),
        progress=_progress(assessment),
        ended_at=None if assessment.ended_at is None else utc(assessment.ended_at),
        changed=len(moved),
        results=[
            TraderResult(user, each.events, each.of_the_week, mean_of(each), each.tier, *moved.get(user, (None, None)))
            for user, each in sorted(verdicts.items())
        ],
    )


def _progress(assessment: Assessment) -> str:
    job = assessment.job
    match assessment.state:
        case Assessment.State.APPLIED:
            return "Applied"
        case Assessment.State.REFUSED:
            return f"Refused by the engine: {assessment.refusal}"
        case Assessment.State.JUDGED:
            return "Judged, and on its way to the engine"
    if job is None:
        return "Waiting its turn"
    if job.state == Job.State.FAILED:
        return f"Failed, and will be tried again: {job.message}"
    return "Being judged" if job.state == Job.State.RUNNING else "Waiting for the worker"
