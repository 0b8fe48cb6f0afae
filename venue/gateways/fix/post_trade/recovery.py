"""Answers an Application Message Request: for a partition's last number, or for its reports again (TQ202 5.4)."""

from collections.abc import AsyncIterator, Sequence
from dataclasses import dataclass
from functools import partial
from typing import TYPE_CHECKING, Final

from venue.gateways.fix.fixt import Reason
from venue.gateways.fix.message import Fault, Fields, Message
from venue.gateways.fix.post_trade.day_file import EVERY_PARTITION
from venue.gateways.fix.post_trade.layouts import APPLICATION_REQUEST_ACK, RETRANSMISSION, TRADE_REPORT, Error
from venue.gateways.fix.post_trade.trade_report import sequencing, trade_report
from venue.gateways.fix.session.envelope import POSS_RESEND
from venue.gateways.fix.session.series import Outgoing
from venue.gateways.fix.values import Pair, write
from venue.host.turn import Turn

if TYPE_CHECKING:
    from venue.gateways.fix.post_trade.gateway import PostTradeGateway

RANGES: Final = "Retransmission ranges"
_PARTITIONS: Final = {str(partition): partition for partition in EVERY_PARTITION}


@dataclass
class _Range:
    """One entry of the request, and what becomes of it."""

    entry: Fields
    search: tuple[int, int, int] | None = None  # the partition, and the first and last ApplSeqNum
    last: int | None = None
    error: Error | None = None


def answer_application_request(gateway: "PostTradeGateway", turn: Turn, comp_id: str, request: Message) -> None:
    if (fault := _fault_in(request)) is not None:
        gateway.reject(turn, comp_id, request, *fault)
        return
    coverage, resending = gateway.permits[comp_id].coverage, request[1347] == RETRANSMISSION
    ranges = [_plan(gateway, turn, comp_id, entry, resending) for entry in request.group(1351)]
    response_id = f"{turn.now}-{request[34]}"

    def acknowledgement() -> Outgoing:
        gateway.tallies[comp_id].rejects += any(each.error is not None for each in ranges)
        return APPLICATION_REQUEST_ACK.type, _acknowledgement(response_id, request, ranges)

    async def answer() -> AsyncIterator[Outgoing]:
        for each in ranges:
            if each.search is None:
                continue
            reports = gateway.day.read(coverage, *each.search)
            if resending:
                each.error = None if await anext(reports, None) else Error.TRADES_NOT_AVAILABLE
            else:
                each.last = 0
                async for number, _ in reports:
                    each.last = number
                learn = partial(gateway.positions.learn, comp_id=comp_id, partition=each.search[0], number=each.last)
                await gateway.host.sequencer.in_turn(learn)
        yield acknowledgement()
        for search in (each.search for each in ranges if resending and each.search and each.error is None):
            async for number, capture in gateway.day.read(coverage, *search):
                # PossResend is what tells a member to look for the TradeReportID among those it has (TQ202 5.3).
                yield TRADE_REPORT.type, POSS_RESEND + sequencing(capture, number, None) + trade_report(capture)

    if any(each.search for each in ranges):
        gateway.send_series(turn, comp_id, answer())
    else:
        gateway.send(turn, comp_id, *acknowledgement())


def _fault_in(request: Message) -> Fault | None:
    if not request.group(1351):
        return Fault(Reason.VALUE_IS_INCORRECT, 1351, "NoApplIDs (1351) must be at least 1")
    if request[1347] == RETRANSMISSION:
        for tag, name in ((1182, "ApplBegSeqNum"), (1183, "ApplEndSeqNum")):
            if any(tag not in entry for entry in request.group(1351)):
                return Fault(Reason.REQUIRED_TAG_MISSING, tag, f"{name} ({tag}) is required for a retransmission")
    return None


def _plan(gateway: "PostTradeGateway", turn: Turn, comp_id: str, entry: Fields, resending: bool) -> _Range:
    """Each search is counted, since one short request could otherwise ask for the whole day hundreds of times."""
    if (partition := _PARTITIONS.get(entry[1355])) is None:
        return _Range(entry, error=Error.NO_SUCH_PARTITION)
    first, last = 1, gateway.day.last_numbers[partition]
    if resending:
        first, last = int(entry[1182]), min(int(entry[1183]) or last, last)
    elif (known := gateway.positions.get(comp_id, partition)) is not None or not last:
        return _Range(entry, last=known or 0)
    if 1 <= first <= last and gateway.count_request(turn, comp_id, RANGES):
        return _Range(entry, search=(partition, first, last))
    return _Range(entry, error=Error.TRADES_NOT_AVAILABLE)


def _acknowledgement(response_id: str, request: Message, ranges: Sequence[_Range]) -> str:
    pairs: list[Pair] = [(1353, response_id), (1346, request[1346]), (1347, request[1347]), (1351, len(ranges))]
    for each in ranges:
        pairs += [(tag, each.entry.get(tag)) for tag in (1355, 1182, 1183)]
        pairs += (1357, each.last), (1354, None if each.error is None else each.error.value)
    return write(pairs)
