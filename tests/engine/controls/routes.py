"""Every way into the venue, so that a control can be tried on each."""

import pytest

ROUTES = {
    "lit": {},
    "dark": {"book": "dark"},
    "auction": {"book": "auction"},
    "sweep": {"book": "sweep", "tif": "ioc"},
    "default": {"book": None},
    "bi": {"book": "dark", "kind": "bi"},
    "btf": {"book": "btf", "cross_id": "x", "counterparty": "A"},
}
EVERY_ROUTE = pytest.mark.parametrize("route", ROUTES)
EVERY_ROUTE_BUT_BTF = pytest.mark.parametrize("route", [route for route in ROUTES if route != "btf"])


def verdict(desk, route="lit", quantity=5000, price=100, side="buy", **terms):
    """The code with which B1's order is rejected, or else the word "accepted"."""
    said = desk.order(side, route, quantity, price, **{"user": "B1"} | ROUTES[route] | terms)[0]
    return "accepted" if said.startswith("accepted") else said.split()[-1]


def rest_everywhere(desk, user="B1"):
    """Returns the orders' names, of which the pre-arranged side's is last."""
    names = []
    for route in ("lit", "dark", "auction", "bi", "btf"):
        names.append(f"{user} {route}")
        terms = ROUTES[route] | ({"cross_id": user} if route == "btf" else {})
        assert desk.buy(names[-1], 6000, 99, user=user, **terms) == [f"accepted {names[-1]}"]
    return names
