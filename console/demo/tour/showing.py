"""Scenes and their playings as the page, the guide and the API show them."""

from datetime import datetime
from typing import NamedTuple
from urllib.parse import urlencode

from django.urls import reverse

from console.presentation.views import BY_TOPIC
from engine.london import utc
from venue.simulator.scenes.instrument import MARKET, SYMBOL
from venue.simulator.scenes.programme import SCENES
from venue.simulator.scenes.script import Link, Scene
from venue.simulator.scenes.theatre import Performance, Progress, Theatre

_ROUTES = {view.name: view.route for view in BY_TOPIC.values()}
_PROGRESS = {  # its name, and its tone
    Progress.PLAYING: ("Playing", "running"),
    Progress.DONE: ("Played", "success"),
    Progress.STOPPED: ("Stopped", "none"),
    Progress.OFF_SCRIPT: ("Did not go as meant", "stopped"),
}


class ShownLink(NamedTuple):
    label: str
    url: str


class ShownStep(NamedTuple):
    at: datetime
    text: str
    links: list[ShownLink]


class ShownPerformance(NamedTuple):
    id: str
    who: str
    progress: Progress
    status: str
    tone: str
    steps: list[ShownStep]


class ShownScene(NamedTuple):
    number: int
    name: str
    title: str
    why: str
    watch: str
    url: str  # of the live view in which it plays
    latest: ShownPerformance | None


def programme(theatre: Theatre) -> list[ShownScene]:
    return [shown_scene(scene, theatre.by_scene.get(scene.name)) for scene in SCENES]


def shown_scene(scene: Scene, performance: Performance | None) -> ShownScene:
    url = reverse(_ROUTES[scene.view], args=[MARKET, SYMBOL])
    latest = None if performance is None else _performance(performance)
    return ShownScene(SCENES.index(scene) + 1, scene.name, scene.title, scene.why, scene.watch, url, latest)


def _performance(performance: Performance) -> ShownPerformance:
    progress = performance.progress  # first: once that has ended, no step is still to come
    steps = [
        ShownStep(utc(step.at), step.text, [ShownLink(link.label, _url(link)) for link in step.links])
        for step in performance.stage.steps[:]
    ]
    return ShownPerformance(performance.id, performance.stage.who, progress, *_PROGRESS[progress], steps)


def _url(link: Link) -> str:
    if link.kind == "audit":
        return f"{reverse('audit')}?{urlencode({'request_id': link.key})}"
    return reverse(link.kind, args=[link.key] if link.key else [])
