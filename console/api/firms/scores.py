from typing import Any

from django.http import HttpRequest
from ninja import Query, Router

from console.accounts.rights import Right
from console.api.auth import needs
from console.api.paging import Page, Paging, in_order
from console.api.problems import answers
from console.api.reputation_schemas import BiUserStanding, BuySideStanding, StandingDecision, page_of_events
from console.operations.reputation.decisions import decisions_on
from console.operations.reputation.events import ScoredOsr
from console.operations.reputation.standings import bi_users, buy_side_traders
from console.portal.scores.reading import own_standings, pick
from console.portal.scores.warnings import ScoreWarning, score_warnings
from console.portal.viewer import viewer_of

router = Router(tags=["firm: scores"])


@router.get("/firms/{firm}/scores", auth=needs(Right.SEE_FLOW), response=answers(Page[BiUserStanding]))
def list_firm_scores(request: HttpRequest, firm: str, paging: Query[Paging]) -> dict[str, Any]:
    return in_order(bi_users(own_standings(viewer_of(request, firm))), paging, BiUserStanding.of)


@router.get("/firms/{firm}/tiers", auth=needs(Right.SEE_FLOW), response=answers(Page[BuySideStanding]))
def list_firm_tiers(request: HttpRequest, firm: str, paging: Query[Paging]) -> dict[str, Any]:
    """A nominated broker does not see its clients'."""
    return in_order(buy_side_traders(own_standings(viewer_of(request, firm))), paging, BuySideStanding.of)


@router.get("/firms/{firm}/score-warnings", auth=needs(Right.SEE_FLOW), response=answers(Page[ScoreWarning]))
def list_firm_score_warnings(request: HttpRequest, firm: str, paging: Query[Paging]) -> dict[str, Any]:
    return in_order(score_warnings(viewer_of(request, firm)), paging, vars)


@router.get("/firms/{firm}/scores/{comp_id}/events", auth=needs(Right.SEE_FLOW), response=answers(Page[ScoredOsr]))
def list_firm_score_events(request: HttpRequest, firm: str, comp_id: str, paging: Query[Paging]) -> dict[str, Any]:
    """Newest first."""
    viewer = viewer_of(request, firm)
    return page_of_events(pick(own_standings(viewer), comp_id), paging, viewer.person)


@router.get(
    "/firms/{firm}/scores/{comp_id}/decisions", auth=needs(Right.SEE_FLOW), response=answers(Page[StandingDecision])
)
def list_firm_score_decisions(request: HttpRequest, firm: str, comp_id: str, paging: Query[Paging]) -> dict[str, Any]:
    """The latest 200, newest first."""
    viewer = viewer_of(request, firm)
    return in_order(decisions_on(pick(own_standings(viewer), comp_id).user, for_staff=viewer.is_staff), paging, vars)
