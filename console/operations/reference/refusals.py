from collections.abc import Iterator
from contextlib import contextmanager

from console.actions.definition import Impossible
from venue.errors import Unavailable, VenueError


@contextmanager
def refusing() -> Iterator[None]:
    """Around a preview or a read, so that what the venue would refuse is said as it is for a deed."""
    try:
        yield
    except Unavailable:
        raise
    except VenueError as error:
        raise Impossible(str(error)) from error
