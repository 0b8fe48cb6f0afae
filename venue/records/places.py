"""An event's place in the journal as one rising number: its batch, and then its position in the batch."""

_EVENTS_PER_BATCH = 2**26  # far more than would fit in memory


def first_place(batch: int) -> int:
    return batch * _EVENTS_PER_BATCH
