"""The demo's state, as every screen's top bar shows it."""

from functools import cache

from django.conf import settings
from django.http import HttpRequest

from console.demo.controls.roles import parts_on_offer
from console.presentation.figures import Shown
from venue import client
from venue.errors import Unavailable
from venue.simulator.remote import SPEEDS, Setting

TIMES = "\N{MULTIPLICATION SIGN}"


def demo_status(setting: Setting) -> Shown:
    if setting.jumping_to is not None:
        words, state = f"To the {setting.jumping_to}…", "running"
    elif setting.paused:
        words, state = "Paused", "halted"
    else:
        words, state = "" if setting.speed == 1 else f"Up to {setting.speed}{TIMES}", "running"
    return {"pace": words, "pace_state": state, "pressed": "pause" if setting.paused else f"speed-{setting.speed}"}


def context(request: HttpRequest) -> dict[str, object]:
    if not settings.DEMO:
        return {}
    paces = [("pause", "Pause"), *((f"speed-{each}", "Play" if each == 1 else f"{each}{TIMES}") for each in SPEEDS)]
    return {"demo_status": cache(_status), "demo_paces": paces, "demo_parts": cache(lambda: parts_on_offer(request))}


def _status() -> Shown:
    try:
        remote = client.current().remote
    except Unavailable:
        remote = None
    return demo_status(Setting() if remote is None else remote.setting)
