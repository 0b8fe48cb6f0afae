"""Alerts about the gateways' sessions, which no event stands behind."""

from collections.abc import Iterator

from venue import client
from venue.alerts.findings import Finding, Links, over
from venue.alerts.models import Alert, Kind
from venue.connections.models import Connection, Lock
from venue.gateways import control

_DROPS = {
    "floods": "Its session was ended because it stayed over its limit on messages a second",
    "stalls": "Its session was ended because it stopped reading what it was sent",
}


class SessionTroubles:
    """A start of the venue reports again each CompID that is still locked."""

    def __init__(self) -> None:
        self._locked: set[str] = set()
        self._drops: dict[tuple[str, str], int] = {}

    def look(self) -> None:
        for source in (self._of_drops, self._of_locks):  # one at a time, so that a stuck database loses no drop
            if findings := list(source(client.now())):
                client.current().report(findings)

    def _of_drops(self, now: int) -> Iterator[Finding]:
        for session in client.current().gateways(control.sessions):
            for cause, text in _DROPS.items():
                count, key = getattr(session, cause), (session.comp_id, f"{session.gateway} {cause}")
                if new := count - self._drops.get(key, 0):
                    self._drops[key] = count
                    yield Finding(Kind.DROPPED, session.comp_id, now, text, Links(firm=session.firm), new)

    def _of_locks(self, now: int) -> Iterator[Finding]:
        locked = dict(Connection.objects.filter(lock=Lock.PASSWORDS).values_list("id", "firm"))
        alerted = Alert.open().filter(kind=Kind.LOCKED_OUT, over_at=None).values_list("subject", flat=True)
        for comp_id in sorted(locked.keys() - self._locked):
            text = "It gave too many wrong passwords in a row, so its logons are refused until it is unlocked"
            yield Finding(Kind.LOCKED_OUT, comp_id, now, text, Links(firm=locked[comp_id] or ""))
        for comp_id in sorted(self._locked.union(alerted) - locked.keys()):
            yield over(Kind.LOCKED_OUT, comp_id, now, "No longer so")
        self._locked = set(locked)
