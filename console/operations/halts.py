"""Halting and resuming an instrument, in all of its books or in one."""

from django import forms
from django.http import Http404, HttpRequest, HttpResponse
from django.urls import reverse
from django.views.decorators.http import require_http_methods

from console.accounts.rights import Right, requires
from console.operations.actions import ReasonForm, act
from console.presentation import figures, halts
from console.presentation.standing import status
from engine.messages.commands import Halt, Resume
from engine.messages.events import Event, HaltChanged
from engine.messages.vocabulary import ORDER_BOOKS, Book, Market
from venue import client
from venue.queries.halts import HaltPreview, halt_preview


class BookForm(ReasonForm):
    book = forms.TypedChoiceField(
        choices=[(book.value, book.value) for book in ORDER_BOOKS],
        coerce=Book,
        empty_value=None,
        required=False,
        error_messages={"invalid_choice": "Choose all books, or the lit, dark or auction book."},
    )


@requires(Right.HALT)
@require_http_methods(["GET", "POST"])
def halt(request: HttpRequest, market: Market, symbol: str) -> HttpResponse:
    return _change(request, market, symbol, Halt)


@requires(Right.HALT)
@require_http_methods(["GET", "POST"])
def resume(request: HttpRequest, market: Market, symbol: str) -> HttpResponse:
    return _change(request, market, symbol, Resume)


def _change(request: HttpRequest, market: Market, symbol: str, command: type[Halt | Resume]) -> HttpResponse:
    before = _preview_or_404(market, symbol)

    def describe(events: list[Event]) -> str:
        change = next(event for event in reversed(events) if isinstance(event, HaltChanged))
        said = f"{halts.subject(change)} {'halted' if change.halted else 'resumed'}"
        said += f" at {figures.clock(change.at, 'milliseconds')} London time."
        after = None if change.halted else client.current().ask(halt_preview, market, symbol)
        still = after and status(after.head.standing)["halt_note"]
        return f"{said} Still in force: {still}" if still else said

    return act(
        request,
        template="operations/halt.html" if command is Halt else "operations/resume.html",
        preview=lambda: halts.preview(before, resuming=command is Resume),
        command=lambda by, fields: command(by, market, symbol, fields["book"]),
        describe=describe,
        home=reverse("instrument", args=[market, symbol]),
        form_class=BookForm,
    )


def _preview_or_404(market: Market, symbol: str) -> HaltPreview:
    found = client.current().ask(halt_preview, market, symbol)
    if found is None:
        raise Http404
    return found
