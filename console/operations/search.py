"""The one search box. A single sure match is opened at once."""

from typing import NamedTuple
from urllib.parse import urlencode

from django.db.models import Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.http import require_safe

from console.accounts.rights import Right, requires
from console.operations.overview import matches
from engine.ids import parse_trade_id, trade_code
from venue import client
from venue.members.models import Firm
from venue.queries import market
from venue.records.models import Order, Trade

_MOST = 20


class Hit(NamedTuple):
    kind: str
    name: str
    detail: str
    url: str
    exact: bool


@requires(Right.WATCH)
@require_safe
def search(request: HttpRequest) -> HttpResponse:
    text = request.GET.get("q", "").replace("\0", "").strip()[:100]
    instruments = _instruments(text) if text else []
    hits = [*_trades(text), *_orders(text), *_firms(text), *instruments[:_MOST]] if text else []
    sure = [hit for hit in hits if hit.exact] or hits
    if len(sure) == 1:
        return redirect(sure[0].url)
    return render(request, "operations/search.html", {"text": text, "hits": hits, "more": len(instruments) > _MOST})


def _trade_list(**filters: object) -> str:
    return f"{reverse('trades')}?{urlencode(filters)}"


def _instruments(text: str) -> list[Hit]:
    words = text.casefold().split()
    found = [each.instrument for each in client.current().ask(market.summaries) if matches(each.instrument, words)]
    found.sort(
        key=lambda each: (each.symbol != text, each.symbol.casefold() != text.casefold(), -each.daily_turnover_eur)
    )
    return [
        Hit(
            "Instrument",
            each.symbol,
            f"{each.name} · {each.isin} · {each.primary} · {each.currency} · on {each.market}",
            reverse("instrument", args=[each.market, each.symbol]),
            each.symbol == text,
        )
        for each in found[: _MOST + 1]
    ]


def _traded(trade: Trade) -> str:
    return f"{trade.quantity:,} {trade.symbol} on {trade.mic}"


def _trades(text: str) -> list[Hit]:
    return [
        Hit("Trade", trade_code(each.id), _traded(each), reverse("trade", args=[each.id]), True)
        for each in Trade.objects.filter(id=parse_trade_id(text) or 0)
    ]


def _orders(text: str) -> list[Hit]:
    found = Order.objects.filter(Q(id=int(text) if text.isdecimal() else 0) | Q(client_order_id=text))
    return [
        Hit(
            "Order",
            str(each.id),
            f"{each.firm} {each.side} {each.quantity:,} {each.symbol}, {each.status.replace('_', ' ')}",
            _trade_list(order_id=each.id),
            True,
        )
        for each in found.order_by("-id")[:_MOST]
    ]


def _firms(text: str) -> list[Hit]:
    found = Firm.objects.filter(Q(id__iexact=text) | Q(name__icontains=text) | Q(users__id__iexact=text)).distinct()
    return [Hit("Firm", each.id, each.name, _trade_list(firm=each.id), each.id == text) for each in found[:_MOST]]
