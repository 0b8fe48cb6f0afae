"""The CompIDs with which a person can indicate."""

from django.db.models import QuerySet

from console.portal.viewer import Viewer
from engine.messages.vocabulary import OrderKind
from venue.members.models import TradingUser


def indicating(viewer: Viewer) -> QuerySet[TradingUser]:
    return viewer.own_comp_ids().filter(block_discovery=True, retired=False)


def kind_for(user: TradingUser) -> OrderKind:
    return OrderKind.CBI if user.client_blocks else OrderKind.BI


def own_names(viewer: Viewer) -> set[str]:
    return set(viewer.own_comp_ids().values_list("id", flat=True))
