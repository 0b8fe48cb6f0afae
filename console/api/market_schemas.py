"""What the API says of the market as it is now. Most are read straight from the answers of `venue.queries`."""

from datetime import date

from ninja import Field, Schema

from console.api.amounts import Amount, Clock, Time
from engine.messages.events import OrderState
from engine.messages.vocabulary import Book, FirmUp, Market, OrderKind, Phase, PriceBasis, PrimaryPhase, Side, Stop
from venue.queries.lit import following_peg, quote_id
from venue.queries.standing import Standing


class DayHours(Schema):
    """London time."""

    opens: Clock
    lit_closes: Clock
    dark_closes: Clock


class DaySchedule(Schema):
    lit_phase: Phase
    dark_phase: Phase
    hours: DayHours | None
    holiday: bool


class VenueStatus(Schema):
    now: Time
    day: date | None
    venue_schedule: DaySchedule
    schedules: dict[str, DaySchedule] = Field(description="By primary market")
    instruments: int
    halted: int = Field(description="Instruments with any book halted")
    wholly_halted: int
    trades_cancelled: int
    records_lag: int = Field(description="In journal batches")


class CurrencyTurnover(Schema):
    currency: str
    instruments: int
    trades: int
    turnover: Amount


class BookTurnover(Schema):
    trades: int
    turnover_eur: Amount


class DayTotals(Schema):
    by_currency: list[CurrencyTurnover]
    by_book: dict[Book, BookTurnover]


class ListedInstrument(Schema):
    market: Market
    symbol: str
    name: str
    isin: str
    currency: str
    primary: str
    segment: str
    partition: int
    lis: Amount
    lit_only: bool
    rpw: bool


class InstrumentStanding(Schema):
    schedule: DaySchedule
    books: list[Book]
    halted_books: list[Book]

    @staticmethod
    def resolve_halted_books(standing: Standing) -> list[Book]:
        return list(standing.halts)


class InstrumentSummary(Schema):
    """Its prices are the lit book's, and its totals every book's."""

    instrument: ListedInstrument
    standing: InstrumentStanding
    tick: Amount
    static: Amount
    bid: Amount | None
    bid_size: int
    offer: Amount | None
    offer_size: int
    last: Amount | None
    trades: int
    volume: int
    turnover: Amount
    turnover_eur: Amount
    turnover_by_book: dict[Book, Amount]


class PrimaryPrices(Schema):
    phase: PrimaryPhase
    bid: Amount | None
    offer: Amount | None
    midpoint: Amount | None
    closing_price: Amount | None
    flagged_stale: bool
    silent_since: Time | None


class BookFigures(Schema):
    trades: int
    volume: int
    turnover: Amount
    last: Amount | None
    low: Amount | None
    high: Amount | None


class TapePrint(Schema):
    trade_id: int = Field(validation_alias="trade.trade_id")
    at: Time = Field(validation_alias="trade.at")
    book: Book = Field(validation_alias="trade.book")
    price: Amount = Field(validation_alias="trade.price")
    quantity: int = Field(validation_alias="trade.quantity")
    cancelled: bool


class ViewHead(Schema):
    instrument: ListedInstrument
    standing: InstrumentStanding
    stops: dict[Book, Stop | None] = Field(description="Why each book is not matching, or null if it is")
    tick: Amount
    primary: PrimaryPrices
    day: BookFigures
    max_value: Amount
    tape: list[TapePrint]


class LiveCollar(Schema):
    static: Amount
    dynamic: Amount
    floor: Amount
    ceiling: Amount
    static_percent: Amount
    dynamic_percent: Amount


class BookOrder(Schema):
    """`/orders/{order_id}` has the rest of its terms."""

    order_id: int
    firm: str
    user: str = Field(validation_alias="terms.user")
    side: Side = Field(validation_alias="terms.side")
    price: Amount | None = Field(validation_alias="terms.price")
    quantity: int = Field(validation_alias="terms.quantity")
    leaves: int
    shown: int
    entered_at: Time
    pegged: bool = Field(description="A lit order that follows the best price")
    quote_id: str = Field(description="Set for a side of a mass quote")

    @staticmethod
    def resolve_pegged(order: OrderState) -> bool:
        return following_peg(order.terms) is not None

    @staticmethod
    def resolve_quote_id(order: OrderState) -> str:
        return quote_id(order.terms)


class LitLevel(Schema):
    price: Amount
    shown: int
    concealed: int
    order_count: int
    orders: list[BookOrder] = Field(description="The first 30 in the queue")


class LitDepth(Schema):
    levels: list[LitLevel] = Field(description="The best 20, best first")
    level_count: int
    best_visible: Amount | None


class LitBookView(Schema):
    head: ViewHead
    collar: LiveCollar
    bids: LitDepth
    offers: LitDepth
    held: int = Field(description="Orders that wait for their time to enter a book")


class UnlitPlace(Schema):
    order: BookOrder
    minimum: int
    minimum_for_life: bool
    large: bool
    parked: bool
    firms_up: bool
    cancel_deferred: bool


class UnlitQueue(Schema):
    first: list[UnlitPlace] = Field(description="The first 30, in priority order")
    count: int
    quantity: int


class UnlitInterest(Schema):
    bids: UnlitQueue
    offers: UnlitQueue
    whole: bool = Field(description="If not, the book is too deep to rank in full and the counts are lower bounds")


class DarkBookView(Schema):
    head: ViewHead
    price: Amount | None
    basis: PriceBasis
    called_at: Time | None
    uncross_pending: bool
    interest: UnlitInterest


class PastAuction(Schema):
    at: Time
    price: Amount
    volume: int
    trades: int
    whole: bool


class AuctionBookView(Schema):
    head: ViewHead
    collar: LiveCollar
    running: bool
    indicative_price: Amount | None = Field(validation_alias="indicative.0")
    indicative_volume: int = Field(validation_alias="indicative.1")
    retail_bid: Amount | None = Field(validation_alias="retail_quote.0")
    retail_bid_size: int = Field(validation_alias="retail_quote.1")
    retail_offer: Amount | None = Field(validation_alias="retail_quote.2")
    retail_offer_size: int = Field(validation_alias="retail_quote.3")
    pegs: dict[str, Amount]
    interest: UnlitInterest
    recent: list[PastAuction]


class BlockOwner(Schema):
    composite: int
    threshold: int
    tier: int
    excluded: bool


class FirmUpRequest(Schema):
    indication_id: int
    firm: str
    user: str = Field(validation_alias="terms.user")
    kind: OrderKind
    at: Time
    deadline: Time
    price: Amount
    firm_up_id: int | None
    firmed_up_at: Time | None
    settled_at: Time | None
    firmed_up: int
    outcome: FirmUp
    score: int | None


class BlockStory(Schema):
    request: FirmUpRequest
    traded: int
    traded_at: Time | None
    price: Amount | None


class BlocksBookView(Schema):
    head: ViewHead
    price: Amount | None
    called_at: Time | None
    min_indication_value: Amount
    interest: UnlitInterest
    owners: dict[str, BlockOwner] = Field(description="By user")
    committed: list[BookOrder] = Field(description="The first 30 pre-arranged sides that wait")
    committed_count: int
    request_count: int
    stories: list[BlockStory] = Field(description="The last 20 order submission requests")


class HistoryBand(Schema):
    at: Time
    low: Amount | None
    high: Amount | None


class HistoryTrade(Schema):
    at: Time
    price: Amount
    book: Book


class ChartHistory(Schema):
    """Thinned: a quote and a collar for each ten seconds, and at most 1,000 trades of each book."""

    quotes: list[HistoryBand]
    collars: list[HistoryBand]
    trades: list[HistoryTrade]
