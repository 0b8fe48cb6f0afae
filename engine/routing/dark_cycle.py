"""The dark book and Block Discovery together: arrivals, calls and uncrosses (TSD 5.4, 9.7.1; BD 5.2)."""

from engine.blocks import firm_up
from engine.blocks.discovery import discover
from engine.dark import matching
from engine.dark.book import DarkBook, matches_continuously
from engine.listing import Listing
from engine.members import Trader
from engine.messages.commands import Authority
from engine.messages.events import CallMarket, ExclusionChanged, Uncrossed
from engine.messages.vocabulary import Book, ExecInstruction, ExpiryCause, OrderKind, TimeInForce, TimerKind
from engine.state import State
from engine.unlit_order import UnlitOrder, in_id_order


def enter_new(state: State, order: UnlitOrder) -> None:
    for_this_call = order.time_in_force is TimeInForce.GFA and state.dark_book(order.listing).called_at != 0
    order.parked = order.persistent and (for_this_call or order.instruction is ExecInstruction.UNCROSS_THEN_CONTINUOUS)
    linked = order.extra.link is not None and not order.indication
    qualifies = linked and firm_up.note_answer(order, state.block_book(order.listing), state)
    enter(state, order, not qualifies)  # a qualifying order has the room that its indication left


def enter(state: State, order: UnlitOrder, needs_room: bool = False) -> None:
    """For a new order, or one that an amendment has cost its place."""
    listing, ledger = order.listing, state.ledger
    book = state.dark_book(listing)
    continuous = not order.indication and matches_continuously(order)
    traded = continuous and matching.take(order, book, ledger)
    if order.leaves:
        if order.time_in_force is TimeInForce.GFA and not order.parked:
            ledger.expire(order, ExpiryCause.UNFILLED if continuous else ExpiryCause.NO_AUCTION)
        elif order.persistent and needs_room and order.overfills_book():
            ledger.expire(order, ExpiryCause.BOOK_FULL)
        elif order.persistent:
            state.book(order)
        else:
            all_or_none = order.time_in_force is TimeInForce.FOK
            ledger.expire(order, ExpiryCause.MINIMUM_NOT_MET if all_or_none else ExpiryCause.UNFILLED)
    if traded:
        look_again(state, listing)
    elif order.leaves:
        if order.kind is not OrderKind.ORDER:
            _discover(state, listing, book)
        _keep_timer(state, listing, book)


def look_again(state: State, listing: Listing) -> None:
    """After anything that may let resting orders or indications match: a new price, or a lowered minimum."""
    book = state.dark_book(listing)
    matching.match_resting(book, state.ledger)
    _discover(state, listing, book)
    _keep_timer(state, listing, book)


def follow_market(state: State, listing: Listing, book: DarkBook) -> None:
    """After a change to the quote, the closing price, the phase or a halt."""
    cause, before = listing.interruption(Book.DARK), book.price
    book.price = listing.dark_price()
    if cause is not None:
        book.called_at = book.uncross_at = 0
        _settle_requests(state, listing, None, True)
        _expire_good_for_auction(state, book, cause)
    elif book.price is not None and book.price != before:
        look_again(state, listing)


def uncross(state: State, listing: Listing, book: DarkBook) -> None:
    ledger, price, called = state.ledger, book.price, book.called_at != 0
    book.called_at, book.uncross_at, book.uncrossed_at = 0, 0, ledger.now
    _settle_requests(state, listing, OrderKind.BI, False)
    volume = 0 if price is None else matching.uncross(book, price, ledger)
    if called or volume:
        traded_at = price if volume else None
        ledger.events.append(Uncrossed(ledger.now, listing.market, listing.symbol, Book.DARK, traded_at, volume))
    _expire_good_for_auction(state, book, ExpiryCause.AUCTION_OVER)
    if price is not None:
        book.release_parked()
        traded = matching.match_resting(book, ledger)
        _discover(state, listing, book)
        if traded:  # otherwise nothing is left to uncross, and the timer rests until an order or a price comes
            _keep_timer(state, listing, book)


def close_firm_up_windows(state: State, listing: Listing) -> None:
    _settle_requests(state, listing, OrderKind.CBI, False)


def set_excluded(state: State, trader: Trader, excluded: bool, by: Authority | None) -> None:
    """An excluded user's indications stay where they are, and match nothing."""
    trader.reputation.excluded = excluded
    trader.reputation.excluded_below = trader.user.score_threshold if excluded and by is None else 0
    state.ledger.events.append(ExclusionChanged(state.ledger.now, trader.member.id, trader.id, excluded, by))
    indications = [order for order in trader.orders.values() if isinstance(order, UnlitOrder) and order.indication]
    for order in indications:
        state.rebook(order)
    if not excluded:
        for index in sorted({order.listing.index for order in indications}):
            look_again(state, state.listings[index])


def enforce_threshold(state: State, trader: Trader) -> None:
    if not trader.reputation.excluded and trader.reputation.falls_short_of(trader.user.score_threshold):
        set_excluded(state, trader, True, None)


def _discover(state: State, listing: Listing, book: DarkBook) -> None:
    blocks, price, ledger = state.block_books.get(listing.index), book.price, state.ledger
    if blocks is None or price is None or book.called_at:
        return
    found = discover(blocks, listing, price)
    if found is None:
        return
    if found.calls_market:
        book.called_at = ledger.now
        ledger.events.append(CallMarket(ledger.now, listing.market, listing.symbol))
        _set_timer(state, listing, book, ledger.now + state.settings.call_wait, state.settings.call_random)
    elif found.may_find_more:
        _start_timer(state, listing, book)
    for indication in found.to_ask:
        firm_up.ask(indication, price, blocks, state)


def _keep_timer(state: State, listing: Listing, book: DarkBook) -> None:
    if book.awaits_uncross():
        _start_timer(state, listing, book)


def _start_timer(state: State, listing: Listing, book: DarkBook) -> None:
    """It counts from the last uncross while that is recent enough."""
    if not book.uncross_at:
        now, wait = state.ledger.now, state.settings.uncross_wait
        since = book.uncrossed_at if book.uncrossed_at + wait > now else now
        _set_timer(state, listing, book, since + wait, state.settings.uncross_random)


def _set_timer(state: State, listing: Listing, book: DarkBook, earliest: int, spread: int) -> None:
    book.uncross_at = earliest + state.randomness.up_to(spread)
    state.timers.set(book.uncross_at, TimerKind.DARK_UNCROSS, "", listing.index)


def _settle_requests(state: State, listing: Listing, kind: OrderKind | None, interrupted: bool) -> None:
    """Those of BIs, those of CBIs whose windows have closed, or with no `kind` all."""
    blocks = state.block_books.get(listing.index)
    if blocks is None:
        return
    for request in [blocks.requests[indication_id] for indication_id in blocks.unsettled]:
        if kind is None or (kind is request.kind and (kind is OrderKind.BI or state.ledger.now > request.deadline)):
            trader = state.traders[request.terms.user]
            firm_up.settle(request, trader, listing, blocks, state, interrupted)
            enforce_threshold(state, trader)


def _expire_good_for_auction(state: State, book: DarkBook, cause: ExpiryCause) -> None:
    for order in in_id_order(book.good_for_auction):
        book.remove(order)
        state.ledger.expire(order, cause)
