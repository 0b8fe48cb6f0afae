"""The list of a firm's trades, and a trade's page."""

from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_safe

from console.accounts.rights import Right, requires
from console.operations.finding.paging import PAGE_SIZE, filter_context, newest
from console.portal.pages import draw
from console.portal.trading import exports
from console.portal.trading.offered import hide_services_that_are_off
from console.portal.trading.own_orders import matching, today_starts_after
from console.portal.trading.own_trades import OwnTradeFilter, own_trade, with_words
from console.portal.trading.trade_request import requests_about
from console.portal.viewer import viewer_of
from engine import london
from venue import client
from venue.records.moment import forgotten_until


@requires(Right.SEE_FLOW)
@require_safe
def trade_list(request: HttpRequest, firm: str) -> HttpResponse:
    viewer = viewer_of(request, firm)
    wanted = OwnTradeFilter(viewer, request.GET)
    trades, older = newest(matching(wanted), PAGE_SIZE)
    hide_services_that_are_off(viewer, wanted.form)
    shown = {
        "trades": with_words(wanted.own(trades)),
        "older": older,
        "most_rows": exports.MOST_ROWS,
        "forgotten_until": forgotten_until(),
    }
    return draw(request, viewer, "portal/trading/trades.html", shown | filter_context(request, wanted))


@requires(Right.SEE_FLOW)
@require_safe
def trade_page(request: HttpRequest, firm: str, trade_id: int) -> HttpResponse:
    viewer = viewer_of(request, firm)
    trade, words = with_words([own_trade(viewer, trade_id)])[0]
    asked = requests_about(viewer, trade.id).first()
    shown = {
        "trade": trade,
        "shown": words,
        "today": trade.id > today_starts_after(),
        "asked": asked,
        "waiting": asked
        and asked.state == "waiting"
        and asked.lapses_at
        and asked.lapses_at > london.utc(client.now()),
    }
    return draw(request, viewer, "portal/trading/trade.html", shown)
