from typing import Any

from django.http import Http404, HttpRequest
from ninja import Query, Router

from console.accounts.rights import Right
from console.api import lens_schemas as shapes
from console.api.auth import needs
from console.api.paging import Page, Paging, in_order
from console.api.problems import answers
from console.api.records import filtered, query_of, with_expiry
from console.operations.finding.paging import newest
from console.operations.finding.unlit_looks import log_look_at_orders
from console.operations.lens import orders, providers
from venue import client
from venue.lens.models import NamedStrategy, Provider
from venue.queries import lens
from venue.records.models import ChildOrder, Order, ProviderFault

router = Router(tags=["TQ-LENS"], auth=needs(Right.WATCH))

ParentQuery: Any = query_of("ParentQuery", orders.ParentFilter)
ChildQuery: Any = query_of("ChildQuery", orders.ChildFilter)
FaultQuery: Any = query_of("FaultQuery", orders.FaultFilter)


@router.get("/lens/providers", response=answers(Page[shapes.LensProvider]))
def list_providers(request: HttpRequest, paging: Query[Paging]) -> dict[str, Any]:
    standings = providers.standings(Provider.objects.all(), client.current().ask(lens.routing))
    return in_order(standings, paging, shapes.provider_out)


@router.get("/lens/providers/{provider}", response=answers(shapes.LensProvider))
def get_provider(request: HttpRequest, provider: str) -> dict[str, Any]:
    if (standing := providers.standing_of(provider, client.current().ask(lens.routing))) is None:
        raise Http404
    return shapes.provider_out(standing)


@router.get("/lens/groups", response=answers(Page[shapes.LensGroup]))
def list_provider_groups(request: HttpRequest, paging: Query[Paging]) -> dict[str, Any]:
    return in_order([vars(group) | {"providers": members} for group, members in providers.groups()], paging, dict)


@router.get("/lens/strategies", response=answers(Page[shapes.LensStrategy]))
def list_named_strategies(request: HttpRequest, paging: Query[Paging]) -> dict[str, Any]:
    return in_order(NamedStrategy.objects.order_by("name"), paging, shapes.strategy_out)


@router.get("/lens/parents", response=answers(Page[shapes.LensParent]))
def list_parents(request: HttpRequest, wanted: Query[ParentQuery], paging: Query[Paging]) -> dict[str, Any]:
    """Newest first. A look at live ones goes in the audit log."""
    rows, older = newest(filtered(orders.ParentFilter, Order, wanted, paging), paging.limit)
    log_look_at_orders(request.user.get_username(), rows)
    items = [
        {"order": with_expiry(parent.order), "providers": [each._asdict() for each in parent.providers]}
        for parent in orders.parents(rows)
    ]
    return {"items": items, "next": older}


@router.get("/lens/children", response=answers(Page[shapes.LensChild]))
def list_children(request: HttpRequest, wanted: Query[ChildQuery], paging: Query[Paging]) -> dict[str, Any]:
    """Newest first. A look at those of live parents goes in the audit log."""
    rows, older = newest(filtered(orders.ChildFilter, ChildOrder, wanted, paging), paging.limit)
    orders.log_look_at_parents(request.user.get_username(), (each.parent_id for each in rows))
    return {"items": rows, "next": older}


@router.get("/lens/faults", response=answers(Page[shapes.LensFault]))
def list_provider_faults(request: HttpRequest, wanted: Query[FaultQuery], paging: Query[Paging]) -> dict[str, Any]:
    """Newest first: what providers reported that could not be booked."""
    rows, older = newest(filtered(orders.FaultFilter, ProviderFault, wanted, paging), paging.limit)
    return {"items": rows, "next": older}
