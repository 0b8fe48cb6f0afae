"""A resting order, in whichever book."""

from engine.fix44.orders import HeldOrder
from engine.lens.parent import Parent
from engine.listing import Listing
from engine.members import Trader
from engine.messages.snapshot import RestingOrder, UnlitStanding
from engine.order import Order
from engine.snapshots.lens import capture_parent, restore_parent
from engine.state import State
from engine.unlit_order import UnlitOrder


def capture_order(order: Order) -> RestingOrder:
    standing = _capture_standing(order) if isinstance(order, UnlitOrder) else None
    parent = capture_parent(order) if isinstance(order, Parent) else None
    return RestingOrder(order.state(), order.owns_client_order_id, order.clearing, order.euro_price, standing, parent)


def restore_order(state: State, listing: Listing, resting: RestingOrder) -> None:
    saved = resting.state
    trader = state.traders[saved.terms.user]
    order = _of_its_kind(trader, listing, resting)
    order.id, order.public_id = saved.order_id, saved.public_id
    order.status, order.shown = saved.status, saved.shown
    order.clearing, order.euro_price = resting.clearing, resting.euro_price
    order.count_exposure()
    if resting.owns_client_order_id:
        trader.add(order)
    else:
        trader.hold(order)
    if isinstance(order, UnlitOrder):
        state.book(order)
    elif not saved.held:
        state.lit_book(listing).side_of(order).add(order)
    if order.fix44 is not None:
        state.enrol(order)


def _of_its_kind(trader: Trader, listing: Listing, resting: RestingOrder) -> Order:
    terms, entered_at, filled = resting.state.terms, resting.state.entered_at, resting.state.filled
    if resting.state.held:
        return HeldOrder(trader, listing, terms, entered_at)
    if resting.unlit is None:
        return Order(trader, listing, terms, entered_at, filled)
    if resting.parent is None:
        return _with_standing(UnlitOrder(trader, listing, terms, entered_at, filled), resting.unlit)
    parent = Parent(trader, listing, terms, entered_at, filled)
    restore_parent(parent, resting.parent)
    return _with_standing(parent, resting.unlit)


def _capture_standing(order: UnlitOrder) -> UnlitStanding:
    return UnlitStanding(
        place=order.place,
        size=order.size,
        minimum=order.minimum,
        minimum_for_life=order.minimum_for_life,
        large=order.large,
        parked=order.parked,
        firms_up=order.firms_up,
        locked_until=order.locked_until,
        aggressor=order.aggressor,
        pending_cancel=order.pending_cancel,
        excluded=order.excluded,
    )


def _with_standing(order: UnlitOrder, saved: UnlitStanding) -> UnlitOrder:
    order.place, order.size = saved.place, saved.size
    order.minimum, order.minimum_for_life = saved.minimum, saved.minimum_for_life
    order.large, order.parked = saved.large, saved.parked
    order.firms_up, order.locked_until = saved.firms_up, saved.locked_until
    order.aggressor, order.pending_cancel = saved.aggressor, saved.pending_cancel
    order.excluded = saved.excluded
    return order
