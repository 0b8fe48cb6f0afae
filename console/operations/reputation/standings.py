"""Where each BI user and each buy-side trader stands. The desk, the portal and the API all read this."""

from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date
from enum import StrEnum

from console.operations.reputation.courses import TREND_OVER, Trend, composite_course, mean_course, trend_of
from engine import london
from engine.messages.vocabulary import Access
from engine.tiers import Verdict, week_end_after
from venue import client
from venue.queries import reputation as queries
from venue.queries.reputation import Standing
from venue.reputation.client_scores import ClientScore, client_scores, verdict_on

NEAR_IN_MISSES = 5
NEAR_IN_POINTS = 10


class Conduct(StrEnum):
    GOOD = "good"
    NEAR = "near_threshold"
    FELL_SHORT = "excluded_by_score"
    EXCLUDED = "excluded_by_operations"
    NOT_PERMITTED = "not_permitted"


@dataclass(frozen=True)
class BiUser:
    comp_id: str
    firm: str
    score: int
    threshold: int
    events: int  # those that make the score
    misses_to_exclusion: int | None  # None if it is excluded, or has no threshold
    state: Conduct
    trend: Trend


@dataclass(frozen=True)
class BuySideTrader:
    comp_id: str
    firm: str
    tier: int
    overridden_until: date | None
    events: int  # this and the next two are of the coming assessment, if nothing more is scored
    mean: float | None
    next_tier: int
    state: Conduct
    trend: Trend


def standings(users: Iterable[str] | None = None) -> list[Standing]:
    """The records are given a moment to hold all that lies behind them."""
    engine = client.current()
    found = engine.ask(queries.standings, None if users is None else list(users))
    engine.await_records()
    return found


def sends_bis(standing: Standing) -> bool:
    user = standing.user
    usual = user.block_discovery and user.access is not Access.NOMINATED
    return usual or bool(standing.reputation.events or user.score_threshold)


def sends_cbis(standing: Standing) -> bool:
    return standing.user.client_blocks or bool(standing.reputation.client_events or standing.reputation.tier_override)


def misses_to_exclusion(standing: Standing) -> int | None:
    if standing.reputation.excluded:
        return None
    return standing.reputation.misses_to_exclusion(standing.user.score_threshold, standing.settings)


def conduct_of(standing: Standing, misses: int | None) -> Conduct:
    reputation, user = standing.reputation, standing.user
    if reputation.excluded:
        return Conduct.FELL_SHORT if reputation.excluded_below else Conduct.EXCLUDED
    if not user.block_discovery:
        return Conduct.NOT_PERMITTED
    if misses and (misses <= NEAR_IN_MISSES or reputation.composite - user.score_threshold <= NEAR_IN_POINTS):
        return Conduct.NEAR
    return Conduct.GOOD


def bi_user(standing: Standing) -> BiUser:
    user, reputation, misses = standing.user, standing.reputation, misses_to_exclusion(standing)
    return BiUser(
        comp_id=user.id,
        firm=user.firm,
        score=reputation.composite,
        threshold=user.score_threshold,
        events=min(len(reputation.events), standing.settings.scores_counted),
        misses_to_exclusion=misses,
        state=conduct_of(standing, misses),
        trend=trend_of(composite_course(user.id, TREND_OVER + 1)),
    )


def bi_users(found: list[Standing]) -> list[BiUser]:
    return [bi_user(each) for each in found if sends_bis(each)]


def buy_side_traders(found: list[Standing]) -> list[BuySideTrader]:
    traders = [each for each in found if sends_cbis(each)]
    scores = scores_of(traders)
    return [buy_side_trader(each, scores.get(each.user.id, [])) for each in traders]


def scores_of(traders: list[Standing]) -> dict[str, list[ClientScore]]:
    if not traders:
        return {}
    return client_scores(client.now() - traders[0].settings.tier_memory, [each.user.id for each in traders])


def buy_side_trader(standing: Standing, scores: list[ClientScore]) -> BuySideTrader:
    reputation, until = standing.reputation, week_end_after(client.now())
    verdict = verdict_on(scores, until, standing.settings)
    return BuySideTrader(
        comp_id=standing.user.id,
        firm=standing.user.firm,
        tier=reputation.tier,
        overridden_until=london.local(reputation.override_until).date() if reputation.tier_override else None,
        events=verdict.events,
        mean=mean_of(verdict),
        next_tier=tier_after(standing, verdict.tier, until),
        state=conduct_of(standing, None),
        trend=trend_of(mean_course(scores, TREND_OVER + 1, standing.settings)),
    )


def tier_after(standing: Standing, earned: int | None, until: int) -> int:
    trial = standing.reputation.copy()
    trial.take_assessment(earned, until, standing.settings)
    return trial.tier


def mean_of(verdict: Verdict) -> float | None:
    """To one decimal place."""
    return round(verdict.total / verdict.events, 1) if verdict.events else None
