"""A FIX gateway whose CompIDs are told of other CompIDs' business, and may ask for it only so often."""

from collections.abc import Mapping

from msgspec import convert

from venue.gateways.fix.copying.coverage import Audience, Subject, covers
from venue.gateways.fix.gateway import FixGateway
from venue.gateways.fix.message import Message
from venue.gateways.gateway import Host, Saved
from venue.gateways.permit import Permit
from venue.host.turn import Turn


def names_by_role(request: Message) -> dict[str, set[str]]:
    """Several parties in one role are alternatives, since no report could have them all."""
    names: dict[str, set[str]] = {}
    for party in request.group(453):
        names.setdefault(party[452], set()).add(party[448])
    return names


class CopyingGateway(FixGateway):
    def __init__(self, host: Host) -> None:
        super().__init__(host)
        self.audience = Audience()
        self.daily_limits: dict[str, int] = {}  # by the label that the console shows
        self._requests: dict[str, dict[str, int]] = {}  # today's, by CompID and label
        self._requests_prefix = f"requests:{self.kind}:"

    def count_request(self, turn: Turn, comp_id: str, label: str) -> bool:
        """False, and not counted, once the day's limit is reached."""
        counts = self._requests.setdefault(comp_id, {})
        if counts.get(label, 0) >= self.daily_limits[label]:
            return False
        counts[label] = counts.get(label, 0) + 1
        turn.annex.save(self._requests_prefix + comp_id, counts)
        return True

    def is_still_owed(self, comp_id: str, subject: object) -> bool:
        return covers(self.permits[comp_id].coverage, convert(subject, Subject))

    def restore(self, saved: Saved) -> None:
        super().restore(saved)
        self.audience = Audience(self.permits.values())
        self._requests = saved.under(self._requests_prefix, dict[str, int])

    def start_day(self, turn: Turn) -> None:
        super().start_day(turn)
        for comp_id in list(self._requests):
            self.reset_request_counts(turn, comp_id)

    def permits_changed(self, turn: Turn, before: Mapping[str, Permit]) -> None:
        super().permits_changed(turn, before)
        self.audience = Audience(self.permits.values())
        for comp_id, old in before.items():
            line = self._line_of(comp_id)
            if line is not None and line.out.answering and old.coverage != line.permit.coverage:
                # The answer follows the old coverage, and may have promised a count.
                line.dismiss(turn, "What the CompID covers has changed")

    def numbers(self, comp_id: str) -> dict[str, int]:
        return super().numbers(comp_id) | dict.fromkeys(self.daily_limits, 0) | self._requests.get(comp_id, {})

    def reset_request_counts(self, turn: Turn, comp_id: str) -> bool:
        self._requests.pop(comp_id, None)
        turn.annex.save(self._requests_prefix + comp_id, None)
        return True
