"""A firm's indications, and the OSRs that await a firm-up."""

from typing import Any

from django.http import HttpRequest
from ninja import Query, Router, Schema

from console.accounts.rights import Right
from console.api.amounts import Amount, Time
from console.api.auth import needs
from console.api.paging import Page, Paging, in_order, newest_first
from console.api.problems import answers
from console.portal.buy_side.firming_up import awaiting
from console.portal.buy_side.stories import Story, indications, stories
from console.portal.viewer import viewer_of
from venue.queries.indications import OpenRequest

router = Router(tags=["firm: buy side"])


class IndicationStep(Schema):
    at: Time
    text: str
    trade_id: int | None


class OwnIndication(Schema):
    order_id: int
    comp_id: str
    kind: str
    symbol: str
    side: str
    quantity: int
    price: Amount | None
    status: str
    filled: int
    steps: list[IndicationStep]


class AwaitedFirmUp(Schema):
    order_id: int
    comp_id: str
    symbol: str
    side: str
    quantity: int
    least_quantity: int
    matched_price: Amount
    deadline: Time


def _indication(story: Story) -> dict[str, Any]:
    row = story.indication
    terms = {name: getattr(row, name) for name in ("kind", "symbol", "side", "quantity", "price")}
    fate = {"status": story.status, "filled": story.filled, "steps": [step._asdict() for step in story.steps]}
    return {"order_id": row.id, "comp_id": row.user, **terms, **fate}


def _awaited(asked: OpenRequest) -> dict[str, Any]:
    request, terms = asked.request, asked.request.terms
    return {
        "order_id": request.indication_id,
        "comp_id": terms.user,
        **{name: getattr(terms, name) for name in ("symbol", "side", "quantity")},
        "least_quantity": asked.least,
        "matched_price": request.price,
        "deadline": request.deadline,
    }


@router.get("/firms/{firm}/indications", auth=needs(Right.TRADE), response=answers(Page[OwnIndication]))
def own_indications(request: HttpRequest, firm: str, paging: Query[Paging]) -> dict[str, Any]:
    viewer = viewer_of(request, firm)
    page = newest_first(indications(viewer), paging, lambda row: row)
    return page | {"items": [_indication(story) for story in stories(viewer, page["items"])]}


@router.get("/firms/{firm}/submission-requests", auth=needs(Right.TRADE), response=answers(Page[AwaitedFirmUp]))
def awaited_firm_ups(request: HttpRequest, firm: str, paging: Query[Paging]) -> dict[str, Any]:
    """The OSRs for CBIs that can still be answered, with the action `firm-up`."""
    return in_order(awaiting(viewer_of(request, firm)), paging, _awaited)
