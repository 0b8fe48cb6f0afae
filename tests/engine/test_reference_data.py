"""An instrument's own Block Discovery minimum, and a corporate action (BD 5.4.4, TSD 10.5)."""

import pytest

from tests.engine.desk import p


@pytest.mark.parametrize(
    ("kind", "rpw", "own", "least"),
    [("bi", True, 50_000, 500), ("bi", False, 50_000, 5000), ("bi", False, 600_000, 6000), ("cbi", True, 50_000, 5000)],
)
def test_an_own_minimum_never_takes_the_place_of_lis_where_that_is_needed(desk, kind, rpw, own, least):
    desk.quote()
    desk.change_user("B1", client_blocks=True)
    desk.redefine(rpw=rpw, block_minimum=p(own))
    said = [desk.order("buy", "i", quantity, book="dark", kind=kind) for quantity in (least - 1, least)]
    assert said == [["rejected i BELOW_MINIMUM_VALUE"], ["accepted i"]]


def test_a_minimum_of_nothing_is_refused(desk):
    assert desk.redefine(block_minimum=0) == ["refused INVALID_VALUE"]


def test_an_adjustment_expires_orders_and_sets_even_the_price_that_the_definition_had(desk):
    desk.order("sell", "s", 20, 104)
    desk.order("buy", "b", 10, 104)
    assert desk.redefine(name="No adjustment") == []
    assert desk.listing.closing_price()[0] == p(104)
    assert desk.redefine(adjustments=1) == ["expired s corporate_action"]
    assert (desk.listing.closing_price()[0], desk.listing.references.dynamic) == (p(100), p(100))
