"""The Execution Report for each thing that can happen to an order, as pairs that drop copy can filter."""

from typing import Final

from engine.ids import execution_code, trade_code
from engine.messages import events
from engine.messages.codes import Code
from engine.messages.vocabulary import Book, ExpiryCause, PriceBasis, RestatementCause, segment_mic
from engine.prices import format_decimal
from engine.state import State
from venue.gateways.fix.trading import codes
from venue.gateways.fix.trading.earlier_fields import routed_fill
from venue.gateways.fix.trading.order_fields import order_fields
from venue.gateways.fix.values import Pair, format_timestamp

_BY_OPERATIONS: Final = "8"
_RESTATEMENTS: Final = {
    RestatementCause.TRADE_CANCELLED: _BY_OPERATIONS,
    RestatementCause.REPRICED: "3",
    RestatementCause.PEAK_REFRESHED: "100",
    RestatementCause.RELEASED: "101",
}


def execution_report(report: events.Report, state: State) -> list[Pair]:
    """`state` supplies only reference data, and a cancelled trade's particulars."""
    order = report.order
    name, book = order.terms.client_order_id, order.terms.book
    counterparty = ""
    news: list[Pair]
    match report:
        case events.Accepted():
            news = [(150, "0")]
        case events.Filled():
            book, counterparty = report.book, report.counterparty
            news = [(150, "F"), (20000, codes.VISIBILITIES[report.visibility]), *_trade_fields(report, report.basis)]
            if report.basis is not None:
                news.append((1094, codes.BASES[report.basis]))
            news += routed_fill(report.routed)
        case events.Cancelled(request_client_order_id=""):
            news = [(150, "4"), (378, _BY_OPERATIONS)]
        case events.Cancelled():
            name, news = report.request_client_order_id, [(150, "4"), (41, name)]
        case events.Amended():
            news = [(150, "5"), (41, report.previous_client_order_id)]
        case events.Expired():
            why = ". ".join(filter(None, (report.cause.replace("_", " "), report.reason)))
            book, news = _last_book(book), [(150, "C"), (58, f"Expired: {why}")]
            if report.cause is ExpiryCause.BOOK_FULL:
                news.append((103, Code.BOOK_FULL.value))
        case events.Rejected():
            book, news = _last_book(book), [(150, "8"), (103, report.code.value), (58, report.reason)]
        case events.Restated():
            news = [(150, "D"), (378, _RESTATEMENTS[report.cause])]
        case events.CancelDeferred():
            name, news = report.request_client_order_id, [(150, "6"), (41, name)]
        case events.AmendDeferred():
            name, news = report.request_client_order_id, [(150, "E"), (41, name)]
        case events.SubmissionRequest():
            news = [(150, "L"), (31, format_decimal(report.price)), (27012, report.score)]
        case events.FillCancelled():
            book, counterparty = report.book, report.counterparty
            trade = state.ledger.archive.trade(report.trade_id)
            news = [(150, "H"), (19, execution_code(report.cancelled_exec_id)), (378, _BY_OPERATIONS)]
            news += _trade_fields(report, None if trade is None else trade.basis)
            news += routed_fill(report.routed)
        case _:
            raise TypeError(f"{type(report).__name__} has no Execution Report")
    opening = _opening(execution_code(report.exec_id), name, codes.status(order), book, report.at)
    return opening + news + order_fields(order, state, counterparty)


def status_report(order: events.OrderState, state: State, at: int) -> list[Pair]:
    """How a live order stands, for a download of open orders."""
    opening = _opening("0", order.terms.client_order_id, codes.status(order), order.terms.book, at)
    return [*opening, (150, "I"), *order_fields(order, state)]


def _opening(exec_id: str, name: str, status: str, book: Book | None, at: int) -> list[Pair]:
    routing = None if book is None else codes.routing(book)
    return [(17, exec_id), (11, name), (39, status), (9303, routing), (60, format_timestamp(at))]


def _last_book(book: Book | None) -> Book | None:
    """A sweep always expires, or is rejected, in the lit book (TSD 9.2.1)."""
    return Book.LIT if book is Book.SWEEP else book


def _trade_fields(report: events.Filled | events.FillCancelled, basis: PriceBasis | None) -> list[Pair]:
    market = report.order.market
    pairs: list[Pair] = [
        (32, report.quantity),
        (31, format_decimal(report.price)),
        (30, None if market is None else segment_mic(market, report.book)),
        (880, trade_code(report.trade_id)),
        (27020, report.trade_id),
        (851, codes.LIQUIDITIES[report.liquidity]),
        (9730, report.liquidity.value),
        (828, codes.trade_type(market, basis)),
    ]
    if report.waiver is not None:
        pairs += (2668, 1), (2669, "0"), (2670, codes.WAIVERS[report.waiver])
    return pairs
