"""Instrument groups: which may be traded, and whether they are cleared (TSD 6.3, 6.5)."""

from collections.abc import Iterable, Sequence

from engine.messages.definitions import EVERY_GROUP
from engine.messages.vocabulary import Market
from venue import client
from venue.members.models import Clearing
from venue.queries.instrument_groups import Groups, instrument_groups


def groups_of(market: Market) -> Groups:
    return client.current().ask(instrument_groups, market)


def choices(groups: Iterable[str]) -> list[tuple[str, str]]:
    return [(EVERY_GROUP, "All groups"), *((each, each) for each in sorted(set(groups) - {"", EVERY_GROUP}))]


def tidied(groups: Iterable[str]) -> list[str]:
    named = set(groups)
    return [EVERY_GROUP] if EVERY_GROUP in named else sorted(named)


def in_words(groups: Sequence[str]) -> str:
    if EVERY_GROUP in groups:
        return "all groups"
    return ", ".join(each or "instruments in no group" for each in groups) or "nothing"


def permits(held: Sequence[str], group: str) -> bool:
    return group in held or EVERY_GROUP in held


def in_both(of_node: Sequence[str], of_comp_id: Sequence[str]) -> list[str]:
    return list(of_node) if EVERY_GROUP in of_comp_id else [each for each in of_comp_id if permits(of_node, each)]


def uncleared(held: Sequence[str], clearing: Sequence[Clearing], listed: Groups) -> list[str]:
    """The permitted groups that have an instrument which no arrangement clears."""
    return [group for group in listed if permits(held, group) and not all(_cleared(group, clearing, listed))]


def clears_anything(held: Sequence[str], clearing: Sequence[Clearing], listed: Groups) -> bool:
    if not listed:  # nothing to judge by
        return bool(held and clearing)
    return any(any(_cleared(group, clearing, listed)) for group in listed if permits(held, group))


def warn_of_gaps(held: Sequence[str], clearing: Sequence[Clearing], market: Market) -> list[str]:
    gaps = uncleared(held, clearing, groups_of(market))
    return [f"That leaves instruments without clearing in {in_words(gaps)}. Orders in them are rejected."] * bool(gaps)


def _cleared(group: str, clearing: Sequence[Clearing], listed: Groups) -> list[bool]:
    ccps = {each.ccp for each in clearing if each.group in (group, EVERY_GROUP)}
    return [not ccps.isdisjoint(wanted) for wanted in listed[group]]
