"""Failures whose message is written for the person running the venue."""


class VenueError(Exception):
    pass


class Damaged(VenueError):
    """Stored data cannot be trusted."""


class Unavailable(VenueError):
    """The venue is not taking requests."""


class Malformed(VenueError):
    """A command could not be journalled as it stands, so the engine never saw it."""
