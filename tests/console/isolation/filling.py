"""Each action's form, filled in with the caller's own things, and the ways to send it."""

import uuid
from contextlib import suppress

from django import forms

from console.actions.definition import Impossible
from console.portal.forms import as_seen_by
from console.portal.trading import terms
from tests.console.isolation.parameters import kinds_of
from tests.console.isolation.walking import own_or_nobodys

_FAR_FROM_THE_MARKET = {"book": "dark", "side": "buy", "price": "99"}
_COMMITTED = {"book": "btf", "arrangement": terms.COMMITTED, "price": "100", "cross_id": "X", "counterparty": "C"}
_EVERY_GROUP = {"group": "*"}  # an instrument group, and so not one of a firm's

# What an action needs to get as far as looking at a field: by action, or by action and that field.
_BESIDE = {
    **dict.fromkeys(
        ("add-clearing", "change-clearing", "prefer-clearing", "remove-clearing"), _EVERY_GROUP | {"ccp": "LCH"}
    ),
    ("add-clearing", "clearing_member"): {"ccp": "CBOE"},
    ("add-node", "clearing_member"): {"node": "new"},
    **{
        (action, field): {"comp_id": comp_id}
        for action, comp_id in (("add-connection", "HERON-NEW"), ("change-connection", "HERON-DESKCOPY"))
        for field in ("comp_ids", "trader_groups")
    },
    "enter-order": _FAR_FROM_THE_MARKET,
    ("enter-order", "link"): {"book": terms.BLOCKS, "kind": terms.FIRM_UP},
    ("enter-order", "cross_id"): _COMMITTED,
    ("enter-order", "counterparty"): _COMMITTED,
}
# The portal's pages that take an action's form themselves.
POSTED_TO = {"enter-order": "ticket", "enter-indication": "blocks"}


def naming_fields(action):
    def is_plain(field):
        return isinstance(field, forms.BooleanField) or (isinstance(field, forms.ChoiceField) and field.choices)

    fields = action.form.base_fields.items()
    named = [name for name, field in fields if not is_plain(field) and kinds_of(name)]
    return [name for name in named if name not in _BESIDE.get(action.name, {})]


def filled(world, caller, action, field):
    """As its dialog would open for the caller's own things, with every required field filled in."""
    data = _BESIDE.get(action.name, {}) | _BESIDE.get((action.name, field), {})
    for name, each in action.form.base_fields.items():
        is_choice = isinstance(each, forms.ChoiceField)
        if each.required and name not in (*data, "revision"):
            if name in naming_fields(action) or not is_choice:
                data[name] = own_or_nobodys(world, caller, name)[0]
            elif each.choices:
                data[name] = str(next(iter(each.choices))[0])
    named = as_seen_by(caller.person, action, data)
    with suppress(Impossible):
        named = action.current(named) | named
    for bound in action.form(initial=named):
        value = bound.value()
        if value in (None, "") and bound.field.required:
            value = next(iter(bound.field.choices))[0] if hasattr(bound.field, "choices") else "unknown"
        if value not in (None, ""):
            data[bound.name] = value
    return data


def _typed(action, data):
    def typed(field, value):
        if isinstance(field, forms.MultipleChoiceField):
            return value if isinstance(value, list) else [value]
        return value if isinstance(field, forms.BooleanField) else str(value)

    return {name: typed(action.form.base_fields[name], value) for name, value in data.items()}


def send(caller, action, data, field, way, value):
    method, url = way
    data = _typed(action, data | {field: value})
    if method == "post" and "preview" not in url:
        data |= {"reason": "a test", "request_id": uuid.uuid4()}
    return caller.ask(method, url, data)


def looking(action):
    """The dialog and the two previews. The last is the API's."""
    page = f"/actions/{action.name}/"
    return [("get", page), ("post", f"{page}preview/"), ("post", f"/api/v1{page}preview")]


def doing(caller, action):
    """The last is the API's."""
    pages = [f"/portal/{caller.firm}/{POSTED_TO[action.name]}/"] if action.name in POSTED_TO else []
    return [("post", url) for url in (*pages, f"/actions/{action.name}/", f"/api/v1/actions/{action.name}")]
