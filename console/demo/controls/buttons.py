"""What each of the demo's buttons does. Pages and the API both come through here."""

from collections.abc import Callable, Coroutine
from functools import partial
from typing import Any, NamedTuple

from django.http import Http404

from console.actions.definition import Impossible
from console.demo.controls import restart
from venue import client
from venue.errors import Unavailable, VenueError
from venue.records.audit import Actor, record
from venue.simulator.remote import SPEEDS, Remote


class Button(NamedTuple):
    audited_as: str
    work: Callable[[Remote], Coroutine[Any, Any, None]]


BUTTONS = {
    "pause": Button("Pause", Remote.pause),
    "resume": Button("Resume", Remote.resume),
    **{f"speed-{speed}": Button(f"Speed {speed}", partial(Remote.set_speed, speed=speed)) for speed in SPEEDS},
    "close": Button("Jump to the close", Remote.jump_to_close),
    "open": Button("Jump to the next open", Remote.jump_to_open),
}


def remote() -> Remote:
    if (found := client.current().remote) is None:
        raise Http404
    return found


def press(who: str, name: str) -> None:
    button, now = BUTTONS[name], client.now()
    try:
        client.current().run(button.work(remote()))
    except Unavailable:
        raise
    except VenueError as error:
        raise Impossible(str(error)) from error
    record(Actor(who, "", now), "control demo", button.audited_as)


def reset(who: str) -> None:
    """The new demo's audit log says who."""
    if restart.current is None:
        raise Http404
    try:
        restart.current.ask(who)
    except VenueError as error:
        raise Impossible(str(error)) from error
