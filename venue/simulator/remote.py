"""The demo's remote control: pause, speed and jumps of the market clock.

Its coroutines are for the event loop. A page has `client.current().remote`, which is None outside the demo, and
presses a button with `client.current().run(remote.pause())`. Any thread may read `setting`.
"""

import asyncio
from collections.abc import Awaitable, Callable
from typing import Literal, NamedTuple

from venue.errors import VenueError
from venue.host.clock import MarketClock
from venue.running import Venue
from venue.simulator import days
from venue.simulator.simulation import Simulation

SPEEDS = (1, 5, 20)
_RECORDS_MAY_TRAIL = 1.0  # seconds; beyond that the machine has no more speed to give

Destination = Literal["close", "open"]


class Setting(NamedTuple):
    paused: bool = False
    speed: int = 1
    jumping_to: Destination | None = None


class Remote:
    def __init__(self, venue: Venue, clock: MarketClock, simulation: Simulation) -> None:
        self.setting = Setting()
        self._venue = venue
        self._clock = clock
        self._simulation = simulation
        self._playing = asyncio.Lock()  # held by a step or a jump
        self._jump: asyncio.Task[None] | None = None

    async def step(self) -> None:
        async with self._playing:
            if self.setting.paused:
                return
            if self.setting.speed > 1 and self._venue.records_lag_seconds() < _RECORDS_MAY_TRAIL:
                await self._simulation.hurry(self.setting.speed)
            else:
                await self._simulation.step()

    async def pause(self) -> None:
        """The clock and the simulated members stand still. People's commands are still taken."""
        self._refuse_in_a_jump()
        async with self._playing:
            self._clock.pause()
            self.setting = self.setting._replace(paused=True)

    async def resume(self) -> None:
        self._clock.resume()
        self.setting = self.setting._replace(paused=False)

    async def set_speed(self, speed: int) -> None:
        """At most this many market seconds to a second. It also resumes."""
        if speed not in SPEEDS:
            raise VenueError(f"The speed must be one of {', '.join(map(str, SPEEDS))}.")
        self.setting = self.setting._replace(speed=speed)
        await self.resume()

    async def jump_to_close(self) -> None:
        """Sets off for 20 s before the next close of the lit books. `arrival` waits for it."""
        self._set_off("close", self._go_to_close)

    async def jump_to_open(self) -> None:
        """Sets off for the next opening, by way of today's close and end of day."""
        self._set_off("open", self._go_to_open)

    async def jump_to(self, moment: int) -> None:
        """Sets off for a moment of today's close, for the guided tour."""
        self._set_off("close", lambda: self._simulation.leap_to(moment))

    async def arrival(self) -> None:
        """A jump takes a few seconds, and ends with the market playing at its ordinary speed."""
        if self._jump is not None:
            await asyncio.shield(self._jump)

    def _set_off(self, destination: Destination, go: Callable[[], Awaitable[None]]) -> None:
        async def jump() -> None:
            try:
                async with self._playing:
                    self._clock.resume()
                    # A hundred snapshots of an idle day would take most of the time, and push its journal out.
                    self._venue.snapshotter.timed = False
                    await go()
            finally:
                self._venue.snapshotter.timed = True
                self.setting = Setting()

        self._refuse_in_a_jump()
        self.setting = Setting(jumping_to=destination)
        self._jump = asyncio.create_task(jump())

    def _refuse_in_a_jump(self) -> None:
        if self.setting.jumping_to is not None:
            raise VenueError(f"The demo is on its way to the {self.setting.jumping_to}. Try again when it is there.")

    async def _go_to_close(self) -> None:
        while (moment := await self._venue.sequencer.read(days.just_before_close)) is None or self._is_past(moment):
            await self._go_to_open()
        await self._simulation.leap_to(moment)

    async def _go_to_open(self) -> None:
        opening = await self._venue.sequencer.read(lambda state: days.next_opening(state, self._clock.now()))
        await self._simulation.leap_to(opening)

    def _is_past(self, moment: int) -> bool:
        return self._clock.now() > moment + days.BEFORE_THE_CLOSE
