"""Answers an Order Mass Status Request with the open orders, a few at a time (TSD 16.3)."""

import asyncio
import heapq
from collections.abc import AsyncIterator, Callable, Iterator
from itertools import islice, repeat
from typing import Final

from engine.messages.codes import Code
from engine.messages.events import OrderState
from engine.state import State
from venue.gateways.fix.copying.coverage import Subject, covers, sees_orders
from venue.gateways.fix.copying.gateway import CopyingGateway, names_by_role
from venue.gateways.fix.drop_copy.copies import subject_of, with_owner
from venue.gateways.fix.drop_copy.layouts import EXECUTION_REPORT, OF_A_PARTY
from venue.gateways.fix.fixt import Reason
from venue.gateways.fix.message import Message
from venue.gateways.fix.session.series import Outgoing
from venue.gateways.fix.trading import parties
from venue.gateways.fix.trading.execution_report import status_report
from venue.gateways.fix.values import safe, write
from venue.gateways.permit import Coverage
from venue.host.sequencer import Sequencer
from venue.host.turn import Turn

DOWNLOADS: Final = "Order downloads"
_AT_A_TIME: Final = 128


def _trader_id(order: OrderState, subject: Subject) -> str:
    return (order.terms.labels and order.terms.labels.trader_id) or subject.user


_NAMES: Final[dict[str, Callable[[OrderState, Subject], str]]] = {
    parties.TRADER_GROUP: lambda _, subject: subject.trader_group,
    parties.TRADER_ID: _trader_id,
    parties.EXECUTOR: _trader_id,  # Trader ID's number before MiFID II, which this request has kept
    parties.FIRM: lambda _, subject: subject.firm,
}


def answer_status_request(gateway: CopyingGateway, turn: Turn, comp_id: str, request: Message) -> None:
    coverage, asked = gateway.permits[comp_id].coverage, write([(584, request[584])])

    def refusal(code: Code, text: str) -> Outgoing:
        gateway.tallies[comp_id].rejects += 1
        why = write([(912, "Y"), (17, 0), (150, "I"), (39, 8), (103, code.value), (58, text)])
        return EXECUTION_REPORT.type, asked + why

    async def answer() -> AsyncIterator[Outgoing]:
        held = ""  # until it is known whether it is the last
        async for report in _reports(gateway.host.sequencer, coverage, names_by_role(request)):
            if held:
                yield EXECUTION_REPORT.type, held
            held = report + asked
        if held:
            yield EXECUTION_REPORT.type, held + write([(912, "Y")])
        else:
            yield refusal(Code.UNKNOWN_ORDER, "There are no open orders")  # the same if the party is another firm's

    if request[585] == OF_A_PARTY and not request.group(453):
        gateway.reject(turn, comp_id, request, Reason.REQUIRED_TAG_MISSING, 453, "Name a party in NoPartyIDs (453)")
    elif not (coverage.queries and sees_orders(coverage)):
        gateway.send(turn, comp_id, *refusal(Code.NOT_PERMITTED, "This connection may not download open orders"))
    elif not gateway.count_request(turn, comp_id, DOWNLOADS):
        text = f"The limit of {gateway.daily_limits[DOWNLOADS]} downloads a day is reached"
        gateway.send(turn, comp_id, *refusal(Code.REQUEST_LIMIT, text))
    else:
        gateway.send_series(turn, comp_id, answer())


async def _reports(sequencer: Sequencer, coverage: Coverage, names: dict[str, set[str]]) -> AsyncIterator[str]:
    """Each order as it stands when its turn comes. One that has ended by then is left out."""

    def oldest_first(state: State) -> Iterator[tuple[int, str]]:
        traders = (each for each in state.traders.values() if each.member.id in coverage.firms)
        return heapq.merge(*[zip(sorted(trader.orders), repeat(trader.id)) for trader in traders])

    def written(state: State) -> list[str]:
        reports = []
        for order_id, user in some:
            if (live := state.traders[user].orders.get(order_id)) is not None:
                order = live.state()
                subject = subject_of(order, state, live.clearing.member)
                is_named = all(safe(_NAMES[role](order, subject)) in names[role] for role in names)
                if is_named and covers(coverage, subject):
                    reports.append(with_owner(subject, write(status_report(order, state, sequencer.now()))))
        return reports

    orders = await sequencer.read(oldest_first)
    while some := list(islice(orders, _AT_A_TIME)):
        for report in await sequencer.read(written):
            yield report
        await asyncio.sleep(0)  # a read of an idle engine does not wait
