"""The tier that a buy-side trader's CBI scores earn (BD 5.3.6). An assessment applies this outside the engine."""

from datetime import time, timedelta
from typing import NamedTuple

from engine import london
from engine.messages.settings import Settings


class Verdict(NamedTuple):
    events: int  # how many were counted
    total: int  # of their scores
    of_the_week: bool  # they are the week's own, and not the most recent few
    tier: int | None  # None: too few events, so it stays as it is


def week_end_after(at: int, weeks: int = 1) -> int:
    """A week ends at midnight in London, as Monday begins. With 0 `weeks`, the last that has ended by `at`."""
    day = london.local(at).date()
    return london.timestamp(day + timedelta(days=7 * weeks - day.weekday()), time())


def week_before(until: int) -> int:
    """The same time on London's clocks, so 167 or 169 hours earlier when they have changed."""
    end = london.local(until)
    return london.timestamp(end.date() - timedelta(days=7), end.time())


def judge(scores: list[tuple[int, int]], until: int, settings: Settings) -> Verdict:
    """For the week that ends at `until`. `scores` are times and scores, oldest first. Later ones are left out."""
    remembered_from, week_from = until - settings.tier_memory, week_before(until)
    remembered = [(at, score) for at, score in scores if remembered_from <= at <= until]
    week = [score for at, score in remembered if at > week_from]
    recent = [score for _, score in remembered[-settings.tier_recent_events :]]
    of_the_week = len(week) >= len(recent)
    counted = week if of_the_week else recent
    events, total = len(counted), sum(counted)
    if events < settings.tier_least_events:
        return Verdict(events, total, of_the_week, None)
    tier = 1 if total >= settings.tier_1_from * events else 3 if total <= settings.tier_3_to * events else 2
    return Verdict(events, total, of_the_week, tier)
