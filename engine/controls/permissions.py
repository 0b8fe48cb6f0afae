"""Whether a user may send an order at all (TSD 6.2 to 6.5, 6.9, 6.14)."""

from engine.controls.short_codes import check_booking
from engine.listing import Listing
from engine.members import Trader
from engine.messages.codes import Code, Refusal
from engine.messages.definitions import EVERY_GROUP, Clearing
from engine.messages.vocabulary import Access, Book, OrderKind, Owner
from engine.order import Order
from engine.unlit_order import UnlitOrder


def check_access(order: Order) -> Refusal | None:
    """Also gives the order the clearing arrangement that it keeps for life."""
    trader = order.trader
    clearing = trader.cleared.get(order.listing.symbol)
    if clearing is None:
        found = _check_standing(trader) or clearing_for(trader, order.listing)
        if isinstance(found, Refusal):
            return found
        clearing = trader.cleared[order.listing.symbol] = found
    order.clearing = clearing
    if order.labels is not None and (misnamed := check_trader_group(trader, order.labels.trader_group)) is not None:
        return misnamed
    if trader.nominated and order.book is not Book.DARK:
        return Refusal(Code.NOT_PERMITTED, "A nominated broker's buy-side trader may use the dark book only")
    if order.booking is not trader.sound_booking:
        refusal = None if order.booking == trader.sound_booking else check_booking(order.booking)
        if refusal is not None:
            return refusal
        trader.sound_booking = order.booking
    return None


def check_trader_group(trader: Trader, named: str) -> Refusal | None:
    """The answer is the same for another firm's group as for one that does not exist."""
    if not trader.trader_group or not named or named == trader.trader_group:
        return None
    return Refusal(Code.UNKNOWN_TRADER_GROUP, f"{trader.id}'s trader group is {trader.trader_group}, not {named}")


def check_services(order: UnlitOrder) -> Refusal | None:
    user = order.trader.user
    if order.owner is Owner.RETAIL and not user.retail:
        what = "retail orders"
    elif order.owner is Owner.RETAIL_LP and not user.retail_lp:
        what = "retail liquidity provider orders"
    elif order.kind is OrderKind.CBI and not user.client_blocks:
        what = "client block indications"
    elif order.kind is not OrderKind.ORDER and order.persistent and not user.block_discovery:
        what = "anything to Block Discovery"
    elif order.book is Book.BTF and (user.access is not Access.MEMBER or not user.block_trades):
        what = "pre-arranged trades"
    elif order.owner is Owner.RETAIL and order.booking.algorithmic:
        return Refusal(Code.INVALID_VALUE, "An order from algorithmic trading cannot be a retail order")
    else:
        return None
    return Refusal(Code.NOT_PERMITTED, f"{user.id} is not permitted to send {what}")


def _check_standing(trader: Trader) -> Refusal | None:
    member = trader.member
    if member.suspended or trader.suspended:
        return Refusal(Code.SUSPENDED, f"{member.id if member.suspended else trader.id} is suspended")
    if member.killed or trader.killed:
        return Refusal(Code.KILL_SWITCH, f"{member.id if member.killed else trader.id}'s kill switch is engaged")
    if member.monitor_lost and trader.user.access is not Access.MEMBER:
        return Refusal(Code.SUSPENDED, f"{trader.id} cannot trade until {member.id}'s drop copy is connected again")
    return None


def clearing_for(trader: Trader, listing: Listing) -> Clearing | Refusal:
    user, instrument = trader.user, listing.instrument
    node, group = trader.member.nodes[user.node], instrument.segment
    name = f"instrument group {group}" if group else f"{listing.symbol}, which is in no instrument group"
    for permitted in (node.groups, user.groups):
        if group not in permitted and EVERY_GROUP not in permitted:
            return Refusal(Code.NOT_PERMITTED, f"{user.id} is not permitted to trade {name}")
    for wanted in (group, EVERY_GROUP):
        for clearing in node.clearing:
            if clearing.group == wanted and clearing.ccp in instrument.ccps:
                return clearing
    ccps = " or ".join(instrument.ccps)
    return Refusal(Code.NO_CLEARING, f"Node {node.id} has no clearing arrangement at {ccps} for {name}")
