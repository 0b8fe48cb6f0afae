"""How FIX writes the engine's words. Drop copy and post trade use the same values."""

from typing import Final, TypeVar

from engine.messages.commands import NewOrder
from engine.messages.events import OrderState
from engine.messages.vocabulary import (
    AccountType,
    Book,
    Capacity,
    ExecInstruction,
    Liquidity,
    Market,
    OrderKind,
    OrderStatus,
    Owner,
    PartyKind,
    Peg,
    PriceBasis,
    Side,
    TimeInForce,
    Visibility,
    Waiver,
)

Word = TypeVar("Word")

MARKET, LIMIT, PEGGED = "1", "2", "P"
INTERNAL, COMMITTED = "6", "8"
RANDOM_PEAK, HIDDEN = "3", "4"
LIQUIDITY_PROVISION, ALGORITHM = "2", "4"
DIRECT_ACCESS: Final = "5"
STAYS_ON_DISCONNECT: Final = "n"
PENDING_CANCEL, PENDING_REPLACE = "6", "E"

SIDES: Final = {Side.BUY: "1", Side.SELL: "2"}
BOOKS: Final = {Book.LIT: "I", Book.DARK: "M", Book.AUCTION: "A", Book.SWEEP: "S", Book.NYLON: "B", Book.LENS: "L"}
DURATIONS: Final = {
    TimeInForce.DAY: "0",
    TimeInForce.IOC: "3",
    TimeInForce.FOK: "4",
    TimeInForce.GTT: "6",
    TimeInForce.GFA: "9",
}
KINDS: Final = {OrderKind.ORDER: "0", OrderKind.BI: "1", OrderKind.CBI: "2", OrderKind.BDN: "3"}
INSTRUCTIONS: Final = {
    ExecInstruction.UNCROSS_THEN_CONTINUOUS: "u",
    ExecInstruction.UNCROSS_ONLY: "w",
    ExecInstruction.CONTINUOUS_ONLY: "x",
    ExecInstruction.CONTINUOUS_AND_UNCROSS: "y",
}
PEGS: Final = {Peg.MID: "2", Peg.BID: "10", Peg.OFFER: "11"}
BASES: Final = {PriceBasis.MIDPOINT: "0", PriceBasis.CLOSING_PRICE: "1"}
OWNERS: Final = {Owner.RETAIL: "1", Owner.RETAIL_LP: "2"}
CAPACITIES: Final = {Capacity.AOTC: "A", Capacity.DEAL: "P", Capacity.MTCH: "R"}
ACCOUNT_TYPES: Final = {AccountType.CLIENT: "1", AccountType.HOUSE: "3"}
QUALIFIERS: Final = {PartyKind.ALGORITHM: "22", PartyKind.FIRM: "23", PartyKind.PERSON: "24"}
STATUSES: Final = {
    OrderStatus.NEW: "0",
    OrderStatus.PARTLY_FILLED: "1",
    OrderStatus.FILLED: "2",
    OrderStatus.CANCELLED: "4",
    OrderStatus.REJECTED: "8",
    OrderStatus.EXPIRED: "C",
}
LIQUIDITIES: Final = {  # for tag 851. Tag 9730 takes the engine's own letter (TSD 11.4)
    Liquidity.ADDED: "1",
    Liquidity.REMOVED: "2",
    Liquidity.UNCROSS: "4",
    Liquidity.PREARRANGED: "8",
    Liquidity.BLOCK_DISCOVERY: "9",
}
VISIBILITIES: Final = {Visibility.VISIBLE: "0", Visibility.HIDDEN: "1", Visibility.UNSPECIFIED: "2"}
WAIVERS: Final = {Waiver.REFERENCE_PRICE: "3", Waiver.NEGOTIATED: "17"}


def inverse(table: dict[Word, str]) -> dict[str, Word]:
    return {code: word for word, code in table.items()}


def status(order: OrderState) -> str:
    if order.pending_cancel:
        return PENDING_CANCEL
    return PENDING_REPLACE if order.pending_amendment else STATUSES[order.status]


def order_type(terms: NewOrder) -> str:
    if terms.non_lit is not None and terms.non_lit.peg is not None:
        return PEGGED
    if terms.fix44 is not None and (terms.fix44.peg is not None or terms.fix44.route is not None):
        return PEGGED
    return MARKET if terms.price is None else LIMIT


def routing(book: Book) -> str:
    """Pre-arranged trades belong to the lit book (TSD 9.2)."""
    return BOOKS[Book.LIT if book is Book.BTF else book]


def cross_type(terms: NewOrder) -> str | None:
    if terms.book is not Book.BTF:
        return None
    return COMMITTED if terms.non_lit is not None and terms.non_lit.counterparty else INTERNAL


def trade_type(market: Market | None, basis: PriceBasis | None) -> str:
    """Only the UK market flags a trade at the closing price (TQ202 1.4, issue 5.0.0)."""
    return "67" if basis is PriceBasis.CLOSING_PRICE and market is Market.TRQX else "0"
