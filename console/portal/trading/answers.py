"""An order, and the reports that answer a request on it, as sentences for its owner."""

from collections.abc import Sequence

from console.presentation import figures, order_life
from engine.messages import events
from engine.messages.commands import NewOrder
from engine.messages.vocabulary import Book, OrderKind, OrderStatus
from engine.unlit_order import NO_TERMS

PLACES: dict[Book | None, str] = {
    Book.LIT: "in the lit book",
    Book.DARK: "in the dark book",
    Book.AUCTION: "in the auction book",
    Book.SWEEP: "as a dark lit sweep",
    Book.BTF: "in the Block Trade Facility",
    Book.NYLON: "in NYLON",
    Book.LENS: "through TQ-LENS",
}


def described(terms: NewOrder, places: int = 0) -> str:
    """Such as "buy 100 ACME at 99.50 in the lit book"."""
    extra = terms.non_lit or NO_TERMS
    limit = "with no limit" if terms.price is None else f"at {figures.price(terms.price, places)}"
    where = PLACES[terms.book] if extra.kind is OrderKind.ORDER else f"as a {order_life.KINDS[extra.kind]}"
    return f"{terms.side} {terms.quantity:,} {terms.symbol} {limit} {where}"


def sentence(reports: Sequence[events.Report], places: int = 0) -> str:
    """`reports` are from `sending.send`. A price has at least `places` decimals."""
    ids = dict.fromkeys(each.order.order_id for each in reports)
    return " ".join(_of_order([each for each in reports if each.order.order_id == one], places) for one in ids)


def _of_order(reports: Sequence[events.Report], places: int) -> str:
    first, order = reports[0], reports[0].order
    if isinstance(first, events.CancelDeferred | events.AmendDeferred):
        done = "cancelled" if isinstance(first, events.CancelDeferred) else "amended"
        when = "once the providers have answered" if order.terms.book is Book.LENS else "when the running auction ends"
        return f"Order {order.order_id} will be {done} {when}. It can trade until then."
    if isinstance(first, events.Cancelled):
        return f"Order {order.order_id} cancelled, with {order.terms.quantity - order.filled:,} unfilled."
    done = "amended" if isinstance(first, events.Amended) else "accepted"
    parts = [f"Order {order.order_id} {done}: {described(order.terms, places)}", _fills(reports, places)]
    return " ".join(f"{part}." for part in [*parts, _fate(reports)] if part)


def _fills(reports: Sequence[events.Report], places: int) -> str:
    fills = [each for each in reports if isinstance(each, events.Filled)]
    if not fills:
        return ""
    low, high = (figures.price(edge(each.price for each in fills), places) for edge in (min, max))
    prices = f"at {low}" if low == high else f"from {low} to {high}"
    trades = f" in {len(fills):,} trades" if len(fills) > 1 else ""
    return f"Traded {sum(each.quantity for each in fills):,} {prices}{trades}"


def _fate(reports: Sequence[events.Report]) -> str:
    last, order = reports[-1], reports[-1].order
    if any(isinstance(each, events.SubmissionRequest) for each in reports):
        return "It has matched, and you are asked to firm up"
    if isinstance(last, events.Expired):
        return f"{order.terms.quantity - order.filled:,} expired, as {order_life.cause_in_words(last.cause)}"
    if order.status is OrderStatus.FILLED:
        return "It is filled"
    if order.terms.book is Book.BTF:
        return "It trades if the counterparty sends the same terms"
    return f"{order.leaves:,} {'held' if order.held else 'open'}"
