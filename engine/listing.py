"""An instrument on one market: what all of its books share."""

from engine.messages.definitions import Instrument, Settings
from engine.messages.events import HaltChanged
from engine.primary import Primary
from engine.references import References
from engine.statistics import Statistics
from engine.ticks import Ticks


class Listing:
    def __init__(self, index: int, instrument: Instrument, ticks: Ticks, settings: Settings) -> None:
        self.index = index
        self.market = instrument.market
        self.symbol = instrument.symbol
        self.halt: HaltChanged | None = None
        self.references = References(instrument.reference_price)
        self.primary = Primary()
        self.statistics = Statistics()
        self.define(instrument, ticks, settings)

    def define(self, instrument: Instrument, ticks: Ticks, settings: Settings) -> None:
        limits = settings.currencies[instrument.currency]
        self.instrument = instrument
        self.ticks = ticks
        self.listed: bool = instrument.listed
        self.partition: int = instrument.partition
        self.max_lit_value: int = instrument.max_lit_value or limits.max_lit_value
        self.min_iceberg_value: int = limits.min_iceberg_value

    def dynamic_price(self, statistics: Statistics) -> int:
        """The dynamic reference price that follows from these trades."""
        if not statistics.trades:
            return self.references.base
        trade_id, price, _ = statistics.trades[-1]
        return self.references.dynamic_after(trade_id, price)

    def settle_references(self) -> None:
        self.references.dynamic = self.dynamic_price(self.statistics)
        self.references.set_collar(self.instrument)
