"""Audit entries about accounts. Each names the API token, if any, through which the change was made."""

from collections.abc import Mapping

from console.accounts import tokens
from console.accounts.holds import announce_change
from console.accounts.models import FIRMS_OWN_ROLES, Person
from venue.records.audit import Actor, record

_A_BROKER_IS_TOLD = ("add user", "revoke user", "restore user")  # all else about its client is the client's business


def record_change(
    actor: Actor,
    action: str,
    subject: str,
    before: Mapping[str, object] | None = None,
    after: Mapping[str, object] | None = None,
) -> None:
    if (token := tokens.calling.get()) is not None:
        after = {**(after or {}), "through_token": token.pk}
    record(actor, action, subject, firm=firm_that_reads(action, subject), before=before, after=after)
    announce_change()


def firm_that_reads(action: str, username: str) -> str:
    person = Person.objects.filter(username=username).first()
    told = person is not None and (person.role in FIRMS_OWN_ROLES or action in _A_BROKER_IS_TOLD)
    return (person.firm_id or "") if person and told else ""
