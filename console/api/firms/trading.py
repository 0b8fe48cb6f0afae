from itertools import count
from typing import Any

from django.http import Http404, HttpRequest
from ninja import Path, Query, Router

from console.accounts.rights import Right
from console.actions.submission import cleaned
from console.api.auth import needs
from console.api.firms import trading_schemas as schemas
from console.api.forms import sent
from console.api.market import Symbol
from console.api.paging import Id, Page, Paging, in_order
from console.api.problems import answers
from console.api.record_schemas import OrderRecord, SearchResult
from console.api.records import TradeId, query_of, with_expiry
from console.operations.finding.paging import newest
from console.portal.trading import search
from console.portal.trading.own_orders import OwnOrderFilter, for_owner, matching, note_look, own_order
from console.portal.trading.own_trades import OwnTrade, OwnTradeFilter, own_trade
from console.portal.viewer import viewer_of
from console.presentation.public import why_stopped
from engine.ids import parse_trade_id
from engine.messages.vocabulary import ORDER_BOOKS, Book
from venue import client
from venue.queries.public import public_market

router = Router(tags=["firm: trading"])

_SEE = needs(Right.SEE_FLOW)
OwnOrderQuery: Any = query_of("OwnOrderQuery", OwnOrderFilter)
OwnTradeQuery: Any = query_of("OwnTradeQuery", OwnTradeFilter)


@router.get("/firms/{firm}/orders", auth=_SEE, response=answers(Page[OrderRecord]))
def list_own_orders(
    request: HttpRequest, firm: str, wanted: Query[OwnOrderQuery], paging: Query[Paging]
) -> dict[str, Any]:
    """Newest first. A nominated broker is not given its buy-side clients'."""
    viewer = viewer_of(request, firm)
    found = OwnOrderFilter(viewer, sent(wanted) | {"before": paging.cursor})
    cleaned(found.form)
    orders, older = newest(matching(found), paging.limit)
    note_look(viewer, orders)
    return {"items": [with_expiry(each) for each in orders], "next": older}


@router.get("/firms/{firm}/orders/{order_id}", auth=_SEE, response=answers(OrderRecord))
def get_own_order(request: HttpRequest, firm: str, order_id: Path[Id]) -> dict[str, Any]:
    return with_expiry(own_order(viewer_of(request, firm), order_id))


@router.get("/firms/{firm}/orders/{order_id}/steps", auth=_SEE, response=answers(Page[schemas.OwnOrderStep]))
def list_own_order_steps(request: HttpRequest, firm: str, order_id: Path[Id], paging: Query[Paging]) -> dict[str, Any]:
    """The order's whole life, oldest first."""
    viewer, numbers = viewer_of(request, firm), count((paging.cursor or 0) + 1)
    steps = own_order(viewer, order_id).events.order_by("id")
    return in_order(steps, paging, lambda step: with_expiry(for_owner(viewer, step)) | {"step": next(numbers)})


@router.get("/firms/{firm}/trades", auth=_SEE, response=answers(Page[schemas.OwnTradeRecord]))
def list_own_trades(
    request: HttpRequest, firm: str, wanted: Query[OwnTradeQuery], paging: Query[Paging]
) -> dict[str, Any]:
    """Newest first, with those of the firm's buy-side clients."""
    found = OwnTradeFilter(viewer_of(request, firm), sent(wanted) | {"before": paging.cursor})
    cleaned(found.form)
    trades, older = newest(matching(found), paging.limit)
    return {"items": found.own(trades), "next": older}


@router.get("/firms/{firm}/trades/{trade_id}", auth=_SEE, response=answers(schemas.OwnTradeRecord))
def get_own_trade(request: HttpRequest, firm: str, trade_id: Path[TradeId]) -> OwnTrade:
    return own_trade(viewer_of(request, firm), parse_trade_id(trade_id))


@router.get("/firms/{firm}/instruments/{symbol}", auth=_SEE, response=answers(schemas.PublicInstrument))
def get_public_market(request: HttpRequest, firm: str, symbol: Path[Symbol]) -> dict[str, Any]:
    """What the firm's market publishes about an instrument."""
    market = client.current().ask(public_market, viewer_of(request, firm).market, symbol)
    if market is None:
        raise Http404
    head, offered = market.head, [*ORDER_BOOKS, *([Book.NYLON] if market.head.has_nylon else [])]
    books = [{"book": each, "matching": not head.stops[each], "note": why_stopped(head, each)} for each in offered]
    printed = ("at", "book", "price", "quantity")
    return {
        **{name: getattr(head.instrument, name) for name in ("symbol", "name", "isin", "currency", "lis")},
        **dict(zip(("indicative_price", "indicative_volume"), market.indicative, strict=True)),
        **dict(
            zip(
                ("retail_bid", "retail_bid_size", "retail_offer", "retail_offer_size"), market.retail_quote, strict=True
            )
        ),
        "tick": head.tick,
        "least_indication": market.least_indication,
        "books": books,
        "nylon_times": head.nylon_times,
        "floor": market.collar.floor,
        "ceiling": market.collar.ceiling,
        "last": head.last,
        "primary_bid": head.primary.bid,
        "primary_offer": head.primary.offer,
        "bids": market.bids,
        "offers": market.offers,
        "trades": [{name: getattr(trade, name) for name in printed} | {"cancelled": gone} for trade, gone in head.tape],
    }


@router.get("/firms/{firm}/search", auth=_SEE, response=answers(SearchResult))
def search_own(request: HttpRequest, firm: str, q: Query[Symbol]) -> dict[str, Any]:
    """By symbol, name, ISIN, or the firm's own CompID, order ID, client order ID or trade ID in either base."""
    return search.find(viewer_of(request, firm), search.typed(q))._asdict()
