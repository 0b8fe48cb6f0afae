"""What the primary market says of an instrument, and whether that is fit to trade at (TSD 7.4 to 7.6, 8.4)."""

from engine.messages.vocabulary import PriceBasis, PrimaryPhase, Stop
from engine.prices import HUNDRED_PERCENT


class Primary:
    def __init__(self) -> None:
        self.min_spread = 0  # in percent of the midpoint
        self.max_spread = 0
        self.max_spread_floor = 0
        self.clear()

    def clear(self) -> None:
        self.phase: PrimaryPhase = PrimaryPhase.CONTINUOUS
        self.bid: int | None = None
        self.offer: int | None = None
        self.stale: bool = False  # no quote has come since the feed last failed
        self.closing_price: int | None = None
        self.awaits_closing_price: bool = False
        self.closing_price_in_doubt: bool = False

    def best_prices(self) -> tuple[int | None, int | None]:
        """Defined only in continuous trading."""
        return (self.bid, self.offer) if self.phase is PrimaryPhase.CONTINUOUS else (None, None)

    def midpoint(self) -> int | None:
        bid, offer = self.best_prices()
        if bid is None or offer is None or bid >= offer:
            return None
        return (bid + offer) // 2

    def is_firm(self) -> bool:
        """Whether one could deal at its bid and its offer now."""
        if self.stale or self.phase is not PrimaryPhase.CONTINUOUS or self.closing_price is not None:
            return False
        bid, offer = self.bid, self.offer
        return bid is not None and offer is not None and bid < offer

    def dark_stop(self) -> Stop | None:
        if self.closing_price_in_doubt:
            return Stop.CLOSING_PRICE_IN_DOUBT
        if self.awaits_closing_price:
            return Stop.CLOSING_AUCTION
        return self._quote_fault() if self.closing_price is None else None

    def auction_stop(self) -> Stop | None:
        if self.awaits_closing_price:
            return Stop.CLOSING_AUCTION
        return self._quote_fault() if self.closing_price is None else Stop.PRIMARY_CLOSED

    def dark_price(self) -> int | None:
        return None if self.dark_stop() is not None else self.closing_price or self.midpoint()

    def auction_midpoint(self) -> int | None:
        return None if self.auction_stop() is not None else self.midpoint()

    def basis(self) -> PriceBasis:
        return PriceBasis.MIDPOINT if self.closing_price is None else PriceBasis.CLOSING_PRICE

    def _quote_fault(self) -> Stop | None:
        bid, offer = self.bid, self.offer
        if self.stale:
            return Stop.STALE
        if self.phase is not PrimaryPhase.CONTINUOUS:
            return Stop.PRIMARY_AUCTION
        if bid is None or offer is None:
            return Stop.NO_QUOTE if bid is None and offer is None else Stop.ONE_SIDED
        if bid >= offer:
            return Stop.LOCKED_OR_CROSSED
        scaled = 2 * (offer - bid) * HUNDRED_PERCENT  # multiplied out, so that nothing is rounded
        if scaled > self.max_spread * (bid + offer) and offer - bid > self.max_spread_floor:
            return Stop.TOO_WIDE
        return Stop.TOO_NARROW if scaled < self.min_spread * (bid + offer) else None


class Feed:
    """The health of one primary market's data."""

    def __init__(self, primary: str) -> None:
        self.primary = primary
        self.heard_at = 0
        self.check_at = 0  # 0 while no timer runs
        self.silent = False
        self.flagged = False

    def stale(self) -> bool:
        return self.silent or self.flagged
