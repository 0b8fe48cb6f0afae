"""Alerts about TQ-LENS's providers that are down. One that has never logged on has no event to say so."""

from collections.abc import Iterator
from typing import NamedTuple

from engine.london import SECOND
from engine.messages.vocabulary import Phase
from engine.state import State
from venue.alerts.findings import Finding, over
from venue.alerts.models import Alert, Kind

GRACE = 10 * SECOND  # for the logon after a start, and for a session that comes straight back


class Absences(NamedTuple):
    providers: set[str]  # enabled, and not logged on
    trading: bool


def absences(state: State) -> Absences:
    if not state.settings.lens:
        return Absences(set(), False)
    enabled = {provider.id for provider in state.lens.providers.values() if provider.enabled}
    return Absences(enabled - state.lens.connected, state.venue_session.dark_phase is Phase.OPEN)


class Outages:
    """Each is reported once, and again after a start of the venue."""

    def __init__(self) -> None:
        self._down_since: dict[str, int] = {}
        self._reported: set[str] = set()

    def findings(self, absent: Absences, now: int) -> Iterator[Finding]:
        alerted = Alert.open().filter(kind=Kind.PROVIDER_DOWN, over_at=None).values_list("subject", flat=True)
        for provider in sorted(self._reported.union(alerted) - absent.providers):
            yield over(Kind.PROVIDER_DOWN, provider, now, "It is logged on, or no longer in use")
        self._reported &= absent.providers
        self._down_since = {each: self._down_since.get(each, now) for each in absent.providers if absent.trading}
        for provider, since in sorted(self._down_since.items()):
            if now - since >= GRACE and provider not in self._reported:
                self._reported.add(provider)
                yield Finding(Kind.PROVIDER_DOWN, provider, now, "It is not logged on, so TQ-LENS sends it nothing")
