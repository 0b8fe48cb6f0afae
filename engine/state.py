"""Everything that the engine remembers. The rules are functions over it, in the modules beside this."""

from datetime import date

from engine.auction.book import AuctionBook
from engine.auction.cycle import follow_primary
from engine.blocks.book import BlockBook
from engine.btf.book import BtfBook
from engine.dark.book import DarkBook
from engine.fix44.orders import HeldOrder, PegBook
from engine.lens.book import Lens
from engine.lens.parent import Parent
from engine.listing import Listing
from engine.lit.book import LitBook
from engine.lit.peaks import Peaks
from engine.members import Member, Trader
from engine.messages.definitions import Calendar, Instrument
from engine.messages.events import HaltChanged, ResumptionChanged
from engine.messages.vocabulary import Book, Market, OrderKind, Phase, host_book
from engine.nylon.book import NylonBook
from engine.order import Order
from engine.primary import Feed
from engine.randomness import Randomness
from engine.services import Services
from engine.session import Session
from engine.ticks import Ticks
from engine.unlit_order import UnlitOrder, in_id_order

Scope = tuple[Market | None, str, str, int]  # of a halt: market, symbol, primary market, partition


class State(Services):
    def __init__(self) -> None:
        super().__init__()
        self.config_serial = 0
        self.ticks: dict[str, Ticks] = {}
        self.members: dict[str, Member] = {}
        self.traders: dict[str, Trader] = {}
        self.markets: dict[Market, dict[str, Listing]] = {market: {} for market in Market}
        self.listings: list[Listing] = []
        self.by_isin: dict[str, list[Listing]] = {}
        # By the listing's index. Most instruments use only the lit book, so the others are made when first needed.
        self.lit_books: list[LitBook] = []
        self.dark_books: dict[int, DarkBook] = {}
        self.block_books: dict[int, BlockBook] = {}
        self.auction_books: dict[int, AuctionBook] = {}
        self.btf_books: dict[int, BtfBook] = {}
        self.nylon_books: dict[int, NylonBook] = {}
        self.nylon_due = 0  # when the next auction is, if there is one today
        self.lens = Lens()
        # FIX 4.4's live orders, by the listing's index and then by ID.
        self.pegs: dict[int, PegBook] = {}
        self.quotes: dict[int, dict[int, Order]] = {}
        self.held: dict[int, dict[int, Order]] = {}
        self.to_release: set[int] = set()  # the listings whose held orders may be able to enter
        self.day: date | None = None
        self.midnight = 0  # at the end of the day
        self.venue_session = Session(Calendar(""))
        self.sessions: dict[str, Session] = {"": self.venue_session}  # by primary market
        self.feeds: dict[str, Feed] = {}
        self.halts: dict[Scope, list[HaltChanged]] = {}
        self.resumptions: dict[tuple[Scope, Book], ResumptionChanged] = {}
        self.requests: dict[str, None] = {}  # operators' request IDs, oldest first
        self.assessed_until = 0  # the end of the last week whose tiers were assessed
        self.seed(Randomness(0))

    @property
    def phase(self) -> Phase:
        """Of the lit book, by the venue's own hours."""
        return self.venue_session.lit_phase

    def seed(self, randomness: Randomness) -> None:
        self.randomness = randomness
        self.peaks = Peaks(randomness, self.settings.random_peak_percent)

    def session_for(self, instrument: Instrument) -> Session:
        return self.sessions.get(instrument.primary, self.venue_session)

    def add_listing(self, instrument: Instrument) -> Listing:
        ticks, session = self.ticks[instrument.tick_table], self.session_for(instrument)
        listing = Listing(len(self.listings), instrument, ticks, self.settings, session)
        self.markets[instrument.market][instrument.symbol] = listing
        self.listings.append(listing)
        self.lit_books.append(LitBook())
        self.by_isin.setdefault(instrument.isin, []).append(listing)
        return listing

    def redefine_listing(self, listing: Listing, instrument: Instrument) -> None:
        if instrument.isin != listing.instrument.isin:
            self.by_isin[listing.instrument.isin].remove(listing)
            self.by_isin.setdefault(instrument.isin, []).append(listing)
        listing.session = self.session_for(instrument)
        listing.define(instrument, self.ticks[instrument.tick_table], self.settings)

    def listings_of(self, market: Market, isin: str, currency: str) -> list[Listing]:
        """One for each primary market on which the security trades in that currency."""
        found = self.by_isin.get(isin, []) if isin else []
        return [
            each for each in found if each.listed and each.market is market and each.instrument.currency == currency
        ]

    def find_listing(self, market: Market, symbol: str) -> Listing | None:
        listing = self.markets[market].get(symbol)
        return listing if listing is not None and listing.listed else None

    def traders_of(self, member: Member) -> list[Trader]:
        return [trader for trader in self.traders.values() if trader.member is member]

    def forget_access(self) -> None:
        for trader in self.traders.values():
            trader.cleared = {}

    def lit_book(self, listing: Listing) -> LitBook:
        return self.lit_books[listing.index]

    def dark_book(self, listing: Listing) -> DarkBook:
        if listing.index not in self.dark_books:
            self.dark_books[listing.index] = DarkBook(listing.dark_price())
        return self.dark_books[listing.index]

    def block_book(self, listing: Listing) -> BlockBook:
        if listing.index not in self.block_books:
            self.block_books[listing.index] = BlockBook()
        return self.block_books[listing.index]

    def auction_book(self, listing: Listing) -> AuctionBook:
        if listing.index not in self.auction_books:
            book = self.auction_books[listing.index] = AuctionBook()
            follow_primary(book, listing)
        return self.auction_books[listing.index]

    def btf_book(self, listing: Listing) -> BtfBook:
        if listing.index not in self.btf_books:
            self.btf_books[listing.index] = BtfBook()
        return self.btf_books[listing.index]

    def nylon_book(self, listing: Listing) -> NylonBook:
        if listing.index not in self.nylon_books:
            self.nylon_books[listing.index] = NylonBook()
        return self.nylon_books[listing.index]

    def unlit_orders(self, listing: Listing, book: Book) -> list[UnlitOrder]:
        """By order ID. The dark book's include indications, and the lit book's are pre-arranged sides."""
        index = listing.index
        if book is Book.DARK:
            dark, blocks = self.dark_books.get(index), self.block_books.get(index)
            return in_id_order(({} if dark is None else dark.orders) | ({} if blocks is None else blocks.indications))
        if book is Book.AUCTION:
            return in_id_order(self.auction_books[index].orders) if index in self.auction_books else []
        return in_id_order(self.btf_books[index].orders) if index in self.btf_books else []

    def orders_in(self, listing: Listing, book: Book) -> list[Order]:
        """All that keep the hours and halts of this one of `ORDER_BOOKS`."""
        lit = self.lit_book(listing).orders() if book is Book.LIT else []
        return [*lit, *self.unlit_orders(listing, book), *self._beside(listing, book)]

    def _beside(self, listing: Listing, book: Book) -> list[Order]:
        found: list[Order] = []
        if listing.index in self.held:
            found += [order for order in self.held[listing.index].values() if host_book(order.book) is book]
        if book is Book.DARK and listing.index in self.nylon_books:
            found += self.nylon_books[listing.index].orders.values()
        if book is Book.DARK and listing.index in self.lens.by_listing:
            found += [parent for parent in self.lens.parents_in(listing.index) if not parent.posted]
        return sorted(found, key=lambda order: order.id) if found else found

    def enrol(self, order: Order) -> None:
        """For a live order with FIX 4.4's terms. It leaves its register when it ends."""
        index = order.listing.index
        if isinstance(order, HeldOrder):
            order.enrol(self.held.setdefault(index, {}))
        elif isinstance(order, Parent):
            order.enrol(self.lens.by_listing.setdefault(index, {}))
        elif order.fix44 is not None and order.fix44.quote is not None:
            order.enrol(self.quotes.setdefault(index, {}))
        elif order.peg_cap() is not None:
            pegs = self.pegs.setdefault(index, PegBook())
            order.enrol(pegs.orders)
            order.listing.has_pegs, pegs.settled_for = True, []
            self.ledger.stir(order.listing)

    def book(self, order: UnlitOrder) -> None:
        """Puts it in its place, and matches nothing."""
        listing = order.listing
        if order.book is Book.AUCTION:
            self.auction_book(listing).add(order)
        elif order.book is Book.BTF:
            self.btf_book(listing).add(order)
        elif order.book is Book.NYLON:
            self.nylon_book(listing).add(order)
        elif not isinstance(order, Parent) or order.posted:
            dark = self.dark_book(listing)  # an indication needs it too, for the price and the call
            if not order.indication:
                dark.add(order)
            if order.kind is not OrderKind.ORDER:
                self.block_book(listing).add(order)

    def unbook(self, order: Order) -> None:
        index = order.listing.index
        if not isinstance(order, UnlitOrder):
            if not isinstance(order, HeldOrder):
                self.lit_books[index].side_of(order).remove(order)
        elif order.book is Book.AUCTION:
            self.auction_books[index].remove(order)
        elif order.book is Book.BTF:
            self.btf_books[index].remove(order)
        elif order.book is Book.NYLON:
            self.nylon_books[index].remove(order)
        elif order.indication:
            self.block_books[index].remove(order)
        elif not isinstance(order, Parent) or order.posted:
            self.dark_books[index].remove(order)

    def rebook(self, order: UnlitOrder) -> None:
        """After a change to its owner's priority or standing. It keeps its place."""
        self.unbook(order)
        self.book(order)
