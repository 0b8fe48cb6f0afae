"""Halting and resuming an instrument."""

from django.http import HttpRequest, HttpResponse
from django.urls import reverse
from django.views.decorators.http import require_http_methods

from console.accounts.rights import Right, requires
from console.operations.actions import act
from console.operations.instrument import detail_or_404
from console.presentation import figures
from console.presentation.book import book
from engine.messages.commands import Halt, Resume
from engine.messages.vocabulary import Market
from venue import client
from venue.queries.instrument import resting_orders


@requires(Right.HALT)
@require_http_methods(["GET", "POST"])
def halt(request: HttpRequest, market: Market, symbol: str) -> HttpResponse:
    return _change(request, market, symbol, Halt, "operations/halt.html", "halted")


@requires(Right.HALT)
@require_http_methods(["GET", "POST"])
def resume(request: HttpRequest, market: Market, symbol: str) -> HttpResponse:
    return _change(request, market, symbol, Resume, "operations/resume.html", "resumed")


def _change(
    request: HttpRequest, market: Market, symbol: str, command: type[Halt | Resume], template: str, done: str
) -> HttpResponse:
    detail = detail_or_404(market, symbol)
    return act(
        request,
        template=template,
        preview=lambda: {
            "instrument": detail.summary.instrument,
            "book": book(detail),
            "resting": client.current().ask(resting_orders, market, symbol),
        },
        command=lambda by: command(by, market, symbol),
        describe=lambda events: f"{symbol} {done} at {figures.clock(events[-1].at, 'milliseconds')} London time.",
        home=reverse("instrument", args=[market, symbol]),
    )
