"""The parts of a URL that are not plain text."""

from engine.ids import parse_trade_id, trade_code
from engine.messages.vocabulary import Market


class MarketConverter:
    regex = "|".join(Market)

    def to_python(self, value: str) -> Market:
        return Market(value)

    def to_url(self, value: str) -> str:
        return str(value)


class TradeConverter:
    """Reads a trade ID in either base, and writes its ten-character code."""

    regex = "[0-9A-Za-z]{1,18}"

    def to_python(self, value: str) -> int:
        trade_id = parse_trade_id(value)
        if trade_id is None:
            raise ValueError(value)
        return trade_id

    def to_url(self, value: int) -> str:
        return trade_code(value)
