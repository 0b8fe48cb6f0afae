"""Members' new orders: checked, then routed to their book."""

from msgspec.structs import replace

from engine.auction import cycle as auction_cycle
from engine.controls.permissions import check_access
from engine.controls.risk import check_limits
from engine.listing import Listing
from engine.lit import admission as lit_admission
from engine.lit import matching as lit_matching
from engine.members import Trader
from engine.messages.codes import Code, Refusal
from engine.messages.commands import InternalCross, NewOrder
from engine.messages.vocabulary import Book, ExpiryCause, OrderKind, TimeInForce, TimerKind
from engine.order import Order
from engine.removal import expire_all
from engine.routing import dark_cycle, prearranged
from engine.routing.admission import check_terms, check_unlit
from engine.routing.defaults import default_book, with_default_peak, with_defaults
from engine.routing.sweep import sweep
from engine.state import State
from engine.unlit_order import NO_TERMS, UnlitOrder


def new_order(state: State, terms: NewOrder) -> None:
    trader = state.traders.get(terms.user)
    listing = None if trader is None else trader.member.listings.get(terms.symbol)
    if trader is None or listing is None or not listing.listed:
        state.ledger.rejected(terms, trader, 0, _unknown(terms, trader))
        return
    if terms.book is Book.LIT:
        refusal = _enter_lit(state, trader, listing, terms)
    else:
        refusal = _route(state, trader, listing, terms)
    if refusal is not None:
        state.ledger.rejected(terms, trader, listing.partition, refusal)


def internal_cross(state: State, command: InternalCross) -> None:
    """Both sides are accepted or both rejected."""
    buy, sell, now = command.buy, command.sell, state.ledger.now
    trader = state.traders.get(buy.user)
    listing = None if trader is None else state.find_listing(trader.member.firm.market, buy.symbol)
    refusal = prearranged.check_sides_agree(buy, sell)
    if trader is None or listing is None:
        refusal = refusal or _unknown(buy, trader)
    elif refusal is None:
        sides = UnlitOrder(trader, listing, buy, now), UnlitOrder(trader, listing, sell, now)
        refusal = prearranged.cross(state, sides[0], sides[1])
    if refusal is not None:
        for side in (buy, replace(sell, user=buy.user)):  # no other user may hear of it
            state.ledger.rejected(side, trader, 0 if listing is None else listing.partition, refusal)


def set_expiry(state: State, order: Order) -> None:
    if order.leaves and order.time_in_force is TimeInForce.GTT and (expire_at := order.terms.expire_at) is not None:
        state.timers.set(expire_at, TimerKind.ORDER_EXPIRY, order.trader.id, order.id)


def _unknown(terms: NewOrder, trader: Trader | None) -> Refusal:
    if trader is None:
        return Refusal(Code.UNKNOWN_USER, f"There is no user {terms.user}")
    return Refusal(Code.UNKNOWN_INSTRUMENT, f"There is no instrument {terms.symbol} on {trader.member.firm.market}")


def _enter_lit(state: State, trader: Trader, listing: Listing, terms: NewOrder) -> Refusal | None:
    ledger = state.ledger
    order = Order(trader, listing, terms, ledger.stamp)
    if order.display is not None:
        if order.display == order.quantity:
            order.set_terms(replace(terms, display=None))
        elif trader.random_peak:
            order.set_terms(with_default_peak(terms, trader.user))
    refusal = listing.check_open(Book.LIT) or check_terms(state, order) or check_access(order)
    refusal = refusal or lit_admission.check_order(order) or check_limits(order, 0)
    if refusal is None:
        ledger.accept(order)
        lit_matching.enter(order, state.lit_book(listing), ledger, state.peaks)
        if order.leaves and order.overfills_book():
            expire_all(state, [order], ExpiryCause.BOOK_FULL)
        set_expiry(state, order)
    return refusal


def _route(state: State, trader: Trader, listing: Listing, terms: NewOrder) -> Refusal | None:
    ledger = state.ledger
    if terms.book is None:
        if (terms.non_lit or NO_TERMS).kind is not OrderKind.ORDER:
            return Refusal(Code.MISSING_FIELD, "A BI, CBI or BDN must name the dark book as its target")
        terms = replace(terms, book=default_book(terms, listing))
    if terms.book is Book.LIT:
        return _enter_lit(state, trader, listing, terms)
    if terms.book is Book.SWEEP:
        return sweep(state, UnlitOrder(trader, listing, replace(terms, display=None), ledger.now))
    order = UnlitOrder(trader, listing, with_defaults(terms, trader.user), ledger.now)
    if order.book is Book.BTF:
        return prearranged.commit(state, order)
    refusal = check_unlit(state, order)
    if refusal is not None:
        return refusal
    ledger.accept(order)
    order.take_place(ledger.last_exec_id)
    if order.book is Book.AUCTION and order.overfills_book():
        ledger.expire(order, ExpiryCause.BOOK_FULL)
    elif order.book is Book.AUCTION:
        auction_cycle.enter(order, state.auction_book(listing), state)
    else:
        dark_cycle.enter_new(state, order)
        set_expiry(state, order)
    return None
