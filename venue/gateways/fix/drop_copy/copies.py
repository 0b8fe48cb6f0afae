"""An Execution Report as drop copy sends it: with whose order it is, and without a buy-side client's secrets."""

from typing import Final

from engine.messages.events import FillCancelled, Filled, OrderState, Report
from engine.messages.vocabulary import OrderStatus
from engine.state import State
from venue.gateways.fix.trading import codes
from venue.gateways.fix.trading.execution_report import execution_report
from venue.gateways.fix.trading.order_fields import trader_group
from venue.gateways.fix.trading.parties import COUNTERPARTY, FIRM, TRADER_GROUP, named, party_block
from venue.gateways.fix.values import Pair, write

# A list of what may pass, so that a field added to the Execution Report is withheld until someone thinks about it.
_OF_THE_TRADE: Final = frozenset(
    {17, 19, 150, 378, 60, 9303, 55, 48, 22, 15, 207, 54, 32, 31, 30, 880, 27020, 851, 9730, 828, 1094}
    | {2668, 2669, 2670, 581, 528}
)


def full_copy(report: Report, state: State) -> str:
    return with_owner(report.order, execution_report(report, state))


def trade_only_copy(fill: Filled | FillCancelled, state: State) -> str:
    """For a nominated broker (BD 14.3). Each fill stands as a whole order, so that it says nothing of what is left."""
    stands = isinstance(fill, Filled)
    pairs = [pair for pair in execution_report(fill, state) if pair[0] in _OF_THE_TRADE]
    status = codes.STATUSES[OrderStatus.FILLED if stands else OrderStatus.CANCELLED]
    pairs += (37, "NONE"), (39, status), (151, 0), (14, fill.quantity if stands else 0)
    pairs += party_block(named(TRADER_GROUP, trader_group(fill.order, state)), named(COUNTERPARTY, fill.counterparty))
    return with_owner(fill.order, pairs)


def with_owner(order: OrderState, pairs: list[Pair]) -> str:
    """OnBehalfOfCompID (115) ends the header. The firm joins the parties, for a connection that covers several."""
    place = next(place for place, pair in enumerate(pairs) if pair[0] == 453)
    parties = (453, int(pairs[place][1] or 0) + 1), *named(FIRM, order.firm)
    return write([(115, order.terms.user), *pairs[:place], *parties, *pairs[place + 1 :]])
