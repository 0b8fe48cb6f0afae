"""Which assessments the venue owes, and taking each from due to applied. Every step can be made twice."""

from datetime import timedelta

from django.db import transaction
from django.utils import timezone

from engine.halts import THE_VENUE
from engine.london import timestamp_of
from engine.messages.commands import AssessTiers, Authority, EarnedTier
from engine.messages.events import Refused
from engine.messages.vocabulary import OrderKind
from engine.tiers import week_end_after
from venue.client import Client
from venue.errors import VenueError
from venue.jobs.models import Job
from venue.jobs.queue import enqueue
from venue.records import projection
from venue.records.audit import Actor, record
from venue.records.models import ScoreEvent, StandingChange
from venue.reputation.jobs import ASSESS_TIERS
from venue.reputation.models import Assessment

RETRY_FAILED_AFTER = timedelta(minutes=10)


def add_due_weeks(now: int) -> None:
    """Every week that has ended, since one with too few events keeps the tier of the week before."""
    last = Assessment.objects.filter(weekly=True).order_by("until").values_list("until", flat=True).last()
    since = last or _first_activity()
    while since is not None and (since := week_end_after(since)) <= now:
        Assessment.objects.get_or_create(
            until=since, defaults={"weekly": True, "who": THE_VENUE, "why": "The week ended"}
        )


def check_can_assess(now: int) -> None:
    if Assessment.unfinished().exists():
        raise VenueError("An assessment is already under way. Wait for it to finish.")
    if Assessment.objects.filter(until__gte=now).exists():
        raise VenueError("Tiers have already been assessed up to this moment.")


@transaction.atomic
def assess_now(actor: Actor) -> Assessment:
    add_due_weeks(actor.at)  # the engine takes weeks in order, so none may be overtaken
    check_can_assess(actor.at)
    record(actor, "ask for tier assessment", "Buy-side traders")
    return Assessment.objects.create(until=actor.at, weekly=False, who=actor.who, why=actor.why)


def advance(client: Client) -> None:
    """Takes the oldest unfinished assessment one step on."""
    assessment = Assessment.unfinished().select_related("job").first()
    if assessment is None:
        return
    if assessment.state == Assessment.State.JUDGED:
        _deliver(assessment, client)
    elif _needs_a_job(assessment.job) and _records_reach(assessment.until, client):
        with transaction.atomic():
            key = f"{assessment.until} after job {assessment.job_id or 0}"
            job = enqueue(ASSESS_TIERS, key, until=assessment.until)
            Assessment.objects.filter(pk=assessment.pk).update(job=job)


def _first_activity() -> int | None:
    """Until a CBI has been scored or a tier overridden, there is nothing to assess."""
    scored = ScoreEvent.objects.filter(kind=OrderKind.CBI).order_by("at").values_list("at", flat=True).first()
    overrides = StandingChange.objects.filter(kind=StandingChange.Kind.OVERRIDDEN)
    times = (None if scored is None else timestamp_of(scored), overrides.values_list("at", flat=True).first())
    return min((at for at in times if at is not None), default=None)


def _needs_a_job(job: Job | None) -> bool:
    return job is None or (job.state == Job.State.FAILED and job.changed_at + RETRY_FAILED_AFTER <= timezone.now())


def _records_reach(until: int, client: Client) -> bool:
    """The worker sees only the records, so every score of the week must be in them first."""
    if client.ask(lambda state: state.timers.next_due <= until):
        return False
    head = client.health().batches
    client.await_records()
    return projection.cursor() >= head


def _deliver(assessment: Assessment, client: Client) -> None:
    by = Authority(assessment.who, assessment.why, f"tiers to {assessment.until}")
    earned = tuple(EarnedTier(user, each["tier"]) for user, each in assessment.verdicts.items() if each["tier"])
    answer = client.submit(AssessTiers(by, assessment.until, earned))[-1]
    client.await_records()
    assessment.state, assessment.ended_at = Assessment.State.APPLIED, answer.at
    if isinstance(answer, Refused):
        assessment.state, assessment.refusal = Assessment.State.REFUSED, answer.reason
    assessment.save(update_fields=["state", "ended_at", "refusal"])
