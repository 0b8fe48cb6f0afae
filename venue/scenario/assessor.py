"""Plays the weekly assessment of tiers, which a running venue's worker makes from the records."""

from engine.messages.commands import AssessTiers, Authority, EarnedTier
from engine.messages.events import Event, Scored, ScoreVoided
from engine.messages.settings import Settings
from engine.messages.vocabulary import OrderKind
from engine.tiers import judge


class Assessor:
    def __init__(self) -> None:
        self._scores: dict[str, dict[int, tuple[int, int]]] = {}  # by user and indication

    def note(self, event: Event) -> None:
        if isinstance(event, Scored) and event.kind is OrderKind.CBI and event.score is not None:
            self._scores.setdefault(event.user, {})[event.indication_id] = event.at, event.score
        elif isinstance(event, ScoreVoided):
            self._scores.get(event.user, {}).pop(event.indication_id, None)

    def command(self, until: int, settings: Settings, request_id: str) -> AssessTiers:
        tiers = {user: judge(list(scores.values()), until, settings).tier for user, scores in self._scores.items()}
        earned = tuple(EarnedTier(user, tier) for user, tier in tiers.items() if tier is not None)
        return AssessTiers(Authority("scenario", "scenario", request_id), until, earned)
