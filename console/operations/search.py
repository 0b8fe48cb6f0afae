"""The one search box. A single sure match is opened at once."""

from contextlib import suppress
from typing import NamedTuple
from urllib.parse import urlencode

from django.db.models import Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.http import require_safe

from console.accounts.rights import Right, requires
from console.operations.finding.audit_filter import of_request, whole_request
from console.operations.finding.order_filter import known_as
from console.operations.finding.unlit_looks import log_look_at_orders
from console.operations.overview import matches
from console.operations.sessions.wording import GATEWAYS
from console.presentation.order_life import STATUSES
from engine import london
from engine.ids import parse_order_code, parse_trade_id, trade_code
from venue import client
from venue.connections.models import Connection
from venue.errors import Unavailable
from venue.lens.models import Provider
from venue.members.models import Firm, TradingUser
from venue.queries.definitions import listed_instruments
from venue.records.models import AuditEntry, ChildOrder, Order, Trade
from venue.records.moment import forgotten_until

MOST = 20  # of each kind
LONGEST = 128


class Hit(NamedTuple):
    kind: str
    name: str
    detail: str
    url: str
    exact: bool


class Found(NamedTuple):
    hits: list[Hit]
    more: list[str]  # the kinds of which there are more than are given


@requires(Right.WATCH)
@require_safe
def search(request: HttpRequest) -> HttpResponse:
    text = request.GET.get("q", "").replace("\0", "").strip()[:LONGEST]
    found = find(request.user.get_username(), text)
    sure = [hit for hit in found.hits if hit.exact] or found.hits
    if len(sure) == 1:
        return redirect(sure[0].url)
    context = {"text": text, "forgotten_until": forgotten_until(), **found._asdict()}
    return render(request, "operations/search.html", context)


def find(who: str, text: str) -> Found:
    if not text:
        return Found([], [])
    kinds = [_trades(text), _orders(who, text), _requests(text), _firms(text), _users(text), _instruments(text)]
    kinds += [_children(text), _providers(text)]
    return Found([hit for hits in kinds for hit in hits[:MOST]], [hits[0].kind for hits in kinds if len(hits) > MOST])


def order_id_in(text: str) -> int:
    """In decimal, or as the gateways write it. 0, which no order has, if it is neither."""
    return int(text) if text.isascii() and text.isdecimal() and len(text) <= 18 else parse_order_code(text) or 0


def trade_id_in(text: str) -> int:
    """Also from a FIX 4.4 fill's ExecID, which is the trade's code and a letter for the side."""
    is_execution = len(text) == len(trade_code(0)) + 1 and text.endswith(("B", "S"))
    return parse_trade_id(text[:-1] if is_execution else text) or 0


def _instruments(text: str) -> list[Hit]:
    words, found = text.casefold().split(), []
    with suppress(Unavailable):  # the records can still be searched
        found = [each for each in client.current().ask(listed_instruments) if matches(each, words)]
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
        for each in found[: MOST + 1]
    ]


def _trades(text: str) -> list[Hit]:
    return [
        Hit(
            "Trade",
            trade_code(each.id),
            f"{each.quantity:,} {each.symbol} on {each.mic}, "
            f"{each.buy_firm or each.provider} from {each.sell_firm or each.provider}",
            reverse("trade", args=[each.id]),
            True,
        )
        for each in Trade.objects.filter(id=trade_id_in(text))
    ]


def _children(text: str) -> list[Hit]:
    return [
        Hit(
            "Child order",
            str(each.id),
            f"{each.side} {each.quantity:,} {each.symbol} at {each.provider}, for order {each.parent_id}",
            f"{reverse('lens-children')}?order_id={each.id}",
            True,
        )
        for each in ChildOrder.objects.filter(id=order_id_in(text))
    ]


def _providers(text: str) -> list[Hit]:
    found = Provider.objects.filter(Q(id__icontains=text) | Q(name__icontains=text)).order_by("id")[: MOST + 1]
    return [
        Hit("Provider", each.id, each.name, reverse("lens-provider", args=[each.id]), each.id == text) for each in found
    ]


def _orders(who: str, text: str) -> list[Hit]:
    order_id = order_id_in(text)
    ids = [*known_as(text, MOST + 1), order_id]
    found = sorted(Order.objects.filter(id__in=ids), key=lambda each: (each.id != order_id, -each.id))
    log_look_at_orders(who, found[:MOST])
    return [
        Hit(
            "Order",
            str(each.id),
            f"{each.firm} {each.side} {each.quantity:,} {each.symbol}, {STATUSES[each.status].lower()} · "
            f"entered {each.entered_at.astimezone(london.LONDON):%-d %b %Y at %H:%M:%S} London",
            reverse("order", args=[each.id]),
            True,
        )
        for each in found
    ]


def _requests(text: str) -> list[Hit]:
    whole = whole_request(text)
    url = f"{reverse('audit')}?{urlencode({'request_id': whole})}"
    entries = AuditEntry.objects.filter(of_request(text))[:1]
    return [Hit("Request", whole, f"{each.action.capitalize()}: {each.subject}", url, True) for each in entries]


def _firms(text: str) -> list[Hit]:
    found = Firm.objects.filter(Q(id__icontains=text) | Q(name__icontains=text)).order_by("id")
    return [
        Hit("Firm", each.id, each.name, reverse("member", args=[each.id]), each.id == text)
        for each in sorted(found, key=lambda each: each.id != text)[: MOST + 1]
    ]


def _users(text: str) -> list[Hit]:
    """One that is on a gateway leads to its session."""
    connected = [
        Hit(
            "CompID",
            each.id,
            f"{each.firm_id or each.organisation}'s, on {GATEWAYS[each.gateway]}",
            reverse("session", args=[each.id]),
            each.id == text,
        )
        for each in Connection.objects.filter(id__iexact=text)
    ]
    others = TradingUser.objects.filter(id__iexact=text, connection=None).values_list("id", "firm_id")
    return connected + [
        Hit("CompID", user, f"A user of {firm}", reverse("member", args=[firm]), user == text) for user, firm in others
    ]
