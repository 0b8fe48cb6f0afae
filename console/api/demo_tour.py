"""The guided tour. Outside the demo every route answers 404."""

from datetime import datetime

from django.http import HttpRequest
from ninja import Router, Schema

from console.accounts.rights import Right
from console.api.auth import in_the_demo
from console.api.problems import answers
from console.demo.tour import running
from console.demo.tour.showing import ShownScene, programme, shown_scene
from venue.simulator.scenes.theatre import Progress

router = Router(tags=["demo"])


class TourLink(Schema):
    label: str
    url: str


class TourStep(Schema):
    at: datetime
    text: str
    links: list[TourLink]


class TourPlaying(Schema):
    id: str
    who: str
    progress: Progress
    steps: list[TourStep]


class TourScene(Schema):
    number: int
    name: str
    title: str
    why: str
    watch: str
    url: str
    latest: TourPlaying | None


class Tour(Schema):
    scenes: list[TourScene]


@router.get("/demo/tour", auth=in_the_demo(Right.WATCH), response=answers(Tour))
def get_tour(request: HttpRequest) -> dict[str, list[ShownScene]]:
    """The scenes, each with what has been told of its latest playing."""
    return {"scenes": programme(running.theatre())}


@router.post("/demo/tour/scenes/{scene}/play", auth=in_the_demo(Right.CONTROL), response=answers(TourScene))
def play_tour_scene(request: HttpRequest, scene: str) -> ShownScene:
    """Answers as it starts. While it plays, asking again changes nothing, and asking for another is refused."""
    performance = running.play(scene, request.user.get_username())
    return shown_scene(performance.scene, performance)


@router.post("/demo/tour/stop", auth=in_the_demo(Right.CONTROL), response=answers(Tour))
def stop_tour_scene(request: HttpRequest) -> dict[str, list[ShownScene]]:
    running.stop(request.user.get_username())
    return get_tour(request)
