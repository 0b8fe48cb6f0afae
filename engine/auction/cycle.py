"""When an auction starts, who joins it, and how it ends (TSD 5.3 to 5.3.2, 12.3)."""

from engine import roles
from engine.auction import billing
from engine.auction.book import AuctionBook
from engine.auction.pricing import best_plan
from engine.auction.publication import publish_indicative, update_indicative, update_retail_quote
from engine.auction.tradable import can_trade, note_arrival
from engine.ledger import Ledger
from engine.listing import Listing
from engine.messages.codes import Code, Refusal
from engine.messages.events import Uncrossed
from engine.messages.vocabulary import Book, ExpiryCause, TimeInForce, TimerKind
from engine.pools.pairing import Pairing
from engine.services import Services
from engine.unlit_order import UnlitOrder, in_id_order


def enter(order: UnlitOrder, book: AuctionBook, services: Services) -> None:
    """For a new order, or one that an amendment has cost its place."""
    book.add(order)
    note_arrival(order, book)
    if can_trade(book):
        order.aggressor = True
        book.in_this_auction[order.id] = order
    elif order.time_in_force is TimeInForce.GFA:
        book.remove(order)
        services.ledger.expire(order, ExpiryCause.NO_AUCTION)
    review(book, order.listing, services)


def defers_cancellation(order: UnlitOrder, book: AuctionBook) -> bool:
    return order.trader.user.deferred_cancel and can_trade(book)


def defer_cancellation(order: UnlitOrder, request_client_order_id: str, book: AuctionBook, ledger: Ledger) -> None:
    order.pending_cancel = request_client_order_id
    book.in_this_auction[order.id] = order
    ledger.defer_cancellation(order, request_client_order_id)


def follow_primary(book: AuctionBook, listing: Listing) -> None:
    primary = listing.primary
    book.midpoint = primary.auction_midpoint() if listing.stop(Book.AUCTION) is None else None
    if book.midpoint is not None:
        book.follow_quote(primary.bid or 0, primary.offer or 0)


def follow_market(book: AuctionBook, listing: Listing, services: Services) -> None:
    """After a change to the quote, the phase or a halt."""
    before, cause = book.midpoint, listing.interruption(Book.AUCTION)
    follow_primary(book, listing)
    if book.ends_at and cause is not None:
        _wind_up(book, listing, services.ledger, cause)
    running = book.ends_at != 0
    review(book, listing, services)
    if book.ends_at and not running:
        book.moved_from = before


def review(book: AuctionBook, listing: Listing, services: Services) -> None:
    """After any change. An auction that has started runs its time, even if its volume falls to zero."""
    settings = services.settings
    update_retail_quote(book, listing, services.ledger)
    if not book.ends_at and can_trade(book):
        book.ends_at = services.ledger.now + settings.auction_wait + services.randomness.up_to(settings.auction_random)
        services.timers.set(book.ends_at, TimerKind.AUCTION_END, "", listing.index)
    if book.ends_at:
        update_indicative(book, listing, services)


def end(book: AuctionBook, listing: Listing, services: Services) -> None:
    ledger = services.ledger
    price: int | None = None
    volume = 0
    if book.midpoint is not None and can_trade(book):
        plan = best_plan(book, book.midpoint, services.settings.auction_repeats)
        price, volume = plan.price, plan.volume
        publish_indicative(book, listing, price, volume, ledger)
        _carry_out(plan, book, ledger)
    ledger.events.append(Uncrossed(ledger.now, listing.market, listing.symbol, Book.AUCTION, price, volume))
    ledger.follow_trades(listing, Book.AUCTION)
    _wind_up(book, listing, ledger, ExpiryCause.AUCTION_OVER)
    review(book, listing, services)


def _carry_out(plan: Pairing, book: AuctionBook, ledger: Ledger) -> None:
    too_late: list[UnlitOrder] = []
    for match in plan.carry_out(book.remove):
        buy, sell = match.chooser, match.chosen
        buyer = roles.in_auction(billing.category(buy, sell, plan.price, book.moved_from))
        seller = roles.in_auction(billing.category(sell, buy, plan.price, book.moved_from))
        ledger.trade(Book.AUCTION, buy, buyer, sell, seller, plan.price, match.quantity, None, None)
        for order in (buy, sell):
            if order.leaves:
                book.note_change(order)
            elif order.pending_cancel:
                too_late.append(order)
    for order in too_late:
        refusal = Refusal(Code.NOT_CANCELLABLE, "The auction filled the order before it was cancelled")
        ledger.refuse_request(order.trader.id, order.pending_cancel, order.client_order_id, order, refusal, False)
    book.searched = False


def _wind_up(book: AuctionBook, listing: Listing, ledger: Ledger, cause: ExpiryCause) -> None:
    book.ends_at, book.moved_from, book.quiet_until, book.publication_due = 0, None, 0, False
    publish_indicative(book, listing, None, 0, ledger)
    for order in in_id_order(book.in_this_auction):
        order.aggressor = False
        for_this_auction = order.time_in_force is TimeInForce.GFA
        if order.pending_cancel and not (for_this_auction and cause is ExpiryCause.HALT):
            book.remove(order)
            ledger.cancel(order, order.pending_cancel)
        elif for_this_auction:
            book.remove(order)
            ledger.expire(order, cause)
    book.in_this_auction = {}
