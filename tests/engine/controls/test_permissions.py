"""Who may trade what, and how it is cleared (TSD 5.10 to 5.17, 6.2, 6.3, 6.5, 6.14)."""

import pytest
from msgspec.structs import replace

from engine.messages.commands import Booking
from engine.messages.definitions import Clearing, Firm, Node, User, fully_cleared
from engine.messages.events import Trade
from engine.messages.vocabulary import Access, Ccp, Market
from tests.engine.controls.routes import EVERY_ROUTE, ROUTES, verdict
from tests.engine.desk import ACME

AT_LCH = Clearing("*", Ccp.LCH, "B")


@EVERY_ROUTE
@pytest.mark.parametrize(
    ("node", "user", "expected"),
    [
        (("FR",), ("*",), "accepted"),
        (("*",), ("DE", "FR"), "accepted"),
        (("DE",), ("*",), "NOT_PERMITTED"),
        (("DE",), ("FR",), "NOT_PERMITTED"),
        (("*",), ("DE",), "NOT_PERMITTED"),
        ((), ("*",), "NOT_PERMITTED"),
    ],
)
def test_both_the_node_and_the_user_must_be_permitted_the_instrument_group(desk, route, node, user, expected):
    desk.define(Node("B", "main", node, (AT_LCH,)), User("B1", "B", groups=user))
    assert verdict(desk, route) == expected
    assert expected == "accepted" or desk.reason == "B1 is not permitted to trade instrument group FR"


@EVERY_ROUTE
@pytest.mark.parametrize("clearing", [(), (Clearing("DE", Ccp.LCH, "B"),)])
def test_without_clearing_for_the_group_an_order_is_rejected(desk, route, clearing):
    desk.define(Node("B", "main", ("*",), clearing))
    assert verdict(desk, route) == "NO_CLEARING"
    assert desk.reason == "Node main has no clearing arrangement at CBOE or LCH or XCLR for instrument group FR"


@pytest.mark.parametrize("ccp", Ccp)
@pytest.mark.parametrize(
    "ccps",
    [
        pytest.param((Ccp.LCH,), id="US"),
        pytest.param((Ccp.LCH, Ccp.CBOE), id="Polish"),
        pytest.param((Ccp.LCH, Ccp.XCLR), id="crypto ETN"),
        pytest.param(tuple(Ccp), id="Spanish, Czech, Hungarian and Euronext"),
    ],
)
def test_the_ccp_must_be_one_that_clears_the_instrument(desk, ccps, ccp):
    desk.define(replace(ACME, ccps=ccps), Node("B", "main", ("*",), (Clearing("FR", ccp, "B"),)))
    assert verdict(desk) == ("accepted" if ccp in ccps else "NO_CLEARING")


def clearing_of_a_purchase(desk, user="B1"):
    desk.sell("s", 10, 100)
    desk.buy("b", 10, 100, user=user)
    return desk.last(Trade)[0].buy.clearing


def test_the_groups_own_arrangement_comes_before_the_general_one_if_its_ccp_can_clear(desk):
    french = Clearing("FR", Ccp.CBOE, "GCM", "account 7")
    desk.define(Node("B", "main", ("*",), (AT_LCH, french)))
    assert clearing_of_a_purchase(desk) == french
    desk.redefine(ccps=(Ccp.LCH,))
    assert clearing_of_a_purchase(desk) == AT_LCH


def test_each_node_has_its_own_clearing(desk):
    swiss = Clearing("*", Ccp.XCLR, "GCM")
    desk.define(Node("B", "zurich", ("*",), (swiss,)), User("B2", "B", node="zurich"))
    assert (clearing_of_a_purchase(desk, "B2"), clearing_of_a_purchase(desk)) == (swiss, AT_LCH)


def test_an_order_keeps_the_arrangement_that_it_entered_with(desk):
    desk.buy("b", 10, 99)
    desk.define(Node("B", "main", ("*",), (Clearing("*", Ccp.CBOE, "GCM"),)))
    desk.amend("b", price=100)
    desk.sell("s", 10, 100)
    assert desk.last(Trade)[0].buy.clearing == AT_LCH


@pytest.mark.parametrize("book", ["lit", "dark", "auction"])
def test_once_a_permission_is_withdrawn_an_order_stays_and_can_only_shrink(desk, book):
    desk.buy("b", 100, 99, book=book)
    assert desk.change_user("B1", groups=()) == []
    assert desk.amend("b", quantity=101) + desk.amend("b", price=98) == ["refused NOT_PERMITTED"] * 2
    assert desk.amend("b", quantity=50) + desk.cancel("b") == ["amended b", "cancelled b"]
    assert verdict(desk) == "NOT_PERMITTED"


def test_a_firm_trades_only_on_its_own_market(desk):
    desk.define(Firm("E", Market.TQEX), fully_cleared("E"), User("E1", "E"))
    assert verdict(desk, user="E1") == "UNKNOWN_INSTRUMENT"
    desk.define(replace(ACME, market=Market.TQEX))
    assert desk.sell("s", 10, 100) + desk.buy("b", 10, 100, user="E1") == ["accepted s", "accepted b"]


@EVERY_ROUTE
@pytest.mark.parametrize(
    ("access", "routes"),
    [(Access.MEMBER, set(ROUTES)), (Access.SPONSORED, set(ROUTES) - {"btf"}), (Access.NOMINATED, {"dark", "bi"})],
)
def test_where_members_sponsored_users_and_buy_side_traders_may_go(desk, route, access, routes):
    desk.change_user("B1", access=access)
    assert verdict(desk, route) == ("accepted" if route in routes else "NOT_PERMITTED")


@pytest.mark.parametrize(
    ("permission", "route", "terms", "what"),
    [
        ("retail", "auction", {"owner": "retail"}, "retail orders"),
        ("retail_lp", "auction", {"owner": "retail_lp"}, "retail liquidity provider orders"),
        ("client_blocks", "dark", {"kind": "cbi"}, "client block indications"),
        ("block_discovery", "dark", {"kind": "cbi"}, "anything to Block Discovery"),
        ("block_discovery", "dark", {"kind": "bdn"}, "anything to Block Discovery"),
        ("block_discovery", "bi", {}, "anything to Block Discovery"),
        ("block_trades", "btf", {}, "pre-arranged trades"),
    ],
)
def test_each_service_has_its_own_permission(desk, permission, route, terms, what):
    desk.change_user("B1", retail=True, retail_lp=True, client_blocks=True)
    assert verdict(desk, route, **terms) == "accepted"
    desk.change_user("B1", **{permission: False})
    assert verdict(desk, route, **terms) == "NOT_PERMITTED"
    assert desk.reason == f"B1 is not permitted to send {what}"
    assert verdict(desk, "dark") == "accepted"


def test_without_its_permission_an_indication_can_only_shrink(desk):
    verdict(desk, "bi")
    desk.change_user("B1", block_discovery=False)
    assert desk.amend("bi", quantity=5001) + desk.amend("bi", quantity=4999) == ["refused NOT_PERMITTED", "amended bi"]


def test_a_bdn_that_is_ignored_needs_no_permission(desk):
    desk.change_user("B1", block_discovery=False)
    assert verdict(desk, "dark", kind="bdn", tif="ioc") == "accepted"


def test_an_algorithms_order_is_not_retail(desk):
    desk.change_user("B1", retail=True)
    assert verdict(desk, "auction", owner="retail", booking=Booking(algorithmic=True)) == "INVALID_VALUE"
