"""The engine's events as Native's application messages (TQ301 2.4.5, 7.4.5 to 7.5.1)."""

from collections.abc import Callable
from typing import Any, Final, NamedTuple

from engine.ids import execution_code, order_code
from engine.messages.codes import Code
from engine.messages.events import (
    Accepted,
    Amended,
    Cancelled,
    Expired,
    FillCancelled,
    Filled,
    Rejected,
    Report,
    Restated,
    SubmissionRequest,
)
from engine.messages.vocabulary import Book, ExpiryCause, PriceBasis, Visibility, Waiver
from venue.gateways.native import vocabulary as words
from venue.gateways.native.codec import plain, wire_time
from venue.gateways.native.layouts import BUSINESS_REJECT, CANCEL_REJECT, EXECUTION_REPORT, MASS_CANCEL_REPORT

# TQ301 has no pending status, so a deferred cancellation is reported only when it takes effect.
EXEC_TYPES: Final[dict[type, bytes]] = {
    Accepted: b"0",
    Cancelled: b"4",
    Amended: b"5",
    Rejected: b"8",
    Expired: b"C",
    Restated: b"D",
    Filled: b"F",
    FillCancelled: b"H",
    SubmissionRequest: b"L",
}
_RFPT: Final = 1 << 5
_MASS_CANCEL_REJECTED, _MASS_CANCEL_ACCEPTED = 0, 7

# Builds the answer to a request from its partition, sequence number, client order ID, code, order ID and time.
Answer = Callable[[int, int, str, int, int | None, int], bytes]


class _Execution(NamedTuple):
    """The fields that only a fill, its cancellation or an OSR has."""

    price: int = 0
    quantity: int = 0
    book: Book | None = None
    trade_id: int = 0
    counterparty: bytes = b""
    liquidity: bytes = b"\0"
    waivers: int = 0
    type_of_trade: int = words.VISIBILITY_CODES[Visibility.UNSPECIFIED]
    last_market: int = 0
    peg_price_type: int = 0
    cancelled_execution: bytes = b""
    score: int = 0


_NO_EXECUTION: Final = _Execution()


def execution_report(report: Report, sequence: int) -> bytes:
    order, kind = report.order, type(report)
    terms = order.terms
    execution = _EXECUTIONS[kind](report) if kind in _EXECUTIONS else _NO_EXECUTION
    # A cancellation that no member asked for keeps the order's own client order ID (TQ301 2.6.1).
    name = (type(report) is Cancelled and report.request_client_order_id) or terms.client_order_id
    order_id = order_code(order.order_id).encode()
    return EXECUTION_REPORT.struct.pack(
        EXECUTION_REPORT.header,
        report.partition,
        sequence,
        execution_code(report.exec_id).encode(),
        plain(name),
        order_id,
        EXEC_TYPES[kind],
        execution.cancelled_execution,
        words.STATUS_CODES[order.status],
        _code(report),
        execution.price,
        execution.quantity,
        order.leaves,
        execution.waivers,
        order.shown,
        plain(terms.symbol),
        words.SIDE_CODES[terms.side],
        order.order_id,
        execution.counterparty,
        execution.liquidity,
        execution.trade_id,
        wire_time(report.at),
        words.BOOK_CODES[execution.book or terms.book],
        execution.type_of_trade,
        words.CAPACITY_CODES[terms.booking.capacity],
        order_id if order.public_id == order.order_id else order_code(order.public_id).encode(),
        max(0, min(terms.min_quantity, order.leaves)),  # TQ301 2.3.1
        execution.score,
        execution.last_market,
        execution.peg_price_type,
    )


def cancel_reject(partition: int, sequence: int, name: str, code: int, order_id: int | None, at: int) -> bytes:
    order = b"NONE" if order_id is None else order_code(order_id).encode()
    return CANCEL_REJECT.struct.pack(CANCEL_REJECT.header, partition, sequence, plain(name), order, code, wire_time(at))


def mass_cancel_report(partition: int, sequence: int, name: str, code: int, order_id: int | None, at: int) -> bytes:
    """With no code, it accepts the request."""
    response = _MASS_CANCEL_REJECTED if code else _MASS_CANCEL_ACCEPTED
    return MASS_CANCEL_REPORT.struct.pack(
        MASS_CANCEL_REPORT.header, partition, sequence, plain(name), response, code, wire_time(at)
    )


def business_reject(partition: int, sequence: int, name: str, code: int, order_id: int | None, at: int) -> bytes:
    order = b"" if order_id is None else order_code(order_id).encode()
    return BUSINESS_REJECT.struct.pack(
        BUSINESS_REJECT.header, partition, sequence, code, plain(name), order, wire_time(at)
    )


def _code(report: Report) -> int:
    if type(report) is Rejected:
        return report.code
    return Code.BOOK_FULL if type(report) is Expired and report.cause is ExpiryCause.BOOK_FULL else 0


def _trade(event: Filled | FillCancelled) -> tuple[int, int, Book, int, bytes, bytes, int]:
    waivers = _RFPT if event.waiver is Waiver.REFERENCE_PRICE else 0
    counterparty, liquidity = plain(event.counterparty), event.liquidity.encode()
    return event.price, event.quantity, event.book, event.trade_id, counterparty, liquidity, waivers


def _fill(event: Filled) -> _Execution:
    visibility = Visibility.UNSPECIFIED if event.book is Book.AUCTION else event.visibility
    market = words.MARKET_CODES[event.order.market, event.book]
    return _Execution(
        *_trade(event), words.VISIBILITY_CODES[visibility], market, event.basis is PriceBasis.CLOSING_PRICE
    )


def _cancelled_fill(event: FillCancelled) -> _Execution:
    return _Execution(*_trade(event), cancelled_execution=execution_code(event.cancelled_exec_id).encode())


def _submission_request(event: SubmissionRequest) -> _Execution:
    """Executed Qty is the indication's size, whatever was matched (BD 5.3.5)."""
    return _Execution(event.price, event.order.terms.quantity, score=event.score or 0)


_EXECUTIONS: Final[dict[type, Callable[[Any], _Execution]]] = {
    Filled: _fill,
    FillCancelled: _cancelled_fill,
    SubmissionRequest: _submission_request,
}
