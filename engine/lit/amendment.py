"""Changing a resting lit order, and what that costs in priority (TSD 10.3, TQ301 2.4.3)."""

from engine.checks import check_tick
from engine.ledger import Ledger
from engine.lit.admission import check_concealment, check_exposure, check_instructions
from engine.lit.book import LitBook
from engine.lit.matching import enter
from engine.lit.peaks import Peaks
from engine.messages.codes import Code, Refusal
from engine.messages.commands import NewOrder
from engine.order import Order


def check_amendment(old: Order, new: Order) -> Refusal | None:
    """`new` is the order as it would be."""
    if (new.display == 0) != (old.display == 0):
        return Refusal(Code.NOT_AMENDABLE, "An order cannot change between hidden and displayed")
    refusal = check_instructions(new)
    repriced = new.price != old.price
    if refusal is None and repriced:
        refusal = check_tick(new.price, new.listing)
    if refusal is None and new.is_riskier_than(old):
        refusal = check_exposure(new)
    if refusal is None and (repriced or new.quantity != old.quantity or old.display is None):
        refusal = check_concealment(new)
    return refusal


def amend(order: Order, new: NewOrder, book: LitBook, ledger: Ledger, peaks: Peaks) -> None:
    old = order.terms
    side = book.side_of(order)
    requeued = _loses_priority(order, new)
    if requeued:
        side.remove(order)
    order.trader.remove(order)
    order.set_terms(new)
    order.trader.add(order)
    if requeued:
        order.show_peak()
        if old.display or new.display:  # a fresh peak (TQ301 2.4.13)
            order.public_id = ledger.next_order_id()
    else:
        # A randomised peak may be above the display quantity, and stays so unless that is lowered.
        order.shown = min(order.shown, order.leaves if new.display == old.display else min(order.peak, order.leaves))
    ledger.amended(order, old.client_order_id)
    if new.price != old.price:
        enter(order, book, ledger, peaks)
    elif requeued:
        side.add(order)


def _loses_priority(order: Order, new: NewOrder) -> bool:
    old = order.terms
    if new.price != old.price or new.quantity > old.quantity:
        return True
    if new.display is None:
        return new.quantity > order.peak or new.quantity - order.filled > order.shown
    return new.display > order.peak
