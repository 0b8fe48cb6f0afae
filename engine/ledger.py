"""Writes down what happens: it alone gives out IDs and sequence numbers, and it collects the events."""

from typing import Final

from engine.archive import Archive
from engine.listing import Listing
from engine.members import Trader
from engine.messages.codes import Refusal
from engine.messages.commands import NewOrder
from engine.messages.events import (
    Accepted,
    Amended,
    Cancelled,
    Event,
    Expired,
    Filled,
    OrderState,
    ReferencesChanged,
    Refused,
    Rejected,
    Restated,
    Trade,
    TradeSide,
)
from engine.messages.vocabulary import Book, ExpiryCause, Liquidity, OrderStatus, RestatementCause, Visibility
from engine.order import Label, Order

PARTITIONS: Final = 4

# The two commonest events. Compiled, a final name costs no look-up.
_Accepted: Final = Accepted
_Cancelled: Final = Cancelled


class Ledger:
    def __init__(self) -> None:
        self.move_to(0)
        self.events: list[Event] = []
        self.start_day(0)

    def move_to(self, now: Label) -> None:
        self.now: int = now
        self.stamp: Label = now

    def start_day(self, id_base: int) -> None:
        self.last_order_id = id_base
        self.last_exec_id = id_base
        self.last_trade_id = id_base
        self.sequences = [0] * (PARTITIONS + 1)  # the first is for requests that reach no partition
        self.archive = Archive(id_base)

    def next_order_id(self) -> int:
        self.last_order_id += 1
        return self.last_order_id

    def next_exec_id(self) -> int:
        self.last_exec_id += 1
        return self.last_exec_id

    def next_sequence(self, partition: int) -> int:
        sequence = self.sequences[partition] + 1
        self.sequences[partition] = sequence
        return sequence

    def refused(self, refusal: Refusal) -> None:
        self.events.append(Refused(self.now, refusal.code, refusal.reason))

    def rejected(self, terms: NewOrder, trader: Trader | None, partition: int, refusal: Refusal) -> None:
        order_id = self.next_order_id()
        market = None if trader is None else trader.member.firm.market
        firm = "" if trader is None else trader.member.id
        state = OrderState(order_id, market, firm, terms, self.now, OrderStatus.REJECTED, 0, 0, 0, order_id)
        sequence = self.next_sequence(partition)
        self.events.append(
            Rejected(self.now, partition, sequence, self.next_exec_id(), state, refusal.code, refusal.reason)
        )

    def accept(self, order: Order) -> None:
        order.id = self.next_order_id()
        order.public_id = order.id
        order.trader.add(order)
        partition, sequence, exec_id, state = self._report(order)
        self.events.append(_Accepted(self.stamp, partition, sequence, exec_id, state))

    def amended(self, order: Order, previous_client_order_id: str) -> None:
        partition, sequence, exec_id, state = self._report(order)
        self.events.append(Amended(self.stamp, partition, sequence, exec_id, state, previous_client_order_id))

    def restated(self, order: Order, cause: RestatementCause) -> None:
        partition, sequence, exec_id, state = self._report(order)
        self.events.append(Restated(self.stamp, partition, sequence, exec_id, state, cause))

    def cancel(self, order: Order, request_client_order_id: str) -> None:
        order.end(OrderStatus.CANCELLED)
        partition, sequence, exec_id, state = self._report(order)
        self.events.append(_Cancelled(self.stamp, partition, sequence, exec_id, state, request_client_order_id))

    def expire(self, order: Order, cause: ExpiryCause) -> None:
        order.end(OrderStatus.EXPIRED)
        partition, sequence, exec_id, state = self._report(order)
        self.events.append(Expired(self.stamp, partition, sequence, exec_id, state, cause))

    def trade(self, book: Book, incoming: Order, resting: Order, price: int, quantity: int, seen: Visibility) -> None:
        listing = incoming.listing
        self.last_trade_id += 1
        taker = self._fill(incoming, book, price, quantity, Liquidity.REMOVED, Visibility.UNSPECIFIED)
        maker = self._fill(resting, book, price, quantity, Liquidity.ADDED, seen)
        buy, sell = (taker, maker) if incoming.buys else (maker, taker)
        currency = listing.instrument.currency
        trade = Trade(
            self.now, self.last_trade_id, listing.market, listing.symbol, book, currency, price, quantity, buy, sell
        )
        listing.statistics.add(self.last_trade_id, price, quantity)
        self.archive.keep_trade(trade)
        self.events.append(trade)

    def follow_trades(self, listing: Listing) -> None:
        """Moves the references if the trades that stand now call for another dynamic price."""
        if listing.dynamic_price(listing.statistics) != listing.references.dynamic:
            self.move_references(listing)

    def move_references(self, listing: Listing) -> None:
        """Works the collar out afresh, and publishes it."""
        listing.settle_references()
        prices = listing.references
        self.events.append(
            ReferencesChanged(
                self.now, listing.market, listing.symbol, prices.static, prices.dynamic, prices.floor, prices.ceiling
            )
        )

    def _fill(
        self, order: Order, book: Book, price: int, quantity: int, liquidity: Liquidity, seen: Visibility
    ) -> TradeSide:
        order.fill(quantity)
        partition, sequence, exec_id, state = self._report(order)
        trade_id = self.last_trade_id
        self.events.append(
            Filled(self.stamp, partition, sequence, exec_id, state, trade_id, book, price, quantity, liquidity, seen)
        )
        return TradeSide(order.id, exec_id, order.firm, order.trader.id, order.client_order_id, liquidity, seen)

    def _report(self, order: Order) -> tuple[int, int, int, OrderState]:
        """The fields that every report opens with. An order with nothing left is retired here."""
        state = order.state()
        if order.leaves == 0:
            order.trader.remove(order)
            if order.filled:
                self.archive.keep_order(state)
        partition = order.listing.partition
        return partition, self.next_sequence(partition), self.next_exec_id(), state
