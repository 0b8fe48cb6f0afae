"""What is special about cancelling a quote's side, a held order or a TQ-LENS parent, for staff and owners alike."""

from collections.abc import Iterable

from console.presentation.figures import several
from engine.messages.events import CancelDeferred, Event, OrderState, Report
from engine.messages.vocabulary import Book

AT_PROVIDERS = "What a TQ-LENS order has out at providers can still trade. It is cancelled once they have answered."


def cancelling_notes(order: OrderState) -> list[str]:
    quote = order.terms.fix44 and order.terms.fix44.quote
    notes = [
        "It is held, and has not entered its book." if order.held else "",
        f"It is one side of quote {quote.quote_id}. The rest of the quote stays." if quote else "",
        AT_PROVIDERS if order.terms.book is Book.LENS else "",
    ]
    return list(filter(None, notes))


def waiting_for_providers(events: Iterable[Event | Report]) -> list[str]:
    waiting = sum(isinstance(each, CancelDeferred) and each.order.terms.book is Book.LENS for each in events)
    return [f"{several(waiting, 'TQ-LENS order')} will be cancelled once the providers have answered."][:waiting]
