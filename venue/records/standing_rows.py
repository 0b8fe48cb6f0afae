"""The rows that tell what has been done about a user's standing in Block Discovery."""

from typing import Any

from engine.messages import commands, events
from venue.records.models import StandingChange

Change = (
    events.ExclusionChanged
    | events.CbiExclusionChanged
    | events.ScoreVoided
    | events.TierOverridden
    | events.TierChanged
)
_Kind = StandingChange.Kind
_BLANK = {"indication_id": None, "before": None, "after": None, "until": None}


def of_change(event: Change, command: commands.Command) -> dict[str, Any]:
    by = None if isinstance(event, events.TierChanged) else event.by
    authority = {"who": by.who if by else "", "why": by.why if by else ""}
    return {"at": event.at, "firm": event.firm, "user": event.user} | authority | _BLANK | _particulars(event, command)


def _particulars(event: Change, command: commands.Command) -> dict[str, Any]:
    match event:
        case events.ExclusionChanged(excluded=True):
            return {"kind": _Kind.EXCLUDED if event.by else _Kind.FELL_SHORT}
        case events.ExclusionChanged():
            return {"kind": _Kind.CLEARED if isinstance(command, commands.VoidScore) else _Kind.REINSTATED}
        case events.CbiExclusionChanged():
            kind = _Kind.CBI_EXCLUDED if event.excluded else _Kind.CBI_READMITTED
            return {"kind": kind, "indication_id": event.order_id}
        case events.ScoreVoided():
            composites = {"before": event.composite_before, "after": event.composite}
            return {"kind": _Kind.VOIDED, "indication_id": event.indication_id, **composites}
        case events.TierOverridden():
            kind = _Kind.OVERRIDE_ENDED if event.until is None else _Kind.OVERRIDDEN
            return {"kind": kind, "before": event.before, "after": event.tier, "until": event.until}
        case events.TierChanged():
            return {"kind": _Kind.ASSESSED, "before": event.before, "after": event.tier, "until": event.until}
