"""An Execution Report as drop copy sends it: with whose order it is, and without a buy-side client's secrets."""

from typing import Final

from engine.messages.events import FillCancelled, Filled, OrderState, Report
from engine.messages.vocabulary import Access, OrderStatus
from engine.state import State
from venue.gateways.fix.copying.coverage import Subject
from venue.gateways.fix.trading import codes
from venue.gateways.fix.trading.execution_report import execution_report
from venue.gateways.fix.trading.order_fields import trader_group
from venue.gateways.fix.trading.parties import COUNTERPARTY, FIRM, TRADER_GROUP, named, party_block
from venue.gateways.fix.values import safe, write

# A list of what may pass, so that a field added to the Execution Report is withheld until someone thinks about it.
_OF_THE_TRADE: Final = frozenset(
    {17, 19, 150, 378, 60, 9303, 55, 48, 22, 15, 207, 54, 32, 31, 30, 880, 27020, 851, 9730, 828, 1094}
    | {2668, 2669, 2670, 581, 528, 9013}
)


def subject_of(order: OrderState, state: State, cleared_by: str, is_trade: bool = False) -> Subject:
    user, group = state.traders[order.terms.user].user, trader_group(order, state)
    return Subject(order.firm, user.id, user.access, group, order.terms.symbol, cleared_by, is_trade)


def copy_of(report: Report, subject: Subject, state: State) -> str:
    if subject.access is not Access.NOMINATED:
        return with_owner(subject, write(execution_report(report, state)))
    assert isinstance(report, Filled | FillCancelled), "nothing else about a buy-side client is covered"
    return with_owner(subject, _trade_only(report, subject, state))


def with_owner(subject: Subject, report: str) -> str:
    """OnBehalfOfCompID (115) ends the header. The firm joins the parties, for a connection that covers several."""
    before, _, parties = report.rpartition("\x01453=")
    count, _, entries = parties.partition("\x01")
    firm = f"448={safe(subject.firm)}\x01447=D\x01452={FIRM}\x01"
    return f"115={safe(subject.user)}\x01{before}\x01453={int(count) + 1}\x01{firm}{entries}"


def _trade_only(fill: Filled | FillCancelled, subject: Subject, state: State) -> str:
    """For a nominated broker (BD 14.3). Each fill stands as a whole order, so that it says nothing of what is left."""
    stands = isinstance(fill, Filled)
    pairs = [pair for pair in execution_report(fill, state) if pair[0] in _OF_THE_TRADE]
    status = codes.STATUSES[OrderStatus.FILLED if stands else OrderStatus.CANCELLED]
    pairs += (37, "NONE"), (39, status), (151, 0), (14, fill.quantity if stands else 0)
    pairs += party_block(named(TRADER_GROUP, subject.trader_group), named(COUNTERPARTY, fill.counterparty))
    return write(pairs)
