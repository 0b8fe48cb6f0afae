"""Takes orders out of whichever books they are in. A TQ-LENS parent with children out goes when they are done."""

from engine.auction.cycle import review
from engine.lens.parent import Parent
from engine.lens.pending import cancel_later, expire_later
from engine.members import Trader
from engine.messages.vocabulary import Book, ExpiryCause
from engine.order import Order
from engine.state import State


def orders_of(traders: list[Trader]) -> list[Order]:
    return sorted([order for trader in traders for order in trader.orders.values()], key=lambda order: order.id)


def cancel_all(state: State, orders: list[Order], request_client_order_id: str) -> None:
    for order in orders:
        if isinstance(order, Parent) and order.reserved:
            cancel_later(order, request_client_order_id, state.ledger)
        else:
            state.unbook(order)
            state.ledger.cancel(order, request_client_order_id)
    review_auctions(state, orders)


def expire_all(state: State, orders: list[Order], cause: ExpiryCause) -> None:
    for order in orders:
        if isinstance(order, Parent) and order.reserved:
            expire_later(order, cause, state.ledger)
        else:
            state.unbook(order)
            state.ledger.expire(order, cause)
    review_auctions(state, orders)


def review_auctions(state: State, changed: list[Order]) -> None:
    """Only in the auction book does an order's leaving change what is published."""
    for index in sorted({order.listing.index for order in changed if order.book is Book.AUCTION}):
        review(state.auction_books[index], state.listings[index], state)
