"""The auction book. The time at which a running auction ends stays in the engine."""

from itertools import groupby, islice

from msgspec import Struct

from engine.auction.book import AuctionBook
from engine.listing import Listing
from engine.messages.vocabulary import Book, Peg
from engine.state import State
from venue.queries.instrument import Collar, Head, collar, head
from venue.queries.resting import Interest, by_time, interest
from venue.queries.tape import latest_ids, trade_reader

AUCTIONS = 20
TRADES_READ = 500


class Auction(Struct, frozen=True):
    """As its trades that stand tell it. One that traded nothing leaves no trace."""

    at: int
    price: int
    volume: int
    trades: int
    whole: bool  # if not, it had more trades than were read


class AuctionView(Struct, frozen=True):
    head: Head
    collar: Collar
    running: bool
    indicative: tuple[int | None, int]
    retail_quote: tuple[int | None, int, int | None, int]
    pegs: dict[Peg, int]  # empty while matching is stopped
    interest: Interest
    recent: list[Auction]  # newest first


def auction_view(state: State, listing: Listing) -> AuctionView:
    book = state.auction_books.get(listing.index) or AuctionBook()
    return AuctionView(
        head=head(state, listing, Book.AUCTION),
        collar=collar(listing, Book.AUCTION),
        running=book.ends_at != 0,
        indicative=book.indicative,
        retail_quote=book.retail_quote,
        pegs={} if book.midpoint is None else dict(book.pegs),
        interest=interest(book.orders.values(), [*book.bids.values(), *book.offers.values()], by_time),
        recent=_recent(state, listing),
    )


def _recent(state: State, listing: Listing) -> list[Auction]:
    latest = map(trade_reader(state), islice(latest_ids(listing, Book.AUCTION), TRADES_READ))
    auctions, read = [], 0
    for at, group in islice(groupby(latest, lambda trade: trade.at), AUCTIONS):
        trades = list(group)
        read += len(trades)
        volume = sum(trade.quantity for trade in trades)
        auctions.append(Auction(at, trades[0].price, volume, len(trades), whole=read < TRADES_READ))
    return auctions
