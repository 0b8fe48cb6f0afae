"""Reads a provider's execution reports as the engine's commands. Whether a fill fits its child, the engine decides."""

from typing import Final, NamedTuple

from engine.ids import parse_order_code
from engine.messages.earlier_commands import ChildEnded, ChildFilled, ReportProviderFault
from engine.messages.earlier_events import Child
from engine.prices import parse_decimal
from engine.state import State
from venue.gateways.fix.lens.requests import SIDES
from venue.gateways.fix.message import Message
from venue.gateways.fix.values import parse_quantity, safe

_FILLS: Final = ("F", "1", "2")  # the last two are FIX 4.2's, which some engines keep
_TRANSACTIONS: Final = {"1": "H", "2": "G", "3": "I"}  # FIX 4.2's ExecTransType (20), as an ExecType
_SECOND_THOUGHTS: Final = {"H": "cancelled", "G": "corrected"}
_ENDINGS: Final = {"2": "Filled", "3": "Done for the day", "4": "Cancelled", "8": "Rejected", "C": "Expired"}
_REJECTED: Final = "8"
_DUPLICATE_ORDER: Final = "6"
_LONGEST_QUOTED: Final = 100


class Unbookable(NamedTuple):
    code: str  # DKReason (127)
    reason: str


def child_id_in(message: Message) -> int | None:
    """Some engines give the cancellation of an IOC order's rest a ClOrdID of their own."""
    return parse_order_code(message.get(11, "")) or parse_order_code(message.get(41, ""))


def open_child(state: State, provider: str, message: Message) -> Child | None:
    child = state.lens.children.get(child_id_in(message) or 0)
    return child if child is not None and child.provider == provider else None


def is_fill(report: Message) -> bool:
    return _type_of(report) in _FILLS


def speaks_of_a_fill(report: Message) -> bool:
    return is_fill(report) or _type_of(report) in _SECOND_THOUGHTS or bool(report[14].strip("-0."))


def fill_in(state: State, provider: str, report: Message) -> ChildFilled | Unbookable:
    child_id = child_id_in(report)
    if child_id is None:
        return Unbookable("D", "The fill names no order of the venue's")
    try:
        quantity, price = parse_quantity(report.get(32, "")), parse_decimal(report.get(31, ""))
    except ValueError:
        quantity = price = 0
    if quantity <= 0 or price <= 0:
        return Unbookable("Z", "The fill needs a whole quantity and a price of at most 8 decimals, both above zero")
    child = open_child(state, provider, report)
    return (child and _mismatch(state, child, report)) or ChildFilled(provider, child_id, report[17], quantity, price)


def refusal_code(child: Child | None, fill: ChildFilled) -> str:
    """DKReason, for a fill that the engine would not book."""
    if child is None:
        return "D"
    if fill.quantity > child.quantity - child.filled:
        return "C"
    return "E" if (fill.price > child.price if SIDES[child.side] == "1" else fill.price < child.price) else "Z"


def second_thought(provider: str, report: Message) -> ReportProviderFault | None:
    """Only market operations can undo a trade that a member has been told of."""
    if (verb := _SECOND_THOUGHTS.get(_type_of(report))) is None:
        return None
    execution = report.get(19, report[17])
    return fault(provider, report, f"The provider has {verb} its fill {execution}", execution)


def ending(child: Child, report: Message, deniable: bool) -> ChildEnded | ReportProviderFault | None:
    provider, status = child.provider, report[39]
    if status not in _ENDINGS:
        return None
    if status == _REJECTED and report.get(103) == _DUPLICATE_ORDER:
        return fault(provider, report, "The provider says that it has had this order before")
    try:
        filled = parse_quantity(report[14])
    except ValueError:
        return fault(provider, report, "CumQty (14) is not a whole number")
    if status == _REJECTED and not filled and not deniable:
        return None
    return ChildEnded(provider, child.child_id, filled, with_text(_ENDINGS[status], report))


def fault(provider: str, message: Message, reason: str, execution: str = "") -> ReportProviderFault:
    """The message may have broken the tables, so nothing in it is taken as checked."""
    return ReportProviderFault(provider, child_id_in(message), _quoted(execution or message.get(17, "")), reason)


def with_text(sentence: str, message: Message) -> str:
    return f"{sentence}: {_quoted(message[58])}" if message.get(58) else sentence


def _type_of(report: Message) -> str:
    return _TRANSACTIONS.get(report.get(20, ""), report[150])


def _quoted(text: str) -> str:
    return safe(text[:_LONGEST_QUOTED])


def _mismatch(state: State, child: Child, report: Message) -> Unbookable | None:
    """A provider may have symbols of its own, so the ISIN decides where it gives one."""
    instrument = state.markets[child.market][child.symbol].instrument
    if report.get(54, SIDES[child.side]) != SIDES[child.side]:
        return Unbookable("B", "The fill is on the wrong side")
    if instrument.isin and 48 in report and report.get(22, "4") == "4":
        is_same = report[48] == instrument.isin
    else:
        is_same = report.get(55, child.symbol) in (child.symbol, "[N/A]")
    if not is_same or report.get(15, instrument.currency) != instrument.currency:
        return Unbookable("A", "The fill is in another instrument or currency")
    return None
