"""The live orders of some CompIDs, and of no others."""

from collections import Counter
from collections.abc import Collection

from msgspec import Struct

from engine.cancellation import in_scope, is_exempt
from engine.messages.commands import MassCancel
from engine.messages.events import OrderState
from engine.messages.vocabulary import Book
from engine.state import State


class Reach(Struct, frozen=True):
    """What a mass cancel from each of some CompIDs would do."""

    users: list[str]  # those that the engine knows
    hit: Counter[tuple[str, str]]  # by CompID and book
    exempt: int


def live_order(state: State, users: Collection[str], order_id: int) -> OrderState | None:
    found = (state.traders[user].orders.get(order_id) for user in users if user in state.traders)
    return next((order.state() for order in found if order is not None), None)


def oldest_parent(state: State) -> int | None:
    """The first with a child out. It may be anyone's, so it only bounds a search and is never shown."""
    return min((child.parent_id for child in state.lens.children.values()), default=None)


def reach(state: State, users: Collection[str], symbol: str | None, book: Book | None) -> Reach:
    known, request = [user for user in users if user in state.traders], MassCancel("", "", symbol=symbol, book=book)
    orders = [order for user in known for order in state.traders[user].orders.values() if in_scope(order, request)]
    hit = Counter((each.trader.id, each.book.value) for each in orders if not is_exempt(each, state.ledger.now))
    return Reach(known, hit, len(orders) - hit.total())
