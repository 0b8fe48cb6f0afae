"""One instrument's page, and the past that its price chart starts from."""

from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from console.accounts.rights import Right, requires
from console.presentation.book import book
from console.presentation.figures import plotted
from engine import london
from engine.messages.vocabulary import Market
from venue import client
from venue.queries import instrument as queries
from venue.records.history import price_history

_SPANS = {"5m": 5 * london.MINUTE, "30m": 30 * london.MINUTE, "day": 24 * london.HOUR}


def detail_or_404(market: Market, symbol: str) -> queries.Detail:
    detail = client.current().ask(queries.detail, market, symbol)
    if detail is None:
        raise Http404
    return detail


@requires(Right.WATCH)
@require_safe
def instrument(request: HttpRequest, market: Market, symbol: str) -> HttpResponse:
    detail = detail_or_404(market, symbol)
    context = {
        "instrument": detail.summary.instrument,
        "max_value": detail.max_value,
        "book": book(detail),
        "is_sandbox": symbol == client.current().sandbox,
    }
    return render(request, "operations/instrument.html", context)


@requires(Right.WATCH)
@require_safe
def history(request: HttpRequest, market: Market, symbol: str) -> HttpResponse:
    """Times are in milliseconds. `through` is the moment up to which the records are known to be whole."""
    now = client.now()
    client.current().await_records()
    past = price_history(market, symbol, now, _SPANS.get(request.GET.get("span", ""), _SPANS["5m"]))
    bands = {
        name: [[at // 1000, plotted(low), plotted(high)] for at, low, high in points]
        for name, points in (("quotes", past.quotes), ("collars", past.collars))
    }
    trades = [[at // 1000, plotted(price)] for at, price in past.trades]
    return JsonResponse({"through": now // 1000, "trades": trades, **bands})
