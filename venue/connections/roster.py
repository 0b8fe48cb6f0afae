"""Every connection, as the gateways want it."""

from django.db.models import Count, Max

from venue.connections.models import Connection
from venue.gateways.permit import Permit


class Roster:
    def __init__(self) -> None:
        self._mark: object = None
        self._permits: list[Permit] = []

    def read(self) -> list[Permit]:
        """Cheap while nothing has changed."""
        mark = Connection.objects.aggregate(Max("changed_at"), Count("pk"))
        if mark != self._mark:
            self._permits, self._mark = [each.permit() for each in Connection.objects.order_by("id")], mark
        return self._permits
