"""What became of each indication, from its owner's reports alone. So it says nothing of the other side."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import datetime
from typing import NamedTuple

from django.db.models import F, QuerySet

from console.portal.viewer import Viewer
from console.presentation import figures, order_life
from console.presentation.block_stories import FAILURES
from engine.london import timestamp_of, utc
from engine.messages.vocabulary import ExpiryCause, FirmUp, OrderKind, OrderStatus
from venue import client
from venue.records import traits
from venue.records.models import Order, OrderEvent, ScoreEvent

_KINDS = (OrderKind.BI, OrderKind.CBI)
_Kind = OrderEvent.Kind


class Step(NamedTuple):
    at: datetime
    text: str
    trade_id: int | None = None


class Story(NamedTuple):
    indication: Order
    status: str
    state: str
    filled: int
    steps: list[Step]


def indications(viewer: Viewer) -> QuerySet[Order]:
    other_kind = F("traits").bitand(traits.other_than("kind", _KINDS))
    return viewer.orders().alias(other_kind=other_kind).filter(other_kind=0)


def stories(viewer: Viewer, rows: Sequence[Order]) -> list[Story]:
    ids = [each.id for each in rows]
    scores = ScoreEvent.objects.in_bulk(ids)
    later = viewer.orders().filter(user__in={each.user for each in rows}, pk__gt=min(ids, default=0))
    firm_ups = list(later.filter(link__in=ids).order_by("pk"))
    reports: defaultdict[int, list[OrderEvent]] = defaultdict(list)
    for report in OrderEvent.objects.filter(order_id__in=[*ids, *(each.id for each in firm_ups)]).order_by("pk"):
        reports[report.order_id].append(report)
    lock = client.current().ask(lambda state: state.settings.cbi_lock)
    found = []
    for row in rows:
        answers, score = [each for each in firm_ups if (each.link, each.user) == (row.id, row.user)], scores.get(row.id)
        steps = list(_of_indication(reports[row.id]))
        for answer in answers:
            steps += _of_firm_up(answer, reports[answer.id], score, lock)
        steps += _of_score(score)
        matched = any(each.kind == _Kind.SUBMISSION_REQUEST for each in reports[row.id])
        filled = sum(each.filled for each in answers)
        status = _after_the_match(answers, filled, score) if matched else _unmatched(row)
        found.append(Story(row, *status, filled, sorted(steps, key=lambda step: step.at)))
    return found


def _unmatched(indication: Order) -> tuple[str, str]:
    if indication.leaves:
        return "Resting", "running"
    return indication.status.capitalize(), "error" if indication.status == OrderStatus.REJECTED else "none"


def _after_the_match(answers: list[Order], filled: int, score: ScoreEvent | None) -> tuple[str, str]:
    if filled:
        whole = all(each.filled in (0, each.quantity) for each in answers)
        return "Filled" if whole else "Partly filled", "success"
    if any(each.leaves for each in answers):
        return "Firmed up", "running"
    if score is None:
        return "Matched", "halted"
    return ("Missed", "error") if score.outcome == FirmUp.MISSING else ("Not filled", "none")


def _of_indication(reports: list[OrderEvent]) -> Iterator[Step]:
    for report in reports:
        at = utc(report.at)
        if report.kind == _Kind.ACCEPTED:
            yield Step(at, "Indicated. No other member can see it")
        elif report.kind == _Kind.AMENDED:
            yield Step(at, f"Amended to {report.quantity or 0:,} shares")
        elif report.kind == _Kind.SUBMISSION_REQUEST:
            yield Step(at, f"Matched at {figures.price(report.trade_price)}: asked to firm up (OSR)")
        elif report.cause != ExpiryCause.MATCHED and (ending := _ending(report)):
            yield Step(at, ending)


def _of_firm_up(order: Order, reports: list[OrderEvent], score: ScoreEvent | None, lock: int) -> Iterator[Step]:
    for report in reports:
        at = utc(report.at)
        traded = f"{report.trade_quantity or 0:,} at {figures.price(report.trade_price)}"
        if report.kind == _Kind.ACCEPTED:
            yield Step(at, f"Firmed up {report.quantity or 0:,}{_standing(order, score, lock)}")
        elif report.kind == _Kind.FILLED:
            yield Step(at, f"{'Bought' if order.side == 'buy' else 'Sold'} {traded} in the dark book", report.trade_id)
        elif report.kind == _Kind.FILL_CANCELLED:
            yield Step(at, f"Market operations cancelled the trade of {traded}", report.trade_id)
        elif report.cause in (ExpiryCause.TIME_REACHED, ExpiryCause.AUCTION_OVER):
            left = order.quantity - order.filled
            yield Step(
                at, f"{left:,} expired: no uncross had a firm order for them on your terms. A match is no promise"
            )
        elif ending := _ending(report):
            yield Step(at, f"The firm-up: {ending[0].lower()}{ending[1:]}")


def _standing(order: Order, score: ScoreEvent | None, lock: int) -> str:
    if score is None or (score.firm_up_id, score.outcome) != (order.id, FirmUp.QUALIFYING):
        return ""
    if score.kind == OrderKind.BI:
        return " as a QBO, for the uncross"
    until = figures.clock(timestamp_of(score.requested_at) + lock)
    return f" as a QBO, locked until {until}, for the next uncross"


def _ending(report: OrderEvent) -> str:
    if report.kind == _Kind.REJECTED:
        return f"Rejected: {report.note}"
    if report.kind == _Kind.EXPIRED:
        return f"Expired, as {order_life.cause_in_words(report.cause)}"
    return "Cancelled" if report.kind == _Kind.CANCELLED else ""


def _of_score(score: ScoreEvent | None) -> list[Step]:
    if score is None:
        return []
    if score.score is None:
        return [Step(score.at, "A halt or the close cut the request short, so it is not scored")]
    failure = FAILURES.get(FirmUp(score.outcome))
    return [Step(score.at, f"{failure}: scored {score.score}" if failure else f"Scored {score.score}")]
