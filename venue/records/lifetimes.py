"""Orders are classed by how long they lived, so that those resting at a moment are found without reading the day.

One that lived under a second must have been entered in the second before the moment, and so on for each class.
"""

from bisect import bisect_right

from engine.london import SECOND

LIMITS = tuple(SECOND * 16**power for power in range(8))  # the last is years: a TQ-LENS parent can outlive its day


def class_of(lifetime: int) -> int:
    """The index of the first limit above it."""
    return bisect_right(LIMITS, lifetime)
