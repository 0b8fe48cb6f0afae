"""A user's standing in Block Discovery, which lasts across days (BD 5.3.6)."""

from fractions import Fraction
from typing import Final

from engine.messages.settings import Settings

STARTING_TIER: Final = 2


def event_score(firmed_up: int, indicated: int) -> Fraction:
    """For a BI. `firmed_up` is 0 without a qualifying order."""
    return 50 + 50 * Fraction(min(firmed_up, indicated), indicated) if firmed_up else Fraction(0)


class Reputation:
    def __init__(self) -> None:
        self.events: list[tuple[int, int]] = []  # quantities firmed up and indicated, oldest first
        self.composite = 100  # rounded down
        self.excluded = False
        self.client_scores: list[tuple[int, int]] = []  # for CBIs: the time and the score, oldest first
        self.tier: int = STARTING_TIER

    def add(self, firmed_up: int, indicated: int, settings: Settings) -> None:
        counted = settings.scores_counted
        self.events = [*self.events, (firmed_up, indicated)][-counted:]
        total, weights = Fraction(0), 0
        for age, (firmed, asked) in enumerate(reversed(self.events)):
            total += (counted - age) * event_score(firmed, asked)
            weights += counted - age
        self.composite = total // weights

    def start_afresh(self) -> None:
        self.events, self.composite, self.excluded = [], 100, False

    def assess_tier(self, last_week_from: int, now: int, settings: Settings) -> None:
        remembered = [(at, score) for at, score in self.client_scores if at >= now - settings.tier_memory]
        last_week = [score for at, score in remembered if at >= last_week_from]
        self.client_scores = remembered[-settings.tier_recent_events :]
        recent = [score for _, score in self.client_scores]
        scores = last_week if len(last_week) > len(recent) else recent
        if len(scores) < settings.tier_least_events:
            return
        if sum(scores) >= settings.tier_1_from * len(scores):
            self.tier = 1
        else:
            self.tier = 3 if sum(scores) <= settings.tier_3_to * len(scores) else 2
