"""Answers a Trade Capture Report Request with the trades as they stood when it came (TQ202 2.1.3)."""

from collections.abc import AsyncIterator
from typing import TYPE_CHECKING, Final

from venue.gateways.fix.message import Message
from venue.gateways.fix.post_trade.capture import Capture
from venue.gateways.fix.post_trade.criteria import criteria_of, fault_in
from venue.gateways.fix.post_trade.layouts import TRADE_REPORT, TRADE_REQUEST_ACK, Result
from venue.gateways.fix.post_trade.trade_report import sequencing, trade_report
from venue.gateways.fix.session.series import Outgoing
from venue.gateways.fix.values import Pair, write
from venue.host.turn import Turn

if TYPE_CHECKING:
    from venue.gateways.fix.post_trade.gateway import PostTradeGateway

TRADE_REQUESTS: Final = "Trade requests"
_ACCEPTED, _REJECTED = 0, 2


def answer_trade_request(gateway: "PostTradeGateway", turn: Turn, comp_id: str, request: Message) -> None:
    coverage, day, tally = gateway.permits[comp_id].coverage, gateway.day, gateway.tallies[comp_id]

    def acknowledgement(result: Result, total: int | None = None) -> Outgoing:
        status = _ACCEPTED if result is Result.SUCCESSFUL else _REJECTED
        tally.rejects += status == _REJECTED
        pairs: list[Pair] = [(568, request[568]), (569, request[569]), (750, status), (749, result.value), (748, total)]
        return TRADE_REQUEST_ACK.type, write(pairs)

    async def matches() -> AsyncIterator[tuple[Capture, int, int]]:
        """Each with its number, and that of the connection's report before it, whether or not that one matches."""
        for partition, last in ends.items():
            before = 0
            async for number, capture in day.read(coverage, partition, 1, last):
                if is_wanted(capture):
                    yield capture, number, before
                before = number

    async def answer() -> AsyncIterator[Outgoing]:
        left = 0  # they are read twice, so that even a whole day takes little memory
        async for _ in matches():
            left += 1
        if not left:
            yield acknowledgement(Result.CANNOT_MATCH_SELECTION_CRITERIA)
            return
        yield acknowledgement(Result.SUCCESSFUL, left)
        async for capture, number, before in matches():
            left -= 1
            asked = write([(568, request[568]), (912, None if left else "Y")])
            yield TRADE_REPORT.type, sequencing(capture, number, before) + asked + trade_report(capture)

    if (fault := fault_in(request)) is not None:
        gateway.reject(turn, comp_id, request, *fault)
    elif not coverage.queries:
        gateway.send(turn, comp_id, *acknowledgement(Result.NOT_AUTHORISED))
    elif not gateway.count_request(turn, comp_id, TRADE_REQUESTS):
        gateway.send(turn, comp_id, *acknowledgement(Result.REQUEST_LIMIT_FOR_DAY_REACHED))
    else:
        is_wanted, ends = criteria_of(request, turn.state), dict(day.last_numbers)
        gateway.send_series(turn, comp_id, answer())
