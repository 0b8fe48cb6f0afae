"""All that the market has been told of one listing's books. Snapshots are made from this, never from the engine."""

from collections.abc import Container

from engine.listing import Listing
from engine.messages.vocabulary import Book
from engine.state import State
from venue.gateways.market_data import statistics, status
from venue.gateways.market_data.book_layouts import CLEAR, STATUS, TOP_OF_BOOK
from venue.gateways.market_data.codec import total_size
from venue.gateways.market_data.depth import BUY, SELL, DepthSide
from venue.gateways.market_data.directory import (
    SOURCE_VENUES,
    Description,
    directory_entry,
    instrument_id,
    segment_code,
)

Quote = tuple[int | None, int, int | None, int]  # the retail liquidity providers' bid, its size, offer, its size
NO_QUOTE: Quote = (None, 0, None, 0)
_RETAIL_LP = 0b100


class PublicBook:
    """An instrument, in GTP's sense. Its values are replaced and never changed, so that a snapshot can hold them."""

    def __init__(self, listing: Listing, book: Book, out: list[bytes]) -> None:
        self.book = book
        self.source_venue = SOURCE_VENUES[listing.market][book]
        self.id = instrument_id(listing, self.source_venue)
        self.identity = {"instrument": self.id, "source_venue": self.source_venue}
        self.description: Description | None = None  # until it is in the directory
        self.owed = True  # everything about it, as it has not been published since the day or the venue started
        self.segment = ""  # as much of it as the directory holds
        self.status, self.reason = b"", status.SCHEDULED
        self.figures = statistics.NO_FIGURES
        self.indication = statistics.NO_INDICATION
        self.quote = NO_QUOTE
        sides = (BUY, SELL) if book is Book.LIT else ()
        self.sides = tuple(DepthSide(side, self.id, self.source_venue, out) for side in sides)

    def describe(self, description: Description) -> None:
        self.description, self.segment = description, segment_code(description)

    def set_status(self, listing: Listing, trading_status: bytes) -> None:
        self.reason = status.reason_for(listing, self.book, self.status, trading_status)
        self.status = trading_status

    def status_message(self, trading_status: bytes, reason: int, now: int) -> bytes:
        return STATUS.pack(timestamp=now, trading_status=trading_status, reason=reason, **self.identity)

    def clear_message(self, now: int) -> bytes:
        return CLEAR.pack(timestamp=now, **self.identity)

    def quote_message(self, quote: Quote, now: int) -> bytes:
        bid, bid_size, offer, offer_size = quote
        return TOP_OF_BOOK.pack(
            timestamp=now,
            bid_price=bid or 0,
            bid_size=total_size(bid_size),
            offer_price=offer or 0,
            offer_size=total_size(offer_size),
            flags=_RETAIL_LP,
            **self.identity,
        )


class Security:
    def __init__(self, listing: Listing, out: list[bytes], directory: dict[int, PublicBook]) -> None:
        self.listing = listing
        self.out = out
        self._directory = directory  # its market's
        self.books = {book: PublicBook(listing, book, out) for book in SOURCE_VENUES[listing.market]}
        self.lit = self.books[Book.LIT]
        self.bids, self.offers = self.lit.sides

    def book_of(self, book: Book) -> PublicBook:
        """Pre-arranged trades are published under the lit book."""
        return self.lit if book is Book.BTF else self.books[book]

    def take_up(self, state: State, description: Description, withdrawn: Container[int], now: int) -> None:
        """After a restart. Every order gets the same time, since a peak's true one would mark it out."""
        listing, lit = self.listing, state.lit_book(self.listing)
        for book, public in self.books.items():
            trading_status = status.trading_status(listing, book, state.settings.nylon)
            if trading_status != status.SUSPENDED or public.id in withdrawn:
                self._directory[public.id] = public
                public.describe(description)
                public.set_status(listing, trading_status)
        for side, resting in ((self.bids, lit.bids), (self.offers, lit.offers)):
            for order in resting.orders():
                if order.shown:
                    side.keep(order.id, order.public_id, order.price, order.shown, now)
        for book in listing.statistics.by_book:
            public = self.book_of(book)
            public.figures = statistics.figures_of(listing, public.book)
        if (auction := state.auction_books.get(listing.index)) is not None:
            public = self.books[Book.AUCTION]
            public.quote, public.indication = auction.retail_quote, (auction.indicative[0] or 0, auction.indicative[1])

    def withdrawn(self, nylon_on: bool) -> list[int]:
        """Its books that are in the day's directory, but can no longer be traded."""
        entered = (public for public in self.books.values() if public.id in self._directory)
        return [public.id for public in entered if status.is_withdrawn(self.listing, public.book, nylon_on)]

    def announce(self, description: Description, nylon_on: bool, day_over: bool, now: int) -> None:
        """Publishes what has changed in the directory and the status."""
        for book, public in self.books.items():
            trading_status = status.trading_status(self.listing, book, nylon_on, day_over)
            if trading_status == status.SUSPENDED and public.id not in self._directory:
                continue
            if public.owed or description != public.description:
                public.describe(description)
                self.out.append(directory_entry(description, book, public.identity, now))
            if public.owed or trading_status != public.status:
                public.set_status(self.listing, trading_status)
                self.out.append(public.status_message(trading_status, public.reason, now))
            if public.owed:
                self._directory[public.id], public.owed = public, False
                self._publish_afresh(public, now)

    def _publish_afresh(self, public: PublicBook, now: int) -> None:
        if public.sides:
            self.out.append(public.clear_message(now))
            self.out += [side.add_message(shown, now) for side in public.sides for shown in side.orders.values()]
        if public.quote != NO_QUOTE:
            self.out.append(public.quote_message(public.quote, now))
        if public.indication != statistics.NO_INDICATION:
            self.out.append(statistics.indicative(public.indication, public.identity, now))
