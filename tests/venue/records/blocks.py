"""Block Discovery on a running venue."""

from msgspec.structs import replace

from engine.london import SECOND
from engine.messages.commands import PrimaryQuote
from engine.messages.events import SubmissionRequest
from tests.engine.desk import new_order, p

BLOCK = 10_000


def quote(running):
    running.submit(PrimaryQuote("ACME", p("99.99"), p("100.01")))


def set_threshold(running, user, threshold):
    held = running.client.ask(lambda state: state.traders[user].user)
    running.configure(replace(held, score_threshold=threshold))


def call_market(running):
    """Matches a BI of B1's with one of A1's, and returns the two requests to firm up."""
    quote(running)
    running.order("buy", "bi", BLOCK, book="dark", kind="bi")
    events = running.order("sell", "bi", BLOCK, book="dark", kind="bi")
    requests = {event.order.terms.user: event for event in events if isinstance(event, SubmissionRequest)}
    return requests["B1"], requests["A1"]


def firm_up(request, quantity=BLOCK):
    terms = request.order.terms
    qualifying = {"book": "dark", "kind": "bdn", "tif": "gfa", "exec_instruction": "uncross_only"}
    name = f"firm-up of {terms.client_order_id}"
    return new_order(terms.side, name, quantity, user=terms.user, link=request.order.order_id, **qualifying)


def pause(running, seconds):
    running.skip_to(running.clock.now() + round(seconds * SECOND))


def seller_fails_to_firm_up(running):
    buyer, _ = call_market(running)
    running.submit(firm_up(buyer))
    pause(running, 2)
