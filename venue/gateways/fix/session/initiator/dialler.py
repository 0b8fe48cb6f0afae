"""Keeps one target connected. It is to an outbound line what a listener is to a member's."""

import asyncio
import logging
from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import TYPE_CHECKING

from venue.errors import Unavailable
from venue.gateways.fix.session.initiator.connecting import NoConnection, connect
from venue.gateways.fix.session.initiator.line import DialledLine
from venue.gateways.fix.session.initiator.target import Target
from venue.gateways.line import Line
from venue.gateways.options import LineOptions
from venue.host.turn import Turn

if TYPE_CHECKING:
    from venue.gateways.fix.session.initiator.gateway import Initiator

log = logging.getLogger(__name__)


class Dialler:
    tls = None  # the handshake is over before the line hears of the connection

    def __init__(
        self, gateway: "Initiator", target: Target, may_dial: Callable[[str], bool], before: Line | None
    ) -> None:
        """`before` is an earlier connection of the same name, which has to end first."""
        self.target = target
        self.name = target.where
        self.limits = gateway.host.options.section("connections", LineOptions)
        self.line: DialledLine | None = None
        self.trouble = "Connecting"
        self._gateway = gateway
        self._may_dial = may_dial
        self._task = asyncio.create_task(self._keep_calling(before))

    def stop(self, turn: Turn, reason: str) -> None:
        self._task.cancel()
        if self.line is not None:
            self.line.leave(turn, reason)

    def drop(self) -> None:
        self._task.cancel()
        if self.line is not None:
            self.line.abandon()

    def take_in(self, line: Line) -> bool:
        """A connection can come through just after it was called off."""
        if self._task.cancelling() or self._task.done() or not isinstance(line, DialledLine):
            return False
        self.line = line
        return True

    def admit(self, line: Line) -> None:
        self.trouble = ""

    def let_go(self, line: Line) -> None:
        """The line is kept until it has ended, which can be a turn after its socket has."""

    async def _keep_calling(self, before: Line | None) -> None:
        gateway, options = self._gateway, self._gateway.initiator_options
        if isinstance(before, DialledLine):
            await before.over.wait()
        wait = options.first_retry
        with suppress(Unavailable):
            while True:
                self.line = None
                why = await self._call()
                if self.line is not None and self.line.has_been_in_step:
                    wait = options.first_retry
                await gateway.host.sequencer.in_turn(partial(self._note_trouble, why))
                await gateway.host.time.sleep(wait)
                wait = min(wait * 2, options.longest_retry)

    async def _call(self) -> str:
        """Returns once there is no connection, and says why."""
        gateway, target = self._gateway, self.target
        wait = gateway.initiator_options.connect_wait
        try:
            await connect(target, self._may_dial, self._new_line, gateway.host.time, wait)
        except NoConnection as failure:
            if self.line is not None:
                self.line.abandon()
            return str(failure)
        except Exception:
            log.exception("The call to %s failed", target.name)
            return "The gateway failed"
        assert self.line is not None
        await self.line.over.wait()
        return self.line.ended_because

    def _new_line(self) -> asyncio.Protocol:
        return DialledLine(self._gateway, self.target).attach(self)

    def _note_trouble(self, why: str, turn: Turn) -> None:
        """Once, however often it recurs. A session's own end has been noted by its line."""
        if why != self.trouble and not (self.line is not None and self.line.comp_id):
            self._gateway.note(turn, self.target.name, why)
        self.trouble = self._gateway.tallies[self.target.name].ended_because = why
