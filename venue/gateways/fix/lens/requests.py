"""What the router says of a child. Nothing in it tells whose order it is, or how large the parent."""

from typing import Final

from engine.ids import order_code
from engine.messages.earlier_events import Child
from engine.messages.vocabulary import Market, Side
from engine.prices import format_decimal
from engine.state import State
from venue.gateways.fix.trading.instruments import instrument_fields
from venue.gateways.fix.values import Pair, format_timestamp, write

SIDES: Final = {Side.BUY: "1", Side.SELL: "2"}


def new_order(state: State, child: Child) -> str:
    handling: list[Pair] = [(11, order_code(child.child_id)), (21, 1), (18, "M"), (110, child.minimum or None)]
    instrument = instrument_fields(state, child.market, child.symbol)
    sent_at = format_timestamp(child.sent_at)[:-3]  # FIX 4.4 stops at milliseconds
    terms: list[Pair] = [(38, child.quantity), (40, "P"), (44, format_decimal(child.price)), (59, 3), (528, "A")]
    return write([*handling, *instrument, (54, SIDES[child.side]), (60, sent_at), *terms])


def status_request(state: State, child: Child) -> str:
    instrument = without_currency(state, child.market, child.symbol)
    return write([(11, order_code(child.child_id)), *instrument, (54, SIDES[child.side])])


def without_currency(state: State, market: Market, symbol: str) -> list[Pair]:
    """FIX 4.4 has no Currency in an Order Status Request or a Don't Know Trade."""
    return [pair for pair in instrument_fields(state, market, symbol) if pair[0] != 15]
