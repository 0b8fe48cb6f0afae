"""Runs the simulated market against the sequencer, and moves the market clock."""

import asyncio
from collections.abc import Sequence
from contextlib import suppress
from random import Random

from engine.london import SECOND
from engine.messages.commands import Command, Tick
from engine.messages.events import CallMarket, SubmissionRequest
from engine.state import State
from venue.errors import Unavailable
from venue.host.clock import MarketClock
from venue.host.journal import Entry
from venue.host.sequencer import Answer, Sequencer
from venue.simulator.director import Director, Watched
from venue.simulator.sandbox import Sandbox

STEP_SECONDS = 0.1

_LONGEST_CALL = SECOND
_STRIDE_IN_A_CALL = SECOND // 4  # an uncross may bring new requests, each with half a second to answer


class Simulation:
    def __init__(
        self,
        sequencer: Sequencer,
        clock: MarketClock,
        sandbox: Sandbox,
        *,
        still: bool,
        watched: Watched,
        random: Random,
    ) -> None:
        self._sequencer = sequencer
        self._clock = clock
        self._director = Director(sandbox, still=still, watched=watched, random=random)
        self._unanswered: list[Answer] = []
        self._calls_end = 0
        sequencer.listen(self._hear)

    async def step(self, seconds: float = STEP_SECONDS) -> None:
        """Does this many seconds' worth of trading, at the clock's present time."""

        def plan(state: State) -> tuple[list[Command], int]:
            now = self._sequencer.now()
            return self._director.plan(state, now, seconds), self._director.skip_from(state, now)

        commands, moves_to = await self._sequencer.read(plan)
        await self._send(commands)
        self._clock.skip_to(moves_to)

    async def fast_forward(self, seconds: int, stride: float = 2) -> None:
        """Stops within a stride wherever a block trader has something to do, so that none misses a window."""
        agenda = self._director.agenda
        for _ in range(int(seconds / stride)):
            until = self._clock.now() + int(stride * SECOND)
            while (now := self._clock.now()) < until:
                in_a_call = now + _STRIDE_IN_A_CALL if now < self._calls_end else until
                self._clock.skip_to(min(until, in_a_call, agenda.next_due() or until))
                await self._send([Tick(), *agenda.take_due(self._clock.now())])
            await self.step(stride)

    async def _send(self, commands: list[Command]) -> None:
        """Returns once they are committed, and so are the firm-ups that they brought on."""
        self._unanswered += map(self._sequencer.submit, commands)
        while self._unanswered:
            waiting, self._unanswered = self._unanswered, []
            await asyncio.gather(*waiting)

    def _hear(self, entries: Sequence[Entry]) -> None:
        for entry in entries:
            for event in entry.events:
                if type(event) is CallMarket:
                    self._calls_end = event.at + _LONGEST_CALL
                elif type(event) is SubmissionRequest and (firm_up := self._director.blocks.answer(event)):
                    with suppress(Unavailable):
                        self._unanswered.append(self._sequencer.submit(firm_up))
