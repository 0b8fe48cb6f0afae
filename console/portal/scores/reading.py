"""Whose scores a person may see."""

from django.http import Http404

from console.operations.reputation.standings import standings
from console.portal.viewer import Viewer
from venue.queries.reputation import Standing


def own_standings(viewer: Viewer) -> list[Standing]:
    return standings(viewer.own_comp_ids().values_list("id", flat=True))


def pick(own: list[Standing], comp_id: str) -> Standing:
    for standing in own:
        if standing.user.id == comp_id:
            return standing
    raise Http404
