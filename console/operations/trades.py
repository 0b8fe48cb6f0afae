"""The trade list and a trade's page."""

from collections.abc import Sequence
from urllib.parse import urlencode

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from console.accounts.rights import Right, requires
from console.operations.finding.bulk_actions import for_cancel_trades
from console.operations.finding.missing import not_on_record
from console.operations.finding.paging import PAGE_SIZE, filter_context, newest
from console.operations.finding.past_market import before_trade, in_words
from console.operations.finding.trade_filter import TradeFilter
from console.operations.finding.unlit_looks import log_look_at_orders
from console.operations.listed import ticks_of_listed
from console.presentation import figures, order_life, views, words
from console.presentation.earlier_terms import routed_fill
from engine import london
from engine.ids import day_base, trade_code
from engine.messages.vocabulary import Book
from venue import client
from venue.records.models import Order, Trade
from venue.records.moment import forgotten_until

_SIDE_FIELDS = (
    *("firm", "user", "trader_group", "order_id", "client_order_id", "liquidity", "billing"),
    *("counterparty", "clearing_member", "clearing_account"),
)
_ROUTES: dict[str, str] = {
    Book.LIT: views.LIT.route,
    Book.DARK: views.DARK.route,
    Book.AUCTION: views.AUCTION.route,
    Book.BTF: views.BLOCKS.route,
    Book.NYLON: views.NYLON.route,
    Book.LENS: views.DARK.route,
}
_PRICED_BY: dict[str, str] = {
    Book.LIT: "The resting order",
    Book.AUCTION: "The auction",
    Book.BTF: "Agreement",
    Book.NYLON: "Primary midpoint",
    Book.LENS: "The provider",
}


@requires(Right.WATCH)
@require_safe
def trade_list(request: HttpRequest) -> HttpResponse:
    wanted = TradeFilter(request.GET, Trade.objects.all())
    trades, older = newest(wanted.qs if wanted.is_valid() else Trade.objects.none(), PAGE_SIZE)
    context = {
        "trades": _with_words(trades),
        "older": older,
        "cancel": urlencode(for_cancel_trades(wanted.form, london.local(client.now()).date())),
        "first_id_today": _first_id_today(),
        "forgotten_until": forgotten_until(),
        "records_lag": client.current().health().records_lag,
    }
    return render(request, "operations/trades.html", context | filter_context(request, wanted))


@requires(Right.WATCH)
@require_safe
def trade_page(request: HttpRequest, trade_id: int) -> HttpResponse:
    client.current().await_records()  # the tape is ahead of the records
    trade = Trade.objects.filter(id=trade_id).first()
    if trade is None:
        return not_on_record(request, "trade", trade_code(trade_id))
    who, orders = request.user.get_username(), Order.objects.in_bulk([trade.buy_order_id, trade.sell_order_id])
    log_look_at_orders(who, orders.values())
    sides = []
    for name, side in (("Buyer", "buy"), ("Seller", "sell")):
        fields = {field: getattr(trade, f"{side}_{field}") for field in _SIDE_FIELDS}
        order = orders.get(fields["order_id"])
        named = {"role": words.LIQUIDITY[fields["liquidity"]], "billing": words.BILLING[fields["billing"]]}
        terms = {"order": order, "terms": order and order_life.terms(order), "routed": routed_fill(trade, side)}
        sides.append({**fields, **named, **terms, "name": name})
    tick = ticks_of_listed([(trade.market, trade.symbol)]).get((trade.market, trade.symbol))
    context = {
        "trade": trade,
        "shown": _words(trade, tick),
        "sides": sides,
        "today": trade.id >= _first_id_today(),
        "past": in_words(before_trade(who, trade), tick, orders),
    }
    return render(request, "operations/trade.html", context)


def _first_id_today() -> int:
    return day_base(london.local(client.now()).date()) + 1


def _with_words(trades: Sequence[Trade]) -> list[tuple[Trade, figures.Shown]]:
    ticks = ticks_of_listed((trade.market, trade.symbol) for trade in trades)
    return [(trade, _words(trade, ticks.get((trade.market, trade.symbol)))) for trade in trades]


def _words(trade: Trade, tick: int | None) -> figures.Shown:
    how, aggressor = words.how_matched(trade.book, trade.buy_liquidity, trade.sell_liquidity)
    waiver, waiver_name = words.waiver(trade.book, trade.waiver)
    return {
        "listed": tick is not None,
        "route": _ROUTES[trade.book],
        "places": figures.places_of(tick or 0),
        "book": words.BOOKS[trade.book],
        "book_in_full": words.BOOKS_IN_FULL[trade.book],
        "how": how,
        "aggressor": aggressor,
        "waiver": waiver,
        "waiver_name": waiver_name,
        "basis": words.BASES.get(trade.basis) or _PRICED_BY[trade.book],
    }
