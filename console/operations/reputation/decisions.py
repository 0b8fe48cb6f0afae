"""What has been decided about a user, in words: thresholds, exclusions, voidings and tiers."""

from dataclasses import dataclass
from datetime import datetime

from engine import london
from engine.halts import THE_VENUE
from engine.messages.definitions import User
from venue.records.audit import history_of
from venue.records.models import StandingChange

MOST_LISTED = 200
_Kind = StandingChange.Kind
_WORDS = {
    _Kind.FELL_SHORT: "Excluded: the score fell below the threshold",
    _Kind.EXCLUDED: "Excluded by market operations",
    _Kind.REINSTATED: "Reinstated, with a new history at 100",
    _Kind.CLEARED: "Exclusion lifted by the voiding",
    _Kind.CBI_EXCLUDED: "CBI {indication_id} excluded from matching",
    _Kind.CBI_READMITTED: "CBI {indication_id} readmitted",
    _Kind.VOIDED: "Score for indication {indication_id} voided",
    _Kind.OVERRIDDEN: "Put in tier {after} until the assessment of {until}",
    _Kind.OVERRIDE_ENDED: "Override ended, leaving tier {after}",
    _Kind.ASSESSED: "Assessed: from tier {before} to tier {after}",
}


@dataclass(frozen=True)
class Decision:
    at: datetime
    what: str
    who: str  # with `reason`, empty for a member
    reason: str


def decisions_on(user: User, *, for_staff: bool) -> list[Decision]:
    """The latest, newest first."""
    changes = StandingChange.objects.filter(user=user.id).order_by("-batch", "-entry", "-event")[:MOST_LISTED]
    found = [Decision(london.utc(each.at), _words(each), each.who or THE_VENUE, each.why) for each in changes]
    edits = history_of(user.firm).filter(action="change user", subject=user.id, after__has_key="score_threshold")
    for each in edits[:MOST_LISTED]:
        before, after = ((values or {}).get("score_threshold") for values in (each.before, each.after))
        found.append(Decision(each.at, f"Threshold changed from {before} to {after}", each.who, each.why))
    latest = sorted(found, key=lambda each: each.at, reverse=True)[:MOST_LISTED]
    return latest if for_staff else [Decision(each.at, each.what, "", "") for each in latest]


def day_words(at: int) -> str:
    day = london.local(at)
    return f"{day:%A} {day.day} {day:%B}"


def _words(change: StandingChange) -> str:
    words = _WORDS[_Kind(change.kind)].format_map(vars(change) | {"until": change.until and day_words(change.until)})
    if change.kind == _Kind.VOIDED and change.after is not None:
        return f"{words}: composite from {change.before} to {change.after}"
    return words
