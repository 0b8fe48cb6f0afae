"""The recovery channel, on which a member asks for the messages that it has missed (TQ301 3.4, 5)."""

from enum import IntEnum
from functools import partial
from typing import Final

from engine.ledger import PARTITIONS
from engine.messages.codes import Code
from venue.errors import Unavailable
from venue.gateways.native.channel import PATIENCE, Channel
from venue.gateways.native.layouts import (
    MISSED_MESSAGE_REPORT,
    MISSED_MESSAGE_REQUEST,
    MISSED_MESSAGE_REQUEST_ACK,
    SYSTEM_STATUS,
)
from venue.host.turn import Turn

_PAGE: Final = 500  # messages in one turn
_PATIENCE_FOR_THE_REST: Final = 3  # heartbeat intervals, after a download that reached its limit (TQ301 5.3)
_RESUMED, _NOT_AVAILABLE = 1, 2


class Response(IntEnum):
    """Of an Ack and of a Report alike."""

    DONE = 0
    LIMIT_REACHED = 1
    INVALID_APP_ID = 2
    UNAVAILABLE = 3


class RecoveryChannel(Channel):
    main = False
    takes = frozenset({MISSED_MESSAGE_REQUEST.type})

    def obstacle(self, comp_id: str) -> Code | None:
        if comp_id not in self.gateway.online:
            return Code.NO_REAL_TIME_SESSION
        return Code.ALREADY_LOGGED_ON if comp_id in self.gateway.recovering else None

    def begin(self, turn: Turn) -> None:
        self.gateway.recovering[self.comp_id] = self
        for partition in sorted(self.gateway.outages.partitions):
            self.tell_status(partition, False, turn)

    def closed(self, turn: Turn) -> None:
        self.gateway.recovering.pop(self.comp_id, None)

    def tell_status(self, partition: int, available: bool, turn: Turn) -> None:
        self.say(turn, SYSTEM_STATUS.pack(app_id=partition, app_status=_RESUMED if available else _NOT_AVAILABLE))

    def serve(self, turn: Turn, frame: bytes) -> None:
        request, numbering = MISSED_MESSAGE_REQUEST.unpack(frame), self.gateway.numbering
        partition, made = request["app_id"], numbering.counts[self.comp_id].requests
        response = self._judge(partition, made)
        self.say(turn, MISSED_MESSAGE_REQUEST_ACK.pack(response_type=response))
        if response is not Response.DONE:
            self.tally.rejects += 1
            self._await_request(PATIENCE)
            return
        numbering.set_requests(turn, self.comp_id, made + 1)
        self.alarm("deadline", None)
        self.hold()  # further requests wait their turn (TQ301 5.2)
        span = numbering.streams[partition], request["last_sequence_number"], numbering.last[partition]
        # The newest messages can be read back only once this batch is committed.
        turn.after_commit(lambda: self.spawn(self._download(partition, *span)))

    def _judge(self, partition: int, made: int) -> Response:
        if made >= self.gateway.options.requests_a_day:
            return Response.LIMIT_REACHED
        if not 1 <= partition <= PARTITIONS:
            return Response.INVALID_APP_ID
        return Response.UNAVAILABLE if partition in self.gateway.outages.partitions else Response.DONE

    async def _download(self, partition: int, stream: str, first: int, last: int) -> None:
        sent, response = 0, None
        while response is None:
            room = self.gateway.options.messages_a_request - sent
            wanted = min(room, _PAGE)
            try:
                found = await self.gateway.outages.read(partition, self.comp_id, stream, first, wanted + 1, last)
            except Unavailable:
                response = Response.UNAVAILABLE
                break
            page = [kept.body for kept in found[:wanted]]
            await self.in_turn(partial(self._send_again, page))
            sent += len(page)
            if len(found) <= wanted:
                response = Response.DONE
            elif wanted == room:
                response = Response.LIMIT_REACHED
            else:
                first = found[wanted].number
        self.take_turn(partial(self._finish, partition, sent, response))

    def _send_again(self, page: list[bytes], turn: Turn) -> None:
        """The log has them already."""
        if page:
            self.tally.sent += len(page)
            self.write(turn, b"".join(page))

    def _finish(self, partition: int, sent: int, response: Response, turn: Turn) -> None:
        self.gateway.note(turn, self.comp_id, f"Messages recovered from partition {partition}: {sent:,}")
        self.say(turn, MISSED_MESSAGE_REPORT.pack(response_type=response))
        self._await_request(_PATIENCE_FOR_THE_REST if response is Response.LIMIT_REACHED else PATIENCE)
        self.release()

    def _await_request(self, intervals: int) -> None:
        leave = partial(self.log_out, told="No further request", reason="it asked for nothing more")
        self.alarm("deadline", intervals * self.interval, leave)
