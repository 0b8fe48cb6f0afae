"""Native's coded values in the engine's words (TQ301 7.4)."""

from typing import Final

from engine.messages.vocabulary import (
    AccountType,
    Book,
    Capacity,
    ExecInstruction,
    Market,
    OrderKind,
    OrderStatus,
    PartyKind,
    Side,
    TimeInForce,
    Visibility,
    segment_mic,
)
from venue.gateways.native import meanings

PEGGED: Final = 5  # order sub types
RANDOM_PEAK: Final = 51

SIDES: Final = {1: Side.BUY, 2: Side.SELL}
BOOKS: Final = {0: Book.DARK, 1: Book.LIT, 4: Book.AUCTION, 5: Book.NYLON}
TARGET_BOOKS: Final = {**BOOKS, 3: Book.SWEEP}
HAS_LIMIT: Final = {1: False, 2: True}
DURATIONS: Final = {0: TimeInForce.DAY, 3: TimeInForce.IOC, 4: TimeInForce.FOK, 8: TimeInForce.GTT, 9: TimeInForce.GFA}
CAPACITIES: Final = {1: Capacity.MTCH, 2: Capacity.DEAL, 3: Capacity.AOTC}
ACCOUNT_TYPES: Final = {1: AccountType.CLIENT, 3: AccountType.HOUSE}
STAYS_ON_DISCONNECT: Final = {0: True, 1: False}
PARTY_KINDS: Final = {0: None, 1: PartyKind.FIRM, 2: PartyKind.ALGORITHM, 3: PartyKind.PERSON}
ORDER_KINDS: Final = {
    0: OrderKind.ORDER,
    1: OrderKind.BI,
    3: OrderKind.BDN,
    PEGGED: OrderKind.ORDER,
    RANDOM_PEAK: OrderKind.ORDER,
}
EXEC_INSTRUCTIONS: Final = {
    0: None,
    1: ExecInstruction.UNCROSS_ONLY,
    2: ExecInstruction.CONTINUOUS_ONLY,
    5: ExecInstruction.CONTINUOUS_AND_UNCROSS,
    6: ExecInstruction.UNCROSS_THEN_CONTINUOUS,
}
# Whether it covers the whole firm, and the field that narrows it.
MASS_CANCEL_SCOPES: Final = {
    3: (True, "symbol"),
    4: (True, "segment"),
    7: (False, ""),
    8: (True, ""),
    9: (False, "symbol"),
    15: (False, "segment"),
}

SIDE_CODES: Final = {side: code for code, side in SIDES.items()}
CAPACITY_CODES: Final = {None: 0} | {capacity: code for code, capacity in CAPACITIES.items()}
# What is not a fill of a sweep comes from the lit book (TSD 9.2.1), and so does a pre-arranged trade.
BOOK_CODES: Final = {book: code for code, book in BOOKS.items()} | {Book.SWEEP: 1, Book.BTF: 1, None: 1}
STATUS_CODES: Final = {
    OrderStatus.NEW: 0,
    OrderStatus.PARTLY_FILLED: 1,
    OrderStatus.FILLED: 2,
    OrderStatus.CANCELLED: 4,
    OrderStatus.EXPIRED: 6,
    OrderStatus.REJECTED: 8,
}
VISIBILITY_CODES: Final = {Visibility.VISIBLE: 0, Visibility.HIDDEN: 1, Visibility.UNSPECIFIED: 2}
_MIC_CODES: Final = {mic: code for code, mic in meanings.LAST_MARKET.items()}
MARKET_CODES: Final[dict[tuple[Market | None, Book], int]] = {
    (market, book): _MIC_CODES[segment_mic(market, book)] for market in Market for book in (*BOOKS.values(), Book.BTF)
}
