"""The demo's one theatre, as pages and the API reach it."""

from django.http import Http404

from console.actions.definition import Impossible
from console.demo.tour.approvals import DeskApprovals
from venue import client
from venue.errors import Unavailable, VenueError
from venue.running import Venue
from venue.simulator.remote import Remote
from venue.simulator.scenes.programme import BY_NAME
from venue.simulator.scenes.theatre import Performance, Theatre

_theatre: Theatre | None = None


async def open_theatre(venue: Venue, remote: Remote) -> Theatre:
    global _theatre
    _theatre = Theatre(venue, remote, DeskApprovals())
    await _theatre.open()
    return _theatre


def theatre() -> Theatre:
    """Outside the demo there is no such thing."""
    if _theatre is None:
        raise Http404
    return _theatre


def play(name: str, who: str) -> Performance:
    if name not in BY_NAME:
        raise Http404
    try:
        return client.current().run(theatre().play(BY_NAME[name], who))
    except Unavailable:
        raise
    except VenueError as error:
        raise Impossible(str(error)) from error


def stop(who: str) -> None:
    client.current().run(theatre().stop(who))
