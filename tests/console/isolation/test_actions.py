"""Every action's dialog, preview and deed, with what is another's in each field, as each member role."""

import re
from collections import defaultdict
from functools import partial

import pytest

from console.accounts.models import MEMBER_ROLES, Role
from console.actions.catalogue import BY_NAME
from tests.console.isolation.comparing import difference, is_found, tell_apart
from tests.console.isolation.depth import usually
from tests.console.isolation.doors import actions, doors
from tests.console.isolation.filling import POSTED_TO, doing, filled, looking, naming_fields, send
from tests.console.isolation.secrets import canaries, foreign, nobodys, own
from tests.console.isolation.walking import own_or_nobodys
from tests.console.isolation.world import OTHER, OWN
from venue.members.models import TraderGroup, TradingUser

_GROUPS = ("sep", "member", "internalisation")
# These give something a name, or pass one on, so the deed is done whoever else has it.
TAKE_ANY_NAME = [
    *((f"{verb}-{kind}-group", "name") for verb in ("change", "add") for kind in _GROUPS),
    *((action, "name") for action in ("change-legal-details", "change-contact", "add-authorised-person")),
    *((action, "clearing_member") for action in ("add-node", "add-clearing", "change-clearing")),
    ("add-node", "node"),
    *(("enter-order", field) for field in ("link", "cross_id", "counterparty", "client_order_id")),
]
# Where the preview cannot tell the caller's own from nobody's.
_NO_CONTROL = {
    Role.BUY_SIDE: {("revoke-token", "token_id")},  # it looks nothing up
    Role.MEMBER_TRADER: {("revoke-token", "token_id"), ("firm-up", "order_id")},  # only the clients are asked to
    Role.MEMBER_ADMIN: {("revoke-token", "token_id"), ("firm-up", "order_id"), ("add-portal-user", "comp_id")},
}


def changing_nothing(ask, way, value):
    answer = ask(way, value)
    assert not answer.changed, (way, value)
    return answer


def ways_to_try(caller, action, field):
    """Past the firm, the page's preview is the API's, and the API's deed is the page's."""
    looks, deeds = looking(action), [] if (action.name, field) in TAKE_ANY_NAME else doing(caller, action)
    every = [*looks, *deeds]
    return every if field == "firm" else usually([looks[0], looks[-1], *deeds[:-1]], every)


@pytest.mark.parametrize("role", MEMBER_ROLES)
def test_what_is_anothers_is_refused_as_what_is_nobodys_and_nothing_changes(world, role):
    caller = world.members[OWN, role]
    pattern, leaks, unreached = canaries(world, caller), [], []
    no_firm = defaultdict(dict)
    for action in actions(caller):
        for field in naming_fields(action):
            data, case = filled(world, caller, action, field), (action.name, field)
            ask, values = partial(send, caller, action, data, field), foreign(world, caller, field)
            api_preview = looking(action)[-1]
            for way in ways_to_try(caller, action, field):
                known = no_firm[way[1].startswith("/api/")] if field == "firm" else None
                tried = values if way == api_preview else usually(values[:1], values)
                found = tell_apart(partial(changing_nothing, ask, way), tried, pattern, known)
                leaks += [f"{way} {field}={each}" for each in found]
            mine = own(world, caller, field)
            if mine and case not in TAKE_ANY_NAME and not is_found(partial(ask, api_preview), mine):
                unreached.append(case)
    assert not leaks, "\n".join(leaks)
    assert set(unreached) == _NO_CONTROL[role], "Its own is not found either"


def test_no_other_page_takes_a_form(world):
    admin = world.members[OWN, Role.MEMBER_ADMIN]
    pages = [door for door in doors(admin) if door.is_page and "firm" in door.parameters]
    urls = [door.url(door.fillings(partial(own_or_nobodys, world, admin))[0]) for door in pages]
    taking = {url for url in urls if admin.ask("post", url, {}).status != 405}
    assert taking == {f"/portal/{OWN}/{page}/" for page in (*POSTED_TO.values(), "registrations/uploads")}


def told(world, caller, action, field, value):
    data = filled(world, caller, action, field)
    if action.name.startswith("change-") and action.name.endswith("-group"):  # it may just have been renamed
        group = getattr(TradingUser.objects.get(pk=caller.owner), action.name.removeprefix("change-").replace("-", "_"))
        data["group"] = group
    answer = send(caller, action, data, field, doing(caller, action)[-1], value).without(value)
    return answer._replace(text=re.sub(r"\d{15}", "<new order>", answer.text))


@pytest.mark.parametrize(("name", "field"), TAKE_ANY_NAME)
def test_a_name_that_another_firm_uses_is_as_free_as_any(world, name, field):
    admin, heron = world.members[OTHER, Role.MEMBER_ADMIN], world.members[OWN, Role.MEMBER_ADMIN]
    value = own(world, heron, field)[0]
    used, free = (told(world, admin, BY_NAME[name], field, each) for each in (value, nobodys(value)))
    assert used == free, difference(used, free)
    assert used.changed, used.text


def test_a_venue_wide_name_is_not_said_to_be_taken_before_consent(world):
    """Staff may give one firm a name that begins with another's ID."""
    admin, outsider = world.members[OTHER, Role.MEMBER_ADMIN], TradingUser.objects.get(pk="C1")
    taken, free = f"{OTHER}-USED", f"{OTHER}-FREE"
    TradingUser.objects.create(id=taken, firm=outsider.firm, node=outsider.node)
    TraderGroup.objects.create(id=taken, node=outsider.node)
    for name, field in (("add-comp-id", "comp_id"), ("add-trader-group", "trader_group")):
        first, second = (told(world, admin, BY_NAME[name], field, each) for each in (taken, free))
        assert (first.status, first) == (202, second)
