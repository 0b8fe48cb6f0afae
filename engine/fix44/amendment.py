"""What an amendment may do to an order's FIX 4.4 terms (FIX44 4.5)."""

from msgspec.structs import replace

from engine.fix44.orders import HeldOrder
from engine.fix44.pegs import Followed, check_peg
from engine.messages.codes import Code, Refusal
from engine.messages.commands import AmendOrder, NewOrder
from engine.messages.fix44_terms import Fix44Terms, Strategy
from engine.messages.vocabulary import TimeInForce
from engine.order import Order
from engine.state import State


def check_request(order: Order, request: AmendOrder) -> Refusal | None:
    old, new = order.fix44, request.fix44
    if old is None:
        return None if new is None else Refusal(Code.NOT_AMENDABLE, "The order was not entered through FIX 4.4")
    if old.quote is not None:
        return Refusal(Code.NOT_AMENDABLE, "A side of a quote is changed by another mass quote")
    if new is None:
        follows = old.peg is not None and (isinstance(order, HeldOrder) or not old.peg.once)
        repriced = follows and request.price not in (None, order.terms.price)
        return Refusal(Code.NOT_AMENDABLE, "A pegged order's price follows the market") if repriced else None
    if _type_of(new) != _type_of(old):
        return Refusal(Code.NOT_AMENDABLE, "An order's kind of peg, its strategy and exclude-self cannot be amended")
    if isinstance(order, HeldOrder) and old.hold and new.hold and new.hold.kind is not old.hold.kind:
        return Refusal(Code.NOT_AMENDABLE, "An order's time in force cannot be amended")
    return None if new.peg is None else check_peg(new.peg, order.buys, order.listing)


def amended_terms(state: State, order: Order, request: AmendOrder, terms: NewOrder) -> NewOrder:
    """`terms` has the rest of the amendment. The hold stays if none is given, or if the order has entered its book."""
    old, new = order.fix44, request.fix44
    if old is None or new is None:
        return terms
    if new.hold is None or not isinstance(order, HeldOrder):
        new = replace(new, hold=old.hold)
    if old.route is not None and new.route is not None and new.route.strategy is Strategy.NAMED:
        new = replace(new, route=replace(new.route, leaves_at=old.route.leaves_at))
    if request.expire_at is not None and terms.time_in_force is TimeInForce.DAY:  # FIX 4.4 calls both Day
        terms = replace(terms, time_in_force=TimeInForce.GTT, expire_at=request.expire_at)
    if new.peg is not None:
        terms = replace(terms, price=Followed(state, order.listing, order.buys).next_price(order, new.peg))
    return replace(terms, fix44=new)


def _type_of(terms: Fix44Terms) -> list[object]:
    peg, route = terms.peg, terms.route
    course = None if route is None else [route.strategy, route.name, route.exclude_self]
    return [None if peg is None else peg.once, course, terms.quote]
