"""Which reports a Trade Capture Report Request asks for (TQ202 2.1.3.2, 7.3.2)."""

from collections.abc import Callable, Collection
from typing import Final

from engine.ids import order_code
from engine.state import State
from venue.gateways.fix.copying.gateway import names_by_role
from venue.gateways.fix.fixt import Reason
from venue.gateways.fix.message import Fault, Message
from venue.gateways.fix.post_trade.capture import Capture
from venue.gateways.fix.post_trade.trade_report import named_parties
from venue.gateways.fix.trading.codes import SIDES, trade_type
from venue.gateways.fix.values import safe

_ALL_TRADES: Final = "0"
_ON_BOOK: Final = "0"
_WITHOUT_A_SYMBOL: Final = {48: "SecurityID", 15: "Currency", 207: "SecurityExchange"}

# What a report has in each tag that a request may give.
_VALUES: Final[dict[int, Callable[[Capture], str]]] = {
    55: lambda capture: capture.subject.symbol,
    48: lambda capture: capture.isin,
    15: lambda capture: capture.currency,
    207: lambda capture: capture.primary,
    150: lambda capture: "H" if capture.cancelled_exec_id else "F",
    828: lambda capture: trade_type(capture.market, capture.basis),
    54: lambda capture: SIDES[capture.side],
    1: lambda capture: capture.booking.account,
    11: lambda capture: capture.client_order_id,
    37: lambda capture: order_code(capture.order_id) if capture.order_id else "",
}


def fault_in(request: Message) -> Fault | None:
    if 55 not in request and any(tag in request for tag in (22, *_WITHOUT_A_SYMBOL)):
        for tag, name in _WITHOUT_A_SYMBOL.items():
            if tag not in request:
                return Fault(Reason.REQUIRED_TAG_MISSING, tag, f"{name} ({tag}) is required without Symbol (55)")
    if 454 in request and len(request.group(454)) != 1:
        return Fault(Reason.VALUE_IS_INCORRECT, 454, "NoSecurityAltID (454) must be 1")
    return None


def criteria_of(request: Message, state: State) -> Callable[[Capture], bool]:
    """Every criterion must hold."""
    if request[569] == _ALL_TRADES:
        return lambda _: True
    given = {tag: request[tag] for tag in _VALUES if tag in request}
    if given.get(828) == _ON_BOOK:
        del given[828]  # every trade is, those at the closing price among them
    wanted = [(_VALUES[tag], value) for tag, value in given.items()]
    wanted += [(_VALUES[48], entry[455]) for entry in request.group(454)]
    names = names_by_role(request)
    left_out = _cancelled_trades(state) if given.get(150) == "F" else ()

    def matches(capture: Capture) -> bool:
        for value_in, value in wanted:
            if safe(value_in(capture)) != value:
                return False
        parties = named_parties(capture) if names else {}
        return capture.trade_id not in left_out and all(safe(parties[role]) in names[role] for role in names)

    return matches


def _cancelled_trades(state: State) -> Collection[int]:
    return {trade_id for listing in state.listings for trade_id in listing.statistics.cancelled}
