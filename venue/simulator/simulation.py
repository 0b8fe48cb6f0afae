"""Runs the simulated market against the sequencer, and moves the market clock."""

import asyncio
from collections.abc import Callable, Sequence
from contextlib import suppress
from random import Random

from engine.london import SECOND
from engine.messages.commands import Command, Tick
from engine.messages.events import CallMarket, SubmissionRequest
from engine.messages.vocabulary import OrderKind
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
        self._visitor_has_until = 0
        sequencer.listen(self._hear)

    async def step(self, seconds: float = STEP_SECONDS) -> None:
        """Does this many seconds' worth of trading, at the clock's present time."""
        moves_to = await self._trade(seconds, self._director.skip_from)
        if not self._awaits_a_visitor():
            self._clock.skip_to(moves_to)

    async def head_start(self, seconds: int) -> None:
        self._director.blocks.warm_up(self._clock.now() + seconds * SECOND)
        await self.fast_forward(seconds)

    async def fast_forward(self, seconds: int, stride: float = 2) -> None:
        for _ in range(int(seconds / stride)):
            await self._advance(self._clock.now() + int(stride * SECOND))
            await self.step(stride)

    async def hurry(self, speed: int) -> None:
        """A step that covers `speed` times as much. The time that a visitor has to firm up is never cut short."""
        start = self._clock.now()
        await self._advance(start + int((speed - 1) * STEP_SECONDS * SECOND), unless=self._awaits_a_visitor)
        await self.step(STEP_SECONDS + (self._clock.now() - start) / SECOND)

    async def leap_to(self, moment: int) -> None:
        """Deals under way are finished and the feeds keep up their heartbeats. Nobody starts anything new."""
        while self._clock.now() < moment:
            await self._advance(min(await self._trade(0, self._director.hop_from), moment), tick=False)
        await self._send([Tick()])

    async def _trade(self, seconds: float, next_moment: Callable[[State, int], int]) -> int:
        def plan(state: State) -> tuple[list[Command], int]:
            now = self._sequencer.now()
            return self._director.plan(state, now, seconds), next_moment(state, now)

        commands, moves_to = await self._sequencer.read(plan)
        await self._send(commands)
        return moves_to

    async def _advance(self, until: int, *, tick: bool = True, unless: Callable[[], bool] = lambda: False) -> None:
        """Stops wherever a block trader has something to do, so that none misses a window."""
        agenda = self._director.agenda

        def skip(_: State) -> None:
            # Between commits, and with no command waiting: any of them could be a firm-up.
            if not (self._sequencer.waiting() or unless()):
                now = self._clock.now()
                in_a_call = now + _STRIDE_IN_A_CALL if now < self._calls_end else until
                self._clock.skip_to(min(until, in_a_call, agenda.next_due() or until))

        while self._clock.now() < until and not unless():
            await self._sequencer.read(skip)
            now = self._clock.now()
            if tick or now < until or now >= await self._sequencer.read(lambda state: state.midnight):
                await self._send([Tick(), *agenda.take_due(now)])

    def _awaits_a_visitor(self) -> bool:
        return self._clock.now() < self._visitor_has_until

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
                elif type(event) is SubmissionRequest:
                    self._answer(event)

    def _answer(self, request: SubmissionRequest) -> None:
        terms = request.order.terms
        if not self._director.blocks.plays(terms.user):
            by_a_person = terms.non_lit is not None and terms.non_lit.kind is OrderKind.CBI
            ends = request.at + (self._sequencer.peek().settings.cbi_lock if by_a_person else _LONGEST_CALL)
            self._visitor_has_until = max(self._visitor_has_until, ends)
        elif firm_up := self._director.blocks.answer(request):
            with suppress(Unavailable):
                self._unanswered.append(self._sequencer.submit(firm_up))
