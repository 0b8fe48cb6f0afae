from collections.abc import Callable
from typing import Annotated, Any, Literal

from django.http import Http404, HttpRequest
from msgspec.structs import asdict
from ninja import Field, Path, Query, Router, Schema

from console.accounts.rights import Right
from console.api import market_schemas as schemas
from console.api.auth import needs
from console.api.nylon_schemas import NylonBoard, NylonBookView
from console.api.paging import Page, Paging, in_order
from console.api.problems import answers
from console.live.looks import log_look
from console.operations.instrument import SPANS
from console.operations.nylon import board_for, held_today
from console.operations.overview import filtered
from console.presentation import views
from console.presentation.views import Found
from engine.listing import Listing
from engine.messages.vocabulary import Market
from engine.state import State
from venue import client
from venue.queries import market as queries
from venue.queries.auction import auction_view
from venue.queries.blocks import blocks_view
from venue.queries.dark import dark_view
from venue.queries.instrument import definition
from venue.queries.lit import lit_view
from venue.queries.nylon import nylon_view
from venue.records.history import price_history

router = Router(tags=["market"])

Symbol = Annotated[str, Field(max_length=128, pattern=r"^[^\x00]*$")]
ViewName = Literal["lit", "dark", "auction", "blocks", "nylon"]

_WATCH = needs(Right.WATCH)
_ONE = "/instruments/{market}/{symbol}"


class InstrumentQuery(Schema):
    q: Symbol = Field("", description="Words of a symbol, name or ISIN")
    market: Market | None = None
    primary: Symbol = ""
    currency: Symbol = ""
    status: Literal["active", "halted"] | None = None


@router.get("/venue", auth=_WATCH, response=answers(schemas.VenueStatus))
def get_venue_status(request: HttpRequest) -> dict[str, Any]:
    venue = client.current()
    return asdict(venue.ask(queries.status)) | {"now": client.now(), "records_lag": venue.health().records_lag}


@router.get("/totals", auth=_WATCH, response=answers(schemas.DayTotals))
def get_totals(request: HttpRequest) -> dict[str, Any]:
    """Today's, for both markets."""
    return client.current().ask(
        lambda state: {"by_currency": queries.totals(state), "by_book": queries.book_totals(state)}
    )


@router.get("/instruments", auth=_WATCH, response=answers(Page[schemas.InstrumentSummary]))
def list_instruments(request: HttpRequest, wanted: Query[InstrumentQuery], paging: Query[Paging]) -> dict[str, Any]:
    """By symbol."""
    found = filtered(client.current().ask(queries.summaries), wanted.model_dump(exclude_none=True))
    found.sort(key=lambda each: (each.instrument.symbol, each.instrument.market))
    return in_order(found, paging, lambda each: each)


@router.get(_ONE, auth=_WATCH, response=answers(schemas.InstrumentSummary))
def get_instrument(request: HttpRequest, market: Market, symbol: Path[Symbol]) -> object:
    return _of_listing(queries.summary, market, symbol)


@router.get(f"{_ONE}/lit", auth=_WATCH, response=answers(schemas.LitBookView))
def get_lit_book(request: HttpRequest, market: Market, symbol: Path[Symbol]) -> object:
    return _of_listing(lit_view, market, symbol)


@router.get(f"{_ONE}/dark", auth=_WATCH, response=answers(schemas.DarkBookView))
def get_dark_book(request: HttpRequest, market: Market, symbol: Path[Symbol]) -> object:
    """The look goes in the audit log."""
    return _logged(request, views.DARK, dark_view, market, symbol)


@router.get(f"{_ONE}/auction", auth=_WATCH, response=answers(schemas.AuctionBookView))
def get_auction_book(request: HttpRequest, market: Market, symbol: Path[Symbol]) -> object:
    """The look goes in the audit log."""
    return _logged(request, views.AUCTION, auction_view, market, symbol)


@router.get(f"{_ONE}/blocks", auth=_WATCH, response=answers(schemas.BlocksBookView))
def get_blocks(request: HttpRequest, market: Market, symbol: Path[Symbol]) -> object:
    """The look goes in the audit log."""
    return _logged(request, views.BLOCKS, blocks_view, market, symbol)


@router.get(f"{_ONE}/nylon", auth=_WATCH, response=answers(NylonBookView))
def get_nylon_book(request: HttpRequest, market: Market, symbol: Path[Symbol]) -> object:
    """On TRQX only. The look goes in the audit log."""
    if not views.NYLON.is_on(market):
        raise Http404
    view = _logged(request, views.NYLON, nylon_view, market, symbol)
    schedule = {"times": view.head.nylon_times, "next_at": view.head.next_nylon}
    return asdict(view) | schedule | {"results": held_today(market=market, symbol=symbol)}


@router.get("/nylon", auth=_WATCH, response=answers(NylonBoard))
def get_nylon(request: HttpRequest) -> dict[str, Any]:
    """Today's schedule and results, and the instruments with orders waiting. The look goes in the audit log."""
    return asdict(board_for(request.user.get_username())) | {"results": held_today()}


@router.get(f"{_ONE}/history", auth=_WATCH, response=answers(schemas.ChartHistory))
def get_price_history(
    request: HttpRequest, market: Market, symbol: Path[Symbol], span: Literal["5m", "30m", "day"] = "5m"
) -> dict[str, Any]:
    """Within today."""
    venue, now = client.current(), client.now()
    if venue.ask(definition, market, symbol) is None:
        raise Http404
    venue.await_records()
    past = price_history(market, symbol, now, SPANS[span])
    return {
        "quotes": [{"at": at, "low": low, "high": high} for at, low, high in past.quotes],
        "collars": [{"at": at, "low": low, "high": high} for at, low, high in past.collars],
        "trades": [{"at": at, "price": price, "book": book} for at, price, book in past.trades],
    }


def _of_listing(query: Callable[[State, Listing], Found], market: Market, symbol: str) -> Found:
    def read(state: State) -> Found | None:
        listing = state.find_listing(market, symbol)
        return None if listing is None else query(state, listing)

    if (found := client.current().ask(read)) is None:
        raise Http404
    return found


def _logged(
    request: HttpRequest, view: views.View, query: Callable[[State, Listing], Found], market: Market, symbol: str
) -> Found:
    found = _of_listing(query, market, symbol)
    log_look(request.user.get_username(), view, market, symbol)
    return found
