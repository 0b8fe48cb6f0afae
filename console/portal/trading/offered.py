"""The books that a member's screens name. An earlier service is among them only while it is on."""

from django import forms

from console.portal.viewer import Viewer
from engine.messages.vocabulary import ORDER_BOOKS, Book, Market
from engine.state import State
from venue import client
from venue.queries.standing import books_on_offer

_EARLIER = (Book.NYLON, Book.LENS)


def earlier_books(viewer: Viewer) -> list[Book]:
    on = client.current().ask(books_on_offer)
    return [book for book in _EARLIER if book in on and (book is not Book.NYLON or viewer.market is Market.TRQX)]


def cancellable_books(viewer: Viewer) -> list[Book]:
    """Those that a mass cancel can name."""
    return [*ORDER_BOOKS, *earlier_books(viewer)]


def hide_services_that_are_off(viewer: Viewer, form: forms.Form) -> None:
    """From a list's filters, which still take them, since their old orders and trades stay on record."""
    hidden = set(_EARLIER) - {*earlier_books(viewer), form.data.get("book")}
    widget = form.fields["book"].widget
    widget.choices = [choice for choice in widget.choices if choice[0] not in hidden]
    if "fix44_type" in form.fields and not (form.data.get("fix44_type") or client.current().ask(_fix44_is_on)):
        form.fields["fix44_type"].widget = forms.HiddenInput()


def _fix44_is_on(state: State) -> bool:
    return state.settings.fix44
