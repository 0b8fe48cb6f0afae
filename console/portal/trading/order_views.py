"""The list of a firm's orders, and an order's life."""

from urllib.parse import urlencode

from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_safe

from console.accounts.rights import Right, requires
from console.operations.finding.paging import PAGE_SIZE, filter_context, newest
from console.portal.pages import draw
from console.portal.trading import exports
from console.portal.trading.offered import cancellable_books, hide_services_that_are_off
from console.portal.trading.own_orders import OwnOrderFilter, for_owner, matching, note_look, own_order, with_words
from console.portal.viewer import viewer_of
from console.presentation import order_life
from venue import client
from venue.records.moment import forgotten_until

STEPS_PER_PAGE = 50
_PARTIES = (("Client", "client"), ("Decision maker", "decision_maker"), ("Executor", "executor"))


@requires(Right.SEE_FLOW)
@require_safe
def order_list(request: HttpRequest, firm: str) -> HttpResponse:
    viewer = viewer_of(request, firm)
    wanted = OwnOrderFilter(viewer, request.GET)
    orders, older = newest(matching(wanted), PAGE_SIZE)
    note_look(viewer, orders)
    hide_services_that_are_off(viewer, wanted.form)
    given = wanted.form.cleaned_data
    scope = {"comp_id": given.get("comp_id"), "symbol": given.get("symbol")}
    scope["book"] = given.get("book") in cancellable_books(viewer) and given["book"]
    shown = {
        "orders": with_words(orders),
        "older": older,
        "cancel": urlencode({name: value for name, value in scope.items() if value}),
        "most_rows": exports.MOST_ROWS,
        "forgotten_until": forgotten_until(),
        "records_lag": viewer.is_staff and client.current().health().records_lag,  # it counts every firm's commands
    }
    return draw(request, viewer, "portal/trading/orders.html", shown | filter_context(request, wanted))


@requires(Right.SEE_FLOW)
@require_safe
def order_page(request: HttpRequest, firm: str, order_id: int) -> HttpResponse:
    viewer = viewer_of(request, firm)
    order, words = with_words([own_order(viewer, order_id)])[0]
    page = Paginator(order.events.order_by("id"), STEPS_PER_PAGE).get_page(request.GET.get("page"))
    steps = [for_owner(viewer, each) for each in page]
    shown = {
        "order": order,
        "shown": words,
        "page": page,
        "timeline": order_life.timeline(order, steps, int(str(words["places"])), for_staff=False),
        "firms_up": order.link and viewer.orders().filter(id=order.link).exists(),
        "parties": [(name, getattr(order, f"{key}_code"), getattr(order, f"{key}_kind")) for name, key in _PARTIES],
    }
    return draw(request, viewer, "portal/trading/order.html", shown)
