from typing import Any

from django.http import HttpRequest
from ninja import Query, Router

from console.accounts.rights import Right, person_of
from console.actions.submission import cleaned
from console.api.auth import needs
from console.api.forms import schema_of, sent
from console.api.paging import Page, Paging, in_order
from console.api.problems import answers
from console.api.reputation_schemas import (
    BiUserStanding,
    BuySideStanding,
    LiveClientIndication,
    StandingDecision,
    page_of_events,
)
from console.operations.reputation import assessments
from console.operations.reputation.decisions import decisions_on
from console.operations.reputation.events import ScoredOsr
from console.operations.reputation.standings import bi_users, buy_side_traders, standings
from console.operations.reputation.views import StandingFilter, look_at_cbis, matching, standing_of

router = Router(tags=["reputation"])

ReputationFilter: Any = schema_of("ReputationFilter", StandingFilter.base_fields)


@router.get("/reputation/bi-users", auth=needs(Right.WATCH), response=answers(Page[BiUserStanding]))
def list_bi_users(request: HttpRequest, paging: Query[Paging], wanted: Query[ReputationFilter]) -> dict[str, Any]:
    found = matching(standings(), cleaned(StandingFilter(sent(wanted))))
    return in_order(bi_users(found), paging, BiUserStanding.of)


@router.get("/reputation/buy-side", auth=needs(Right.WATCH), response=answers(Page[BuySideStanding]))
def list_buy_side_traders(
    request: HttpRequest, paging: Query[Paging], wanted: Query[ReputationFilter]
) -> dict[str, Any]:
    found = matching(standings(), cleaned(StandingFilter(sent(wanted))))
    return in_order(buy_side_traders(found), paging, BuySideStanding.of)


@router.get("/reputation/users/{comp_id}/events", auth=needs(Right.WATCH), response=answers(Page[ScoredOsr]))
def list_score_events(request: HttpRequest, comp_id: str, paging: Query[Paging]) -> dict[str, Any]:
    """Newest first."""
    return page_of_events(standing_of(comp_id), paging, person_of(request))


@router.get("/reputation/users/{comp_id}/decisions", auth=needs(Right.WATCH), response=answers(Page[StandingDecision]))
def list_standing_decisions(request: HttpRequest, comp_id: str, paging: Query[Paging]) -> dict[str, Any]:
    """The latest 200, newest first."""
    return in_order(decisions_on(standing_of(comp_id).user, for_staff=True), paging, vars)


@router.get("/reputation/users/{comp_id}/cbis", auth=needs(Right.WATCH), response=answers(Page[LiveClientIndication]))
def list_live_cbis(request: HttpRequest, comp_id: str, paging: Query[Paging]) -> dict[str, Any]:
    """The oldest 200. The look is written to the audit log."""
    cbis = look_at_cbis(person_of(request).username, standing_of(comp_id).user.id)
    return in_order(cbis, paging, LiveClientIndication.of)


@router.get("/reputation/assessments", auth=needs(Right.WATCH), response=answers(Page[assessments.TierAssessment]))
def list_tier_assessments(request: HttpRequest, paging: Query[Paging]) -> dict[str, Any]:
    """Newest first."""
    return in_order(assessments.newest_first(), paging, assessments.describe)
