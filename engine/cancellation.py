"""Members' cancellations, which a halt does not stop (TSD 10.3, TQ301 2.4.1 and 2.4.2)."""

from typing import Final

from msgspec.structs import astuple

from engine.auction.cycle import defer_cancellation, defers_cancellation
from engine.ledger import PARTITIONS
from engine.lens.parent import Parent
from engine.lens.pending import check_not_ending
from engine.london import local
from engine.members import Trader
from engine.messages.codes import Code, Refusal
from engine.messages.commands import AmendOrder, CancelOrder, MassCancel
from engine.messages.events import MassCancelled
from engine.messages.vocabulary import Access, Book
from engine.order import Order
from engine.removal import cancel_all, orders_of
from engine.state import State
from engine.unlit_order import UnlitOrder

_astuple: Final = astuple  # compiled, a final name costs no look-up


def cancel_order(state: State, request: CancelOrder) -> None:
    user, name, original_name, order_id = _astuple(request)  # one call rather than four look-ups
    trader = state.traders.get(user)
    order = None if trader is None else trader.find(order_id, original_name)
    if order is None:
        refuse_request(state, request, None, unknown_order(request))
    elif not name:
        refuse_request(state, request, order, Refusal(Code.MISSING_FIELD, "A client order ID is required"))
    elif isinstance(order, UnlitOrder):
        _cancel_unlit(state, order, request)
    else:
        state.unbook(order)
        state.ledger.cancel(order, name)


def unknown_order(request: AmendOrder | CancelOrder) -> Refusal:
    # The same answer whether the order is finished, another user's or never was.
    name = request.original_client_order_id if request.order_id is None else str(request.order_id)
    return Refusal(Code.UNKNOWN_ORDER, f"There is no live order {name}")


def refuse_request(state: State, request: AmendOrder | CancelOrder, order: Order | None, refusal: Refusal) -> None:
    name, original_name = request.client_order_id, request.original_client_order_id
    state.ledger.refuse_request(request.user, name, original_name, order, refusal, isinstance(request, AmendOrder))


def check_unlocked(order: UnlitOrder, now: int) -> Refusal | None:
    if now >= order.locked_until:
        return None
    until = local(order.locked_until).time()
    return Refusal(Code.NOT_CANCELLABLE, f"A CBI's qualifying order must stand as it is until {until} London time")


def _cancel_unlit(state: State, order: UnlitOrder, request: CancelOrder) -> None:
    refusal = check_unlocked(order, state.ledger.now)
    if order.pending_cancel:
        refusal = Refusal(Code.ALREADY_SO, "The order is already to be cancelled when the auction ends")
    if isinstance(order, Parent):
        refusal = check_not_ending(order)
    if refusal is not None:
        refuse_request(state, request, order, refusal)
    elif order.book is Book.AUCTION and defers_cancellation(order, state.auction_book(order.listing)):
        defer_cancellation(order, request.client_order_id, state.auction_book(order.listing), state.ledger)
    else:
        cancel_all(state, [order], request.client_order_id)


def mass_cancel(state: State, request: MassCancel) -> None:
    ledger = state.ledger
    trader = state.traders.get(request.user)
    if trader is None:
        ledger.refused(Refusal(Code.UNKNOWN_USER, f"There is no user {request.user}"))
        return
    if not request.client_order_id:
        ledger.refused(Refusal(Code.MISSING_FIELD, "A client order ID is required"))
        return
    if request.whole_firm and trader.user.access is not Access.MEMBER:
        ledger.refused(Refusal(Code.NOT_PERMITTED, "A sponsored or buy-side user may cancel only its own orders"))
        return
    partitions = _partitions_in_scope(trader, request)
    if not partitions:
        name = request.segment if request.symbol is None else request.symbol
        ledger.refused(Refusal(Code.UNKNOWN_INSTRUMENT, f"There is no instrument or segment {name}"))
        return
    owners = state.traders_of(trader.member) if request.whole_firm else [trader]
    orders = [order for order in orders_of(owners) if in_scope(order, request) and not is_exempt(order, ledger.now)]
    for partition in partitions:
        hit = [order for order in orders if order.listing.partition == partition]
        sequence = ledger.next_sequence(partition)
        ledger.events.append(
            MassCancelled(ledger.now, partition, sequence, trader.id, request.client_order_id, len(hit))
        )
        cancel_all(state, hit, request.client_order_id)


def _partitions_in_scope(trader: Trader, request: MassCancel) -> list[int]:
    listings = trader.member.listings
    if request.symbol is not None:
        listing = listings.get(request.symbol)
        return [] if listing is None else [listing.partition]
    if request.segment is not None:
        return sorted({each.partition for each in listings.values() if each.instrument.segment == request.segment})
    return list(range(1, PARTITIONS + 1))


def in_scope(order: Order, request: MassCancel) -> bool:
    return (
        request.symbol in (None, order.listing.symbol)
        and request.segment in (None, order.listing.instrument.segment)
        and request.book in (None, order.book)
        and request.trader_group in (None, order.trader_group())
    )


def is_exempt(order: Order, now: int) -> bool:
    return isinstance(order, UnlitOrder) and (order.book is Book.BTF or now < order.locked_until)
