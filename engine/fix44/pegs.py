"""Where a lit peg stands, and how it follows the market (FIX44 4.1.2, and tags 44, 211 and 840)."""

from msgspec.structs import replace

from engine.checks import check_tick
from engine.listing import Listing
from engine.lit import matching
from engine.lit.book import BookSide, LitBook
from engine.messages.codes import Code, Refusal
from engine.messages.fix44_terms import LitPeg, PegScope
from engine.messages.vocabulary import Book, RestatementCause
from engine.order import Order
from engine.prices import ONE
from engine.state import State


class Followed:
    """The best prices on one side, without the pegs that follow them or the orders that are `going`."""

    def __init__(self, state: State, listing: Listing, buys: bool, going: set[int] | None = None) -> None:
        book, primary = state.lit_book(listing), listing.primary
        self.listing = listing
        self.buys = buys
        self.local = _best_unpegged(book.bids if buys else book.offers, going or set())
        self.primary: int | None = (primary.bid if buys else primary.offer) if primary.is_firm() else None

    def price_for(self, peg: LitPeg) -> int | None:
        """None if it has nothing to follow."""
        prices = [self.local, self.primary] if peg.scope is PegScope.GLOBAL else [self.local]
        known = [price for price in prices if price is not None]
        if not known or peg.cap is None:
            return None
        ticks = self.listing.ticks
        best = max(known) if self.buys else min(known)
        away = -(-abs(peg.offset) * ticks.size_at(best) // ONE)
        if self.buys:
            return ticks.round_down(min(best - away, peg.cap))
        return ticks.round_up(max(best + away, peg.cap))

    def next_price(self, order: Order, peg: LitPeg) -> int:
        """It stays with nothing to follow, and rather than go beyond the collar, which its own fills would widen."""
        price, collar = None if peg.once else self.price_for(peg), self.listing.references
        cap = peg.cap or order.price
        if self.buys:
            return min(order.price, cap) if price is None or price > max(order.price, collar.ceiling) else price
        return max(order.price, cap) if price is None or price < min(order.price, collar.floor) else price

    def price_of(self, order: Order) -> int:
        """Where any lit order on this side is to stand."""
        peg = None if order.fix44 is None or order.peg_cap() is None else order.fix44.peg
        return order.price if peg is None else self.next_price(order, peg)


def check_peg(peg: LitPeg, buys: bool, listing: Listing) -> Refusal | None:
    if peg.cap is None:
        return Refusal(Code.MISSING_FIELD, "A pegged order needs a price, which is its cap")
    if (peg.offset > 0) if buys else (peg.offset < 0):
        return Refusal(Code.INVALID_VALUE, "A peg's offset cannot be above 0 on a buy, or below 0 on a sell")
    return check_tick(peg.cap, listing)


def reprice(state: State, listing: Listing) -> None:
    """Until none has to move. A peg that trades can change what the others follow."""
    book = state.pegs.get(listing.index)
    if book is None or not book.orders:
        state.pegs.pop(listing.index, None)
        listing.has_pegs = False
        return
    while listing.listed and listing.check_open(Book.LIT) is None:
        bids, offers = Followed(state, listing, True), Followed(state, listing, False)
        collar = listing.references
        prices: list[object] = [bids.local, bids.primary, offers.local, offers.primary]
        prices += [collar.floor, collar.ceiling, listing.ticks]
        if prices == book.settled_for:
            return
        moves = _moves(state.lit_book(listing), book.orders, bids, offers)
        book.settled_for = prices if _make(state, moves) else []


def _best_unpegged(side: BookSide, going: set[int]) -> int | None:
    for index in range(len(side.levels) - 1, -1, -1):
        order = side.levels[index].displayed.first
        while order is not None:
            if order.peg_cap() is None and order.id not in going:
                return order.price
            order = order.behind
    return None


def _moves(book: LitBook, pegs: dict[int, Order], bids: Followed, offers: Followed) -> list[tuple[Order, int]]:
    """In priority order. Those that fall back go first, so that none is hit at a price that it is leaving."""
    back: list[tuple[Order, int]] = []
    forward: list[tuple[Order, int]] = []
    for side, followed in [(book.bids, bids), (book.offers, offers)]:
        prices = {order.id: followed.price_of(order) for order in pegs.values() if order.buys == side.buys}
        ranks = {side.rank(pegs[order_id].price) for order_id, price in prices.items() if price != pegs[order_id].price}
        for rank in sorted(ranks, reverse=True):
            for order in side.level_at(side.rank(rank)).orders():
                price = prices.get(order.id, order.price)
                if price != order.price:
                    (forward if side.rank(price) > rank else back).append((order, price))
    return back + forward


def _make(state: State, moves: list[tuple[Order, int]]) -> bool:
    """Stops, and returns False, after one that meets the other side."""
    ledger = state.ledger
    for order, price in moves:
        book = state.lit_book(order.listing)
        book.side_of(order).remove(order)
        order.set_terms(replace(order.terms, price=price))
        order.show_peak()
        if order.display:  # a fresh peak, as after an amendment
            order.public_id = ledger.next_order_id()
        ledger.restated(order, RestatementCause.REPRICED)
        reported = len(ledger.events)
        matching.enter(order, book, ledger, state.peaks)
        if len(ledger.events) > reported:
            return False
    return True
