"""The trade list and a trade's page."""

from collections.abc import Sequence

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.views.decorators.http import require_safe

from console.accounts.rights import Right, requires
from console.operations.listed import ticks_of_listed
from console.operations.trade_filter import TradeFilter
from console.presentation import figures, views, words
from engine import london
from engine.ids import day_base
from engine.messages.vocabulary import Book, OrderKind
from venue import client
from venue.records.models import Order, Trade

PAGE_SIZE = 50
_SIDE_FIELDS = (
    *("firm", "user", "trader_group", "order_id", "client_order_id", "liquidity", "billing"),
    *("counterparty", "clearing_member", "clearing_account"),
)
_ROUTES: dict[str, str] = {
    Book.LIT: views.LIT.route,
    Book.DARK: views.DARK.route,
    Book.AUCTION: views.AUCTION.route,
    Book.BTF: views.BLOCKS.route,
}
_PRICED_BY: dict[str, str] = {Book.LIT: "The resting order", Book.AUCTION: "The auction", Book.BTF: "Agreement"}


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
        "trades": _with_words(trades),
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
    sides = []
    for name, side in (("Buyer", "buy"), ("Seller", "sell")):
        fields = {field: getattr(trade, f"{side}_{field}") for field in _SIDE_FIELDS}
        order = orders.get(fields["order_id"])
        in_words = {"role": words.LIQUIDITY[fields["liquidity"]], "billing": words.BILLING[fields["billing"]]}
        sides.append({**fields, **in_words, "name": name, "order": order, "terms": order and _terms(order)})
    ((_, shown),) = _with_words([trade])
    context = {"trade": trade, "shown": shown, "sides": sides, "today": trade.id >= _first_id_today()}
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


def _terms(order: Order) -> str:
    """Those beyond its quantity and price."""
    lit = order.book in (Book.LIT, Book.SWEEP)
    terms = [
        order.time_in_force.upper(),
        "dark lit sweep" if order.book == Book.SWEEP else "",
        "" if not lit or order.display is None else f"showing {order.display:,}" if order.display else "hidden",
        f"{order.peg} peg" if order.peg else "",
        f"minimum {order.min_quantity:,}" if order.min_quantity else "",
        words.INSTRUCTIONS.get(order.exec_instruction, "").lower(),
        words.OWNERS.get(order.owner, "").lower(),
        "BDN" if order.kind == OrderKind.BDN else "",
        f"firms up indication {order.link}" if order.link else "",
        f"cross ID {order.cross_id}" if order.cross_id else "",
    ]
    return " · ".join(filter(None, terms))
