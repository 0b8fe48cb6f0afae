"""An order's terms, and each step of its life, in words."""

from console.presentation import figures, words
from engine.messages.vocabulary import Book, ExpiryCause, OrderKind, OrderStatus, RestatementCause
from venue.records.models import Order, OrderEvent

Kind = OrderEvent.Kind

ORDER_BOOKS = words.BOOKS | {Book.SWEEP: "Sweep"}
KINDS: dict[str, str] = {OrderKind.ORDER: "Order", OrderKind.BDN: "BDN", OrderKind.BI: "BI", OrderKind.CBI: "CBI"}
STATUSES: dict[str, str] = {each.value: each.replace("_", " ").capitalize() for each in OrderStatus}
STATES: dict[str, str] = {OrderStatus.NEW: "open", OrderStatus.PARTLY_FILLED: "open", OrderStatus.REJECTED: "error"}

_TITLES: dict[str, str] = {
    Kind.ACCEPTED: "Entered",
    Kind.CANCEL_DEFERRED: "Cancellation deferred",
    Kind.SUBMISSION_REQUEST: "Asked to firm up",
    Kind.FILLED: "Fill",
    Kind.AMEND_REFUSED: "Amendment refused",
    Kind.CANCEL_REFUSED: "Cancellation refused",
}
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
    RestatementCause.REPRICED: "the price that it follows moved",
    RestatementCause.RELEASED: "its hold ended",
    RestatementCause.PEAK_REFRESHED: "its peak was refreshed",
    RestatementCause.TRADE_CANCELLED: "a trade was cancelled",
}


def title(step: OrderEvent) -> str:
    return _TITLES.get(step.kind) or step.kind.replace("_", " ").capitalize()


def cause_in_words(cause: str) -> str:
    return _CAUSES.get(cause) or cause.replace("_", " ")


def story(step: OrderEvent, previous: OrderEvent | None, places: int) -> str:
    """`previous` is the last report before this step."""
    traded = f"{step.trade_quantity or 0:,} at {figures.price(step.trade_price, places)}"
    left = (step.quantity or 0) - (step.filled or 0)
    cause = cause_in_words(step.cause)
    match step.kind:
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
            return f"until the auction ends{_asked_by(step)}"
        case Kind.EXPIRED:
            return f"{left:,}, as {cause}{_asked_by(step) if step.operator else ''}"
        case Kind.RESTATED:
            return f"as {cause}: {step.quantity:,} in all, showing {step.shown:,}"
        case Kind.SUBMISSION_REQUEST:
            return f"at {figures.price(step.trade_price, places)}"
    return f"request {step.client_order_id}{_sent_by(step)}: {step.note}"


def terms(order: Order) -> str:
    """Those beyond its quantity and price."""
    lit = order.book in (Book.LIT, Book.SWEEP)
    found = [
        order.time_in_force.upper() + ("" if order.expire_at is None else f" until {_expiry(order.expire_at)}"),
        "dark lit sweep" if order.book == Book.SWEEP else "",
        "" if not lit or order.display is None else f"showing {order.display:,}" if order.display else "hidden",
        f"{order.peg} peg" if order.peg else "",
        f"minimum {order.min_quantity:,}" if order.min_quantity else "",
        words.INSTRUCTIONS.get(order.exec_instruction, "").lower(),
        words.OWNERS.get(order.owner, "").lower(),
        "" if order.kind == OrderKind.ORDER else KINDS[order.kind],
        f"firms up indication {order.link}" if order.link else "",
        f"cross ID {order.cross_id}" if order.cross_id else "",
    ]
    return " · ".join(filter(None, found))


def is_a_time(expire_at: int | None) -> bool:
    """A rejected order's expiry may be any number at all."""
    return expire_at is not None and 0 <= expire_at < 2**55


def _size(step: OrderEvent, places: int) -> str:
    limit = "with no limit" if step.price is None else f"at {figures.price(step.price, places)}"
    return f"{step.quantity:,} {limit}" + (f", showing {step.shown:,}" if step.display and step.shown else "")


def _amendable(step: OrderEvent, places: int) -> dict[str, str]:
    return {
        "quantity": f"{step.quantity:,}",
        "limit": "none" if step.price is None else figures.price(step.price, places),
        "display": "all" if step.display is None else f"{step.display:,}",
        "minimum": f"{step.min_quantity:,}",
        "expiry": "none" if step.expire_at is None else _expiry(step.expire_at),
        "instruction": words.INSTRUCTIONS.get(step.exec_instruction, "none").lower(),
        "passive only": str(step.passive),
        "account": step.account or "none",
    }


def _expiry(at: int) -> str:
    return figures.clock(at) if is_a_time(at) else str(at)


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
