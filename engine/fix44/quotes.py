"""Mass quotes (FIX44 4.10 to 4.12). Each side is a lit Day order, and a request is carried out whole or not at all."""

from typing import Final

from engine.checks import service_off
from engine.fix44.pegs import reprice
from engine.fix44.quote_draft import Draft, quote_id_of, reaches_contra, sides_of
from engine.members import Trader
from engine.messages.codes import Code, Refusal
from engine.messages.earlier_commands import CancelQuotes, MassQuote
from engine.messages.earlier_events import QuotesCancelled, QuotesRefused, QuotesTaken
from engine.removal import cancel_all
from engine.routing.arrival import match_lit
from engine.state import State

_NO_USER: Final = Refusal(Code.UNKNOWN_USER, "There is no such user")


def mass_quote(state: State, request: MassQuote) -> None:
    trader = state.traders.get(request.user)
    if trader is None:
        _refuse(state, request, _NO_USER, None)
        return
    refusal = _check_maker(state, trader) or _check_size(state, request)
    if refusal is not None:
        _refuse(state, request, refusal, None)
        return
    draft = Draft(state, trader, request)
    fault = draft.check()
    if fault is not None:
        _refuse(state, request, fault[1], fault[0])
        return
    state.ledger.events.append(QuotesTaken(state.ledger.now, trader.id, request.quote_id))
    cancel_all(state, draft.replaced, request.quote_id)
    # The pegs follow the new quotes before any side crosses, or a maker would pick off those that it had held up.
    for order in sorted(draft.in_order, key=lambda each: reaches_contra(state, each)):
        if reaches_contra(state, order):
            reprice(state, order.listing)
        state.ledger.accept(order)
        match_lit(state, order)


def cancel_quotes(state: State, request: CancelQuotes) -> None:
    """Neither a halt nor the loss of its registration keeps a user from taking its quotes back."""
    trader = state.traders.get(request.user)
    if trader is None:
        _refuse(state, request, _NO_USER, None)
        return
    indexes = set(state.quotes) if request.symbols is None else set()
    for place, symbol in enumerate(request.symbols or ()):
        if symbol not in trader.member.listings:
            _refuse(state, request, Refusal(Code.UNKNOWN_INSTRUMENT, f"There is no instrument {symbol}"), place)
            return
        indexes.add(trader.member.listings[symbol].index)
    sides = sides_of(state, trader, request.quote_id, list(indexes))
    refusal = None if sides else _check_maker(state, trader)
    if refusal is None and not sides and request.quote_id is not None:
        refusal = Refusal(Code.UNKNOWN_QUOTE, f"Quote {request.quote_id} has nothing live there")
    if refusal is not None:
        _refuse(state, request, refusal, None)
        return
    state.ledger.events.append(QuotesCancelled(state.ledger.now, trader.id, request.quote_id, len(sides)))
    for order in sides:
        cancel_all(state, [order], request.quote_id or quote_id_of(order))


def _check_maker(state: State, trader: Trader) -> Refusal | None:
    if not state.settings.fix44:
        return service_off("The FIX 4.4 service")
    if not trader.user.market_maker:
        return Refusal(Code.NOT_PERMITTED, f"{trader.id} is not a registered market maker")
    return None


def _check_size(state: State, request: MassQuote) -> Refusal | None:
    most = state.settings.max_quote_entries
    if not (request.quote_id and request.entries):
        return Refusal(Code.MISSING_FIELD, "A mass quote needs a quote ID and at least one entry")
    return Refusal(Code.TOO_MANY, f"A mass quote has at most {most:,} entries") if len(request.entries) > most else None


def _refuse(state: State, request: MassQuote | CancelQuotes, refusal: Refusal, entry: int | None) -> None:
    now = state.ledger.now
    state.ledger.events.append(QuotesRefused(now, request.user, request.quote_id, refusal.code, refusal.reason, entry))
