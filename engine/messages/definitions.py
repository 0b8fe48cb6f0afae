"""Configuration as the engine knows it. Prices, values and percentages have 8 implied decimals."""

from datetime import time

from msgspec import field

from engine.messages.base import Int64, Message, Stored, Text
from engine.messages.vocabulary import Market, SelfExecution
from engine.prices import ONE


class TickBand(Stored, frozen=True):
    start: Int64
    tick: Int64


class TickTable(Message, frozen=True):
    """Each band runs from its start up to, but not including, the next start or `end`."""

    name: Text
    bands: tuple[TickBand, ...]
    end: Int64


class Instrument(Message, frozen=True):
    market: Market
    symbol: Text
    currency: Text
    primary: Text  # the primary market's MIC
    reference_price: Int64
    tick_table: Text
    lis: Int64
    static_collar: Int64 = 25 * ONE
    dynamic_collar: Int64 = 5 * ONE
    max_lit_value: Int64 | None = None  # None: the venue's figure for the currency
    partition: int = 1
    segment: Text = ""
    name: Text = ""
    isin: Text = ""
    daily_turnover_eur: Int64 = 0
    halted: bool = False
    listed: bool = True


class Firm(Message, frozen=True):
    id: Text
    market: Market = Market.TRQX


class User(Message, frozen=True):
    id: Text
    firm: Text
    sep_group: Text = ""
    sep: SelfExecution = SelfExecution.CANCEL_INCOMING


class CurrencyLimits(Stored, frozen=True):
    min_iceberg_value: Int64
    max_lit_value: Int64


def standard_currencies() -> dict[str, CurrencyLimits]:
    """TSD 9.6 and 8.3. The document's CZK iceberg minimum lacks a digit."""
    figures = {
        "CHF": (9_412, 46_000_000),
        "CZK": (251_850, 1_225_000_000),
        "DKK": (74_548, 370_000_000),
        "EUR": (10_000, 50_000_000),
        "GBX": (829_180, 4_325_000_000),
        "HUF": (4_113_500, 19_000_000_000),
        "NOK": (117_950, 560_000_000),
        "PLN": (42_750, 215_000_000),
        "SEK": (114_590, 550_000_000),
        "USD": (10_389, 55_000_000),
    }
    return {code: CurrencyLimits(iceberg * ONE, lit * ONE) for code, (iceberg, lit) in figures.items()}


class Settings(Message, frozen=True):
    """The venue's own numbers. Times are London time and apply from the next day."""

    opens: time = time(8, 0)
    lit_closes: time = time(16, 30, 1)
    random_peak_percent: Int64 = 20 * ONE
    currencies: dict[str, CurrencyLimits] = field(default_factory=standard_currencies)


Definition = Settings | TickTable | Instrument | Firm | User
