"""Good-from-time, at-the-opening and next-automatch orders, which wait outside the books (FIX44 tags 59 and 168)."""

from typing import Final

from msgspec.structs import replace

from engine import london
from engine.controls.permissions import check_access
from engine.controls.risk import check_limits
from engine.dark import admission as dark_admission
from engine.fix44.orders import HeldOrder
from engine.fix44.pegs import check_peg, reprice
from engine.fix44.placing import place
from engine.lens import admission as lens_admission
from engine.lens.parent import Parent
from engine.listing import Listing
from engine.lit import admission as lit_admission
from engine.members import Trader
from engine.messages.codes import Code, Refusal
from engine.messages.commands import NewOrder
from engine.messages.fix44_terms import Hold, HoldKind
from engine.messages.vocabulary import Book, ExpiryCause, Phase, TimerKind, host_book
from engine.order import Order
from engine.routing.admission import check_terms
from engine.routing.arrival import set_expiry
from engine.state import State
from engine.unlit_order import UnlitOrder

_NO_HOLD: Final = Hold(HoldKind.FROM_TIME)


def enter(state: State, trader: Trader, listing: Listing, terms: NewOrder) -> Refusal | None:
    order = HeldOrder(trader, listing, _at_cap(terms), state.ledger.now)
    refusal = _check_hold(state, order)
    if refusal is None and _is_due(state, order):
        return place(state, trader, listing, terms, None)
    refusal = refusal or _check_order(state, order) or check_limits(order, 0)
    if refusal is not None:
        return refusal
    state.ledger.accept(order)
    if order.overfills_book():
        state.ledger.expire(order, ExpiryCause.BOOK_FULL)
    else:
        state.enrol(order)
        _set_timers(state, order)
    return None


def amend(state: State, order: HeldOrder, terms: NewOrder) -> Refusal | None:
    new = HeldOrder(order.trader, order.listing, _at_cap(terms), order.entered_at)
    refusal = _check_hold(state, new) or _check_order(state, new) or check_limits(new, order.exposure)
    if refusal is not None:
        return refusal
    previous = order.client_order_id
    order.euro_price = new.euro_price
    order.trader.remove(order)
    order.set_terms(new.terms)
    order.trader.add(order)
    state.ledger.amended(order, previous)
    _set_timers(state, order)
    release_if_due(state, order)
    return None


def release_all_due(state: State, listing: Listing) -> None:
    """Orders for the opening go last, so that they can meet those that rest."""
    orders = list(state.held.get(listing.index, {}).values())
    for order in sorted(orders, key=lambda each: (_hold_of(each).kind is HoldKind.OPENING, each.id)):
        release_if_due(state, order)


def release_if_due(state: State, order: Order) -> None:
    if not _is_due(state, order):
        return
    reprice(state, order.listing)  # a halt, or the order released before, may have left the pegs behind
    order.euro_price = 0  # it is about to be valued afresh
    order.count_exposure()
    refusal = place(state, order.trader, order.listing, order.terms, order)
    if refusal is not None:
        state.ledger.expire(order, ExpiryCause.NOT_ADMITTED, refusal.reason)


def _hold_of(order: Order) -> Hold:
    return (None if order.fix44 is None else order.fix44.hold) or _NO_HOLD


def _at_cap(terms: NewOrder) -> NewOrder:
    """A peg has no price of its own until it is released."""
    peg = None if terms.fix44 is None else terms.fix44.peg
    return terms if peg is None else replace(terms, price=peg.cap)


def _is_due(state: State, order: Order) -> bool:
    hold, listing = _hold_of(order), order.listing
    if (hold.until or 0) > state.ledger.now or listing.check_open(order.book) is not None:
        return False
    return hold.kind is HoldKind.FROM_TIME or listing.check_open(Book.LIT) is None


def _set_timers(state: State, order: HeldOrder) -> None:
    until = _hold_of(order).until
    if until is not None and until > state.ledger.now:
        state.timers.set(until, TimerKind.RELEASE, order.trader.id, order.id)
    set_expiry(state, order)


def _check_hold(state: State, order: HeldOrder) -> Refusal | None:
    hold, listing = _hold_of(order), order.listing
    refusal = _check_may_open(listing, order.book)
    if refusal is None and hold.kind is not HoldKind.FROM_TIME:
        refusal = _check_may_open(listing, Book.LIT)
    day, hours, until, expire_at = state.day, listing.session.hours, hold.until, order.terms.expire_at
    if refusal is not None or day is None or hours is None:
        return refusal
    if until is None:
        missing = hold.kind is HoldKind.FROM_TIME
        return Refusal(Code.MISSING_FIELD, "A good-from-time order needs an effective time") if missing else None
    closes = hours.lit_closes if order.book is Book.LIT else hours.dark_closes
    if not london.midnight_before(day) <= until < london.timestamp(day, closes):
        return Refusal(Code.BAD_EXPIRY, f"The effective time must be on {day}, before {closes} London time")
    if expire_at is not None and until >= expire_at:
        return Refusal(Code.BAD_EXPIRY, "The effective time must be before the expiry time")
    return None


def _check_may_open(listing: Listing, book: Book) -> Refusal | None:
    """Whether the book is open, or still can be today."""
    host, refusal = host_book(book), listing.check_open(book)
    if refusal is None or refusal.code is Code.UNKNOWN_BOOK or listing.session.phase(host) is Phase.CLOSED:
        return refusal
    return refusal if host in listing.halts and listing.halts[host].closed else None


def _check_order(state: State, order: HeldOrder) -> Refusal | None:
    """Its book's checks, so that a bad order is rejected now. The collar can be judged only when it enters."""
    refusal = check_terms(state, order) or check_access(order)
    if refusal is not None:
        return refusal
    trader, listing, terms = order.trader, order.listing, order.terms
    if order.book is Book.LENS:
        return lens_admission.check_new(state, Parent(trader, listing, terms, 0))
    if order.book is Book.DARK:
        dark = UnlitOrder(trader, listing, terms, 0)
        return dark_admission.check_order(dark) or dark_admission.check_exposure(dark)
    peg = None if order.fix44 is None else order.fix44.peg
    if peg is not None:
        return check_peg(peg, order.buys, listing) or lit_admission.check_instructions(order)
    whole = replace(terms, display=None) if terms.display == terms.quantity else terms
    refusal = lit_admission.check_order(Order(trader, listing, whole, 0))
    return None if refusal is not None and refusal.code is Code.OUTSIDE_COLLAR else refusal
