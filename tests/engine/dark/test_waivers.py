"""What a dark order is worth, and the waiver that it trades under (TSD 5.4, 5.9). LIS is EUR 500,000."""

import pytest

from engine.messages.events import Filled, Trade


def waivers(desk):
    assert {fill.waiver for fill in desk.last(Filled)} == {trade.waiver for trade in desk.last(Trade)}
    return [trade.waiver for trade in desk.last(Trade)]


@pytest.mark.parametrize(
    ("side", "limit", "quoted", "valued_at"),
    [
        ("buy", 80, True, 80),
        ("buy", 100, True, 100),
        ("buy", 125, True, 100),
        ("buy", None, True, 100),
        ("sell", 125, True, 125),
        ("sell", 100, True, 100),
        ("sell", 80, True, 100),
        ("sell", None, True, 100),
        ("buy", 125, False, 125),
        ("sell", 80, False, 80),
        ("buy", None, False, 50),
        ("sell", None, False, 50),
    ],
)
def test_without_the_reference_price_waiver_an_order_must_be_large_in_scale(desk, side, limit, quoted, valued_at):
    desk.redefine(rpw=False)
    desk.override(static=50, dynamic=51)
    if not quoted:
        desk.quote(None, None)
    least = 500_000 // valued_at
    assert desk.order(side, "small", least - 1, limit) == ["rejected small BELOW_LIS"]
    assert desk.reason.endswith(f"large in scale: EUR {500_000 - valued_at:,} is below EUR 500,000")
    assert desk.order(side, "large", least, limit) == ["accepted large"]


@pytest.mark.parametrize("tif", ["ioc", "fok", "gfa"])
def test_that_holds_for_orders_that_do_not_rest(desk, tif):
    desk.redefine(rpw=False)
    desk.sell("s", 5000)
    assert desk.buy("small", 4999, tif=tif) == ["rejected small BELOW_LIS"]
    assert desk.buy("b", 5000, tif=tif) == ["accepted b", "trade b/s 5000@100"]


def test_a_midpoint_that_fails_the_checks_values_nothing(desk):
    desk.redefine(rpw=False)
    desk.quote(100, 300)
    assert desk.buy("b", 4999) == ["rejected b BELOW_LIS"]


def test_a_large_order_stays_large_after_a_fill_or_a_fall_in_price(desk):
    desk.redefine(rpw=False)
    desk.sell("s", 5001)
    desk.buy("b1", 5000)
    desk.midpoint(50)
    assert desk.buy("b2", 10_000) == ["accepted b2", "trade b2/s 1@50"]
    assert waivers(desk) == [None]


def test_an_amendment_is_valued_on_what_is_left(desk):
    desk.redefine(rpw=False)
    desk.sell("s", 12_000)
    desk.buy("b", 5000)
    assert desk.amend("s", quantity=9999) == ["refused BELOW_LIS"]
    assert "EUR 499,900 is below EUR 500,000" in desk.reason
    assert desk.amend("s", quantity=10_000) == ["amended s"]


@pytest.mark.parametrize("instruction", ["continuous_only", "uncross_only"])
@pytest.mark.parametrize(
    ("bought", "sold", "waiver"), [(5000, 5000, None), (4999, 5000, "RFPT"), (5000, 4999, "RFPT"), (10, 10, "RFPT")]
)
def test_a_trade_is_flagged_unless_both_orders_are_large(desk, instruction, bought, sold, waiver):
    desk.sell("s", sold, exec_instruction=instruction)
    desk.buy("b", bought, exec_instruction=instruction)
    if instruction == "uncross_only":
        desk.uncross()
    assert waivers(desk) == [waiver]


@pytest.mark.parametrize(("entered", "amended", "waiver"), [(5000, 4999, "RFPT"), (4999, 5000, None)])
def test_an_amendment_decides_afresh_whether_an_order_is_large(desk, entered, amended, waiver):
    desk.sell("s", entered)
    desk.amend("s", quantity=amended)
    desk.buy("b", 5000)
    assert waivers(desk) == [waiver]


def test_a_small_order_does_not_become_large_when_the_price_rises(desk):
    desk.sell("s", 4999)
    desk.midpoint(104)
    desk.buy("b", 5000)
    assert waivers(desk) == ["RFPT"]


def test_small_orders_that_already_rest_still_trade_when_the_waiver_is_withdrawn(desk):
    desk.sell("s", 100)
    assert desk.redefine(rpw=False) == []
    assert desk.buy("b", 5000) == ["accepted b", "trade b/s 100@100"]
    assert waivers(desk) == ["RFPT"]
