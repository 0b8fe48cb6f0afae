"""The two lists as CSV, with the filters of their pages."""

from collections.abc import Iterable, Iterator
from datetime import datetime
from decimal import Decimal
from io import StringIO
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.utils.http import content_disposition_header
from django.views.decorators.http import require_safe

from console.accounts.rights import Right, requires
from console.portal.trading.own_orders import OwnOrderFilter, matching, note_look
from console.portal.trading.own_trades import OwnTrade, OwnTradeFilter
from console.portal.viewer import viewer_of
from console.presentation.figures import is_a_time
from engine import london
from engine.prices import format_decimal
from venue import client
from venue.records.models import Order
from venue.spreadsheet import write_rows

MOST_ROWS = 10_000

_OF_AN_ORDER = (
    *("client_order_id", "symbol", "book", "kind", "side", "time_in_force", "quantity", "display", "min_quantity"),
    *("filled", "leaves", "status", "note", "peg", "exec_instruction", "owner", "link", "cross_id", "counterparty"),
    *("capacity", "account_type", "account", "client_code", "decision_maker_code", "executor_code"),
    *("peg_scope", "hold", "held", "quote_id", "quote_entry_id", "strategy", "strategy_name", "method"),
)
_OF_A_TRADE = ("symbol", "book", "mic", "currency", "quantity", "waiver", "basis", "internalised")
_OF_A_SIDE = (
    *("side", "comp_id", "order_id", "client_order_id", "trader_group", "liquidity", "billing"),
    *("counterparty", "clearing_member", "clearing_account", "method", "self_crossed"),
)


@requires(Right.SEE_FLOW)
@require_safe
def export_orders(request: HttpRequest, firm: str) -> HttpResponse:
    viewer = viewer_of(request, firm)
    wanted = OwnOrderFilter(viewer, request.GET)
    if (orders := _rows(request, wanted)) is None:
        return _back(request, firm, "orders")
    note_look(viewer, orders)
    return _file(firm, "orders", _order_lines(orders))


@requires(Right.SEE_FLOW)
@require_safe
def export_trades(request: HttpRequest, firm: str) -> HttpResponse:
    wanted = OwnTradeFilter(viewer_of(request, firm), request.GET)
    if (trades := _rows(request, wanted)) is None:
        return _back(request, firm, "trades")
    return _file(firm, "trades", _trade_lines(wanted.own(trades)))


def _rows(request: HttpRequest, wanted: Any) -> list[Any] | None:
    """Newest first. None, with a notice for the next page, if they cannot all be given."""
    ids = matching(wanted).order_by("-id").values("id")
    if not wanted.is_valid():
        messages.error(request, "Not exported. A filter cannot be understood.")
    elif ids[MOST_ROWS:].exists():
        messages.error(request, f"Not exported. A file takes {MOST_ROWS:,} rows, and more match. Narrow the filters.")
    else:
        return list(ids.model.objects.filter(id__in=ids[:MOST_ROWS]).order_by("-id"))
    return None


def _back(request: HttpRequest, firm: str, name: str) -> HttpResponse:
    return redirect(f"{reverse(f'portal-{name}', args=[firm])}?{request.GET.urlencode()}")


def _order_lines(orders: Iterable[Order]) -> Iterator[list[object]]:
    yield ["order_id", "entered_at", "updated_at", "comp_id", "price", "expire_at", *_OF_AN_ORDER, "peg_cap"]
    for each in orders:
        expiry = london.utc(each.expire_at or 0) if is_a_time(each.expire_at) else None
        first = [each.id, _time(each.entered_at), _time(each.updated_at), each.user, _price(each.price), _time(expiry)]
        yield first + [getattr(each, name) for name in _OF_AN_ORDER] + [_price(each.peg_cap)]


def _trade_lines(trades: Iterable[OwnTrade]) -> Iterator[list[object]]:
    yield ["trade_id", "trade_code", "at", "cancelled_at", "price", *_OF_A_TRADE, *_OF_A_SIDE, "fee"]
    for each in trades:
        first: list[object] = [each.id, each.code, _time(each.at), _time(each.cancelled_at), _price(each.price)]
        first += [getattr(each, name) for name in _OF_A_TRADE]
        yield from (first + [getattr(side, name) for name in _OF_A_SIDE] + [_price(side.fee)] for side in each.sides)


def _time(at: datetime | None) -> str | None:
    return None if at is None else at.astimezone(london.LONDON).isoformat(timespec="microseconds")


def _price(amount: int | None) -> Decimal | None:
    return None if amount is None else Decimal(format_decimal(amount))


def _file(firm: str, name: str, lines: Iterable[list[object]]) -> HttpResponse:
    text = StringIO(newline="")
    write_rows(text, lines)
    stem = f"{firm}_{name}_{london.local(client.now()):%Y%m%d_%H%M%S}"
    headers = {"Content-Disposition": content_disposition_header(True, f"{stem}.csv") or ""}
    return HttpResponse(text.getvalue(), content_type="text/csv; charset=utf-8", headers=headers)
