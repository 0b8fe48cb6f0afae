"""What a member should hear about its standing before it is too late. `portal/scores/warnings.html` draws them."""

from dataclasses import dataclass

from console.operations.reputation.decisions import day_words
from console.operations.reputation.standings import Conduct, buy_side_traders, conduct_of, misses_to_exclusion
from console.portal.scores.reading import own_standings
from console.portal.viewer import Viewer
from console.presentation.figures import several
from engine.tiers import week_end_after
from venue import client
from venue.queries import reputation as queries
from venue.queries.reputation import Standing

_FEW_EVENTS = 10
_WHAT_EXCLUSION_MEANS = (
    "Its indications match nothing and new ones are rejected. Ask market operations to reinstate it."
)


@dataclass(frozen=True)
class ScoreWarning:
    comp_id: str
    excluded: bool
    text: str  # follows the CompID


def score_warnings(viewer: Viewer) -> list[ScoreWarning]:
    """Exclusions first."""
    return warnings_for(own_standings(viewer))


def warnings_for(own: list[Standing]) -> list[ScoreWarning]:
    found = [warning for each in own if (warning := _of_the_score(each))]
    for trader in buy_side_traders(own):
        cbis = client.current().ask(queries.live_cbis, trader.comp_id)
        if excluded := sum(each.excluded for each in cbis):
            text = f"has {several(excluded, 'CBI')} that market operations have excluded from matching."
            found.append(ScoreWarning(trader.comp_id, True, text))
        if trader.next_tier > trader.tier:
            text = f"is on course to drop from tier {trader.tier} to tier {trader.next_tier}"
            text += f" on {day_words(week_end_after(client.now()))}. Each OSR firmed up in time scores 100."
            found.append(ScoreWarning(trader.comp_id, False, text))
    return sorted(found, key=lambda each: not each.excluded)


def _of_the_score(standing: Standing) -> ScoreWarning | None:
    user, reputation, misses = standing.user, standing.reputation, misses_to_exclusion(standing)
    match conduct_of(standing, misses):
        case Conduct.EXCLUDED:
            text = f"has been excluded from Block Discovery by market operations. {_WHAT_EXCLUSION_MEANS}"
        case Conduct.FELL_SHORT:
            cause = f"its score fell below {reputation.excluded_below}"
            text = f"is excluded from Block Discovery: {cause}. {_WHAT_EXCLUSION_MEANS}"
        case Conduct.NEAR:
            count = "One missed OSR" if misses == 1 else f"Missing {misses} OSRs in a row"
            text = f"has a score of {reputation.composite} against a threshold of {user.score_threshold}."
            text += f" {count} would exclude it from Block Discovery."
            if len(reputation.events) < _FEW_EVENTS:
                text += " With so few events, each one weighs heavily."
        case _:
            return None
    return ScoreWarning(user.id, reputation.excluded, text)
