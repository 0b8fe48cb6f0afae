"""Requests to replace and cancel, as commands (FIX44 4.4, 4.5)."""

from typing import Final

from msgspec.structs import replace

from engine.ids import parse_order_code
from engine.messages.commands import AmendOrder, CancelOrder, NewOrder
from engine.messages.fix44_terms import Fix44Terms, Method
from engine.messages.vocabulary import Book
from engine.order import Order
from engine.state import State
from venue.gateways.fix.fix44 import echo
from venue.gateways.fix.fix44 import reading as read
from venue.gateways.fix.fix44.new_orders import check_choices, new_order
from venue.gateways.fix.fix44.order_tags import order_tags
from venue.gateways.fix.message import Message
from venue.gateways.fix.trading.reading import SIDES

_FIXED: Final = (40, 59, 210, 528)
_WITHIN_THE_QUANTITY: Final = (110, 111, 9014)


def order_id_in(message: Message) -> int | None:
    """An engine that has not had the acknowledgement may fill OrderID with a word such as NONE."""
    return parse_order_code(message.get(37, ""))


def cancellation(message: Message, order: Order, state: State) -> CancelOrder:
    _check_description(message, order, state)
    return CancelOrder(order.trader.id, message[11], order.client_order_id, order.id)


def amendment(message: Message, order: Order, state: State) -> AmendOrder:
    """The order as it would be meets every rule for a new one."""
    _check_description(message, order, state)
    old, quantity = order.terms, read.quantity(message, 38)
    request = AmendOrder(old.user, message[11], old.client_order_id, order.id, quantity)
    if quantity <= order.filled:
        check_choices(message)
        return request  # it ends the order
    new = new_order(_laid_over(message, old, quantity), order.trader, state, Method.FLOW)
    _check_fixed_terms(order, new)
    return replace(
        request,
        price=None if new.book is Book.LIT else new.price,  # a lit peg's is its cap
        display=new.display or None,
        expire_at=new.expire_at,
        min_quantity=None if new.min_quantity == old.min_quantity else new.min_quantity,
        account=message.get(1),
        fix44=_amended_extras(message, old.fix44, new.fix44),
    )


def _check_description(message: Message, order: Order, state: State) -> None:
    if SIDES[message[54]] is not order.terms.side or read.listing(message, order.trader, state) is not order.listing:
        raise read.unsupported("The side and instrument must be the order's")


def _laid_over(message: Message, old: NewOrder, quantity: int) -> Message:
    """What the request leaves out stays as it is, as far as its new quantity allows."""
    kept = order_tags(old)
    for tag in _WITHIN_THE_QUANTITY:
        if tag in kept:
            kept[tag] = str(min(int(kept[tag]), quantity))
    if message.get(9007, kept.get(9007)) != kept.get(9007):
        raise read.unsupported(f"{read.name(9007)} cannot be amended")
    whole = Message(kept | message)
    whole.groups = message.groups
    return whole


def _check_fixed_terms(order: Order, new: NewOrder) -> None:
    """The engine cannot see these change, since an amendment has no place for them (TSD 10.3)."""
    before, after = order_tags(order.terms), order_tags(new)
    for tag in _FIXED if order.state().held else (*_FIXED, 168):
        if before.get(tag) != after.get(tag):
            raise read.unsupported(f"{read.name(tag)} cannot be amended")
    if new.book not in (None, order.book):
        raise read.unsupported("An order's destination cannot be amended")
    if 44 in before and 44 not in after:
        raise read.unsupported("An order's limit cannot be taken away")
    if order.fix44 is None and (126 in before) != (126 in after):
        raise read.unsupported("A Day order from the portal cannot be given an ExpireTime (126)")


def _amended_extras(message: Message, old: Fix44Terms | None, new: Fix44Terms | None) -> Fix44Terms | None:
    if old is None or new is None:
        return None
    return replace(new, echo=echo.amended(old.echo, message), quote=old.quote)
