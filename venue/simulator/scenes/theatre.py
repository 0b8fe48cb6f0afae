"""Plays one scene at a time. Its coroutines are for the event loop, and any thread may read the performances."""

import asyncio
import logging
import uuid
from collections.abc import Sequence
from dataclasses import dataclass, field
from enum import StrEnum

from django.core.exceptions import ValidationError

from engine.london import SECOND
from engine.messages.commands import Tick
from venue.errors import VenueError
from venue.host.journal import Entry
from venue.running import Venue
from venue.simulator.remote import Remote
from venue.simulator.scenes.happened import is_on_stage
from venue.simulator.scenes.instrument import list_instrument
from venue.simulator.scenes.members import admit_members
from venue.simulator.scenes.script import OffScript, Scene, Script
from venue.simulator.scenes.stage import Approvals, Stage
from venue.simulator.scenes.stagehands import clear_stage, set_stage

log = logging.getLogger(__name__)

_WHILE_THE_PAGE_LOADS = 1.5  # seconds
_STOP_WITHIN = 2.0
_LEFT_BEHIND = 30 * SECOND  # a step this late has been jumped over


class Progress(StrEnum):
    PLAYING = "playing"
    DONE = "done"
    STOPPED = "stopped"
    OFF_SCRIPT = "off_script"


@dataclass
class Performance:
    scene: Scene
    stage: Stage
    script: Script
    due: int
    id: str = field(default_factory=lambda: uuid.uuid4().hex)
    progress: Progress = Progress.PLAYING  # until the stage is clear again
    ending: Progress | None = None
    stopped_by: str = ""


class Theatre:
    def __init__(self, venue: Venue, remote: Remote, approvals: Approvals) -> None:
        self.latest: Performance | None = None
        self.by_scene: dict[str, Performance] = {}  # the latest of each
        self._venue = venue
        self._remote = remote
        self._approvals = approvals
        self._starting = asyncio.Lock()
        self._stepping = asyncio.Lock()
        venue.sequencer.listen(self._hear)

    @property
    def playing(self) -> Performance | None:
        latest = self.latest
        return latest if latest is not None and latest.progress is Progress.PLAYING else None

    async def open(self) -> None:
        await clear_stage(self._stage("", "The server stopped during a scene"))

    async def play(self, scene: Scene, who: str) -> Performance:
        """Returns once the stage is listed. To ask again for the scene that is playing changes nothing."""
        async with self._starting:
            if (playing := self.playing) is not None:
                if playing.scene is scene:
                    return playing
                raise VenueError(f"“{playing.scene.title}” is still playing. Wait for it to end, or stop it.")
            stage = self._stage(who, f"Played by {who}")
            try:
                await stage.configure(list_instrument)
                await stage.configure(admit_members)
            except ValidationError as error:
                raise VenueError(f"The tour's members cannot be set up. {' '.join(error.messages)}") from error
            performance = Performance(scene, stage, _whole(scene, stage), stage.now())
            self.latest = self.by_scene[scene.name] = performance
            return performance

    async def stop(self, who: str) -> None:
        """In the middle of a jump of the clock, it returns first and the scene ends on arrival."""
        if (playing := self.playing) is not None:
            playing.stopped_by = who
            await asyncio.wait([asyncio.create_task(self.step())], timeout=_STOP_WITHIN)

    async def step(self) -> None:
        async with self._stepping:
            if (playing := self.playing) is None:
                return
            playing.ending = playing.ending or await self._advance(playing)
            if playing.ending is not None:
                await playing.script.aclose()
                await clear_stage(playing.stage)  # should this fail, the next step tries again
                playing.progress = playing.ending

    async def _advance(self, playing: Performance) -> Progress | None:
        stage = playing.stage
        if playing.stopped_by:
            stage.say(f"Stopped by {playing.stopped_by}.")
            return Progress.STOPPED
        if stage.steps and (self._remote.setting.jumping_to or stage.now() > playing.due + _LEFT_BEHIND):
            stage.say("The demo's clock has jumped, so the scene ends here.")
            return Progress.STOPPED
        if stage.now() < playing.due:
            return None
        try:
            await stage.send(Tick())  # whatever fell due in the pause has then happened
            pause = await anext(playing.script, None)
        except OffScript as surprise:
            stage.say(str(surprise), *surprise.links)
            return Progress.OFF_SCRIPT
        except Exception as error:
            log.exception("The scene %s failed", playing.scene.name)
            stage.say(f"The scene could not go on: {error}")
            return Progress.OFF_SCRIPT
        if pause is None:
            return Progress.DONE
        playing.due = stage.now() + int(pause * SECOND)
        return None

    def _stage(self, who: str, why: str) -> Stage:
        return Stage(self._venue, self._remote, self._approvals, who, why)

    def _hear(self, entries: Sequence[Entry]) -> None:
        if (playing := self.playing) is not None:
            playing.stage.heard += [event for entry in entries for event in entry.events if is_on_stage(event)]


async def _whole(scene: Scene, stage: Stage) -> Script:
    await set_stage(stage, scene)
    yield _WHILE_THE_PAGE_LOADS
    async for pause in scene.script(stage):
        yield pause
