"""What is a caller's own, what it must not learn of, and what nobody has."""

import re
import uuid

from engine.ids import IDS_PER_DAY, day_base
from tests.console.isolation.callers import spellings
from tests.console.isolation.parameters import PLAIN, kinds_of
from tests.console.isolation.world import TODAY

# A broker knows its buy-side clients, their trades and their requests to cancel one, but not their orders or tokens.
_KEPT_FROM_A_BROKER = {"client_order_id", "order", "live", "indication", "asked", "filled", "scored", "token"}


def kept_from(world, caller):
    """By owner and kind."""
    kept = {}
    for owner, held in world.held.items():
        if not owner.startswith(caller.firm):
            kept[owner] = held
        elif owner != caller.owner:
            kinds = held.keys() - {"firm"} if caller.person.comp_id_id else _KEPT_FROM_A_BROKER
            kept[owner] = {kind: values for kind, values in held.items() if kind in kinds}
    return kept


def canaries(world, caller):
    """A pattern for every spelling of every secret, and for any mention of another firm."""
    values = (value for held in kept_from(world, caller).values() for values in held.values() for value in values)
    forms = {form.lower() for value in values for form in spellings(value)}
    shortest = {form for form in forms if not any(other in form for other in forms - {form})}
    return re.compile("|".join(map(re.escape, sorted(shortest))))


def _of_day(values, day):
    """Only an order's or a trade's ID belongs to a day."""
    return [each for each in values if not _is_id(each) or 0 < int(each) - day_base(day) < IDS_PER_DAY]


def _is_id(value):
    return value.isdecimal() and int(value) > IDS_PER_DAY


def own(world, caller, parameter, day=TODAY):
    """The first of each kind. Of people and tokens, the caller's own."""
    held = world.held[caller.owner] | {"firm": [caller.firm], "username": [caller.person.username]}
    held["token"] = [str(caller.token_id)]
    kinds = kinds_of(parameter)
    values = [value for kind in kinds for value in _of_day(held.get(kind, ()), day)[:1]]
    return values if kinds else PLAIN[parameter.rpartition("-")[2]]


def foreign(world, caller, parameter, day=TODAY):
    """Of each kind, one of another firm's and one from elsewhere in the caller's own. Every owner's CompID."""
    chosen = {}
    for owner, held in kept_from(world, caller).items():
        for kind in kinds_of(parameter):
            for value in _of_day(held.get(kind, ()), day)[:1]:
                chosen.setdefault((kind, owner if kind == "comp_id" else owner.startswith(caller.firm)), value)
    return list(chosen.values())


def nobodys(value):
    """Of the same shape, so that it passes the same checks of form."""
    if value.isdecimal():
        return str(int(value) // 10_000 * 10_000 + 9_999)
    if re.fullmatch(r"[0-9a-f-]{36}", value):
        return str(uuid.UUID(int=0xABCDEF))
    return re.sub("^HERON$|ZEBRA", "OKAPI", re.sub("DESK|FUND|PEER", "VOID", value))
