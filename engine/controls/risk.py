"""A user's pre-trade limits: restricted instruments, and order value and gross consideration in euros (TSD 6.10)."""

from engine.members import Trader
from engine.messages.codes import Code, Refusal
from engine.messages.vocabulary import Book
from engine.order import Order
from engine.prices import ONE, format_value


def check_limits(order: Order, replaces: int) -> Refusal | None:
    """`replaces` is the value of the order that this one amends. Taking risk off is always allowed."""
    trader = order.trader
    if not trader.limited:
        return None
    if order.listing.symbol in trader.restricted:
        return Refusal(Code.RESTRICTED, f"{order.listing.symbol} is on {trader.id}'s restricted list")
    order.euro_price = _euro_price(order)
    value, limits = order.leaves * order.euro_price, trader.user.limits
    if value <= replaces:
        return None
    gross = trader.traded_value + trader.open_value - replaces + value
    if limits.max_order_value is not None and value > limits.max_order_value:
        return _breach("Order value", value, limits.max_order_value)
    if limits.max_gross_consideration is not None and gross > limits.max_gross_consideration:
        return _breach("Gross consideration with this order", gross, limits.max_gross_consideration)
    return None


def revalue(trader: Trader) -> None:
    """Open orders are counted only while the user has a limit, so this follows a limit's coming or going."""
    for order in trader.orders.values():
        order.euro_price = _euro_price(order) if trader.limited and order.book is not Book.BTF else 0
        order.count_exposure()


def _euro_price(order: Order) -> int:
    """A sell can trade far above its limit, so counts for at least the reference price. A peg may reach its cap."""
    reference = order.listing.references.dynamic
    price = (order.peg_cap() or order.price) if order.priced and order.buys else max(order.price, reference)
    return max(order.listing.in_euros(price), 1)


def _breach(what: str, value: int, limit: int) -> Refusal:
    cent = ONE // 100
    worth = format_value(-(-value // cent) * cent, "EUR")
    return Refusal(Code.RISK_LIMIT, f"{what}, {worth}, is above the limit of {format_value(limit, 'EUR')}")
