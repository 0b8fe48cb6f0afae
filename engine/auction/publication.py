"""What the auction book shows the market: the indicative figures and the Retail Max top of book (TSD 5.3)."""

from engine.auction.book import AuctionBook
from engine.auction.pricing import best_plan
from engine.auction.tradable import can_trade
from engine.ledger import Ledger
from engine.listing import Listing
from engine.messages.events import Indicative, RetailQuote
from engine.messages.vocabulary import Owner, TimerKind
from engine.pools.pool import Pool
from engine.services import Services


def update_indicative(book: AuctionBook, listing: Listing, services: Services) -> None:
    """At most once an interval, so that a burst of orders does not price the auction afresh for each."""
    now = services.ledger.now
    if now < book.quiet_until:
        if not book.publication_due:
            book.publication_due = True
            services.timers.set(book.quiet_until, TimerKind.INDICATIVE, "", listing.index)
        return
    book.quiet_until, book.publication_due = now + services.settings.indicative_interval, False
    if book.midpoint is None or not can_trade(book):
        publish_indicative(book, listing, None, 0, services.ledger)
        return
    plan = best_plan(book, book.midpoint, services.settings.auction_repeats)
    plan.undo()
    publish_indicative(book, listing, plan.price, plan.volume, services.ledger)


def publish_indicative(book: AuctionBook, listing: Listing, price: int | None, volume: int, ledger: Ledger) -> None:
    if (price, volume) != book.indicative:
        book.indicative = (price, volume)
        ledger.events.append(Indicative(ledger.now, listing.market, listing.symbol, price, volume))


def retail_quote(book: AuctionBook) -> tuple[int | None, int, int | None, int]:
    bid, bid_size = _best(book.bids.get((None, Owner.RETAIL_LP)))
    offer, offer_size = _best(book.offers.get((None, Owner.RETAIL_LP)))
    return bid, bid_size, offer, offer_size


def update_retail_quote(book: AuctionBook, listing: Listing, ledger: Ledger) -> None:
    quote = retail_quote(book)
    if quote != book.retail_quote:
        book.retail_quote = quote
        ledger.events.append(RetailQuote(ledger.now, listing.market, listing.symbol, *quote))


def _best(pool: Pool | None) -> tuple[int | None, int]:
    if pool is None or not pool.ranks:
        return None, 0
    return pool.rank(pool.ranks[-1]), pool.levels[pool.ranks[-1]].volume
