"""Every instrument, searched, sorted and paged. The order is fixed when the page is drawn."""

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from console.accounts.rights import Right, requires
from console.presentation import market as shown
from console.presentation.words import BOOKS
from engine.messages.definitions import Instrument
from engine.messages.vocabulary import Book
from venue import client
from venue.queries import market
from venue.queries.market import Summary
from venue.queries.standing import books_on_offer

PAGE_SIZE = 50
_DEFAULT_SORT = "-turnover"


class Column(NamedTuple):
    name: str
    label: str
    key: Callable[[Summary], Any]
    numeric: bool = True
    hint: str = ""


def _unlit_share(each: Summary) -> float | None:
    return 1 - each.turnover_by_book[Book.LIT] / each.turnover if each.turnover else None


COLUMNS = (
    Column("symbol", "Symbol", lambda each: each.instrument.symbol, numeric=False),
    Column("name", "Name", lambda each: each.instrument.name.casefold(), numeric=False),
    Column("primary", "Primary", lambda each: each.instrument.primary, False, "The market where it is listed"),
    Column("status", "Status", lambda each: not each.standing.halts, numeric=False),
    Column("currency", "Ccy", lambda each: each.instrument.currency, False, "The currency of its prices and turnover"),
    Column("bid_size", "Bid size", lambda each: each.bid_size),
    Column("bid", "Bid", lambda each: each.bid),
    Column("offer", "Offer", lambda each: each.offer),
    Column("offer_size", "Offer size", lambda each: each.offer_size),
    Column("last", "Last", lambda each: each.last, hint="In the lit book"),
    Column(
        "change", "Change", lambda each: each.last and each.last / each.static, hint="From the static reference price"
    ),
    Column("trades", "Trades", lambda each: each.trades),
    Column(
        "turnover",
        "Turnover",
        lambda each: each.turnover_eur,
        hint="Today's, in every book. Sorts by its value in euros",
    ),
    Column(
        "shares",
        "By book",
        _unlit_share,
        False,
        "Each book's share of the turnover. Sorts by the share that is not lit",
    ),
)
_BY_NAME = {column.name: column for column in COLUMNS}


@requires(Right.WATCH)
@require_safe
def overview(request: HttpRequest) -> HttpResponse:
    venue = client.current()
    everything, totals = venue.ask(market.summaries), venue.ask(market.totals)
    sort = request.GET.get("sort", "")
    sort = sort if sort.removeprefix("-") in _BY_NAME else _DEFAULT_SORT
    page = Paginator(_sorted(filtered(everything, request.GET), sort), PAGE_SIZE).get_page(request.GET.get("page"))
    by_book, nylon_is_on = venue.ask(market.book_totals), Book.NYLON in venue.ask(books_on_offer)
    figures = shown.totals(totals, by_book)
    context = {
        "page": page,
        "rows": [(summary.instrument, shown.row(summary)) for summary in page],
        "listed": len(everything),
        "headings": [_heading(column, sort) for column in COLUMNS],
        "primaries": sorted({summary.instrument.primary for summary in everything}),
        "markets": sorted({summary.instrument.market for summary in everything}),
        "figures": figures,
        "books": [
            (book, BOOKS[book], *(figures[f"{book}_{name}"] for name in ("share", "turnover", "trades")))
            for book in market.TRADED_IN
            if book is not Book.NYLON or nylon_is_on or by_book[book].trades
        ],
        "totals": [
            (total.currency, figures[f"{total.currency}_turnover"], figures[f"{total.currency}_trades"])
            for total in totals
        ],
    }
    return render(request, "operations/overview.html", context)


def matches(instrument: Instrument, words: list[str]) -> bool:
    text = f"{instrument.symbol} {instrument.name} {instrument.isin}".casefold()
    return all(word in text for word in words)


def filtered(summaries: list[Summary], wanted: Mapping[str, Any]) -> list[Summary]:
    words = wanted.get("q", "")[:100].casefold().split()
    currency, primary, status = wanted.get("currency"), wanted.get("primary"), wanted.get("status")
    return [
        each
        for each in summaries
        if (not currency or each.instrument.currency == currency)
        and wanted.get("market", "") in ("", each.instrument.market)
        and (not primary or each.instrument.primary == primary)
        and (not status or status == ("halted" if each.standing.halts else "active"))
        and (not words or matches(each.instrument, words))
    ]


def _sorted(summaries: list[Summary], sort: str) -> list[Summary]:
    """Instruments without the figure go last either way, and ties go to the more liquid."""
    key = _BY_NAME[sort.removeprefix("-")].key
    by_liquidity = sorted(summaries, key=lambda each: -each.instrument.daily_turnover_eur)
    having = sorted((each for each in by_liquidity if key(each) is not None), key=key, reverse=sort.startswith("-"))
    return having + [each for each in by_liquidity if key(each) is None]


def _heading(column: Column, sort: str) -> dict[str, object]:
    up, down = column.name, f"-{column.name}"
    order = {up: "ascending", down: "descending"}.get(sort)
    first, second = (down, up) if column.numeric else (up, down)
    return {"column": column, "order": order, "sort": second if sort == first else first}
