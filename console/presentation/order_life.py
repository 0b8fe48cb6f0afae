"""An order's terms, and each step of its life, in words."""

from collections.abc import Sequence

from console.presentation import earlier_terms, figures, words
from console.presentation.figures import Shown
from engine.messages.vocabulary import Book, ExpiryCause, OrderKind, OrderStatus, RestatementCause
from venue.records.models import Order, OrderEvent, Trade

Kind = OrderEvent.Kind

ORDER_BOOKS = words.BOOKS | {Book.SWEEP: "Sweep"}
KINDS: dict[str, str] = {OrderKind.ORDER: "Order", OrderKind.BDN: "BDN", OrderKind.BI: "BI", OrderKind.CBI: "CBI"}
STATUSES: dict[str, str] = {each.value: each.replace("_", " ").capitalize() for each in OrderStatus}
STATES: dict[str, str] = {OrderStatus.NEW: "open", OrderStatus.PARTLY_FILLED: "open", OrderStatus.REJECTED: "error"}

_TITLES: dict[str, str] = {
    Kind.ACCEPTED: "Entered",
    Kind.CANCEL_DEFERRED: "Cancellation deferred",
    Kind.AMEND_DEFERRED: "Amendment deferred",
    Kind.SUBMISSION_REQUEST: "Asked to firm up",
    Kind.FILLED: "Fill",
    Kind.AMEND_REFUSED: "Amendment refused",
    Kind.CANCEL_REFUSED: "Cancellation refused",
}
_RESTATEMENTS: dict[str, str] = {RestatementCause.REPRICED: "Repriced", RestatementCause.RELEASED: "Released"}
_CAUSES: dict[str, str] = {
    ExpiryCause.UNFILLED: "it could not trade at once and may not rest",
    ExpiryCause.MINIMUM_NOT_MET: "its minimum quantity could not be met",
    ExpiryCause.PASSIVE_ONLY: "its passive-only instruction could not be met",
    ExpiryCause.SELF_EXECUTION: "it would have traded with its own group",
    ExpiryCause.TIME_REACHED: "its expiry time came",
    ExpiryCause.CLOSE: "the book closed",
    ExpiryCause.DELISTED: "the instrument was delisted",
    ExpiryCause.NO_AUCTION: "there was no auction to join",
    ExpiryCause.AUCTION_OVER: "its auction ended",
    ExpiryCause.HALT: "the book was halted",
    ExpiryCause.MATCHED: "the indication matched",
    ExpiryCause.LIT_REJECTED: "the lit book would not take the rest of the sweep",
    ExpiryCause.DISCONNECTED: "its session disconnected",
    ExpiryCause.UNMONITORED: "its sponsor's drop copy was lost",
    ExpiryCause.BOOK_FULL: "the book, or its user's share of it, was full",
    ExpiryCause.NOT_ADMITTED: "it failed a check when its hold ended",
    ExpiryCause.SERVICE_OFF: "its service was turned off",
    RestatementCause.RELEASED: "its hold ended",
    RestatementCause.PEAK_REFRESHED: "its peak was refreshed",
    RestatementCause.TRADE_CANCELLED: "a trade was cancelled",
}


def status(order: Order) -> Shown:
    """A word, and the state that the stylesheet colours."""
    if order.held and order.leaves:
        return {"status": "Held", "state": "running"}
    return {"status": STATUSES[order.status], "state": STATES.get(order.status, "none")}


def timeline(order: Order, steps: Sequence[OrderEvent], places: int, for_staff: bool) -> list[Shown]:
    """For a run of the order's steps. Only staff are told which provider filled it."""
    if not steps:
        return []
    previous = order.events.filter(id__lt=steps[0].id).exclude(status="").order_by("id").last()
    routed = Trade.objects.in_bulk([each.trade_id for each in steps]) if order.book == Book.LENS else {}
    lines: list[Shown] = []
    for step in steps:
        if step.kind == Kind.FILLED and step.trade_id in routed:
            told = _routed_fill(routed[step.trade_id], order.side, places, for_staff)
        else:
            told = story(order, step, previous, places)
        lines.append({"step": step, "title": title(step), "story": told})
        previous = step if step.status else previous
    return lines


def title(step: OrderEvent) -> str:
    if step.kind == Kind.RESTATED and step.cause in _RESTATEMENTS:
        return _RESTATEMENTS[step.cause]
    return _TITLES.get(step.kind) or step.kind.replace("_", " ").capitalize()


def cause_in_words(cause: str) -> str:
    return _CAUSES.get(cause) or cause.replace("_", " ")


def story(order: Order, step: OrderEvent, previous: OrderEvent | None, places: int) -> str:
    """`previous` is the last report before this step."""
    traded = f"{step.trade_quantity or 0:,} at {figures.price(step.trade_price, places)}"
    left = (step.quantity or 0) - (step.filled or 0)
    cause = cause_in_words(step.cause)
    awaited = "the providers have answered" if order.book == Book.LENS else "the auction ends"
    match step.kind:
        case Kind.ACCEPTED if step.held:
            return f"{_size(step, places)}, and held: {earlier_terms.hold(order.hold, order.hold_until)}"
        case Kind.ACCEPTED:
            return _size(step, places) + _sent_by(step)
        case Kind.REJECTED:
            return f"{_size(step, places)}{_sent_by(step)}: {step.note}"
        case Kind.AMENDED:
            old, new = _amendable(previous or step, places), _amendable(step, places)
            changes = [f"{name} {old[name]} → {new[name]}" for name in new if old[name] != new[name]]
            renamed = "" if step.alias == step.client_order_id else f" · renamed {step.client_order_id}"
            return (", ".join(changes) or "with no change of terms") + renamed + _sent_by(step)
        case Kind.FILLED:
            return f"{traded} · {words.LIQUIDITY[step.liquidity].lower()}"
        case Kind.FILL_CANCELLED:
            return f"{traded}{_asked_by(step)}"
        case Kind.CANCELLED:
            return f"{left:,}{_asked_by(step)}"
        case Kind.CANCEL_DEFERRED:
            return f"until {awaited}{_asked_by(step)}"
        case Kind.AMEND_DEFERRED:
            return f"until {awaited}{_asked_by(step)}"
        case Kind.EXPIRED if step.cause == ExpiryCause.NOT_ADMITTED:
            return f"{left:,}, as {cause}: {step.note}"
        case Kind.EXPIRED:
            return f"{left:,}, as {cause}{_asked_by(step) if step.operator else ''}"
        case Kind.RESTATED if step.cause == RestatementCause.REPRICED:
            was, now = (figures.price(each.price, places) for each in (previous or step, step))
            return f"{was} → {now}, {'its cap' if step.price == step.peg_cap else 'following the market'}"
        case Kind.RESTATED if step.cause == RestatementCause.RELEASED:
            return f"into the book, as {cause}: {_size(step, places)}"
        case Kind.RESTATED:
            return f"as {cause}: {step.quantity:,} in all, showing {step.shown:,}"
        case Kind.SUBMISSION_REQUEST:
            return f"at {figures.price(step.trade_price, places)}"
    return f"request {step.client_order_id}{_sent_by(step)}: {step.note}"


def terms(order: Order) -> str:
    """Those beyond its quantity and price."""
    lit = order.book in (Book.LIT, Book.SWEEP)
    found = [
        order.time_in_force.upper() + ("" if order.expire_at is None else f" until {figures.moment(order.expire_at)}"),
        "dark lit sweep" if order.book == Book.SWEEP else "",
        "" if not lit or order.display is None else f"showing {order.display:,}" if order.display else "hidden",
        f"{order.peg} peg" if order.peg else "",
        f"minimum {order.min_quantity:,}" if order.min_quantity else "",
        words.INSTRUCTIONS.get(order.exec_instruction, "").lower(),
        words.OWNERS.get(order.owner, "").lower(),
        "" if order.kind == OrderKind.ORDER else KINDS[order.kind],
        f"firms up indication {order.link}" if order.link else "",
        f"cross ID {order.cross_id}" if order.cross_id else "",
        *earlier_terms.of_order(order),
    ]
    return " · ".join(filter(None, found))


def _routed_fill(trade: Trade, side: str, places: int, for_staff: bool) -> str:
    fill, where = earlier_terms.routed_fill(trade, side), earlier_terms.where_filled(trade, for_staff)
    charge = "" if fill is None else f" · {earlier_terms.charge(fill, trade.currency)}"
    return f"{trade.quantity:,} at {figures.price(trade.price, places)} {where}{charge}"


def _size(step: OrderEvent, places: int) -> str:
    limit = "with no limit" if step.price is None else f"at {figures.price(step.price, places)}"
    return f"{step.quantity:,} {limit}" + (f", showing {step.shown:,}" if step.display and step.shown else "")


def _amendable(step: OrderEvent, places: int) -> dict[str, str]:
    return {
        "quantity": f"{step.quantity:,}",
        "limit": "none" if step.price is None else figures.price(step.price, places),
        "display": "all" if step.display is None else f"{step.display:,}",
        "minimum": f"{step.min_quantity:,}",
        "expiry": "none" if step.expire_at is None else figures.moment(step.expire_at),
        "cap": "none" if step.peg_cap is None else figures.price(step.peg_cap, places),
        "offset in ticks": figures.price(step.peg_offset or 0),
        "instruction": words.INSTRUCTIONS.get(step.exec_instruction, "none").lower(),
        "passive only": str(step.passive),
        "account": step.account or "none",
    }


def _sent_by(step: OrderEvent) -> str:
    return f", by {step.person}" if step.person else ""


def _asked_by(step: OrderEvent) -> str:
    if step.person:
        return _sent_by(step)
    if step.cause == OrderEvent.KILL_SWITCH:
        return f", by the kill switch that {step.operator} engaged"
    if step.operator:
        return f", by {step.operator}: {step.note}"
    return f", at the member's request {step.client_order_id}" if step.client_order_id else ", by market operations"
