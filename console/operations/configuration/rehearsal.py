"""A preview that cannot disagree with the change, because it makes the change and takes it back."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.db import transaction

from console.actions.definition import Impossible
from venue import client
from venue.errors import Unavailable, VenueError
from venue.records.audit import Actor


@contextmanager
def rehearsal() -> Iterator[Actor]:
    try:
        with transaction.atomic():
            with client.current().checking_configuration():
                yield Actor("", "", client.now())
            transaction.set_rollback(True)
    except Unavailable:
        raise
    except VenueError as error:
        raise Impossible(str(error)) from error
