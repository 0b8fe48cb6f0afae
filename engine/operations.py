"""What market operations can do. Each request acts once (TSD 6.9, 7.2, 7.3, 10.3, 12; BD 5.3.6)."""

from typing import Final

from engine.conduct import manage_conduct
from engine.controls.kill_switch import set_kill_switch
from engine.controls.suspension import suspend
from engine.feed import withdraw_close
from engine.halts import halt, resume
from engine.lens.children import settle_child
from engine.messages.codes import Code, Refusal
from engine.messages.commands import (
    CancelOnBehalf,
    CancelTrade,
    Halt,
    KillSwitch,
    MassCancelOnBehalf,
    OperatorCommand,
    OverrideReferences,
    Resume,
    ScheduleResumption,
    SettleChild,
    Suspend,
    WithdrawClose,
)
from engine.messages.events import ReferencesOverridden, Repeated
from engine.messages.vocabulary import Book
from engine.on_behalf import cancel_on_behalf, mass_cancel_on_behalf
from engine.prices import MAX_PRICE, format_decimal
from engine.resumptions import schedule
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
    remember(state, by.request_id)


def remember(state: State, request_id: str) -> None:
    state.requests[request_id] = None
    if len(state.requests) > REQUESTS_REMEMBERED:
        del state.requests[next(iter(state.requests))]


def _carry_out(state: State, command: OperatorCommand) -> Refusal | None:
    if isinstance(command, Halt):
        return halt(state, command)
    if isinstance(command, Resume):
        return resume(state, command)
    if isinstance(command, ScheduleResumption):
        return schedule(state, command)
    if isinstance(command, WithdrawClose):
        return withdraw_close(state, command.symbol)
    if isinstance(command, OverrideReferences):
        return _override(state, command)
    if isinstance(command, CancelTrade):
        return cancel_trade(state, command)
    if isinstance(command, CancelOnBehalf):
        return cancel_on_behalf(state, command.order_id)
    if isinstance(command, MassCancelOnBehalf):
        return mass_cancel_on_behalf(state, command)
    if isinstance(command, Suspend):
        return suspend(state, command)
    if isinstance(command, KillSwitch):
        return set_kill_switch(state, command)
    if isinstance(command, SettleChild):
        return settle_child(state, command)
    return manage_conduct(state, command)


def _override(state: State, command: OverrideReferences) -> Refusal | None:
    listing, ledger = state.find_listing(command.market, command.symbol), state.ledger
    if listing is None:
        return Refusal(Code.UNKNOWN_INSTRUMENT, f"There is no instrument {command.symbol} on {command.market}")
    if command.book not in (None, Book.LIT, Book.AUCTION):
        return Refusal(Code.UNKNOWN_BOOK, "Only the lit and the auction book have reference prices")
    prices = [price for price in (command.static, command.dynamic) if price is not None]
    if not prices:
        return Refusal(Code.MISSING_FIELD, "Give a static or a dynamic reference price")
    for price in prices:
        if not 0 < price <= MAX_PRICE:
            return Refusal(Code.INVALID_VALUE, f"{format_decimal(price)} cannot be a reference price")
    for book in [Book.LIT, Book.AUCTION] if command.book is None else [command.book]:
        references = listing.references_of(book)
        ledger.events.append(
            ReferencesOverridden(
                ledger.now, listing.market, listing.symbol, book, references.static, references.dynamic
            )
        )
        if command.static is not None:
            references.static = command.static
            if book is Book.LIT:
                listing.outdate_prices(ledger.last_trade_id)
            else:
                listing.price_after_halt = command.static
        if command.dynamic is not None:
            references.set_base(command.dynamic, ledger.last_trade_id)
        ledger.move_references(listing, book)
    return None
