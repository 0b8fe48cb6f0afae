"""Changing an order that is not on show, and what that costs in priority (TSD 10.3, BD 10.3)."""

from engine.auction import admission as auction_admission
from engine.auction import cycle as auction_cycle
from engine.dark import admission as dark_admission
from engine.lens.parent import Parent
from engine.lens.pending import check_nothing_pending
from engine.messages.codes import Code, Refusal
from engine.messages.vocabulary import Book, ExecInstruction
from engine.nylon import entry as nylon
from engine.routing import dark_cycle
from engine.routing.admission import check_dark
from engine.state import State
from engine.unlit_order import UnlitOrder


def check_amendable(order: UnlitOrder) -> Refusal | None:
    if order.book is Book.BTF:
        return Refusal(Code.NOT_AMENDABLE, "A side of a pre-arranged trade can be cancelled but not amended")
    if isinstance(order, Parent):
        return check_nothing_pending(order)
    if order.excluded:
        return Refusal(Code.EXCLUDED, "Market operations have excluded this CBI. It can be cancelled but not amended")
    if order.book is Book.DARK and not dark_admission.is_amendable(order):
        return Refusal(Code.NOT_AMENDABLE, "A dark GFA order can be amended only as Uncross then Continuous")
    return None


def check_amendment(old: UnlitOrder, new: UnlitOrder) -> Refusal | None:
    """`new` is the order as it would be."""
    if new.priced and not old.priced and old.peg is None:
        return Refusal(Code.NOT_AMENDABLE, "A market order cannot become a limit order")
    riskier = new.is_riskier_than(old)
    if new.book is Book.NYLON:
        return nylon.check_amendment(old, new)
    if new.book is Book.DARK:
        return check_amendable(new) or check_dark(new) or (dark_admission.check_exposure(new) if riskier else None)
    return auction_admission.check_order(new) or (auction_admission.check_exposure(new) if riskier else None)


def amend(state: State, order: UnlitOrder, new: UnlitOrder) -> None:
    ledger, previous = state.ledger, order.client_order_id
    # Reports give no minimum above what is left, and to repeat that figure is not to change it.
    new_minimum = new.min_quantity not in (order.min_quantity, min(order.min_quantity, order.leaves))
    requeued = new_minimum or _loses_priority(order, new)
    if requeued:
        state.unbook(order)
        # A minimum for the first fill only is spent once that has come, unless a new one is named.
        if order.minimum_for_life or order.minimum or new_minimum:
            order.minimum = new.minimum
        if new.instruction is not order.instruction:
            order.parked = new.instruction is ExecInstruction.UNCROSS_THEN_CONTINUOUS
    order.large = new.large
    order.trader.remove(order)
    order.set_terms(new.terms)
    order.trader.add(order)
    order.minimum = min(order.minimum, order.leaves)
    ledger.amended(order, previous)
    if not requeued:
        return
    order.take_place(ledger.last_exec_id)
    if order.book is Book.AUCTION:
        auction_cycle.enter(order, state.auction_book(order.listing), state)
    elif order.book is Book.NYLON:
        state.book(order)
    elif not isinstance(order, Parent) or order.posted:
        dark_cycle.enter(state, order)


def _loses_priority(old: UnlitOrder, new: UnlitOrder) -> bool:
    resized = new.quantity > old.quantity if old.book is Book.NYLON else new.quantity != old.quantity
    return resized or new.terms.price != old.terms.price or new.instruction is not old.instruction
