"""Audit entries about accounts. Each names the API token, if any, through which the change was made."""

from collections.abc import Mapping

from console.accounts import tokens
from console.accounts.holds import announce_change
from venue.records.audit import Actor, record


def record_change(
    actor: Actor,
    action: str,
    subject: str,
    before: Mapping[str, object] | None = None,
    after: Mapping[str, object] | None = None,
) -> None:
    if (token := tokens.calling.get()) is not None:
        after = {**(after or {}), "through_token": token.pk}
    record(actor, action, subject, before=before, after=after)
    announce_change()
