"""The trade list, a trade's page, and cancelling a trade."""

from collections.abc import Sequence

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.urls import reverse
from django.views.decorators.http import require_http_methods, require_safe

from console.accounts.rights import Right, requires
from console.operations.actions import act
from console.operations.trade_filter import TradeFilter
from console.presentation import figures
from engine import london
from engine.ids import day_base, trade_code
from engine.messages.commands import CancelTrade
from engine.messages.events import Event, Restated
from venue import client
from venue.errors import Unavailable
from venue.queries.market import tick_sizes
from venue.queries.trade import cancellation_preview
from venue.records.models import Order, Trade

PAGE_SIZE = 50


@requires(Right.WATCH)
@require_safe
def trade_list(request: HttpRequest) -> HttpResponse:
    wanted = TradeFilter(request.GET, Trade.objects.order_by("-id"))
    # Paged by ID rather than by number, so that new trades do not shift the pages.
    found = list(wanted.qs[: PAGE_SIZE + 1]) if wanted.is_valid() else []
    trades = found[:PAGE_SIZE]
    context = {
        "form": wanted.form,
        "filtered": any(value for name, value in request.GET.items() if name != "before"),
        "trades": list(zip(trades, _places(trades), strict=True)),
        "older": trades[-1].id if len(found) > PAGE_SIZE else None,
        "first_id_today": _first_id_today(),
        "records_lag": client.current().health().records_lag,
    }
    return render(request, "operations/trades.html", context)


@requires(Right.WATCH)
@require_safe
def trade_page(request: HttpRequest, trade_id: int) -> HttpResponse:
    client.current().await_records()  # the tape is ahead of the records
    trade = get_object_or_404(Trade, id=trade_id)
    orders = Order.objects.in_bulk([trade.buy_order_id, trade.sell_order_id])
    sides = [
        {
            "name": name,
            "order": orders.get(getattr(trade, f"{side}_order_id")),
            **{
                field: getattr(trade, f"{side}_{field}")
                for field in ("firm", "user", "order_id", "client_order_id", "liquidity")
            },
        }
        for name, side in (("Buyer", "buy"), ("Seller", "sell"))
    ]
    context = {"trade": trade, "places": _places([trade])[0], "sides": sides, "today": trade.id >= _first_id_today()}
    return render(request, "operations/trade.html", context)


@requires(Right.CANCEL_TRADE)
@require_http_methods(["GET", "POST"])
def cancel(request: HttpRequest, trade_id: int) -> HttpResponse:
    def preview() -> dict[str, object]:
        found = client.current().ask(cancellation_preview, trade_id)
        if isinstance(found, str):
            return {"trade_id": trade_id, "impossible": found}
        return {"trade_id": trade_id, "preview": found, "places": figures.places_of(found.tick)}

    def describe(events: list[Event]) -> str:
        restated = sum(isinstance(event, Restated) for event in events)
        orders = ("Neither order was still live", "One live order was restated", "Both orders were restated")[restated]
        return f"Trade {trade_code(trade_id)} cancelled at {figures.clock(events[-1].at)} London time. {orders}."

    return act(
        request,
        template="operations/cancel_trade.html",
        preview=preview,
        command=lambda by: CancelTrade(by, trade_id),
        describe=describe,
        home=reverse("trade", args=[trade_id]),
    )


def _first_id_today() -> int:
    return day_base(london.local(client.now()).date()) + 1


def _places(trades: Sequence[Trade]) -> list[int]:
    """Each at its instrument's precision. The records stay readable when the engine has stopped."""
    try:
        ticks = client.current().ask(tick_sizes, [(trade.market, trade.symbol) for trade in trades])
    except Unavailable:
        return [0] * len(trades)
    return [figures.places_of(tick) for tick in ticks]
