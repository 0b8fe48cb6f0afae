"""Every page, export, search and API route, asked for what is another's, as each member role."""

from collections import defaultdict
from functools import partial

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from console.accounts.models import MEMBER_ROLES, Role
from tests.console.isolation.callers import spellings
from tests.console.isolation.comparing import is_found, tell_apart
from tests.console.isolation.depth import usually
from tests.console.isolation.doors import doors, queries_of
from tests.console.isolation.parameters import kinds_of
from tests.console.isolation.secrets import canaries, foreign, own
from tests.console.isolation.walking import own_or_nobodys, walk
from tests.console.isolation.world import OTHER, OWN, TODAY


def ask(caller, door, values, parameter, value):
    values = values | {parameter: value}
    rest = {name: each for name, each in values.items() if name not in door.parameters}
    if door.method == "post":
        assert door.name == "upload_firm_file", "Say what this operation's body holds"
        rest = {"kind": "market-making", "file": SimpleUploadedFile("list.csv", b"Symbol\nACME")}
    return caller.ask(door.method, door.url(values), rest)


def most(caller):
    """A trader reads through the same filters as an administrator, so one value of each parameter will do."""
    return usually(1, None) if caller.person.role == Role.MEMBER_TRADER else None


def questions(world, caller):
    """Each parameter that can name something of a firm's, the day it is about, and a way to ask about a value."""

    def values_of(name):
        values = own_or_nobodys(world, caller, name)
        if name == "firm_report":  # one of trades and one of orders
            return usually(["clearing", "order-records"], values)
        return values[:1] if kinds_of(name) else values

    for door in doors(caller):
        for number, values in enumerate(door.fillings(values_of)):
            values |= {"q": "ACME"} if "q" in door.queries else {}
            day = values.get("trading_day", TODAY)
            for parameter in (*(door.parameters if number == 0 else ()), *queries_of(caller, door, values)):
                if kinds_of(parameter):
                    yield door, parameter, day, partial(ask, caller, door, values, parameter)


@pytest.mark.parametrize("role", MEMBER_ROLES)
def test_what_is_anothers_is_answered_as_what_is_nobodys(world, role):
    caller = world.members[OWN, role]
    pattern, leaks, found = canaries(world, caller), [], {}
    no_firm = defaultdict(dict)
    for door, parameter, day, ask in questions(world, caller):
        case, values = (door.name, parameter), foreign(world, caller, parameter, day)[: most(caller)]
        in_the_path = parameter == "firm" and parameter in door.parameters
        known = no_firm[door.is_page] if in_the_path else None
        leaks += [f"{case} {each}" for each in tell_apart(ask, values, pattern, known)]
        if not found.get(case) and (mine := own(world, caller, parameter, day)):
            found[case] = ask(mine[0]).status != 404 if in_the_path else is_found(ask, mine)
    assert not leaks, "\n".join(leaks)
    assert {case for case, was in found.items() if not was} == set(), "Its own is not found either"
    assert len(found) > 20


@pytest.mark.parametrize("role", [Role.MEMBER_ADMIN, Role.BUY_SIDE])
def test_an_owner_is_shown_every_kind_of_canary(world, role):
    owner = world.members[OTHER, role]
    shown = "\n".join(answer.text for answer in walk(world, owner).values())
    unseen = [
        kind
        for kind, values in world.held[owner.owner].items()
        if not any(form in shown for value in values for form in spellings(value))
    ]
    assert unseen == []
