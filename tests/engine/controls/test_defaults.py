"""What a user's orders get where they say nothing (TSD 5.3, 5.4, 9.6, 9.7; BD 5.3.3)."""

import pytest

from engine.messages.commands import NonLitTerms
from engine.messages.definitions import Defaults
from engine.messages.events import Restated
from engine.messages.vocabulary import ExecInstruction, MinimumSize, Owner


@pytest.fixture
def desk(desk):
    desk.quote()
    return desk


def applied(desk, **terms):
    assert desk.buy("b", 2000, 99, **{"book": "dark"} | terms)[0] == "accepted b"
    return desk.events[0].order.terms.non_lit or NonLitTerms()


def test_with_no_defaults_a_dark_order_is_continuous_and_uncross_and_has_no_bdn(desk):
    assert applied(desk) == NonLitTerms(exec_instruction=ExecInstruction.CONTINUOUS_AND_UNCROSS)


@pytest.mark.parametrize("instruction", ExecInstruction)
def test_the_default_instruction_yields_to_the_orders_own_and_passes_indications_by(desk, instruction):
    desk.change_user("B1", defaults=Defaults(instruction))
    assert applied(desk).exec_instruction is instruction
    assert applied(desk, exec_instruction="continuous_only").exec_instruction == "continuous_only"
    assert applied(desk, kind="bi").exec_instruction == "uncross_only"


def test_the_default_instruction_is_obeyed(desk):
    desk.change_user("B1", defaults=Defaults(ExecInstruction.UNCROSS_ONLY))
    desk.sell("s", 10, book="dark")
    assert desk.buy("b", 10, book="dark") == ["accepted b"]
    assert desk.pause(10) == ["trade b/s 10@100"]


@pytest.mark.parametrize(
    ("terms", "kind"),
    [
        ({}, "bdn"),
        ({"tif": "gfa"}, "bdn"),
        ({"book": None, "peg": "mid"}, "bdn"),
        ({"link": 1}, "order"),
        ({"tif": "ioc"}, "order"),
        ({"exec_instruction": "continuous_only"}, "order"),
        ({"book": "lit"}, "order"),
        ({"book": "auction"}, "order"),
        ({"kind": "bi"}, "bi"),
    ],
)
def test_a_default_bdn_goes_on_dark_orders_that_can_use_one_and_are_not_firm_ups(desk, terms, kind):
    desk.change_user("B1", defaults=Defaults(bdn=True))
    assert applied(desk, **terms).kind == kind


def test_a_default_bdn_is_discovered_unless_the_user_lacks_the_permission(desk):
    desk.sell("s", 2000, book="dark", kind="bi")
    desk.change_user("B1", defaults=Defaults(bdn=True), block_discovery=False)
    assert desk.buy("b", 2000, book="dark") == ["accepted b"]
    desk.change_user("B1", block_discovery=True)
    assert desk.buy("b", 2000, book="dark") == ["accepted b", "call", "osr s", "expired s matched"]


@pytest.mark.parametrize(
    ("default", "tif", "holds"),
    [
        (None, "day", True),
        (None, "ioc", False),
        (MinimumSize.FIRST_FILL, "day", False),
        (MinimumSize.FOR_LIFE, "ioc", True),
    ],
)
def test_how_long_a_minimum_size_holds(desk, default, tif, holds):
    desk.change_user("B1", defaults=Defaults(minimum_size=default))
    desk.sell("large", 500, book="dark")
    desk.sell("small", 100, book="dark")
    trades = [said for said in desk.buy("b", 1000, book="dark", tif=tif, min_quantity=300) if "trade" in said]
    assert trades == ["trade b/large 500@100", *["trade b/small 100@100"] * (not holds)]


@pytest.mark.parametrize(("default", "other"), [("retail", "retail_lp"), ("retail_lp", "retail")])
def test_a_default_retail_flag_goes_on_auction_orders_only(desk, default, other):
    desk.change_user("B1", retail=True, retail_lp=True, defaults=Defaults(owner=Owner(default)))
    assert applied(desk, book="auction").owner == default
    assert applied(desk, book="auction", owner=other).owner == other
    assert (applied(desk).owner, applied(desk, book="lit").owner) == (None, None)


def test_a_new_default_leaves_resting_orders_as_they_are(desk):
    desk.buy("b", 10, book="dark")
    desk.change_user("B1", defaults=Defaults(ExecInstruction.UNCROSS_ONLY))
    desk.amend("b", quantity=20)
    assert desk.sell("s", 20, book="dark") == ["accepted s", "trade b/s 20@100"]


def refreshed_peak(desk):
    desk.buy("b", 50, 100)
    return desk.last(Restated)[0].order.shown


@pytest.mark.parametrize(("default", "peaks"), [(False, [50]), (True, range(51, 62))])
def test_default_randomisation_goes_on_an_iceberg_from_its_first_refresh(desk, default, peaks):
    desk.change_user("A1", defaults=Defaults(random_peak=default))
    desk.sell("ice", 1000, 100, display=50)
    assert (desk.events[0].order.shown, desk.events[0].order.terms.random_peak) == (50, default)
    assert refreshed_peak(desk) in peaks


@pytest.mark.parametrize("display", [None, 0, 6000])
def test_default_randomisation_passes_other_lit_orders_by(desk, display):
    desk.change_user("A1", defaults=Defaults(random_peak=True))
    assert desk.sell("s", 6000, 100, display=display) == ["accepted s"]
    assert not desk.events[0].order.terms.random_peak


@pytest.mark.parametrize(("display", "peaks"), [(None, range(51, 62)), (60, [50])])
def test_an_amendment_takes_default_randomisation_only_if_it_makes_the_iceberg(desk, display, peaks):
    desk.sell("s", 1000, 100, display=display)
    desk.change_user("A1", defaults=Defaults(random_peak=True))
    desk.amend("s", display=50)
    assert refreshed_peak(desk) in peaks
