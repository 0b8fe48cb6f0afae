"""How dark orders trade: on arrival, when the price moves, and in an uncross (TSD 5.4, 9.9, 9.10.2, 11.1)."""

from engine.dark.book import DarkBook
from engine.ledger import Ledger
from engine.messages.vocabulary import Book, ExpiryCause, TimeInForce, Waiver
from engine.pools.pairing import Match, Pairing, preferred_contra
from engine.pools.pool import Slot, follow_fills
from engine.roles import DARK_TAKER, FIRM_UP, HIDDEN_MAKER, IN_UNCROSS, Role
from engine.unlit_order import UnlitOrder


class Take(Pairing):
    """What an incoming order would do. A match of no quantity expires a resting order of its own group."""

    def __init__(self, order: UnlitOrder, book: DarkBook, price: int) -> None:
        super().__init__(price)
        self.stopped = False  # by self-execution prevention
        if not order.admits(price):
            return
        slot = Slot(book.continuous.pool(order.buys), order, 0, order.dark_circles())
        contras, trader = [book.continuous.pool(not order.buys)], order.trader
        while slot.leaves and not self.stopped and (resting := preferred_contra(slot, contras, price)) is not None:
            if order.time_in_force is TimeInForce.FOK or not trader.shares_sep_group_with(resting.order.trader):
                self.pair(slot, resting)
            elif trader.cancels_resting:
                self.matches.append(Match(order, resting.order, 0))
                self.spend(resting, resting.leaves)
            else:
                self.stopped = True


def take(order: UnlitOrder, book: DarkBook, ledger: Ledger) -> bool:
    """Trades what it can on arrival, and returns whether it traded. The rest is the caller's to settle."""
    if book.price is None:
        return False
    plan = Take(order, book, book.price)
    if order.time_in_force is TimeInForce.FOK and plan.volume < order.leaves:
        plan.undo()
        return False
    carry_out(plan, order, book, ledger)
    return plan.volume > 0


def carry_out(plan: Take, incoming: UnlitOrder, book: DarkBook, ledger: Ledger) -> None:
    for match in plan.matches:
        if match.quantity:
            _trade(incoming, DARK_TAKER, match.chosen, HIDDEN_MAKER, plan.price, match.quantity, ledger)
        else:
            ledger.expire(match.chosen, ExpiryCause.SELF_EXECUTION)
        if match.chosen.leaves:
            follow_fills(match.chosen)
        else:
            book.remove(match.chosen)
    if plan.stopped:
        ledger.expire(incoming, ExpiryCause.SELF_EXECUTION)


def match_resting(book: DarkBook, ledger: Ledger) -> bool:
    """Of two orders that both rest, the later removes liquidity. Returns whether any traded."""
    if book.price is None:
        return False
    plan = book.continuous.plan(book.price)
    if not plan.matches:
        return False
    for match in plan.carry_out(book.remove):
        buy, sell = match.chooser, match.chosen
        later, earlier = (buy, sell) if buy.place > sell.place else (sell, buy)
        _trade(later, DARK_TAKER, earlier, HIDDEN_MAKER, plan.price, match.quantity, ledger)
    return True


def uncross(book: DarkBook, price: int, ledger: Ledger) -> int:
    """Returns the volume."""
    plan = book.uncross.plan(price)
    for match in plan.carry_out(book.remove):
        buy, sell = match.chooser, match.chosen
        _trade(buy, _uncross_role(buy), sell, _uncross_role(sell), price, match.quantity, ledger)
    return plan.volume


def _uncross_role(order: UnlitOrder) -> Role:
    return FIRM_UP if order.firms_up else IN_UNCROSS


def _trade(
    one: UnlitOrder, role: Role, other: UnlitOrder, other_role: Role, price: int, quantity: int, ledger: Ledger
) -> None:
    waiver = None if one.large and other.large else Waiver.REFERENCE_PRICE
    ledger.trade(Book.DARK, one, role, other, other_role, price, quantity, waiver, one.listing.primary.basis())
