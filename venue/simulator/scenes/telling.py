"""The engine's events in a scene's words."""

from engine import london
from engine.ids import trade_code
from engine.messages.commands import Authority
from engine.messages.events import AmendOrCancelRefused, Refused, Rejected, Report, Trade
from engine.prices import format_decimal
from venue.simulator.scenes.members import name_of
from venue.simulator.scenes.script import Link


def price(amount: int | None) -> str:
    return "no price" if amount is None else format_decimal(amount, 2, grouped=True)


def euros(amount: int) -> str:
    return f"€{format_decimal(amount, 2, grouped=True).removesuffix('.00')}"


def clock(at: int) -> str:
    return f"{london.local(at):%H:%M:%S}"


def terms(report: Report) -> str:
    """As in "500 shares at 50.05"."""
    order = report.order.terms
    return f"{order.quantity:,} shares" + ("" if order.price is None else f" at {price(order.price)}")


def deal(trade: Trade) -> str:
    buyer, seller = name_of(trade.buy.firm), name_of(trade.sell.firm)
    return f"{buyer} buys {trade.quantity:,} shares from {seller} at {price(trade.price)}"


def quoted(refusal: Rejected | Refused | AmendOrCancelRefused) -> str:
    return f"“{refusal.reason}.”"


def order_link(report: Report, label: str = "The order") -> Link:
    return Link(label, "order", report.order.order_id)


def trade_link(trade: Trade) -> Link:
    return Link(f"Trade {trade_code(trade.trade_id)}", "trade", trade.trade_id)


def audit_link(by: Authority) -> Link:
    return Link("Audit log", "audit", by.request_id)
