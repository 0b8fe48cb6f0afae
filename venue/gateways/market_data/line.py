"""A connection to replay or recovery: a login, some requests answered in order, and then the end (4.1, 4.2)."""

from collections import deque
from functools import partial
from typing import TYPE_CHECKING

from venue.gateways.line import Line
from venue.gateways.market_data import admin_layouts as admin
from venue.gateways.market_data import recovery
from venue.gateways.market_data.codec import UNSEQUENCED, Layout, block, blocks
from venue.gateways.market_data.requests import Request, block_length, read_request
from venue.host.turn import Turn

if TYPE_CHECKING:
    from venue.gateways.market_data.gateway import MarketDataGateway

REPLAY, RECOVERY = "market_data_replay", "market_data_recovery"

_ACCEPTED, _LOCKED, _LOGIN_LIMIT, _LOGGED_IN, _STRANGER = b"A", b"a", b"b", b"d", b"f"
_QUEUE_FULL = b"c"
_MOST_IN_VAIN = 100  # messages ignored or turned away, after which the connection is dropped


def kind_of(layout: Layout) -> str:
    return f"{layout.type:02X}"


class RecoveryLine(Line):
    def __init__(self, gateway: "MarketDataGateway", listener: str) -> None:
        super().__init__(gateway)
        self._feed, self._options, self._service = gateway, gateway.options, listener
        self._request, self._response, self._limit_reached, self._no_channel = (
            (admin.REPLAY_REQUEST, admin.REPLAY_RESPONSE, b"D", b"U")
            if listener == REPLAY
            else (admin.RECOVERY_REQUEST, admin.RECOVERY_RESPONSE, b"b", recovery.NO_SUCH_INSTRUMENT)
        )
        self._queue: deque[Request] = deque()  # the first is being answered
        self._in_vain = 0

    def opened(self) -> None:
        self.alarm("idle", self._options.request_within, partial(self.hang_up, reason="no login came"))

    def frame_length(self, unread: bytearray, start: int) -> int:
        return block_length(unread, start)

    def handle(self, turn: Turn, frame: bytes) -> None:
        request = read_request(frame)
        if request is None or self.checking:
            self._ignore(turn)
        elif not self.comp_id and request.layout is admin.LOGIN_REQUEST:
            self._knock(turn, request, frame)
        else:
            self.log_received(turn, kind_of(request.layout), frame)
            if self.comp_id and request.layout is self._request:
                self._take(turn, request)
            else:
                self._ignore(turn)

    def closed(self, turn: Turn) -> None:
        if self.comp_id:
            self._feed.haste[self.comp_id, self._service].last = self.time.steady()

    def _knock(self, turn: Turn, request: Request, frame: bytes) -> None:
        """Only a login from an address that the CompID may use counts as its own, and can slow the next."""
        permit = self._feed.permits.get(comp_id := request.fields["username"])
        known = permit is not None and permit.allows(self.address)
        if known and (delay := self._feed.haste[comp_id, self._service].delay(self.time.steady(), self._options)):
            self.checking = True
            self.alarm("idle", delay, partial(self._log_in, request=request, frame=frame))
        else:
            self._log_in(turn, request, frame)

    def _log_in(self, turn: Turn, request: Request, frame: bytes) -> None:
        self.checking = False
        feed = self._feed
        permit = feed.permits.get(comp_id := request.fields["username"])
        if permit is None or not permit.allows(self.address):
            status, why = _STRANGER, "that address is not allowed"
        elif permit.shut_out:
            status, why = _LOCKED, "it is locked"
        elif comp_id in feed.online:
            status, why = _LOGGED_IN, "it is already logged in"
        elif not feed.count_login(turn, comp_id, self._service):
            status, why = _LOGIN_LIMIT, "it has used the day's logins"
        else:
            self.log_on(turn, comp_id)
            self.log_received(turn, kind_of(request.layout), frame)
            self._reply(turn, request, admin.LOGIN_RESPONSE, status=_ACCEPTED)
            self.alarm("idle", self._options.request_within, partial(self.hang_up, reason="no request came"))
            return
        feed.note(turn, comp_id, f"Logon from {self.address} refused: {why}")
        self._reply(turn, request, admin.LOGIN_RESPONSE, status=status)
        self.hang_up(turn, why)

    def _take(self, turn: Turn, request: Request) -> None:
        if len(self._queue) >= self._options.queued_requests:
            self._refuse(turn, request, _QUEUE_FULL)
        elif not self._feed.count_request(turn, self.comp_id, self._service):
            self._refuse(turn, request, self._limit_reached)
        else:
            self._queue.append(request)
            if len(self._queue) == 1:
                self.alarm("idle", None)
                self.spawn(self._answer(request))

    def _refuse(self, turn: Turn, request: Request, status: bytes) -> None:
        self._respond(request, recovery.Answer(status), turn)
        self._ignore(turn)
        if not self._queue:
            self.hang_up(turn, "it has used the day's requests")

    def _ignore(self, turn: Turn) -> None:
        self._in_vain += 1
        if self._in_vain > _MOST_IN_VAIN:
            self.hang_up(turn, "it sent too many messages that could not be taken")

    async def _answer(self, request: Request) -> None:
        host = self.gateway.host
        answer = await host.sequencer.read(partial(self._feed.answer, request, self.permit.firm))
        answer = answer or recovery.Answer(self._no_channel)
        if (trades := answer.trades) is not None:
            async for page in trades.pages(host.annex):
                if page:
                    answer = answer._replace(sequence=page[-1].number, messages=answer.messages + len(page))
        await self.in_turn(partial(self._respond, request, answer))
        for part in answer.parts():
            await self.in_turn(partial(self.write, data=part))
        if trades is not None and answer.messages:
            async for page in trades.pages(host.annex):
                part = b"".join(blocks(trades.channel.group, UNSEQUENCED, (each.body for each in page)))
                await self.in_turn(partial(self.write, data=part))
        self.take_turn(partial(self._complete, answer))

    def _respond(self, request: Request, answer: recovery.Answer, turn: Turn) -> None:
        self.tally.rejects += answer.status != recovery.ACCEPTED
        figures = {"sequence_number": answer.sequence, "count": answer.messages}
        self._reply(
            turn, request, self._response, status=answer.status, request_id=request.fields["request_id"], **figures
        )

    def _complete(self, answer: recovery.Answer, turn: Turn) -> None:
        request = self._queue.popleft()
        if answer.status == recovery.ACCEPTED:
            request_id = request.fields["request_id"]
            self._reply(turn, request, admin.COMPLETE, request_id=request_id, trading_status=answer.trading_status)
        if self._queue:
            self.spawn(self._answer(self._queue[0]))
        else:
            self.hang_up(turn, "its requests were answered")

    def _reply(self, turn: Turn, request: Request, layout: Layout, /, **values: bytes | int) -> None:
        self.send(turn, kind_of(layout), block(request.group, UNSEQUENCED, layout.pack(**values)))
