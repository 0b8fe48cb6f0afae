"""Writes down what happens: it alone gives out IDs and sequence numbers, and it collects the events."""

from typing import Final

from engine.archive import Archive
from engine.internalisation import is_internalised
from engine.listing import Listing
from engine.members import Trader
from engine.messages.codes import Refusal
from engine.messages.commands import NewOrder
from engine.messages.events import (
    Accepted,
    AmendDeferred,
    Amended,
    AmendOrCancelRefused,
    CancelDeferred,
    Cancelled,
    ClosingPriceSet,
    Event,
    Expired,
    Filled,
    OrderState,
    ReferencesChanged,
    Refused,
    Rejected,
    Restated,
    SubmissionRequest,
    Trade,
    TradeSide,
)
from engine.messages.fix44_terms import Method
from engine.messages.vocabulary import (
    Billing,
    Book,
    Ccp,
    ExpiryCause,
    OrderStatus,
    PriceBasis,
    RestatementCause,
    Waiver,
)
from engine.order import Label, Order
from engine.roles import DARK_TAKER, Role

PARTITIONS: Final = 4

# The commonest events. Compiled, a final name costs no look-up.
_Accepted: Final = Accepted
_Cancelled: Final = Cancelled
_Filled: Final = Filled
_Trade: Final = Trade
_TradeSide: Final = TradeSide

_CCP_NAMES: Final = {ccp: ccp.value for ccp in Ccp}
_LENS_BILLING: Final = {Method.FLOW: Billing.LENS_FLOW, Method.BLOCK: Billing.LENS_BLOCK}


class Sequence:
    """A partition's report numbers. Compiled, a field is cheaper to count in than a list."""

    def __init__(self, last: int = 0) -> None:
        self.last = last


class _Deal:
    """What both sides' reports say of a trade."""

    def __init__(
        self, book: Book, price: int, quantity: int, internalised: bool, waiver: Waiver | None, basis: PriceBasis | None
    ) -> None:
        self.book = book
        self.price = price
        self.quantity = quantity
        self.internalised = internalised
        self.waiver = waiver
        self.basis = basis
        self.self_crossed = False


class Ledger:
    def __init__(self) -> None:
        self.move_to(0)
        self.events: list[Event] = []
        self.stirred: set[int] = set()  # the listings whose pegs may have to move
        self.start_day(0)

    def move_to(self, now: Label) -> None:
        self.now: int = now
        self.stamp: Label = now

    def start_day(self, id_base: int) -> None:
        self.last_order_id = id_base
        self.last_exec_id = id_base
        self.last_trade_id = id_base
        self.sequences = [
            Sequence() for _ in range(PARTITIONS + 1)
        ]  # the first is for requests that reach no partition
        self.archive = Archive(id_base)

    def next_order_id(self) -> int:
        self.last_order_id += 1
        return self.last_order_id

    def next_exec_id(self) -> int:
        self.last_exec_id += 1
        return self.last_exec_id

    def next_sequence(self, partition: int) -> int:
        sequence = self.sequences[partition]
        sequence.last += 1
        return sequence.last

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

    def release(self, held: Order, order: Order) -> None:
        """`order` has passed its book's checks, and takes over from the one that was held."""
        order.id, order.public_id, order.entered_at = held.id, held.id, held.entered_at
        self._retire(held)
        if held.owns_client_order_id:
            order.trader.add(order)
        else:
            order.trader.hold(order)
        self.restated(order, RestatementCause.RELEASED)

    def admit(self, order: Order, held: Order | None) -> None:
        if held is None:
            self.accept(order)
        else:
            self.release(held, order)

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

    def expire(self, order: Order, cause: ExpiryCause, reason: str = "") -> None:
        order.end(OrderStatus.EXPIRED)
        partition, sequence, exec_id, state = self._report(order)
        self.events.append(Expired(self.stamp, partition, sequence, exec_id, state, cause, reason))

    def defer_cancellation(self, order: Order, request_client_order_id: str) -> None:
        partition, sequence, exec_id, state = self._report(order)
        self.events.append(CancelDeferred(self.stamp, partition, sequence, exec_id, state, request_client_order_id))

    def defer_amendment(self, order: Order, request_client_order_id: str) -> None:
        partition, sequence, exec_id, state = self._report(order)
        self.events.append(AmendDeferred(self.stamp, partition, sequence, exec_id, state, request_client_order_id))

    def request_submission(self, indication: Order, price: int, score: int | None) -> None:
        partition, sequence, exec_id, state = self._report(indication)
        self.events.append(SubmissionRequest(self.stamp, partition, sequence, exec_id, state, price, score))

    def refuse_request(
        self, user: str, name: str, original_name: str, order: Order | None, refusal: Refusal, amendment: bool
    ) -> None:
        partition = 0 if order is None else order.listing.partition
        self.events.append(
            AmendOrCancelRefused(
                self.now,
                partition,
                self.next_sequence(partition),
                user,
                name,
                None if order is None else order.id,
                refusal.code,
                refusal.reason,
                amendment,
                None if order is None else order.status,
                original_name if order is None else order.client_order_id,
            )
        )

    def trade(
        self,
        book: Book,
        one: Order,
        role: Role,
        other: Order,
        other_role: Role,
        price: int,
        quantity: int,
        waiver: Waiver | None,
        basis: PriceBasis | None,
    ) -> None:
        """`one` is reported on first."""
        listing = one.listing
        self.last_trade_id += 1
        deal = _Deal(book, price, quantity, is_internalised(one, other), waiver, basis)
        deal.self_crossed = one.trader.member is other.trader.member
        first, second = self._fill(one, role, deal), self._fill(other, other_role, deal)
        buy, sell = (first, second) if one.buys else (second, first)
        primary = listing.primary
        quoted = primary.is_firm()
        trade = _Trade(
            self.stamp,
            self.last_trade_id,
            listing.market,
            listing.symbol,
            book,
            listing.instrument.currency,
            price,
            quantity,
            buy,
            sell,
            deal.internalised,
            waiver,
            basis,
            listing.instrument.primary,
            primary.bid if quoted else None,
            primary.offer if quoted else None,
        )
        listing.statistics.add(self.last_trade_id, price, quantity, book)
        if book is not Book.BTF:
            value = quantity * listing.in_euros(price)
            one.trader.traded_value += value
            other.trader.traded_value += value
        self.archive.keep_trade(trade)
        self.events.append(trade)

    def fill_elsewhere(self, order: Order, price: int, quantity: int, self_crossed: bool) -> TradeSide:
        """Begins a trade at an outside provider. The caller completes it, under `last_trade_id`."""
        self.last_trade_id += 1
        deal = _Deal(Book.LENS, price, quantity, False, None, None)
        deal.self_crossed = self_crossed
        order.trader.traded_value += quantity * order.listing.in_euros(price)
        return self._fill(order, DARK_TAKER, deal)

    def stir(self, listing: Listing) -> None:
        if listing.has_pegs:
            self.stirred.add(listing.index)

    def follow_trades(self, listing: Listing, book: Book) -> None:
        """Moves the book's references if the trades that stand now call for another dynamic price."""
        if listing.dynamic_price(listing.statistics, book) != listing.references_of(book).dynamic:
            self.move_references(listing, book)

    def move_references(self, listing: Listing, book: Book) -> None:
        """Works the book's collar out afresh, and publishes it."""
        prices = listing.references_of(book)
        prices.settle(listing.dynamic_price(listing.statistics, book))
        self.stir(listing)
        market, symbol = listing.market, listing.symbol
        self.events.append(
            ReferencesChanged(
                self.stamp, market, symbol, prices.static, prices.dynamic, prices.floor, prices.ceiling, book
            )
        )

    def publish_close(self, listing: Listing) -> None:
        price, source = listing.closing_price()
        if price != listing.announced_close:
            listing.announced_close = price
            self.events.append(ClosingPriceSet(self.now, listing.market, listing.symbol, price, source))

    def correct_close(self, listing: Listing) -> None:
        """After a late closing price from the primary, or a trade's cancellation."""
        if listing.announced_close:
            self.publish_close(listing)

    def _fill(self, order: Order, role: Role, deal: _Deal) -> TradeSide:
        order.fill(deal.quantity)
        partition, sequence, exec_id, state = self._report(order)
        counterparty: str = order.firm if deal.internalised else _CCP_NAMES[order.clearing.ccp]
        routed = None if order.fix44 is None else order.routed(deal.price * deal.quantity, deal.self_crossed)
        self.events.append(
            _Filled(
                self.stamp,
                partition,
                sequence,
                exec_id,
                state,
                self.last_trade_id,
                deal.book,
                deal.price,
                deal.quantity,
                role.liquidity,
                role.visibility,
                counterparty,
                deal.waiver,
                deal.basis,
                routed,
            )
        )
        return _TradeSide(
            order.id,
            exec_id,
            order.firm,
            order.trader.id,
            order.client_order_id,
            role.liquidity,
            role.visibility,
            role.billing if routed is None else _LENS_BILLING[routed.method],
            order.trader.trader_group,
            order.clearing,
            counterparty,
            order.booking.account,
            "" if order.labels is None else order.labels.trader_id,
            routed,
        )

    def _report(self, order: Order) -> tuple[int, int, int, OrderState]:
        """The fields that every report opens with. An order with nothing left is retired here."""
        state = order.state()
        if order.euro_price:
            order.count_exposure()
        if order.leaves == 0:
            self._retire(order)
            if order.filled:
                self.archive.keep_order(state)
        self.stir(order.listing)
        partition = order.listing.partition
        return partition, self.next_sequence(partition), self.next_exec_id(), state

    def _retire(self, order: Order) -> None:
        order.trader.remove(order)
        if order.register is not None:
            del order.register[order.id]
