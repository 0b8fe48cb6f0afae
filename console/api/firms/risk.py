from typing import Any

from django.http import HttpRequest
from msgspec.structs import asdict
from ninja import Field, Query, Router, Schema

from console.accounts.rights import Right
from console.api.amounts import Amount
from console.api.auth import needs
from console.api.paging import Page, Paging, in_order
from console.api.problems import answers
from console.portal.risk.reading import Exposure, firm_risk
from console.portal.viewer import viewer_of
from engine.messages.vocabulary import Access

router = Router(tags=["firm: risk"], auth=needs(Right.SEE_SET_UP))


class FirmStops(Schema):
    killed: bool = Field(description="The whole firm's kill switch is engaged")
    suspended: bool = Field(description="By the venue")


class CompIdRisk(Schema):
    comp_id: str
    access: Access
    killed: bool = Field(description="Its own kill switch is engaged, whether or not its firm's is")
    suspended: bool = Field(description="By the venue and by name")
    unmonitored: bool = Field(description="Stopped for want of its firm's drop copy")
    max_order_value: Amount | None = Field(description="This and every other value is in euros")
    max_gross_consideration: Amount | None
    restricted: list[str]
    traded_value: Amount = Field(description="Today")
    live_orders: int | None = Field(description="Null for a buy-side client")
    open_value: Amount | None = Field(description="Null for a buy-side client, and for a CompID with no controls")
    largest_order: Amount | None = Field(description="Null for a buy-side client, and with no limit on order value")


def _comp_id(exposure: Exposure) -> dict[str, Any]:
    return vars(exposure.user) | asdict(exposure.use) | {"comp_id": exposure.user.id}


@router.get("/firms/{firm}/risk", response=answers(FirmStops))
def get_firm_stops(request: HttpRequest, firm: str) -> dict[str, Any]:
    return firm_risk(viewer_of(request, firm))._asdict()


@router.get("/firms/{firm}/risk/comp-ids", response=answers(Page[CompIdRisk]))
def list_firm_risk_limits(request: HttpRequest, firm: str, paging: Query[Paging]) -> dict[str, Any]:
    """Each CompID's limits and its use of them. Sponsored users come first."""
    return in_order(firm_risk(viewer_of(request, firm)).exposures, paging, _comp_id)
