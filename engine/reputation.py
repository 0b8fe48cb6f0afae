"""A user's standing in Block Discovery, which lasts across days (BD 5.3.6)."""

from __future__ import annotations

from fractions import Fraction
from typing import Final

from engine.messages.settings import Settings

STARTING_TIER: Final = 2
KEPT_IN_RESERVE: Final = 400  # BI events beyond those counted, which come back when newer ones are voided

Answer = tuple[int, int, int]  # to a BI's OSR: the indication's order ID, and the quantities firmed up and indicated


def event_score(firmed_up: int, indicated: int) -> Fraction:
    """For a BI. `firmed_up` is 0 without a qualifying order."""
    return 50 + 50 * Fraction(min(firmed_up, indicated), indicated) if firmed_up else Fraction(0)


def composite_of(events: list[Answer], counted: int) -> int:
    """Rounded down. The events are oldest first."""
    total, weights = Fraction(0), 0
    for age, (_, firmed_up, indicated) in enumerate(reversed(events[-counted:])):
        total += (counted - age) * event_score(firmed_up, indicated)
        weights += counted - age
    return total // weights if weights else 100


class Reputation:
    def __init__(self) -> None:
        self.events: list[Answer] = []  # oldest first
        self.composite = 100
        self.excluded = False
        self.excluded_below = 0  # the threshold that excluded it, or 0 if market operations did
        self.client_events: dict[int, int] = {}  # when each CBI that can still be voided was scored, by its order ID
        self.assessed_tier: int = STARTING_TIER
        self.tier_override = 0
        self.override_until = 0  # it ends with the first assessment of a week that reaches this far

    @property
    def tier(self) -> int:
        return self.tier_override or self.assessed_tier

    def copy(self) -> Reputation:
        """For trying a change on."""
        other = Reputation()
        other.events, other.composite = list(self.events), self.composite
        other.excluded, other.excluded_below = self.excluded, self.excluded_below
        other.client_events, other.assessed_tier = dict(self.client_events), self.assessed_tier
        other.tier_override, other.override_until = self.tier_override, self.override_until
        return other

    def falls_short_of(self, threshold: int) -> bool:
        return self.composite < threshold

    def add(self, indication_id: int, firmed_up: int, indicated: int, settings: Settings) -> None:
        self.events.append((indication_id, firmed_up, indicated))
        self.events = self.events[-settings.scores_counted - KEPT_IN_RESERVE :]
        self.composite = composite_of(self.events, settings.scores_counted)

    def remembers_bi(self, indication_id: int) -> bool:
        return any(each[0] == indication_id for each in self.events)

    def void_bi(self, indication_id: int, threshold: int, settings: Settings) -> bool:
        """Returns whether the user is now to be excluded. Only an exclusion that the scores brought can end so."""
        before = self.composite
        self.events = [each for each in self.events if each[0] != indication_id]
        self.composite = composite_of(self.events, settings.scores_counted)
        if not self.excluded:
            return self.falls_short_of(threshold)
        recovered = self.composite > before and not self.falls_short_of(max(threshold, self.excluded_below))
        return not (self.excluded_below and recovered)

    def start_afresh(self) -> None:
        self.events, self.composite = [], 100

    def misses_to_exclusion(self, threshold: int, settings: Settings) -> int | None:
        """How many OSRs in a row, each scoring 0, would take it below the threshold. None if no number would."""
        if threshold <= 0:
            return None
        counted, too_few, enough = settings.scores_counted, 0, settings.scores_counted
        while enough - too_few > 1:
            misses = (too_few + enough) // 2
            if composite_of(self.events + [(0, 0, 1)] * misses, counted) < threshold:
                enough = misses
            else:
                too_few = misses
        return enough

    def take_assessment(self, tier: int | None, until: int, settings: Settings) -> None:
        """`tier` is None where there were too few events."""
        self.assessed_tier = tier or self.assessed_tier
        if self.override_until <= until:
            self.tier_override = self.override_until = 0
        remembered_from = until - settings.tier_memory
        self.client_events = {each: at for each, at in self.client_events.items() if at >= remembered_from}
