"""Putting changes in the outbox and taking them out."""

from collections.abc import Iterable

import msgspec
from django.db import transaction
from django.db.models import Max

from engine.messages.commands import Configure
from engine.messages.definitions import Definition
from venue.outbox.models import Change

_DEFINITIONS = msgspec.json.Decoder(tuple[Definition, ...])


def post(definitions: Iterable[Definition]) -> None:
    """Call inside the transaction that makes the change and writes its audit entry."""
    if not transaction.get_connection().in_atomic_block:
        raise transaction.TransactionManagementError("A change and its outbox row must be one transaction")
    payload = msgspec.json.encode(list(definitions))
    _DEFINITIONS.decode(payload)  # a row that cannot be read back would block all behind it
    # Not an auto-increment, which may commit out of order and so be skipped.
    Change.objects.create(serial=last_serial() + 1, definitions=payload)


def last_serial() -> int:
    return Change.objects.aggregate(last=Max("serial"))["last"] or 0


def waiting(after: int) -> list[Configure]:
    changes = Change.objects.filter(serial__gt=after).order_by("serial")
    return [Configure(change.serial, _DEFINITIONS.decode(change.definitions)) for change in changes]
