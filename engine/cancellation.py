"""Members' cancellations, which a halt does not stop (TSD 10.3, TQ301 2.4.1 and 2.4.2)."""

from engine.ledger import PARTITIONS
from engine.members import Trader
from engine.messages.codes import Code, Refusal
from engine.messages.commands import AmendOrder, CancelOrder, MassCancel
from engine.messages.events import AmendOrCancelRefused, MassCancelled
from engine.order import Order
from engine.state import State


def cancel_order(state: State, request: CancelOrder) -> None:
    trader = state.traders.get(request.user)
    order = None if trader is None else trader.find(request.order_id, request.original_client_order_id)
    name = request.client_order_id
    if order is None:
        refuse_request(state, request, None, unknown_order(request))
    elif not name:
        refuse_request(state, request, order, Refusal(Code.MISSING_FIELD, "A client order ID is required"))
    else:
        state.unbook(order)
        state.ledger.cancel(order, name)


def unknown_order(request: AmendOrder | CancelOrder) -> Refusal:
    # The same answer whether the order is finished, another user's or never was.
    name = request.original_client_order_id if request.order_id is None else str(request.order_id)
    return Refusal(Code.UNKNOWN_ORDER, f"There is no live order {name}")


def refuse_request(state: State, request: AmendOrder | CancelOrder, order: Order | None, refusal: Refusal) -> None:
    ledger = state.ledger
    partition = 0 if order is None else order.listing.partition
    order_id = None if order is None else order.id
    ledger.events.append(
        AmendOrCancelRefused(
            ledger.now,
            partition,
            ledger.next_sequence(partition),
            request.user,
            request.client_order_id,
            order_id,
            refusal.code,
            refusal.reason,
        )
    )


def mass_cancel(state: State, request: MassCancel) -> None:
    ledger = state.ledger
    trader = state.traders.get(request.user)
    if trader is None:
        ledger.refused(Refusal(Code.UNKNOWN_USER, f"There is no user {request.user}"))
        return
    partitions = _partitions_in_scope(trader, request)
    if not partitions:
        name = request.segment if request.symbol is None else request.symbol
        ledger.refused(Refusal(Code.UNKNOWN_INSTRUMENT, f"There is no instrument or segment {name}"))
        return
    owners = (
        [each for each in state.traders.values() if each.member is trader.member] if request.whole_firm else [trader]
    )
    orders = [order for owner in owners for order in owner.orders.values() if _in_scope(order, request)]
    orders.sort(key=lambda order: order.id)
    for partition in partitions:
        hit = [order for order in orders if order.listing.partition == partition]
        sequence = ledger.next_sequence(partition)
        ledger.events.append(
            MassCancelled(ledger.now, partition, sequence, trader.id, request.client_order_id, len(hit))
        )
        for order in hit:
            state.unbook(order)
            ledger.cancel(order, request.client_order_id)


def _partitions_in_scope(trader: Trader, request: MassCancel) -> list[int]:
    listings = trader.member.listings
    if request.symbol is not None:
        listing = listings.get(request.symbol)
        return [] if listing is None else [listing.partition]
    if request.segment is not None:
        return sorted({each.partition for each in listings.values() if each.instrument.segment == request.segment})
    return list(range(1, PARTITIONS + 1))


def _in_scope(order: Order, request: MassCancel) -> bool:
    return (
        request.symbol in (None, order.listing.symbol)
        and request.segment in (None, order.listing.instrument.segment)
        and request.book in (None, order.book)
    )
