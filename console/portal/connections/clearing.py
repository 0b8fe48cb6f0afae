"""A node's clearing arrangements, in the order in which the engine tries them (TSD 6.5)."""

from collections.abc import Iterable

from console.actions.definition import Fields
from console.portal.forms import revision_of
from engine.messages.definitions import EVERY_GROUP
from venue.members.models import Clearing


def in_order(clearing: Iterable[Clearing]) -> list[Clearing]:
    """Of stored rows. A group's own come before the general ones."""
    return sorted(clearing, key=lambda each: (each.group == EVERY_GROUP, each.group, each.pk))


def first_arrangement(firm: str, fields: Fields) -> Clearing:
    return Clearing(ccp=fields["ccp"], member=fields["clearing_member"] or firm, account=fields["account"])


def describe(arrangement: Clearing) -> str:
    account = f", account {arrangement.account}" if arrangement.account else ""
    return f"{arrangement.ccp} through {arrangement.member}{account}"


def revision(arrangement: Clearing) -> str:
    return revision_of(arrangement.member, arrangement.account)
