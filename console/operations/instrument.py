"""One instrument's page in each of its views, and the past that its price chart starts from."""

from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from console.accounts.rights import Right, requires
from console.live.looks import log_look
from console.operations.nylon import instruments_day
from console.presentation.figures import plotted
from console.presentation.views import BY_TOPIC, NYLON, View
from engine import london
from engine.messages.vocabulary import Market, segment_mic
from venue import client
from venue.queries.instrument import definition
from venue.records.history import price_history

SPANS = {"5m": 5 * london.MINUTE, "30m": 30 * london.MINUTE, "day": 24 * london.HOUR}


@requires(Right.WATCH)
@require_safe
def instrument(request: HttpRequest, market: Market, symbol: str, view: View) -> HttpResponse:
    venue = client.current()
    found, shown = venue.ask(definition, market, symbol), venue.ask(view.of, market, symbol, client.now())
    if found is None or shown is None:
        raise Http404
    if view.logged:
        log_look(request.user.get_username(), view, market, symbol)
    tabs = [
        {
            "view": each,
            "mic": segment_mic(market, each.book),
            "mark": shown[f"{each.book}_mark"],
            "state": shown[f"{each.book}_state"],
        }
        for each in BY_TOPIC.values()
        if each is not NYLON or view is NYLON or shown["has_nylon"]
    ]
    context = {
        "instrument": found,
        "view": view,
        "mic": segment_mic(market, view.book),
        "tabs": tabs,
        "book": shown,
        "is_sandbox": symbol == venue.sandbox,
    }
    if view is NYLON:
        context["day"] = instruments_day(market, symbol)
    return render(request, f"operations/instrument/{view.name}.html", context)


@requires(Right.WATCH)
@require_safe
def history(request: HttpRequest, market: Market, symbol: str) -> HttpResponse:
    """Times are in milliseconds. `through` is the moment up to which the records are known to be whole."""
    now = client.now()
    client.current().await_records()
    past = price_history(market, symbol, now, SPANS.get(request.GET.get("span", ""), SPANS["5m"]))
    bands = {
        name: [[at // 1000, plotted(low), plotted(high)] for at, low, high in points]
        for name, points in (("quotes", past.quotes), ("collars", past.collars))
    }
    trades = [[at // 1000, plotted(price), book] for at, price, book in past.trades]
    return JsonResponse({"through": now // 1000, "trades": trades, **bands})
