"""Every connection, as the gateways want it."""

from venue.connections.models import Connection
from venue.gateways.permit import Permit


class Roster:
    def __init__(self) -> None:
        self._mark: object = None
        self._permits: list[Permit] = []

    def read(self) -> list[Permit]:
        """Cheap while nothing has changed."""
        mark = set(Connection.objects.values_list("pk", "changed_at"))  # not only the latest: a clock can go back
        if mark != self._mark:
            self._permits, self._mark = [each.permit() for each in Connection.objects.order_by("id")], mark
        return self._permits
