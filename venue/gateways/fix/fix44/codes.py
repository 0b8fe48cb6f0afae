"""How FIX 4.4 writes the engine's words, and its reasons for a refusal (FIX44 5)."""

from enum import IntEnum
from typing import Final

from engine.messages.codes import Code
from engine.messages.vocabulary import Capacity, Liquidity, Side, TimeInForce

FIRST_PROPRIETARY_TAG: Final = 9000
NO_ORDER: Final = "NONE"
MTF, LENS = "MTF", "TQL"
CANCEL_ON_FAILURE: Final = "Q"
MID_PEG, FIXED_PEG = "M", "T"
PEG_INSTRUCTIONS: Final = frozenset({MID_PEG, FIXED_PEG, "P", "R"})
DAY, GOOD_TILL_DATE = "0", "6"

SIDE_LETTERS: Final = {Side.BUY: "B", Side.SELL: "S"}
DURATIONS: Final = {TimeInForce.DAY: DAY, TimeInForce.GTT: DAY, TimeInForce.IOC: "3", TimeInForce.FOK: "4"}
CAPACITIES: Final = {Capacity.AOTC: "A", Capacity.DEAL: "P"}
LIQUIDITIES: Final = {
    Liquidity.ADDED: "1",
    Liquidity.REMOVED: "2",
    Liquidity.UNCROSS: "4",
    Liquidity.BLOCK_DISCOVERY: "4",
}


class OrderReject(IntEnum):
    """OrdRejReason (103)."""

    OTHER = 0
    UNKNOWN_SYMBOL = 1
    EXCHANGE_CLOSED = 2
    DUPLICATE_ORDER = 6
    UNSUPPORTED_CHARACTERISTIC = 11
    TIME_OUTSIDE_LIMITS = 12
    PRICE_OUTSIDE_LIMITS = 13
    QUANTITY_OUTSIDE_LIMITS = 14


class CancelReject(IntEnum):
    """CxlRejReason (102)."""

    TOO_LATE = 0
    UNKNOWN_ORDER = 1
    EXCHANGE_OPTION = 2
    ALREADY_PENDING = 3
    LEFT_BY_MASS_CANCEL = 4
    DUPLICATE_CLIENT_ORDER_ID = 6


class QuoteReject(IntEnum):
    """QuoteRejectReason (300). It has no value for the rest, which go without."""

    UNKNOWN_INSTRUMENT = 1
    SYSTEM_NOT_AVAILABLE = 2
    TOO_LATE_TO_ENTER = 4
    UNKNOWN_QUOTE = 5
    INVALID_SPREAD = 7
    INVALID_PRICE = 8
    NOT_AUTHORISED = 9


_BAD_PRICES: Final = (Code.OFF_TICK, Code.OUTSIDE_COLLAR, Code.NO_REFERENCE_PRICE)
_BAD_SIZES: Final = (Code.ABOVE_MAXIMUM_VALUE, Code.BELOW_LIS, Code.ICEBERG_TOO_SMALL, Code.BELOW_MINIMUM_VALUE)
_NOT_ALLOWED: Final = (Code.NOT_PERMITTED, Code.NO_CLEARING, Code.SUSPENDED, Code.RESTRICTED, Code.KILL_SWITCH)

ORDER_REJECTS: Final = {
    Code.UNKNOWN_INSTRUMENT: OrderReject.UNKNOWN_SYMBOL,
    **dict.fromkeys((Code.CLOSED, Code.HALTED, Code.SERVICE_OFF), OrderReject.EXCHANGE_CLOSED),
    **dict.fromkeys(
        (Code.NOT_FOR_THIS_BOOK, Code.UNKNOWN_BOOK, Code.INVALID_VALUE, Code.MISSING_FIELD),
        OrderReject.UNSUPPORTED_CHARACTERISTIC,
    ),
    Code.BAD_EXPIRY: OrderReject.TIME_OUTSIDE_LIMITS,
    **dict.fromkeys(_BAD_PRICES, OrderReject.PRICE_OUTSIDE_LIMITS),
    **dict.fromkeys(_BAD_SIZES, OrderReject.QUANTITY_OUTSIDE_LIMITS),
}
CANCEL_REJECTS: Final = {
    Code.UNKNOWN_ORDER: CancelReject.TOO_LATE,  # the gateway found it, so it has ended since
    **dict.fromkeys((Code.REQUEST_PENDING, Code.ALREADY_SO), CancelReject.ALREADY_PENDING),
}
QUOTE_REJECTS: Final = {
    Code.UNKNOWN_INSTRUMENT: QuoteReject.UNKNOWN_INSTRUMENT,
    **dict.fromkeys((Code.CLOSED, Code.HALTED, Code.SERVICE_OFF), QuoteReject.SYSTEM_NOT_AVAILABLE),
    Code.UNKNOWN_QUOTE: QuoteReject.UNKNOWN_QUOTE,
    Code.CROSSED_QUOTE: QuoteReject.INVALID_SPREAD,
    **dict.fromkeys((*_BAD_PRICES, Code.WOULD_TRADE), QuoteReject.INVALID_PRICE),
    **dict.fromkeys(_NOT_ALLOWED, QuoteReject.NOT_AUTHORISED),
}
