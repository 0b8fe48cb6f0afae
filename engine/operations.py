"""What market operations can do to an instrument. Each request acts once (TSD 7.2, 7.3, 12)."""

from typing import Final

from engine.listing import Listing
from engine.messages.codes import Code, Refusal
from engine.messages.commands import Authority, CancelTrade, Halt, OperatorCommand, OverrideReferences
from engine.messages.events import HaltChanged, Repeated
from engine.prices import MAX_PRICE, format_decimal
from engine.state import State
from engine.trade_cancellation import cancel_trade

REQUESTS_REMEMBERED: Final = 10_000


def operate(state: State, command: OperatorCommand) -> None:
    by = command.by
    if by.request_id in state.requests:
        state.ledger.events.append(Repeated(state.ledger.now))
        return
    if not (by.who and by.why.strip() and by.request_id):
        state.ledger.refused(
            Refusal(Code.MISSING_FIELD, "An operator's action needs a name, a reason and a request ID")
        )
        return
    refusal = _carry_out(state, command)
    if refusal is not None:
        state.ledger.refused(refusal)
        return
    state.requests[by.request_id] = None
    if len(state.requests) > REQUESTS_REMEMBERED:
        del state.requests[next(iter(state.requests))]


def _carry_out(state: State, command: OperatorCommand) -> Refusal | None:
    if isinstance(command, CancelTrade):
        return cancel_trade(state, command)
    listing = state.find_listing(command.market, command.symbol)
    if listing is None:
        return Refusal(Code.UNKNOWN_INSTRUMENT, f"There is no instrument {command.symbol} on {command.market}")
    if isinstance(command, OverrideReferences):
        return _override(state, listing, command)
    halted = isinstance(command, Halt)
    if halted == (listing.halt is not None):
        return Refusal(Code.ALREADY_SO, f"{listing.symbol} is {'already' if halted else 'not'} halted")
    set_halted(state, listing, halted, command.by)
    return None


def set_halted(state: State, listing: Listing, halted: bool, by: Authority) -> None:
    event = HaltChanged(state.ledger.now, listing.market, listing.symbol, halted, by)
    listing.halt = event if halted else None
    state.ledger.events.append(event)


def _override(state: State, listing: Listing, command: OverrideReferences) -> Refusal | None:
    prices = [price for price in (command.static, command.dynamic) if price is not None]
    if not prices:
        return Refusal(Code.MISSING_FIELD, "Give a static or a dynamic reference price")
    for price in prices:
        if not 0 < price <= MAX_PRICE:
            return Refusal(Code.INVALID_VALUE, f"{format_decimal(price)} cannot be a reference price")
    if command.static is not None:
        listing.references.static = command.static
    if command.dynamic is not None:
        listing.references.set_base(command.dynamic, state.ledger.last_trade_id)
    state.ledger.move_references(listing)
    return None
