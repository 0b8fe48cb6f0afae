"""The guide at the foot of every page: shown to staff while a scene plays, and afterwards to those who saw it."""

from functools import cache

from django.conf import settings
from django.http import Http404, HttpRequest

from console.accounts.rights import Right, rights_of
from console.demo.tour.running import theatre
from console.demo.tour.showing import shown_scene
from venue import client
from venue.simulator.scenes.programme import SCENES

SEEN = "tour"  # a cookie, with the ID of the playing that this browser follows


def guide(request: HttpRequest) -> dict[str, object]:
    """A context processor."""
    return {"guide": cache(lambda: guide_for(request))} if settings.DEMO else {}


def guide_for(request: HttpRequest) -> dict[str, object] | None:
    if Right.WATCH not in rights_of(request.user):  # a scene tells of members' dark orders
        return None
    try:
        latest = theatre().latest
    except Http404:
        return None
    if latest is None or (theatre().playing is None and request.COOKIES.get(SEEN) != latest.id):
        return None
    scene, remote = shown_scene(latest.scene, latest), client.current().remote
    return {
        "scene": scene,
        "scenes": len(SCENES),
        "next": SCENES[scene.number] if scene.number < len(SCENES) else None,
        "paused": remote is not None and remote.setting.paused,
    }
