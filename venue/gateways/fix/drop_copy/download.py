"""Answers an Order Mass Status Request with the orders that were open when it came (TSD 16.3)."""

import asyncio
from collections.abc import AsyncIterator, Callable, Sequence
from functools import partial
from typing import Final

from engine.messages.codes import Code
from engine.messages.events import OrderState
from engine.state import State
from venue.gateways.fix.copying.gateway import CopyingGateway
from venue.gateways.fix.drop_copy.copies import with_owner
from venue.gateways.fix.drop_copy.layouts import EXECUTION_REPORT, OF_A_PARTY
from venue.gateways.fix.drop_copy.readers import covers_order, sees_orders
from venue.gateways.fix.fixt import Reason
from venue.gateways.fix.message import Message
from venue.gateways.fix.session.series import Outgoing
from venue.gateways.fix.trading import parties
from venue.gateways.fix.trading.execution_report import status_report
from venue.gateways.fix.trading.order_fields import trader_group
from venue.gateways.fix.values import Pair, write
from venue.gateways.permit import Coverage
from venue.host.turn import Turn

DOWNLOADS: Final = "Order downloads"
_AT_A_TIME: Final = 128


def _trader_id(order: OrderState, _: State) -> str:
    return (order.terms.labels and order.terms.labels.trader_id) or order.terms.user


_NAMES: Final[dict[str, Callable[[OrderState, State], str]]] = {
    parties.TRADER_GROUP: trader_group,
    parties.TRADER_ID: _trader_id,
    parties.EXECUTOR: _trader_id,  # Trader ID's number before MiFID II, which this request has kept
    parties.FIRM: lambda order, _: order.firm,
}


def answer_status_request(gateway: CopyingGateway, turn: Turn, comp_id: str, request: Message) -> None:
    coverage = gateway.permits[comp_id].coverage

    def refuse(code: Code, text: str) -> None:
        gateway.tallies[comp_id].rejects += 1
        about = write([(584, request[584]), (912, "Y"), (17, 0), (150, "I"), (39, 8), (103, code.value), (58, text)])
        gateway.send(turn, comp_id, EXECUTION_REPORT.type, about)

    if request[585] == OF_A_PARTY and not request.group(453):
        gateway.reject(turn, comp_id, request, Reason.REQUIRED_TAG_MISSING, 453, "Name a party in NoPartyIDs (453)")
    elif not (coverage.queries and sees_orders(coverage)):
        refuse(Code.NOT_PERMITTED, "This connection may not download open orders")
    elif not gateway.count_request(turn, comp_id, DOWNLOADS):
        refuse(Code.REQUEST_LIMIT, f"The limit of {gateway.daily_limits[DOWNLOADS]} downloads a day is reached")
    elif orders := _open_orders(coverage, request, turn.state):
        gateway.send_series(turn, comp_id, _reports(gateway, request[584], orders, turn.now))
    else:
        refuse(Code.UNKNOWN_ORDER, "There are no open orders")  # the same if the party is another firm's


def _open_orders(coverage: Coverage, request: Message, state: State) -> list[OrderState]:
    named: dict[str, set[str]] = {}
    for party in request.group(453):
        named.setdefault(party[452], set()).add(party[448])
    traders = (each for each in state.traders.values() if each.member.id in coverage.firms and not each.nominated)
    live = ((order.state(), order.clearing.member) for trader in traders for order in trader.orders.values())
    orders = [order for order, cleared_by in live if covers_order(coverage, order, state, cleared_by)]
    for role, names in named.items():
        orders = [order for order in orders if _NAMES[role](order, state) in names]
    return sorted(orders, key=lambda order: order.order_id)


async def _reports(
    gateway: CopyingGateway, name: str, orders: Sequence[OrderState], at: int
) -> AsyncIterator[Outgoing]:
    def bodies(some: Sequence[OrderState], state: State) -> list[str]:
        return [with_owner(order, [*asked(order), *status_report(order, state, at)]) for order in some]

    def asked(order: OrderState) -> list[Pair]:
        return [(584, name), (912, "Y" if order is orders[-1] else None)]

    for start in range(0, len(orders), _AT_A_TIME):
        for body in await gateway.host.sequencer.read(partial(bodies, orders[start : start + _AT_A_TIME])):
            yield EXECUTION_REPORT.type, body
        await asyncio.sleep(0)  # a read of an idle engine does not wait
