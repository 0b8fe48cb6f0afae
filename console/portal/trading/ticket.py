"""The ticket: an order form that stays filled, beside the instrument's public market and the own orders in it."""

import uuid
from collections.abc import Mapping
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_http_methods
from django_htmx.middleware import HtmxDetails

from console.accounts.rights import Right, requires
from console.actions.submission import Invalid, Status, submit
from console.operations.finding.paging import newest
from console.portal.forms import as_seen_by
from console.portal.pages import draw
from console.portal.trading import terms
from console.portal.trading.entering import ENTER_ORDER
from console.portal.trading.order_form import OrderForm
from console.portal.trading.own_orders import OwnOrderFilter, matching, with_words
from console.portal.trading.search import instruments_like, typed
from console.portal.viewer import Viewer, viewer_of
from console.presentation.public import public
from venue import client
from venue.queries.public import PublicMarket, public_market

CHOICES = 15
LIVE_ORDERS = 20
_TONES = {Status.DONE: "success", Status.REPEATED: "none", Status.REFUSED: "error"}


@requires(Right.TRADE)
@require_http_methods(["GET", "POST"])
def ticket(request: HttpRequest, firm: str) -> HttpResponse:
    """The query string fills in the form. `symbol` may also be part of a name, or an ISIN."""
    viewer, sent = viewer_of(request, firm), request.method == "POST"
    answer = _send(viewer, request.POST.dict()) if sent else {}
    answer["request_id"] = uuid.uuid4()  # the next order's
    if sent and HtmxDetails(request):
        return render(request, "portal/trading/answer.html", answer)
    given = {name: text for name, text in (request.POST if sent else request.GET).items() if "\0" not in str(text)}
    text = typed(str(given.get("symbol", "")))
    market = client.current().ask(public_market, viewer.market, text)
    if market is None:
        found = instruments_like(viewer, text)
        sure = [each for each in found if each.symbol.casefold() == text.casefold()] or found
        if text and len(sure) == 1:
            market = client.current().ask(public_market, viewer.market, sure[0].symbol)
        if market is None:
            shown = {"text": text, "found": found[:CHOICES], "count": len(found), "sandbox": client.current().sandbox}
            return draw(request, viewer, "portal/trading/choose_instrument.html", shown | answer)
    return draw(request, viewer, "portal/trading/ticket.html", _ticket(viewer, market, given) | answer)


def _ticket(viewer: Viewer, market: PublicMarket, given: Mapping[str, Any]) -> dict[str, object]:
    instrument = market.head.instrument
    orders, more = newest(
        matching(OwnOrderFilter(viewer, {"symbol": instrument.symbol, "status": "live"})), LIVE_ORDERS
    )
    return {
        "instrument": instrument,
        "market": public(market),
        "form": OrderForm(initial={**given, "symbol": instrument.symbol, "firm": viewer.firm, "viewer": viewer}),
        "shapes": terms.FOR_THE_TICKET,
        "orders": with_words(orders),
        "more": more,
    }


def _send(viewer: Viewer, data: Mapping[str, Any]) -> dict[str, object]:
    try:
        result = submit(ENTER_ORDER, viewer.person.username, as_seen_by(viewer.person, ENTER_ORDER, data), None)
    except Invalid as error:
        form = error.form
        problems = (f"{form[name].label}: {errors[0]}" for name, errors in form.errors.items())
        return {"answer": f"Not sent. {' '.join(problems)}", "tone": "error"}
    lead = "Rejected. " if result.status is Status.REFUSED else ""
    return {"answer": lead + result.outcome.text, "tone": _TONES[result.status]}
