"""Which of TSD 15.2's categories an auction fill is in."""

from engine.messages.vocabulary import Billing, Peg
from engine.unlit_order import UnlitOrder


def category(order: UnlitOrder, contra: UnlitOrder, price: int, moved_from: int | None) -> Billing:
    member = order.trader.member
    if contra.trader.member is member and member.firm.auction_priority:
        return Billing.SELF_MATCHED
    if order.peg is not Peg.MID:
        return Billing.NON_DISPLAYED
    if order.aggressor or (moved_from is not None and _brought_in_by_move(order, contra, price, moved_from)):
        return Billing.AUCTION_AGGRESSIVE
    return Billing.AUCTION_PASSIVE


def _brought_in_by_move(order: UnlitOrder, contra: UnlitOrder, price: int, old_midpoint: int) -> bool:
    """The midpoint came within its limit, or carried it to a contra order that does not follow the midpoint."""
    fell_short = old_midpoint < price if order.buys else old_midpoint > price
    return not order.admits(old_midpoint) or (fell_short and contra.peg is not Peg.MID)
