"""What the API tells staff of NYLON."""

from ninja import Field, Schema

from console.api.amounts import Amount, Time
from console.api.market_schemas import ListedInstrument, UnlitInterest, ViewHead
from engine.messages.vocabulary import Stop


class NylonResult(Schema):
    """As it was declared. A trade that is cancelled later still counts."""

    at: Time
    symbol: str
    price: Amount | None
    volume: int
    trades: int


class NylonTrial(Schema):
    """What would trade now, by a shorter search than the auction's own."""

    volume: int
    fills: dict[int, int] = Field(description="By order ID")
    qualifying: int = Field(description="How many qualifying orders admit the price")
    qualifying_trade: bool


class NylonBookView(Schema):
    head: ViewHead
    times: list[Time] = Field(description="Of today's auctions")
    next_at: Time | None
    price: Amount | None = Field(description="The primary midpoint, or null while NYLON is off or stopped")
    qualifying_value: Amount
    qualifying: list[int] = Field(description="The IDs of the listed orders that qualify")
    interest: UnlitInterest
    trial: NylonTrial | None = Field(description="Null if the book is too deep")
    results: list[NylonResult] = Field(description="Today's, oldest first")


class NylonWaiting(Schema):
    instrument: ListedInstrument
    stop: Stop | None
    price: Amount | None
    buys: int
    to_buy: int
    sells: int
    to_sell: int
    whole: bool = Field(description="If not, the book is too deep to add up and the figures are lower bounds")


class NylonBoard(Schema):
    on: bool
    times: list[Time] = Field(description="Today's, within the venue's hours")
    next_at: Time | None
    instruments: int = Field(description="With orders waiting")
    orders: int
    waiting: list[NylonWaiting] = Field(description="The 50 with most orders, by symbol")
    results: list[NylonResult] = Field(description="Today's, oldest first")
