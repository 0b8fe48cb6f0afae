"""The CBI scores that an assessment goes by, from the records."""

from collections import defaultdict
from collections.abc import Collection
from typing import NamedTuple

from engine.london import timestamp_of, utc
from engine.messages.settings import Settings
from engine.messages.vocabulary import OrderKind
from engine.tiers import Verdict, judge
from venue.records.models import ScoreEvent, StandingChange


class ClientScore(NamedTuple):
    indication_id: int
    at: int
    score: int


def client_scores(since: int, users: Collection[str] | None = None) -> dict[str, list[ClientScore]]:
    """By user, oldest first, without those that were voided."""
    voided = StandingChange.objects.filter(kind=StandingChange.Kind.VOIDED).values("indication_id")
    scores = ScoreEvent.objects.filter(kind=OrderKind.CBI, at__gte=utc(since)).exclude(indication_id__in=voided)
    scores = scores if users is None else scores.filter(user__in=users)
    found: dict[str, list[ClientScore]] = defaultdict(list)
    rows = scores.order_by("at", "batch", "entry", "pk").values_list("user", "indication_id", "at", "score")
    for user, indication_id, at, score in rows:
        if score is not None:
            found[user].append(ClientScore(indication_id, timestamp_of(at), score))
    return dict(found)


def verdict_on(scores: list[ClientScore], until: int, settings: Settings) -> Verdict:
    return judge([(each.at, each.score) for each in scores], until, settings)


def verdicts(until: int, settings: Settings) -> dict[str, Verdict]:
    """On everyone with an event to count, for the week that ends at `until`."""
    scores = client_scores(until - settings.tier_memory)
    every = {user: verdict_on(scores[user], until, settings) for user in sorted(scores)}
    return {user: verdict for user, verdict in every.items() if verdict.events}
