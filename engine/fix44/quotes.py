"""Mass quotes (FIX44 4.10 to 4.12). Each side is a lit Day order, and a request is carried out whole or not at all."""

from typing import Final

from engine.checks import service_off, too_many
from engine.controls.permissions import check_access
from engine.controls.risk import check_limits
from engine.listing import Listing
from engine.lit import admission as lit_admission
from engine.lit.book import BookSide
from engine.lit.passive import ANY_PRICE
from engine.members import Trader
from engine.messages.codes import Code, Refusal
from engine.messages.commands import Booking, NewOrder
from engine.messages.earlier_commands import CancelQuotes, MassQuote, QuoteEntry
from engine.messages.earlier_events import QuotesCancelled, QuotesRefused, QuotesTaken
from engine.messages.fix44_terms import Fix44Terms, QuoteSide
from engine.messages.vocabulary import Book, Side
from engine.order import Order
from engine.removal import cancel_all
from engine.routing.admission import check_terms
from engine.routing.arrival import match_lit
from engine.state import State

LONGEST_ENTRY_ID: Final = 127  # with a letter for the side, it is a client order ID
_BOOKING: Final = Booking(liquidity_provision=True)
_NO_USER: Final = Refusal(Code.UNKNOWN_USER, "There is no such user")


class _Draft:
    """What a mass quote would do, as far as its entries have been checked."""

    def __init__(self, state: State, trader: Trader, request: MassQuote) -> None:
        self.state = state
        self.trader = trader
        self.request = request
        self.entry_ids: set[str] = set()
        self.sides: dict[int, list[Order]] = {}  # by the listing's index
        self.in_order: list[Order] = []
        listings = [trader.member.listings.get(symbol) for symbol in {entry.symbol for entry in request.entries}]
        indexes = [listing.index for listing in listings if listing is not None]
        self.replaced = _sides_of(state, trader, request.quote_id, indexes)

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
        return fault

    def _add(self, entry: QuoteEntry) -> Refusal | None:
        market = self.trader.member.firm.market
        listing = self.state.find_listing(market, entry.symbol)
        if listing is None:
            return Refusal(Code.UNKNOWN_INSTRUMENT, f"There is no instrument {entry.symbol} on {market}")
        if not 0 < len(entry.entry_id) <= LONGEST_ENTRY_ID or entry.entry_id in self.entry_ids:
            return Refusal(Code.INVALID_VALUE, f"Each entry needs its own ID, of up to {LONGEST_ENTRY_ID} characters")
        self.entry_ids.add(entry.entry_id)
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
        refusal = refusal or self._check_spread(order) or lit_admission.check_order(order) or check_limits(order, 0)
        if refusal is None and order.passive:
            return self._check_passive(order, self.state.lit_book(order.listing).side_against(order))
        return refusal

    def _check_spread(self, order: Order) -> Refusal | None:
        for other in self.sides.get(order.listing.index, []):
            bid, offer = (order, other) if order.buys else (other, order)
            if other.buys != order.buys and bid.price >= offer.price:
                return Refusal(Code.CROSSED_QUOTE, f"A bid in {order.listing.symbol} is not below every offer")
        return None

    def _check_passive(self, order: Order, contra: BookSide) -> Refusal | None:
        """Only what is on show counts, as for any passive-only order: a refusal must not give away the rest."""
        for level in reversed(contra.levels):
            if level.rank < contra.rank(order.price):
                break
            resting = level.displayed.first
            while resting is not None and resting in self.replaced:
                resting = resting.behind
            if resting is not None:
                return Refusal(Code.WOULD_TRADE, f"The passive-only {'bid' if order.buys else 'offer'} would trade")
        return None

    def _check_room(self, listing: Listing) -> Refusal | None:
        most, new = self.state.settings.max_user_quote_sides, len(self.sides.get(listing.index, []))
        own = _sides_of(self.state, self.trader, None, [listing.index])
        kept = len([order for order in own if _quote_id(order) != self.request.quote_id])
        return too_many("sides of quotes", most) if new and kept + new > most else None


def mass_quote(state: State, request: MassQuote) -> None:
    trader = state.traders.get(request.user)
    if trader is None:
        _refuse(state, request, _NO_USER, None)
        return
    refusal = _check_maker(state, trader) or _check_size(state, request)
    if refusal is not None:
        _refuse(state, request, refusal, None)
        return
    draft = _Draft(state, trader, request)
    fault = draft.check()
    if fault is not None:
        _refuse(state, request, fault[1], fault[0])
        return
    state.ledger.events.append(QuotesTaken(state.ledger.now, trader.id, request.quote_id))
    cancel_all(state, draft.replaced, request.quote_id)
    for order in draft.in_order:
        state.ledger.accept(order)
        match_lit(state, order)


def cancel_quotes(state: State, request: CancelQuotes) -> None:
    """Neither a halt nor the loss of its registration keeps a user from taking its quotes back."""
    trader = state.traders.get(request.user)
    if trader is None:
        _refuse(state, request, _NO_USER, None)
        return
    indexes = set(state.quotes) if request.symbols is None else set()
    for place, symbol in enumerate(request.symbols or ()):
        if symbol not in trader.member.listings:
            _refuse(state, request, Refusal(Code.UNKNOWN_INSTRUMENT, f"There is no instrument {symbol}"), place)
            return
        indexes.add(trader.member.listings[symbol].index)
    sides = _sides_of(state, trader, request.quote_id, list(indexes))
    refusal = None if sides else _check_maker(state, trader)
    if refusal is None and not sides and request.quote_id is not None:
        refusal = Refusal(Code.UNKNOWN_QUOTE, f"Quote {request.quote_id} has nothing live there")
    if refusal is not None:
        _refuse(state, request, refusal, None)
        return
    state.ledger.events.append(QuotesCancelled(state.ledger.now, trader.id, request.quote_id, len(sides)))
    for order in sides:
        cancel_all(state, [order], request.quote_id or _quote_id(order))


def _check_maker(state: State, trader: Trader) -> Refusal | None:
    if not state.settings.fix44:
        return service_off("The FIX 4.4 service")
    if not trader.user.market_maker:
        return Refusal(Code.NOT_PERMITTED, f"{trader.id} is not a registered market maker")
    return None


def _check_size(state: State, request: MassQuote) -> Refusal | None:
    most = state.settings.max_quote_entries
    if not (request.quote_id and request.entries):
        return Refusal(Code.MISSING_FIELD, "A mass quote needs a quote ID and at least one entry")
    return Refusal(Code.TOO_MANY, f"A mass quote has at most {most:,} entries") if len(request.entries) > most else None


def _quote_id(order: Order) -> str:
    return "" if order.fix44 is None or order.fix44.quote is None else order.fix44.quote.quote_id


def _sides_of(state: State, trader: Trader, quote_id: str | None, indexes: list[int]) -> list[Order]:
    own = [order for index in indexes for order in state.quotes.get(index, {}).values() if order.trader is trader]
    return sorted([order for order in own if quote_id in (None, _quote_id(order))], key=lambda order: order.id)


def _refuse(state: State, request: MassQuote | CancelQuotes, refusal: Refusal, entry: int | None) -> None:
    now = state.ledger.now
    state.ledger.events.append(QuotesRefused(now, request.user, request.quote_id, refusal.code, refusal.reason, entry))
