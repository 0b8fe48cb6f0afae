"""A market maker's mass quotes, and brokers' pegged and good-from-time orders, as FIX 4.4 would send them."""

from collections.abc import Iterator

from msgspec.structs import replace

from engine.london import SECOND
from engine.messages.commands import NewOrder
from engine.messages.earlier_commands import MassQuote, QuoteEntry
from engine.messages.fix44_terms import Fix44Terms, Hold, HoldKind, LitPeg, PegScope
from engine.messages.vocabulary import Side, TimeInForce
from engine.prices import ONE
from engine.state import State
from venue.simulator.visit import FOR_A_CLIENT, Visit

LONGEST_LIFE = 180 * SECOND

_QUOTED_STEPS = 4  # a quote that is further than this from the primary's price is renewed
_HOLD_CHANCE = 0.1


def keep_quote(state: State, visit: Visit) -> Iterator[MassQuote]:
    """Passive only, and so never through what the other side shows."""
    listing, user, quote = visit.listing, visit.cast.quoter, visit.quote
    own = [order for order in state.quotes.get(listing.index, {}).values() if order.trader.id == user]
    behind = [quote.bid - order.price if order.buys else order.price - quote.offer for order in own]
    if len(own) == 2 and all(0 <= each <= _QUOTED_STEPS * quote.step for each in behind):
        return
    book, collar = state.lit_book(listing), listing.references
    bid, offer = visit.limit(Side.BUY, -1), visit.limit(Side.SELL, -1)
    if collar.floor <= bid < offer <= collar.ceiling and not (
        book.offers.reached_by(bid) or book.bids.reached_by(offer)
    ):
        size = visit.usual_size(1.4)
        entry = QuoteEntry(visit.new_id(), listing.symbol, bid, size, offer, size, passive=True)
        yield MassQuote(user, "BEST", (entry,))


def peg_or_hold(state: State, visit: Visit) -> Iterator[NewOrder]:
    """One peg on each side, and now and then an order that waits for its time."""
    listing, random, side = visit.listing, visit.random, visit.any_side()
    pegs = state.pegs[listing.index].orders.values() if listing.index in state.pegs else ()
    taken = any(order.trader.id in visit.cast.on_fix44 and order.terms.side is side for order in pegs)
    if not taken and listing.primary.is_firm():
        ticks = random.randint(1, 3) * ONE
        peg = LitPeg(PegScope.GLOBAL, -ticks if side is Side.BUY else ticks, visit.limit(side, 12))
        yield _order(visit, side, Fix44Terms(peg=peg))
    elif random.random() < _HOLD_CHANCE and not state.held.get(listing.index):
        hold = Hold(HoldKind.FROM_TIME, visit.now + random.randint(15, 45) * SECOND)
        yield replace(_order(visit, side, Fix44Terms(hold=hold)), price=visit.limit(side, -6))


def _order(visit: Visit, side: Side, terms: Fix44Terms) -> NewOrder:
    return NewOrder(
        user=visit.random.choice(visit.cast.on_fix44),
        client_order_id=visit.new_id(),
        symbol=visit.listing.symbol,
        side=side,
        quantity=visit.usual_size(1.2),
        time_in_force=TimeInForce.GTT,
        expire_at=visit.now + visit.random.randint(LONGEST_LIFE // 2, LONGEST_LIFE),
        booking=FOR_A_CLIENT,
        fix44=terms,
    )
