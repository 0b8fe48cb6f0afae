from itertools import count
from typing import Annotated, Any

from django import forms
from django.http import Http404, HttpRequest
from django.shortcuts import get_object_or_404
from ninja import Field, Path, Query, Router
from ninja.errors import HttpError

from console.accounts.rights import Right
from console.actions.submission import cleaned
from console.api import record_schemas as schemas
from console.api.auth import needs
from console.api.forms import schema_of, sent
from console.api.market import Symbol, ViewName
from console.api.paging import Id, Page, Paging, in_order
from console.api.problems import answers
from console.operations import search
from console.operations.finding import past_market
from console.operations.finding.audit_filter import NEWEST_FIRST, AuditFilter
from console.operations.finding.filter_fields import WITHIN_REASON
from console.operations.finding.order_filter import OrderFilter
from console.operations.finding.paging import M, newest
from console.operations.finding.trade_filter import TradeFilter
from console.operations.finding.unlit_looks import log_look_at_orders
from console.operations.listed import ticks_of_listed
from console.presentation import views
from console.presentation.figures import is_a_time
from console.presentation.past_market import lit_levels
from engine import london
from engine.ids import parse_trade_id, trade_code
from engine.messages.vocabulary import Market, Side
from venue import client
from venue.records.models import AuditEntry, Order, OrderEvent, PriceEvent, Trade
from venue.records.moment import Moment

router = Router(tags=["records"])

_WATCH = needs(Right.WATCH)
_LEVELS = 50
_SENT_TIMES = ("expire_at", "hold_until", "leaves_dark_at")
_VIEWS = {view.name: view for view in views.BY_TOPIC.values()}
TradeId = Annotated[str, Field(pattern="^[0-9A-Za-z]{1,18}$", description="In either base")]


class _MomentForm(forms.Form):
    at = forms.DateTimeField(label="London time unless it has a zone", validators=WITHIN_REASON)


def query_of(name: str, filters: Any) -> Any:
    return schema_of(name, {key: each.field for key, each in filters.base_filters.items() if key != "before"})


TradeQuery: Any = query_of("TradeQuery", TradeFilter)
OrderQuery: Any = query_of("OrderQuery", OrderFilter)
AuditQuery: Any = query_of("AuditQuery", AuditFilter)
MomentQuery: Any = schema_of("MomentQuery", _MomentForm.base_fields)


@router.get("/trades", auth=_WATCH, response=answers(Page[schemas.TradeRecord]))
def list_trades(request: HttpRequest, wanted: Query[TradeQuery], paging: Query[Paging]) -> dict[str, Any]:
    """Newest first."""
    trades, older = newest(filtered(TradeFilter, Trade, wanted, paging), paging.limit)
    return {"items": [_trade(each) for each in trades], "next": older}


@router.get("/trades/{trade_id}", auth=_WATCH, response=answers(schemas.TradeRecord))
def get_trade(request: HttpRequest, trade_id: Path[TradeId]) -> dict[str, Any]:
    return _trade(_recorded(Trade, parse_trade_id(trade_id)))


@router.get("/trades/{trade_id}/market", auth=_WATCH, response=answers(schemas.MarketMoment))
def get_market_before_trade(request: HttpRequest, trade_id: Path[TradeId], paging: Query[Paging]) -> dict[str, Any]:
    """A look at any book but the lit one goes in the audit log."""
    return _moment(past_market.before_trade(_who(request), _recorded(Trade, parse_trade_id(trade_id))), paging)


@router.get("/orders", auth=_WATCH, response=answers(Page[schemas.OrderRecord]))
def list_orders(request: HttpRequest, wanted: Query[OrderQuery], paging: Query[Paging]) -> dict[str, Any]:
    """Newest first. A look at live orders outside the lit book goes in the audit log."""
    orders, older = newest(filtered(OrderFilter, Order, wanted, paging), paging.limit)
    log_look_at_orders(_who(request), orders)
    return {"items": [with_expiry(each) for each in orders], "next": older}


@router.get("/orders/{order_id}", auth=_WATCH, response=answers(schemas.OrderRecord))
def get_order(request: HttpRequest, order_id: Path[Id]) -> dict[str, Any]:
    return with_expiry(_looked_at(request, order_id))


@router.get("/orders/{order_id}/steps", auth=_WATCH, response=answers(Page[schemas.OrderStep]))
def list_order_steps(request: HttpRequest, order_id: Path[Id], paging: Query[Paging]) -> dict[str, Any]:
    """The order's whole life, oldest first: every report on it, and every request about it that was refused."""
    steps, numbers = _looked_at(request, order_id).events.order_by("id"), count((paging.cursor or 0) + 1)
    return in_order(steps, paging, lambda step: with_expiry(step) | {"step": next(numbers)})


@router.get("/orders/{order_id}/steps/{step}/market", auth=_WATCH, response=answers(schemas.MarketMoment))
def get_market_before_step(
    request: HttpRequest, order_id: Path[Id], step: Path[Annotated[int, Field(ge=1, le=2**31)]], paging: Query[Paging]
) -> dict[str, Any]:
    """A look at any book but the lit one goes in the audit log."""
    order = _recorded(Order, order_id)
    for found in order.events.order_by("id")[step - 1 : step]:
        return _moment(past_market.before_step(_who(request), order, found), paging)
    raise Http404


@router.get("/instruments/{market}/{symbol}/moment", auth=_WATCH, response=answers(schemas.MarketMoment))
def get_market_at(
    request: HttpRequest,
    market: Market,
    symbol: Path[Symbol],
    when: Query[MomentQuery],
    paging: Query[Paging],
    view: ViewName = "lit",
) -> dict[str, Any]:
    """After everything that happened up to `at`. Another `view` adds its orders, and goes in the audit log."""
    at = london.timestamp_of(cleaned(_MomentForm(sent(when)))["at"])
    if at > client.now():
        raise HttpError(409, "That time has not come yet on the venue's clock.")
    client.current().await_records()
    if not (ticks_of_listed([(market, symbol)]) or PriceEvent.objects.filter(symbol=symbol, market=market).exists()):
        raise Http404
    return _moment(past_market.look_at(_who(request), market, symbol, Moment(at), [_VIEWS[view]]), paging)


@router.get("/audit", auth=needs(Right.READ_AUDIT), response=answers(Page[schemas.AuditRecord]))
def list_audit_entries(request: HttpRequest, wanted: Query[AuditQuery], paging: Query[Paging]) -> dict[str, Any]:
    """Newest first."""
    entries, older = newest(filtered(AuditFilter, AuditEntry, wanted, paging), paging.limit, NEWEST_FIRST)
    return {"items": entries, "next": older}


@router.get("/search", auth=_WATCH, response=answers(schemas.SearchResult))
def search_everything(request: HttpRequest, q: Query[Symbol]) -> dict[str, Any]:
    """By symbol, name, ISIN, firm, CompID, order ID, client order ID, request ID, or trade ID in either base."""
    return search.find(_who(request), q.strip())._asdict()


def _who(request: HttpRequest) -> str:
    return request.user.get_username()


def filtered(filters: Any, model: Any, wanted: Any, paging: Paging) -> Any:
    found = filters(sent(wanted) | {"before": paging.cursor}, model.objects.all())
    cleaned(found.form)
    return found.qs


def _recorded(model: type[M], key: int | None) -> M:
    client.current().await_records()  # so that what has just been acknowledged is found
    return get_object_or_404(model, id=key or 0)


def _looked_at(request: HttpRequest, order_id: int) -> Order:
    order = _recorded(Order, order_id)
    log_look_at_orders(_who(request), [order])
    return order


def _trade(trade: Trade) -> dict[str, Any]:
    fields = schemas.TradeParty.model_fields
    sides = {side: {name: getattr(trade, f"{side}_{name}") for name in fields} for side in Side}
    return vars(trade) | {"code": trade_code(trade.id), "buy": sides[Side.BUY], "sell": sides[Side.SELL]}


def with_expiry(row: Order | OrderEvent) -> dict[str, Any]:
    times = {name: at if is_a_time(at) else None for name, at in vars(row).items() if name in _SENT_TIMES}
    return vars(row) | times


def _moment(look: past_market.Look | None, paging: Paging) -> dict[str, Any]:
    if look is None:
        raise Http404
    if (past := look.market) is None:
        raise HttpError(404, "The demo has forgotten the quotes and the book of that moment.")
    bids, offers = (
        [level._asdict() | {"order_count": len(level.orders)} for level in lit_levels(past, side)[:_LEVELS]]
        for side in Side
    )
    return in_order(past.resting, paging, lambda each: each) | {
        "at": look.at,
        "views": [view.name for view in look.views],
        "quote": past.quote and vars(past.quote) | {"bid": past.quote.low, "offer": past.quote.high},
        "collars": [vars(each) | {"book": each.kind, "floor": each.low, "ceiling": each.high} for each in past.collars],
        "bids": bids,
        "offers": offers,
        "incoming": past.incoming,
    }
