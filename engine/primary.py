"""What the primary market says of an instrument (TSD 7.4 to 7.6)."""

from engine.messages.vocabulary import PrimaryPhase


class Primary:
    def __init__(self) -> None:
        self.phase = PrimaryPhase.CONTINUOUS
        self.bid: int | None = None
        self.offer: int | None = None
        self.closing_price: int | None = None

    def best_prices(self) -> tuple[int | None, int | None]:
        """Defined only in continuous trading."""
        return (self.bid, self.offer) if self.phase is PrimaryPhase.CONTINUOUS else (None, None)

    def midpoint(self) -> int | None:
        bid, offer = self.best_prices()
        if bid is None or offer is None or bid >= offer:
            return None
        return (bid + offer) // 2
