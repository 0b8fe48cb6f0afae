"""NYLON across the venue: today's auctions, held and to come, and the instruments with orders waiting."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from console.accounts.rights import Right, requires
from console.operations.finding.unlit_looks import log_look_across_instruments
from console.operations.listed import ticks_of_listed
from console.presentation import figures, stops, views
from console.presentation.nylon import next_auction
from engine import london
from engine.messages.vocabulary import Book, Market
from venue import client
from venue.queries import nylon as queries
from venue.records.models import NylonAuction

RESULTS = 50


class Slot(NamedTuple):
    """A time of today, with the auctions that were held then."""

    time: str
    held: list[NylonAuction]

    @property
    def result(self) -> str:
        return "Traded" if self.traded else "Nothing traded" if self.held else "No orders"

    @property
    def traded(self) -> int:
        return sum(bool(each.volume) for each in self.held)

    @property
    def trades(self) -> int:
        return sum(each.trades for each in self.held)


class Day(NamedTuple):
    coming: str
    past: list[Slot]  # newest first


def held_today(**instrument: str) -> list[NylonAuction]:
    """Oldest first."""
    client.current().await_records()
    midnight = london.midnight_before(london.local(client.now()).date())
    return list(NylonAuction.objects.filter(at__gte=london.utc(midnight), **instrument).order_by("id"))


def board_for(who: str) -> queries.Board:
    board = client.current().ask(queries.board)
    if board.waiting:
        log_look_across_instruments(who, views.NYLON)
    return board


def instruments_day(market: Market, symbol: str) -> Day:
    return _day(client.current().ask(queries.times_of, market, symbol), held_today(market=market, symbol=symbol))


@requires(Right.WATCH)
@require_safe
def nylon_page(request: HttpRequest) -> HttpResponse:
    board, held = board_for(request.user.get_username()), held_today()
    latest = sorted(held, key=lambda each: (each.at, bool(each.volume)), reverse=True)[:RESULTS]
    ticks = ticks_of_listed((each.market, each.symbol) for each in latest)
    places = {instrument: figures.places_of(tick) for instrument, tick in ticks.items()}
    context = {
        "board": board,
        "next": next_auction(board.next_at, client.now()),
        "day": _day(board.times, held),
        "waiting": [
            (each, figures.places_of(each.tick), stops.mark_of(Book.NYLON, each.stop)) for each in board.waiting
        ],
        "results": [(each, places.get((each.market, each.symbol))) for each in latest],
        "held": len(held),
    }
    return render(request, "operations/nylon.html", context)


def _day(scheduled: Sequence[int], held: Sequence[NylonAuction]) -> Day:
    """An auction that was held stays, though its time has since been taken off the schedule."""
    now, by_time = client.now(), defaultdict(list)
    for each in held:
        by_time[london.timestamp_of(each.at)].append(each)
    past = sorted({*by_time, *(at for at in scheduled if at <= now)}, reverse=True)
    coming = [at for at in scheduled if at not in past]
    return Day(figures.times_of_day(coming), [Slot(figures.time_of_day(at), by_time[at]) for at in past])
