"""The orders of each example, chosen so that the setting decides who trades. Every resting order is a sell."""

from collections.abc import Sequence
from typing import NamedTuple

from console.portal.matching.set_up import MEMBER, SetUp
from console.portal.matching.trial import OTHER, PRICE, SYMBOL, Trial, run
from engine.messages.commands import NewOrder
from engine.messages.vocabulary import Book, Side, TimeInForce


class Pair(NamedTuple):
    """Two of the firm's CompIDs, or one twice."""

    incoming: str
    resting: str


class Example(NamedTuple):
    """The same orders under two set-ups."""

    book: Book
    orders: list[NewOrder]  # in order of arrival
    first: Trial
    second: Trial

    @property
    def differs(self) -> bool:
        return self.first != self.second


def sep_example(
    first: SetUp, second: SetUp, pair: Pair, book: Book, time_in_force: TimeInForce = TimeInForce.DAY
) -> Example:
    """The firm's order is second by both time and size, so there is trading before it and after."""
    sells = [(OTHER, 500), (pair.resting, 400), (OTHER, 300)]
    return _compare(first, second, book, sells, (pair.incoming, 1_000), time_in_force)


def priority_example(first: SetUp, second: SetUp, pair: Pair, book: Book) -> Example:
    """The firm's order is last by both time and size. In an auction it is also behind one from outside its group."""
    sells = [(OTHER, 500), (pair.resting, 300)]
    if book is Book.AUCTION:
        sells[1:1] = [(each, 300) for each in _outsiders(second, pair)[:1]]
    return _compare(first, second, book, sells, (pair.incoming, 400))


def internalisation_example(first: SetUp, second: SetUp, pair: Pair) -> Example:
    """In an auction if both may enter one, since self-execution prevention cannot stop the trade there."""
    book = Book.DARK if any(map(first.is_buy_side, pair)) else Book.AUCTION
    return _compare(first, second, book, [(pair.resting, 500)], (pair.incoming, 500))


def _outsiders(set_up: SetUp, pair: Pair) -> list[str]:
    group = set_up.group_of(MEMBER, pair.incoming)
    others = [each for each in set_up.eligible(MEMBER) if each not in pair]
    return [each for each in others if not group or set_up.group_of(MEMBER, each) != group]


def _compare(
    first: SetUp,
    second: SetUp,
    book: Book,
    sells: Sequence[tuple[str, int]],
    buy: tuple[str, int],
    time_in_force: TimeInForce = TimeInForce.DAY,
) -> Example:
    orders = [
        NewOrder(user, f"sell {number}", SYMBOL, Side.SELL, quantity, PRICE, book=book)
        for number, (user, quantity) in enumerate(sells, 1)
    ]
    orders.append(NewOrder(buy[0], "buy", SYMBOL, Side.BUY, buy[1], PRICE, time_in_force, book=book))
    return Example(book, orders, run(first, orders), run(second, orders))
