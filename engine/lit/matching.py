"""An order arrives in the lit book: it trades what it can, then rests or expires."""

from engine.ledger import Ledger
from engine.lit.book import BookSide, LitBook
from engine.lit.passive import may_rest
from engine.lit.peaks import Peaks
from engine.lit.priority import Plan, plan_match
from engine.messages.vocabulary import Book, ExpiryCause, RestatementCause, TimeInForce, Visibility
from engine.order import Order
from engine.roles import HIDDEN_MAKER, LIT_TAKER, SHOWN_MAKER


def enter(order: Order, book: LitBook, ledger: Ledger, peaks: Peaks) -> None:
    limit = _limit(order)
    contra = book.side_against(order)
    if not contra.reached_by(limit):
        _settle_remainder(order, None, book, ledger)
        return
    plan = plan_match(order, limit, contra)
    if order.leaves - plan.unfilled < _minimum(order):
        ledger.expire(order, ExpiryCause.MINIMUM_NOT_MET)
        return
    spent_peaks = _carry_out(plan, order, contra, ledger)
    if order.leaves:
        _settle_remainder(order, plan.stopped_by, book, ledger)
    for iceberg in spent_peaks:
        if iceberg.leaves:
            _refresh(iceberg, contra, ledger, peaks)
    ledger.follow_trades(order.listing, Book.LIT)


def _limit(order: Order) -> int:
    """A market order goes as far as the collar that it arrived under (TSD 8.2)."""
    if order.priced:
        return order.price
    references = order.listing.references
    return references.ceiling if order.buys else references.floor


def _minimum(order: Order) -> int:
    if order.time_in_force is TimeInForce.FOK:
        return order.leaves
    return min(order.min_quantity, order.leaves)


def _carry_out(plan: Plan, incoming: Order, contra: BookSide, ledger: Ledger) -> list[Order]:
    """Returns the icebergs whose peaks it used up."""
    spent_peaks = []
    for step in plan.steps:
        resting = step.resting
        if step.quantity == 0:
            ledger.expire(resting, ExpiryCause.SELF_EXECUTION)
        else:
            if step.visibility is Visibility.VISIBLE:
                resting.shown -= step.quantity
                if resting.shown == 0 and resting.leaves > step.quantity:
                    spent_peaks.append(resting)
            maker = SHOWN_MAKER if step.visibility is Visibility.VISIBLE else HIDDEN_MAKER
            ledger.trade(Book.LIT, incoming, LIT_TAKER, resting, maker, resting.price, step.quantity, None, None)
        if resting.leaves == 0:
            contra.remove(resting)
    return spent_peaks


def _settle_remainder(order: Order, stopped_by: ExpiryCause | None, book: LitBook, ledger: Ledger) -> None:
    side = book.side_of(order)
    if stopped_by is not None:
        ledger.expire(order, stopped_by)
    elif not order.persistent:
        wanted_more = order.filled == 0 and _minimum(order) > 0
        ledger.expire(order, ExpiryCause.MINIMUM_NOT_MET if wanted_more else ExpiryCause.UNFILLED)
    elif order.passive and not may_rest(order.passive, order.price, side):
        ledger.expire(order, ExpiryCause.PASSIVE_ONLY)
    else:
        side.add(order)


def _refresh(iceberg: Order, side: BookSide, ledger: Ledger, peaks: Peaks) -> None:
    side.remove(iceberg)
    iceberg.shown = peaks.next_size(iceberg)
    iceberg.public_id = ledger.next_order_id()
    side.add(iceberg)
    ledger.restated(iceberg, RestatementCause.PEAK_REFRESHED)
