"""Everything that the engine remembers. The rules are functions over it, in the modules beside this."""

from datetime import date

from engine.ledger import Ledger
from engine.listing import Listing
from engine.lit.book import LitBook
from engine.lit.peaks import Peaks
from engine.members import Member, Trader
from engine.messages.definitions import Instrument, Settings
from engine.messages.vocabulary import Market, Phase
from engine.order import Order
from engine.randomness import Randomness
from engine.ticks import Ticks
from engine.timers import Timers


class State:
    def __init__(self) -> None:
        self.settings = Settings()
        self.config_serial = 0
        self.ticks: dict[str, Ticks] = {}
        self.members: dict[str, Member] = {}
        self.traders: dict[str, Trader] = {}
        self.markets: dict[Market, dict[str, Listing]] = {market: {} for market in Market}
        self.listings: list[Listing] = []
        self.lit_books: list[LitBook] = []  # by the listing's index
        self.day: date | None = None
        self.midnight = 0  # at the end of the day
        self.phase = Phase.CLOSED
        self.timers = Timers()
        self.ledger = Ledger()
        self.requests: dict[str, None] = {}  # operators' request IDs, oldest first
        self.seed(Randomness(0))

    def seed(self, randomness: Randomness) -> None:
        self.randomness = randomness
        self.peaks = Peaks(randomness, self.settings.random_peak_percent)

    def add_listing(self, instrument: Instrument) -> Listing:
        listing = Listing(len(self.listings), instrument, self.ticks[instrument.tick_table], self.settings)
        self.markets[instrument.market][instrument.symbol] = listing
        self.listings.append(listing)
        self.lit_books.append(LitBook())
        return listing

    def find_listing(self, market: Market, symbol: str) -> Listing | None:
        listing = self.markets[market].get(symbol)
        return listing if listing is not None and listing.listed else None

    def lit_book(self, listing: Listing) -> LitBook:
        return self.lit_books[listing.index]

    def unbook(self, order: Order) -> None:
        self.lit_book(order.listing).side_of(order).remove(order)
