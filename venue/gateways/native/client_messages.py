"""The Native client's orders and reports. Import them from `client`."""

from collections.abc import Callable
from dataclasses import KW_ONLY, dataclass, fields
from datetime import UTC, datetime, timedelta
from decimal import Decimal
from enum import IntEnum, StrEnum
from typing import Any, Final

from engine.prices import format_decimal, parse_decimal
from venue.gateways.native import layouts
from venue.gateways.native.codec import type_of

_EPOCH: Final = datetime(1970, 1, 1, tzinfo=UTC)
_MARKET, _LIMIT = 1, 2


class Side(IntEnum):
    BUY = 1
    SELL = 2


class Book(IntEnum):
    DARK = 0
    LIT = 1
    SWEEP = 3
    AUCTION = 4
    NYLON = 5


class TimeInForce(IntEnum):
    DAY = 0
    IOC = 3
    FOK = 4
    GTT = 8
    GFA = 9


class ExecType(StrEnum):
    NEW = "0"
    CANCELLED = "4"
    REPLACED = "5"
    REJECTED = "8"
    EXPIRED = "C"
    RESTATED = "D"
    TRADE = "F"
    TRADE_CANCEL = "H"
    TRIGGERED = "L"  # an OSR


class OrderStatus(IntEnum):
    NEW = 0
    PARTLY_FILLED = 1
    FILLED = 2
    CANCELLED = 4
    EXPIRED = 6
    REJECTED = 8


@dataclass(frozen=True, slots=True)
class Order:
    """The plain numbers are the codes of TQ301 7.4.1."""

    client_order_id: str
    symbol: str
    side: Side
    quantity: int
    price: Decimal | None  # None for a market order
    _: KW_ONLY
    book: Book = Book.LIT
    time_in_force: TimeInForce = TimeInForce.DAY
    expire_time: datetime | None = None  # with its time zone
    display_quantity: int | None = None  # None shows all of a lit order, and nothing of any other
    minimum_quantity: int = 0
    auto_cancel: bool = True  # whether the CompID's cancel on disconnect applies
    order_sub_type: int = 0
    exec_instruction: int = 0
    passive_only: int = 0
    link_id: str = ""  # for a QBO, the OSR's order ID
    trader_id: str = ""
    account: str = ""
    capacity: int = 2  # DEAL
    clearing_account: int = 3  # house
    client_id: int = 0
    decision_maker: int = 0
    executor: int = 3  # the client
    party_role_qualifiers: int = 0
    mifid_flags: int = 0


@dataclass(frozen=True, slots=True, kw_only=True)
class ExecutionReport:
    exec_type: ExecType
    client_order_id: str
    order_id: str
    order_status: OrderStatus
    symbol: str
    side: Side
    book: Book
    leaves_quantity: int
    display_quantity: int
    minimum_quantity: int
    executed_quantity: int
    executed_price: Decimal
    trade_match_id: int
    execution_id: str
    execution_ref_id: str
    public_order_id: str
    secondary_order_id: int
    counterparty: str
    liquidity: str
    last_market: int
    type_of_trade: int
    waiver_flags: int
    peg_price_type: int
    capacity: int
    reputational_score: int
    reject_code: int
    partition: int
    sequence_number: int
    transact_time: datetime


@dataclass(frozen=True, slots=True, kw_only=True)
class _Answer:
    client_order_id: str
    reject_code: int
    partition: int
    sequence_number: int
    transact_time: datetime


@dataclass(frozen=True, slots=True, kw_only=True)
class CancelReject(_Answer):
    """An amendment or a cancellation was refused."""

    order_id: str


@dataclass(frozen=True, slots=True, kw_only=True)
class MassCancelReport(_Answer):
    """Accepted if `reject_code` is 0. Each partition sends its own."""


@dataclass(frozen=True, slots=True, kw_only=True)
class BusinessReject(_Answer):
    """The instrument or the book is unknown."""

    order_id: str


@dataclass(frozen=True, slots=True, kw_only=True)
class Reject:
    """The request was malformed, or over the CompID's rate."""

    client_order_id: str
    reject_code: int
    reject_reason: str
    rejected_message_type: str


Report = ExecutionReport | CancelReject | MassCancelReport | BusinessReject | Reject

_REPORTS: Final[dict[str, type[Report]]] = {
    layouts.EXECUTION_REPORT.type: ExecutionReport,
    layouts.CANCEL_REJECT.type: CancelReject,
    layouts.MASS_CANCEL_REPORT.type: MassCancelReport,
    layouts.BUSINESS_REJECT.type: BusinessReject,
    layouts.REJECT.type: Reject,
}
_ON_THE_WIRE: Final = {"partition": "app_id", "book": "target_book"}
_CONVERSIONS: Final[dict[Any, Callable[[Any], Any]]] = {
    Decimal: lambda price: Decimal(format_decimal(price)),
    datetime: lambda at: _EPOCH + timedelta(microseconds=at),
}
_READINGS: Final = {
    shape: [
        (each.name, _ON_THE_WIRE.get(each.name, each.name), _CONVERSIONS.get(each.type, each.type))
        for each in fields(shape)
    ]
    for shape in _REPORTS.values()
}


def read_report(frame: bytes) -> Report | None:
    """None for any other message."""
    if (shape := _REPORTS.get(type_of(frame))) is None:
        return None
    values = layouts.BY_TYPE[type_of(frame)].unpack(frame)
    reading: Any = _READINGS[shape]
    return shape(**{name: convert(values[field]) for name, field, convert in reading})


def wire_terms(order: Order) -> dict[str, Any]:
    """By the names of the New Order's fields."""
    terms = {each.name: getattr(order, each.name) for each in fields(order)}
    quantity, price, book = terms.pop("quantity"), terms.pop("price"), terms.pop("book")
    if order.display_quantity is None:
        terms["display_quantity"] = quantity if book == Book.LIT else 0
    if order.expire_time is not None:
        if order.expire_time.utcoffset() is None:
            raise ValueError("expire_time needs a time zone")
        terms["expire_time"] = int(order.expire_time.timestamp())
    return terms | {
        "order_quantity": quantity,
        "order_type": _MARKET if price is None else _LIMIT,
        "limit_price": 0 if price is None else parse_decimal(format(Decimal(price), "f")),
        "target_book": book,
    }
