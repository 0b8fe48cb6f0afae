from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_safe

from console.accounts.rights import Right, requires
from console.operations.reputation.dossier import dossier
from console.operations.reputation.standings import bi_users, buy_side_traders, sends_bis, sends_cbis
from console.portal.pages import draw
from console.portal.scores.reading import own_standings, pick
from console.portal.scores.warnings import warnings_for
from console.portal.viewer import viewer_of
from venue.queries.reputation import Standing


@requires(Right.SEE_FLOW)
@require_safe
def scores(request: HttpRequest, firm: str, comp_id: str = "") -> HttpResponse:
    viewer = viewer_of(request, firm)
    own = own_standings(viewer)
    chosen = pick(own, comp_id) if comp_id else _most_of_note(own)
    shown: dict[str, object] = {"score_warnings": warnings_for(own), "in_portal": True}
    if len(own) > 1:
        shown |= {"bi_users": bi_users(own), "traders": buy_side_traders(own)}
    if chosen is not None:
        shown |= dossier(request, chosen, for_staff=viewer.is_staff)
    return draw(request, viewer, "portal/scores/scores.html", shown)


def _most_of_note(own: list[Standing]) -> Standing | None:
    """The first with a history, so that the page opens on something."""

    def has_history(each: Standing) -> bool:
        reputation = each.reputation
        return bool(reputation.events or reputation.client_events or reputation.excluded or each.user.score_threshold)

    return max((each for each in own if sends_bis(each) or sends_cbis(each)), key=has_history, default=None)
