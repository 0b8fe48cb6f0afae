"""New CompIDs and trader groups, whose names are unique across the venue.

A member's begin with its own ID, and it is never told before consent whether one is free. So it cannot try names to
find out about other firms.
"""

from django.db.models import Model, QuerySet

from console.actions.definition import Impossible
from console.portal.viewer import Viewer
from venue.connections.models import Connection, FormerName
from venue.members.models import TraderGroup, TradingUser

LONGEST_COMP_ID, LONGEST_TRADER_GROUP = 25, 11


def prefix(viewer: Viewer, longest: int) -> str:
    """Cut short where the firm's ID would leave no room after it."""
    return "" if viewer.is_staff else f"{viewer.firm[: longest - 2]}-"


def advice(viewer: Viewer, longest: int) -> str:
    start = prefix(viewer, longest)
    return f"Up to {longest} characters" + (f", beginning with {start}" if start else "")


def check_wanted(viewer: Viewer, name: str, longest: int, own: QuerySet[TradingUser] | QuerySet[TraderGroup]) -> None:
    start = prefix(viewer, longest)
    if not name.startswith(start) or name == start:
        raise Impossible(f"Begin the name with {start} and add an ending of your own.")
    connections = Connection.objects.filter(firm=viewer.firm, pk__iexact=name)
    if own.filter(pk__iexact=name).exists() or (own.model is TradingUser and connections.exists()):
        raise Impossible(f"{viewer.firm} already has that name.")
    if viewer.is_staff:
        check_free(own.model, name)


def check_free(model: type[TradingUser] | type[TraderGroup], name: str) -> None:
    holders: list[type[Model]] = [model, Connection, FormerName] if model is TradingUser else [model]
    if any(each._default_manager.filter(pk__iexact=name).exists() for each in holders):
        raise Impossible(f"The venue cannot issue the name {name}. Choose another.")
