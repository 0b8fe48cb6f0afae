"""A mass quote is checked whole before any of it is carried out."""

from typing import Final

from engine.checks import too_many
from engine.controls.permissions import check_access
from engine.controls.risk import check_limits
from engine.fix44.pegs import Followed
from engine.listing import Listing
from engine.lit import admission as lit_admission
from engine.lit.passive import ANY_PRICE
from engine.members import Trader
from engine.messages.codes import Code, Refusal
from engine.messages.commands import Booking, NewOrder
from engine.messages.earlier_commands import MassQuote, QuoteEntry
from engine.messages.fix44_terms import Fix44Terms, QuoteSide
from engine.messages.vocabulary import Book, Side
from engine.order import Order
from engine.routing.admission import check_terms
from engine.state import State

LONGEST_ENTRY_ID: Final = 127  # with a letter for the side, it is a client order ID
_BOOKING: Final = Booking(liquidity_provision=True)


class Draft:
    """What a mass quote would do, as far as its entries have been checked."""

    def __init__(self, state: State, trader: Trader, request: MassQuote) -> None:
        self.state = state
        self.trader = trader
        self.request = request
        self.places: dict[str, int] = {}  # by entry ID
        self.sides: dict[int, list[Order]] = {}  # by the listing's index
        self.in_order: list[Order] = []
        listings = [trader.member.listings.get(symbol) for symbol in {entry.symbol for entry in request.entries}]
        indexes = [listing.index for listing in listings if listing is not None]
        self.replaced = sides_of(state, trader, request.quote_id, indexes)
        self._going = {order.id for order in self.replaced}

    def check(self) -> tuple[int, Refusal] | None:
        """The risk limits see the old sides gone, and each new one as it is added."""
        trader, before = self.trader, self.trader.open_value
        trader.open_value -= sum([order.exposure for order in self.replaced])
        fault: tuple[int, Refusal] | None = None
        for place, entry in enumerate(self.request.entries):
            refusal = self._add(entry)
            if refusal is not None:
                fault = (place, refusal)
                break
        trader.open_value = before
        return fault or self._check_passive_entries()

    def _add(self, entry: QuoteEntry) -> Refusal | None:
        market = self.trader.member.firm.market
        listing = self.state.find_listing(market, entry.symbol)
        if listing is None:
            return Refusal(Code.UNKNOWN_INSTRUMENT, f"There is no instrument {entry.symbol} on {market}")
        if not 0 < len(entry.entry_id) <= LONGEST_ENTRY_ID or entry.entry_id in self.places:
            return Refusal(Code.INVALID_VALUE, f"Each entry needs its own ID, of up to {LONGEST_ENTRY_ID} characters")
        self.places[entry.entry_id] = len(self.places)
        for side, price, size in [(Side.BUY, entry.bid, entry.bid_size), (Side.SELL, entry.offer, entry.offer_size)]:
            if price is not None and size:
                order = Order(self.trader, listing, self._terms(entry, side, price, size), self.state.ledger.stamp)
                refusal = self._check_side(order)
                if refusal is not None:
                    return refusal
                self.trader.open_value += order.leaves * order.euro_price
                self.sides.setdefault(listing.index, []).append(order)
                self.in_order.append(order)
        return self._check_room(listing)

    def _terms(self, entry: QuoteEntry, side: Side, price: int, size: int) -> NewOrder:
        request = self.request
        return NewOrder(
            request.user,
            entry.entry_id + ("B" if side is Side.BUY else "S"),
            entry.symbol,
            side,
            size,
            price,
            passive=ANY_PRICE if entry.passive else 0,
            booking=_BOOKING,
            stays_on_disconnect=request.stays_on_disconnect,
            fix44=Fix44Terms(request.echo, quote=QuoteSide(request.quote_id, entry.entry_id)),
        )

    def _check_side(self, order: Order) -> Refusal | None:
        refusal = order.listing.check_open(Book.LIT) or check_terms(self.state, order) or check_access(order)
        return refusal or self._check_spread(order) or lit_admission.check_order(order) or check_limits(order, 0)

    def _check_spread(self, order: Order) -> Refusal | None:
        for other in self.sides.get(order.listing.index, []):
            bid, offer = (order, other) if order.buys else (other, order)
            if other.buys != order.buys and bid.price >= offer.price:
                return Refusal(Code.CROSSED_QUOTE, f"A bid in {order.listing.symbol} is not below every offer")
        return None

    def _check_passive_entries(self) -> tuple[int, Refusal] | None:
        for order in self.in_order:
            if order.passive and reaches_contra(self.state, order) and self._would_trade(order):
                reason = f"The passive-only {'bid' if order.buys else 'offer'} would trade"
                return self.places[order.client_order_id[:-1]], Refusal(Code.WOULD_TRADE, reason)
        return None

    def _would_trade(self, order: Order) -> bool:
        """With the pegs where the new quotes put them. As for any passive-only order, only what is on show counts."""
        state, listing = self.state, order.listing
        contra = state.lit_book(listing).side_against(order)
        followed = Followed(state, listing, contra.buys, self._going)
        prices = [each.price for each in self.sides[listing.index] if each.buys == contra.buys]
        prices += [] if followed.local is None else [followed.local]
        followed.local = max(prices, key=contra.rank) if prices else None
        for level in reversed(contra.levels):
            if level.rank < contra.rank(order.price):
                break
            for resting in level.displayed.orders():
                if resting.id not in self._going and contra.rank(followed.price_of(resting)) >= contra.rank(
                    order.price
                ):
                    return True
        return False

    def _check_room(self, listing: Listing) -> Refusal | None:
        most, new = self.state.settings.max_user_quote_sides, len(self.sides.get(listing.index, []))
        own = sides_of(self.state, self.trader, None, [listing.index])
        kept = len([order for order in own if quote_id_of(order) != self.request.quote_id])
        return too_many("sides of quotes", most) if new and kept + new > most else None


def reaches_contra(state: State, order: Order) -> bool:
    best = state.lit_book(order.listing).side_against(order).best_visible()
    return best is not None and (best <= order.price if order.buys else best >= order.price)


def quote_id_of(order: Order) -> str:
    return "" if order.fix44 is None or order.fix44.quote is None else order.fix44.quote.quote_id


def sides_of(state: State, trader: Trader, quote_id: str | None, indexes: list[int]) -> list[Order]:
    own = [order for index in indexes for order in state.quotes.get(index, {}).values() if order.trader is trader]
    return sorted([order for order in own if quote_id in (None, quote_id_of(order))], key=lambda order: order.id)
