"""Market operations cancelling members' orders. None is exempt, and none waits for an auction (TSD 10.3)."""

from engine.lens.parent import Parent
from engine.lens.pending import check_not_ending
from engine.messages.codes import Code, Refusal
from engine.messages.commands import MassCancelOnBehalf
from engine.messages.vocabulary import Book, Market
from engine.order import Order
from engine.removal import cancel_all, orders_of
from engine.state import State


def live_order(state: State, order_id: int) -> Order | Refusal:
    for trader in state.traders.values():
        if order_id in trader.orders:
            order = trader.orders[order_id]
            return _check_not_ending(order) or order
    return Refusal(Code.UNKNOWN_ORDER, f"There is no live order {order_id}")


def cancel_on_behalf(state: State, order_id: int) -> Refusal | None:
    order = live_order(state, order_id)
    if isinstance(order, Refusal):
        return order
    cancel_all(state, [order], "")
    return None


def matching_orders(
    state: State, firm: str, user: str, market: Market | None, symbol: str, book: Book | None
) -> list[Order] | Refusal:
    if not (firm or user or symbol or book):
        return Refusal(Code.MISSING_FIELD, "Name a firm, a user, an instrument or a book")
    if firm and firm not in state.members:
        return Refusal(Code.UNKNOWN_USER, f"There is no firm {firm}")
    owners = [each for each in state.traders.values() if firm in ("", each.member.id) and user in ("", each.id)]
    if user and not owners:
        return Refusal(Code.UNKNOWN_USER, f"{firm} has no user {user}" if firm else f"There is no user {user}")
    if symbol and all(state.find_listing(each, symbol) is None for each in Market if market in (None, each)):
        return Refusal(Code.UNKNOWN_INSTRUMENT, f"There is no instrument {symbol} on {market or 'either market'}")
    orders = [
        order
        for order in orders_of(owners)
        if market in (None, order.listing.market)
        and symbol in ("", order.listing.symbol)
        and book in (None, order.book)
        and _check_not_ending(order) is None
    ]
    if not orders:
        return Refusal(Code.UNKNOWN_ORDER, "No live order matches")
    return orders


def mass_cancel_on_behalf(state: State, command: MassCancelOnBehalf) -> Refusal | None:
    orders = matching_orders(state, command.firm, command.user, command.market, command.symbol, command.book)
    if isinstance(orders, Refusal):
        return orders
    cancel_all(state, orders, "")
    return None


def _check_not_ending(order: Order) -> Refusal | None:
    return check_not_ending(order) if isinstance(order, Parent) else None
