"""A member's search: its market's instruments, and its own CompIDs, orders and trades."""

from contextlib import suppress
from urllib.parse import urlencode

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.urls import reverse
from django.views.decorators.http import require_safe

from console.accounts.rights import Right, requires
from console.operations.finding.paging import newest
from console.operations.overview import matches
from console.operations.search import LONGEST, MOST, Found, Hit, order_id_in, trade_id_in
from console.operations.sessions.wording import GATEWAYS
from console.portal.pages import draw
from console.portal.trading.own_orders import known_as, note_look
from console.portal.trading.own_trades import find_trade
from console.portal.viewer import Viewer, viewer_of
from console.presentation.order_life import STATUSES
from engine import london
from engine.messages.definitions import Instrument
from venue import client
from venue.errors import Unavailable
from venue.queries.definitions import listed_instruments


@requires(Right.SEE_FLOW)
@require_safe
def search(request: HttpRequest, firm: str) -> HttpResponse:
    """A single sure match is opened at once."""
    viewer, text = viewer_of(request, firm), typed(request.GET.get("q", ""))
    found = find(viewer, text)
    sure = [hit for hit in found.hits if hit.exact] or found.hits
    if len(sure) == 1:
        return redirect(sure[0].url)
    return draw(request, viewer, "portal/trading/search.html", {"text": text, **found._asdict()})


def typed(text: str) -> str:
    return text.replace("\0", "").strip()[:LONGEST]


def find(viewer: Viewer, text: str) -> Found:
    if not text:
        return Found([], [])
    kinds = [
        _trades(viewer, text),
        _orders(viewer, text),
        _comp_ids(viewer, text),
        _connections(viewer, text),
        _instruments(viewer, text),
    ]
    return Found([hit for hits in kinds for hit in hits[:MOST]], [hits[0].kind for hits in kinds if len(hits) > MOST])


def instruments_like(viewer: Viewer, text: str) -> list[Instrument]:
    """By symbol, name or ISIN. That very symbol is first, then the most traded."""
    words, found = text.casefold().split(), []
    with suppress(Unavailable):  # the records can still be searched
        listed = client.current().ask(listed_instruments)
        found = [each for each in listed if each.market is viewer.market and matches(each, words)]
    found.sort(key=lambda each: (each.symbol != text, [each.symbol.casefold()] != words, -each.daily_turnover_eur))
    return found


def _url(viewer: Viewer, route: str, *arguments: object, **query: str) -> str:
    return reverse(route, args=[viewer.firm, *arguments]) + (f"?{urlencode(query)}" if query else "")


def _instruments(viewer: Viewer, text: str) -> list[Hit]:
    route = "portal-orders" if viewer.is_staff else "portal-ticket"
    return [
        Hit(
            "Instrument",
            each.symbol,
            f"{each.name} · {each.isin} · {each.primary} · {each.currency}",
            _url(viewer, route, symbol=each.symbol),
            each.symbol == text,
        )
        for each in instruments_like(viewer, text)[: MOST + 1]
    ]


def _trades(viewer: Viewer, text: str) -> list[Hit]:
    if (trade := find_trade(viewer, trade_id_in(text))) is None:
        return []
    detail = f"{' and '.join(each.side for each in trade.sides).capitalize()} {trade.quantity:,} {trade.symbol}"
    return [Hit("Trade", trade.code, f"{detail} on {trade.mic}", _url(viewer, "portal-trade", trade.id), True)]


def _orders(viewer: Viewer, text: str) -> list[Hit]:
    by_id = list(viewer.orders().filter(id=order_id_in(text)))
    found = list(dict.fromkeys(by_id + newest(known_as(viewer.orders(), text), MOST + 1)[0]))
    note_look(viewer, found[:MOST])
    return [
        Hit(
            "Order",
            str(each.id),
            f"{each.user}: {each.side} {each.quantity:,} {each.symbol}, {STATUSES[each.status].lower()} · "
            f"entered {each.entered_at.astimezone(london.LONDON):%-d %b %Y at %H:%M:%S} London",
            _url(viewer, "portal-order", each.id),
            True,
        )
        for each in found
    ]


def _comp_ids(viewer: Viewer, text: str) -> list[Hit]:
    """A broker sees its buy-side clients' trades only."""
    own = set(viewer.own_comp_ids().values_list("id", flat=True))
    return [
        Hit(
            "CompID",
            name,
            "Its orders" if name in own else "A buy-side client: its trades",
            _url(viewer, "portal-orders" if name in own else "portal-trades", comp_id=name),
            name == text,
        )
        for name in viewer.comp_ids().filter(id__icontains=text).values_list("id", flat=True)[: MOST + 1]
    ]


def _connections(viewer: Viewer, text: str) -> list[Hit]:
    """Those that enter no orders."""
    return [
        Hit("Connection", each.id, GATEWAYS[each.gateway], _url(viewer, "portal-comp-id", each.id), each.id == text)
        for each in viewer.connections().filter(user=None, id__icontains=text)[: MOST + 1]
    ]
