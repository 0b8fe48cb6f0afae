"""The TQ-LENS screens. Each begins with the children in doubt, which come from the engine and not the records."""

from collections.abc import Callable, Mapping
from typing import Any

from django.db.models import QuerySet
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from console.accounts.rights import Right, requires
from console.operations.finding.paging import PAGE_SIZE, filter_context, newest
from console.operations.finding.unlit_looks import log_look_at_orders
from console.operations.lens import orders, providers, wording
from engine import london
from venue import client
from venue.lens.models import NamedStrategy, Provider, ProviderGroup
from venue.parameters.current import current_settings
from venue.queries import lens
from venue.records.models import ChildOrder, Order, ProviderFault

_TABS = {"lens": "Providers", "lens-parents": "Parent orders", "lens-children": "Child orders", "lens-faults": "Faults"}
_LATEST = 10
_DOUBTS_SHOWN = 10


@requires(Right.WATCH)
@require_safe
def front_page(request: HttpRequest) -> HttpResponse:
    routing = client.current().ask(lens.routing)
    standings = providers.standings(Provider.objects.all(), routing)
    shown = {
        "standings": standings,
        "online": sum(each.state is providers.ProviderState.ONLINE for each in standings),
        "out": routing.out.total(),
        "results": providers.Results(*map(sum, zip(*(each.results for each in standings), strict=True))),
        "groups": providers.groups(),
        "strategies": [(each, wording.course(each)) for each in NamedStrategy.objects.order_by("name")],
    }
    return _draw(request, "lens/front.html", "lens", shown, routing)


@requires(Right.WATCH)
@require_safe
def provider_page(request: HttpRequest, provider: str) -> HttpResponse:
    routing = client.current().ask(lens.routing)
    if (standing := providers.standing_of(provider, routing)) is None:
        raise Http404
    children, _ = newest(ChildOrder.objects.filter(provider=provider), _LATEST)
    shown = {
        "standing": standing,
        "groups": ProviderGroup.objects.filter(pk__in=standing.row.groups).order_by("number"),
        "children": _children(request, children),
        "faults": newest(ProviderFault.objects.filter(provider=provider), _LATEST)[0],
    }
    return _draw(request, "lens/provider.html", "lens", shown, routing)


@requires(Right.WATCH)
@require_safe
def parent_list(request: HttpRequest) -> HttpResponse:
    return _list(request, "parents", orders.ParentFilter(request.GET, Order.objects.all()), _parents)


@requires(Right.WATCH)
@require_safe
def child_list(request: HttpRequest) -> HttpResponse:
    return _list(request, "children", orders.ChildFilter(request.GET, ChildOrder.objects.all()), _children)


@requires(Right.WATCH)
@require_safe
def fault_list(request: HttpRequest) -> HttpResponse:
    return _list(request, "faults", orders.FaultFilter(request.GET, ProviderFault.objects.all()), lambda _, rows: rows)


def _parents(request: HttpRequest, rows: list[Order]) -> list[orders.Parent]:
    log_look_at_orders(request.user.get_username(), rows)
    return orders.parents(rows)


def _children(request: HttpRequest, rows: list[ChildOrder]) -> list[orders.ChildRow]:
    orders.log_look_at_parents(request.user.get_username(), (each.parent_id for each in rows))
    return orders.child_rows(rows)


def _list(
    request: HttpRequest, name: str, wanted: Any, read: Callable[[HttpRequest, list[Any]], object]
) -> HttpResponse:
    found: QuerySet[Any] = wanted.qs if wanted.is_valid() else wanted.queryset.none()
    rows, older = newest(found, PAGE_SIZE)
    shown = {name: read(request, rows), "older": older, "records_lag": client.current().health().records_lag}
    routing = client.current().ask(lens.routing)
    return _draw(request, f"lens/{name}.html", f"lens-{name}", shown | filter_context(request, wanted), routing)


def _draw(
    request: HttpRequest, template: str, tab: str, shown: Mapping[str, object], routing: lens.Routing
) -> HttpResponse:
    doubts = routing.in_doubt[:_DOUBTS_SHOWN]
    orders.log_look_at_parents(request.user.get_username(), (each.parent_id for each in doubts))
    frame = {
        "tabs": _TABS,
        "tab": tab,
        "on": current_settings().lens,
        "routing": routing,
        "doubts": [(each, london.utc(each.sent_at), each.quantity - each.filled) for each in doubts],
    }
    return render(request, template, {**frame, **shown})
