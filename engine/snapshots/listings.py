"""An instrument with all of its books. Their indexes are not kept, but built again from the orders."""

from engine.auction.publication import retail_quote
from engine.halts import halts_on
from engine.listing import Listing
from engine.messages.snapshot import AuctionSnapshot, DarkSnapshot, ListingSnapshot, PrimarySnapshot, ReferencesSnapshot
from engine.messages.vocabulary import ORDER_BOOKS
from engine.primary import Primary
from engine.references import References
from engine.snapshots.orders import capture_order, restore_order
from engine.state import State


def capture_listing(state: State, listing: Listing) -> ListingSnapshot:
    blocks = state.block_books.get(listing.index)
    return ListingSnapshot(
        instrument=listing.instrument,
        lit_references=_capture_references(listing.references),
        auction_references=_capture_references(listing.auction_references),
        price_after_halt=listing.price_after_halt,
        published_close=listing.published_close,
        announced_close=listing.announced_close,
        priced_after=listing.priced_after,
        primary=_capture_primary(listing.primary),
        standing_trades=list(listing.statistics.trades),
        cancelled_trades=list(listing.statistics.cancelled),
        orders=[capture_order(order) for book in ORDER_BOOKS for order in state.orders_in(listing, book)],
        requests=[] if blocks is None else list(blocks.requests.values()),
        dark=_capture_dark(state, listing),
        auction=_capture_auction(state, listing),
    )


def restore_listing(state: State, saved: ListingSnapshot) -> None:
    listing = state.add_listing(saved.instrument)
    listing.halts = halts_on(state, listing)
    _restore_references(listing.references, saved.lit_references)
    _restore_references(listing.auction_references, saved.auction_references)
    listing.price_after_halt, listing.priced_after = saved.price_after_halt, saved.priced_after
    listing.published_close, listing.announced_close = saved.published_close, saved.announced_close
    _restore_primary(listing.primary, saved.primary)
    for trade_id, price, quantity, book in saved.standing_trades:
        listing.statistics.add(trade_id, price, quantity, book)
    listing.statistics.cancelled = list(saved.cancelled_trades)
    listing.settle_references()
    for resting in saved.orders:
        restore_order(state, listing, resting)
    for request in saved.requests:
        state.block_book(listing).keep(request)
    if saved.dark is not None:
        dark = state.dark_book(listing)
        dark.called_at, dark.uncross_at = saved.dark.called_at, saved.dark.uncross_at
        dark.uncrossed_at = saved.dark.uncrossed_at
    _restore_auction(state, listing, saved.auction)


def _capture_references(references: References) -> ReferencesSnapshot:
    return ReferencesSnapshot(references.static, references.base, references.base_trade_id)


def _restore_references(references: References, saved: ReferencesSnapshot) -> None:
    references.static = saved.static
    references.set_base(saved.base, saved.base_trade_id)


def _capture_primary(primary: Primary) -> PrimarySnapshot:
    closing = primary.closing_price, primary.awaits_closing_price, primary.closing_price_in_doubt
    return PrimarySnapshot(primary.phase, primary.bid, primary.offer, primary.stale, *closing)


def _restore_primary(primary: Primary, saved: PrimarySnapshot) -> None:
    primary.phase, primary.bid, primary.offer, primary.stale = saved.phase, saved.bid, saved.offer, saved.stale
    primary.closing_price, primary.awaits_closing_price = saved.closing_price, saved.awaits_closing_price
    primary.closing_price_in_doubt = saved.closing_price_in_doubt


def _capture_dark(state: State, listing: Listing) -> DarkSnapshot | None:
    dark = state.dark_books.get(listing.index)
    return None if dark is None else DarkSnapshot(dark.called_at, dark.uncross_at, dark.uncrossed_at)


def _capture_auction(state: State, listing: Listing) -> AuctionSnapshot | None:
    book = state.auction_books.get(listing.index)
    if book is None or not book.ends_at:
        return None
    return AuctionSnapshot(book.ends_at, book.moved_from, book.indicative, book.quiet_until, book.publication_due)


def _restore_auction(state: State, listing: Listing, saved: AuctionSnapshot | None) -> None:
    if saved is None and listing.index not in state.auction_books:
        return
    book = state.auction_book(listing)
    book.searched, book.retail_quote = False, retail_quote(book)
    if saved is not None:
        book.ends_at, book.moved_from, book.indicative = saved.ends_at, saved.moved_from, saved.indicative
        book.quiet_until, book.publication_due = saved.quiet_until, saved.publication_due
