"""The Execution Report for each thing that can happen to an order (FIX44 4.13)."""

from collections.abc import Container, Sequence
from typing import Final

from engine.controls.permissions import clearing_for
from engine.ids import execution_code, order_code, trade_code
from engine.messages import events
from engine.messages.definitions import Clearing
from engine.messages.fix44_terms import Strategy
from engine.messages.vocabulary import Book, Liquidity, OrderStatus, RestatementCause
from engine.prices import format_decimal
from engine.state import State
from venue.gateways.fix.fix44 import codes, echo
from venue.gateways.fix.fix44.layouts import EXECUTION_REPORT
from venue.gateways.fix.fix44.order_tags import NO_FIX44_TERMS, order_tags
from venue.gateways.fix.trading.codes import status
from venue.gateways.fix.trading.instruments import instrument_fields
from venue.gateways.fix.values import Pair, format_whole_seconds

AVERAGE_PRICE: Final = "0.0"  # always (FIX44 5, tag 6)
_REPORTED: Final = frozenset(part.tag for part in EXECUTION_REPORT.parts)
_RESTATEMENTS: Final[dict[RestatementCause, Pair]] = {
    RestatementCause.REPRICED: (378, 3),
    RestatementCause.RELEASED: (58, "The order has entered the book"),
    RestatementCause.TRADE_CANCELLED: (58, "The quantity is reduced by a cancelled trade"),
}


def execution_report(report: events.Report, state: State, hidden_trades: Container[int]) -> list[Pair] | None:
    """None for what the gateway has no word for: an iceberg's new peak, or an OSR."""
    order = report.order
    name, exec_id = order.terms.client_order_id, execution_code(report.exec_id)
    news: list[Pair]
    match report:
        case events.Accepted():
            news = [(150, "0"), (58, _clearing_notice(order, state))]
        case events.Filled():
            exec_id, news = _fill_id(report), [(150, "F"), *_trade_fields(report), *_fill_fields(report, hidden_trades)]
        case events.FillCancelled():
            news = [(150, "H"), (19, _fill_id(report)), *_trade_fields(report)]
        case events.Cancelled(request_client_order_id=""):
            news = [(150, "4"), (58, "Cancelled by market operations or a kill switch")]
        case events.Cancelled():
            name, news = report.request_client_order_id, [(150, "4"), (41, name)]
        case events.CancelDeferred():
            name, news = report.request_client_order_id, [(150, "6"), (41, name)]
        case events.Amended():
            news = [(150, "5"), (41, report.previous_client_order_id)]
        case events.AmendDeferred():
            name, news = report.request_client_order_id, [(150, "E"), (41, name)]
        case events.Expired():
            news = [(150, "C"), (58, f"Expired: {report.reason or report.cause.replace('_', ' ')}")]
        case events.Rejected():
            reason = codes.ORDER_REJECTS.get(report.code, codes.OrderReject.OTHER)
            news = [(150, "8"), (103, reason.value), (58, report.reason)]
        case events.Restated() if report.cause in _RESTATEMENTS:
            news = [(150, "D"), _RESTATEMENTS[report.cause]]
        case _:
            return None
    return _report(order, state, report.at, [(17, exec_id), (11, name), *news])


def status_report(order: events.OrderState, state: State, at: int, about: Sequence[Pair] = ()) -> list[Pair]:
    return _report(order, state, at, [(17, 0), (11, order.terms.client_order_id), (150, "I"), *about])


def _report(order: events.OrderState, state: State, at: int, news: list[Pair]) -> list[Pair]:
    terms = order.terms
    extra = terms.fix44 or NO_FIX44_TERMS
    on_peg = extra.peg is not None and not order.held and order.status is not OrderStatus.REJECTED
    return [
        *echo.route_of(terms),
        (37, order_code(order.order_id)),
        *news,
        (39, status(order)),
        *(pair for pair in instrument_fields(state, order.market, terms.symbol) if pair[0] in _REPORTED),
        *(pair for pair in order_tags(terms).items() if pair[0] in _REPORTED),
        (839, format_decimal(terms.price) if on_peg and terms.price is not None else None),
        (151, order.leaves),
        (14, order.filled),
        (6, AVERAGE_PRICE),
        (60, format_whole_seconds(at)),
        *echo.prices_of(terms),
    ]


def _clearing_notice(order: events.OrderState, state: State) -> str | None:
    """An order cannot choose its clearer, and one that names another must not be left to think that it has."""
    terms = order.terms
    named = dict((terms.fix44 or NO_FIX44_TERMS).echo).get(echo.CLEARING_FIRM)
    if named is None:
        return None
    trader = state.traders[terms.user]
    clearing = clearing_for(trader, trader.member.listings[terms.symbol])
    if isinstance(clearing, Clearing) and clearing.member != named:
        return f"Cleared by {clearing.member}, not {named}"
    return None


def _fill_id(report: events.Filled | events.FillCancelled) -> str:
    return trade_code(report.trade_id) + codes.SIDE_LETTERS[report.order.terms.side]


def _trade_fields(report: events.Filled | events.FillCancelled) -> list[Pair]:
    order = report.order
    route = (order.terms.fix44 or NO_FIX44_TERMS).route
    pairs: list[Pair] = [(32, report.quantity), (31, format_decimal(report.price))]
    if route is not None and route.strategy is not Strategy.SEEK:  # which can trade in only one place (tag 30)
        pairs.append((30, codes.LENS if report.book is Book.LENS else order.market))
    if report.book is not Book.LENS:
        pairs.append((851, codes.LIQUIDITIES.get(report.liquidity)))
    return pairs


def _fill_fields(fill: events.Filled, hidden_trades: Container[int]) -> list[Pair]:
    quoted = (fill.order.terms.fix44 or NO_FIX44_TERMS).quote is not None
    pairs: list[Pair] = [(58, "From Quote" if quoted else None), (9006, _type_of_trade(fill, hidden_trades))]
    if (routed := fill.routed) is not None:
        pairs += (9009, int(routed.self_crossed)), (9013, format_decimal(routed.fee))
    return pairs


def _type_of_trade(fill: events.Filled, hidden_trades: Container[int]) -> str | None:
    if fill.book is Book.LENS:
        return None
    if fill.book is Book.BTF:
        return "TRADE_REPORT"
    if fill.book is not Book.LIT:
        return "DARK_TO_DARK" if fill.liquidity in (Liquidity.ADDED, Liquidity.REMOVED) else "DARK_TO_DARK_AUCTION"
    return "DARK_TO_TRANSPARENT" if fill.trade_id in hidden_trades else "TRANSPARENT_TO_TRANSPARENT"
