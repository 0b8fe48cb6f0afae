"""The scored events behind a user's standing, each with its reason in words. None holds anything of the other side."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime, timedelta
from enum import StrEnum

from django.db.models import QuerySet

from console.operations.finding.unlit_looks import log_look_at_orders
from engine.london import timestamp_of
from engine.messages.vocabulary import FirmUp, OrderKind
from venue.queries.reputation import Standing
from venue.records.models import Order, ScoreEvent, StandingChange

_FAILURES = {
    FirmUp.MISSING: "No firm-up came",
    FirmUp.LATE: "The firm-up came after the window had closed",
    FirmUp.CANCELLED: "The QBO was no longer in the book at the uncross",
    FirmUp.HIGHER_MINIMUM: "The firm-up's minimum size was above the indication's",
    FirmUp.TOO_SMALL: "The firm-up was below LIS or the CBI's minimum size",
    FirmUp.CUT_SHORT: "A halt or the close cut the window short",
}
_OF_A_BI = _FAILURES | {
    FirmUp.WRONG_INSTRUCTIONS: "The firm-up was not a GFA order with its own BDN, for the uncross",
    FirmUp.WORSE_PRICE: "The firm-up's limit was less aggressive than the BI's",
}
_OF_A_CBI = _FAILURES | {
    FirmUp.WRONG_INSTRUCTIONS: "The firm-up was not a lasting order with its own BDN, for the uncross",
    FirmUp.WORSE_PRICE: "The firm-up's limit did not admit the price of the match",
}


class Weight(StrEnum):
    COUNTS = "counts"
    NOT_SCORED = "not_scored"
    VOIDED = "voided"
    BEFORE_REINSTATEMENT = "before_reinstatement"
    TOO_OLD = "too_old"


@dataclass(frozen=True)
class ScoredOsr:
    indication_id: int
    kind: OrderKind
    market: str
    symbol: str
    requested_at: datetime
    indicated: int
    firm_up_id: int | None
    firmed_up: int
    response_microseconds: int | None
    outcome: FirmUp
    reason: str
    score: int | None
    composite: int | None  # as it stood afterwards, for a BI
    weight: Weight
    voidable: bool


def events_of(user: str) -> QuerySet[ScoreEvent]:
    """Newest first."""
    return ScoreEvent.objects.filter(user=user).order_by("-at", "-batch", "-entry", "-pk")


def describe(standing: Standing, events: Sequence[ScoreEvent]) -> list[ScoredOsr]:
    changes, reputation = StandingChange.objects.filter(user=standing.user.id), standing.reputation
    voidings = changes.filter(kind=StandingChange.Kind.VOIDED, indication_id__in=[each.pk for each in events])
    voided = set(voidings.values_list("indication_id", flat=True))
    reinstated = changes.filter(kind=StandingChange.Kind.REINSTATED).values_list("batch", "entry").last() or (0, 0)
    remembered = [indication_id for indication_id, _, _ in reputation.events]
    counted = {*remembered[-standing.settings.scores_counted :], *reputation.client_events}

    def weight(event: ScoreEvent) -> Weight:
        if event.score is None:
            return Weight.NOT_SCORED
        if event.pk in voided:
            return Weight.VOIDED
        if event.kind == OrderKind.BI and (event.batch, event.entry) <= reinstated:
            return Weight.BEFORE_REINSTATEMENT
        newer = timestamp_of(event.at) > standing.at  # the records may be a moment ahead
        return Weight.COUNTS if newer or event.pk in counted else Weight.TOO_OLD

    return [_describe(each, weight(each), each.pk in counted or each.pk in remembered) for each in events]


def reason_for(event: ScoreEvent) -> str:
    outcome = FirmUp(event.outcome)
    if outcome is not FirmUp.QUALIFYING:
        return (_OF_A_BI if event.kind == OrderKind.BI else _OF_A_CBI)[outcome]
    if event.firmed_up >= event.indicated:
        return "Firmed up in full"
    return f"Firmed up {event.firmed_up * 100 // event.indicated}% of the indication"


def log_look_at_firm_ups(who: str, events: Sequence[ScoredOsr]) -> None:
    """A firm-up may still be resting in the dark book."""
    log_look_at_orders(who, Order.objects.filter(pk__in=[each.firm_up_id for each in events if each.firm_up_id]))


def _describe(event: ScoreEvent, weight: Weight, voidable: bool) -> ScoredOsr:
    taken = None if event.firmed_up_at is None else event.firmed_up_at - event.requested_at
    return ScoredOsr(
        indication_id=event.indication_id,
        kind=OrderKind(event.kind),
        market=event.market,
        symbol=event.symbol,
        requested_at=event.requested_at,
        indicated=event.indicated,
        firm_up_id=event.firm_up_id,
        firmed_up=event.firmed_up,
        response_microseconds=None if taken is None else taken // timedelta(microseconds=1),
        outcome=FirmUp(event.outcome),
        reason=reason_for(event),
        score=event.score,
        composite=event.composite,
        weight=weight,
        voidable=voidable,
    )
