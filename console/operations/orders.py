"""The order list, and an order's whole life."""

from urllib.parse import urlencode

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from console.accounts.rights import Right, requires
from console.operations.finding.bulk_actions import for_mass_cancel
from console.operations.finding.missing import not_on_record
from console.operations.finding.order_filter import OrderFilter
from console.operations.finding.paging import PAGE_SIZE, filter_context, newest
from console.operations.finding.past_market import before_step, in_words
from console.operations.finding.unlit_looks import log_look_at_orders
from console.operations.listed import ticks_of_listed
from console.presentation import figures, order_life
from console.presentation.figures import Shown
from console.presentation.past_market import view_of
from venue import client
from venue.connections.models import Connection
from venue.records.models import Order, ScoreEvent
from venue.records.moment import forgotten_until

STEPS_PER_PAGE = 25


@requires(Right.WATCH)
@require_safe
def order_list(request: HttpRequest) -> HttpResponse:
    wanted = OrderFilter(request.GET, Order.objects.all())
    orders, older = newest(wanted.qs if wanted.is_valid() else Order.objects.none(), PAGE_SIZE)
    log_look_at_orders(request.user.get_username(), orders)
    ticks = ticks_of_listed((order.market, order.symbol) for order in orders if order.market)
    context = {
        "orders": [(order, _words(order, ticks.get((order.market, order.symbol)))) for order in orders],
        "older": older,
        "cancel": urlencode(for_mass_cancel(wanted.form)),
        "forgotten_until": forgotten_until(),
        "records_lag": client.current().health().records_lag,
    }
    return render(request, "operations/orders.html", context | filter_context(request, wanted))


@requires(Right.WATCH)
@require_safe
def order_page(request: HttpRequest, order_id: int) -> HttpResponse:
    """`?step=` chooses the step whose market is shown, and with it the page of the timeline."""
    client.current().await_records()  # the live screens are ahead of the records
    order = Order.objects.filter(id=order_id).first()
    if order is None:
        return not_on_record(request, "order", str(order_id))
    who, count = request.user.get_username(), order.events.count()
    log_look_at_orders(who, [order])
    asked = request.GET.get("step", "")
    chosen = max(min(int(asked) if asked.isdecimal() and len(asked) < 10 else 1, count), 1)
    start = (chosen - 1) // STEPS_PER_PAGE * STEPS_PER_PAGE
    steps = list(order.events.order_by("id")[start : start + STEPS_PER_PAGE])
    tick = ticks_of_listed([(order.market, order.symbol)] if order.market else []).get((order.market, order.symbol))
    timeline = order_life.timeline(order, steps, figures.places_of(tick or 0), for_staff=True)
    context = {
        "order": order,
        "shown": _words(order, tick),
        "timeline": [line | {"number": number} for number, line in enumerate(timeline, start + 1)],
        "score": ScoreEvent.objects.filter(indication_id=order.id).first(),
        "on_a_gateway": Connection.objects.filter(pk=order.user).exists(),
        "chosen": chosen,
        "count": count,
        "earlier": start,
        "later": start + STEPS_PER_PAGE + 1 if start + STEPS_PER_PAGE < count else None,
        "parties": [
            (name, getattr(order, f"{field}_code"), getattr(order, f"{field}_kind"))
            for name, field in (("Client", "client"), ("Decision", "decision_maker"), ("Execution", "executor"))
        ],
    }
    if steps and "X-Redraw" not in request.headers:  # the past does not change
        context["past"] = in_words(before_step(who, order, steps[chosen - start - 1]), tick, {order.id})
    return render(request, "operations/order.html", context)


def _words(order: Order, tick: int | None) -> Shown:
    return {
        "listed": tick is not None,
        "route": view_of(order.book, order.kind).route,
        "places": figures.places_of(tick or 0),
        "book": order_life.ORDER_BOOKS.get(order.book, ""),
        "terms": order_life.terms(order),
        **order_life.status(order),
    }
