"""Changes to membership."""

from collections.abc import Sequence

from django.db import transaction

from engine.messages.definitions import fully_cleared
from venue.members.models import Firm, TradingUser
from venue.outbox import changes as outbox
from venue.records.audit import Actor, record


@transaction.atomic
def admit_firm(actor: Actor, firm: Firm, users: Sequence[TradingUser]) -> None:
    for row in (firm, *users):
        row.full_clean()
        row.save(force_insert=True)
    after = {"name": firm.name, "market": firm.market, "users": [user.id for user in users]}
    record(actor, "admit firm", firm.id, after=after)
    outbox.post([firm.definition(), fully_cleared(firm.id), *(user.definition() for user in users)])
