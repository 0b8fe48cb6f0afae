"""Order-to-trade ratios (TSD 6.11)."""

import pytest

from engine.messages.commands import AmendOrder, CancelOnBehalf, CancelOrder
from tests.console.acting import act
from tests.console.end_of_day.day import deal, end, read
from tests.engine.desk import DAY, by
from venue.end_of_day import ratios
from venue.end_of_day.ratios import LIMITS, Activity, Limits
from venue.refdata.models import Instrument


def test_what_counts_as_an_order(venue, operator):
    venue.order("buy", "changed", 1_000, 99)
    venue.submit(AmendOrder("B1", "changed again", "changed", quantity=3_000))
    venue.submit(CancelOrder("B1", "gone", "changed again"))
    venue.order("buy", "missed", 500, 99, tif="ioc")
    venue.order("buy", "off tick", 7, "99.001")
    venue.order("buy", "expires at the close", 200, 98)
    venue.submit(CancelOnBehalf(by(), venue.order("buy", "pulled by operations", 300, 98)[0].order.order_id))
    venue.order("buy", "indication", 5_000, book="dark", kind="bi")
    venue.order("sell", "no trade", 40, 104, user="C1")
    deal(venue, "A1", "B1", 4_000, 100)
    deal(venue, "A1", "B1", 6_000, 100)
    end(venue)
    columns = "Firm, Entries, Amendments, Cancellations, Orders, Trades, Ratio by number, Order volume, Ratio by volume"
    # B's volume: 1,000 + (1,000 + 3,000) + 3,000, then 500 twice, 200, 300 and the 10,000 that traded.
    assert read(operator, "ratios", columns) == [
        "B 6 1 2 10 2 4.00 19500 0.95",
        "A 2 0 0 2 2 0.00 10000 0.00",
        "C 1 0 0 1 0 0.00 40 -",
    ]


@pytest.mark.parametrize(
    ("product", "maker", "number", "volume"),
    [
        (False, False, 100_000, 2_000_000),
        (False, True, 200_000, 40_000_000),
        (True, False, 150_000, 2_000_000),
        (True, True, 300_000, 40_000_000),
    ],
)
def test_a_ratio_may_reach_its_limit_and_not_pass_it(product, maker, number, volume):
    limits, at_limit = LIMITS[product, maker], (volume + 1) * 10_000
    assert Activity(entries=number + 1).breached(limits) == []
    assert Activity(entries=number + 2).breached(limits) == ["number"]
    assert Activity(order_volume=at_limit, traded_volume=10_000).breached(limits) == []
    assert Activity(order_volume=at_limit + 1, traded_volume=10_000).breached(limits) == ["volume"]
    assert Activity(order_volume=at_limit + 1, traded_volume=9_999).breached(limits) == []


def test_a_breach_comes_first_and_a_market_maker_has_its_own_limit(venue, operator, monkeypatch):
    monkeypatch.setitem(ratios.LIMITS, (True, False), Limits(1, 9))
    Instrument.objects.update(row={"mifir_identifier": "ETFS"})
    act(operator, "set-firm-terms", firm="B", from_day=DAY, currency="GBP", market_maker=True)
    for user in ("B1", "C1"):
        for name in "123":
            venue.order("buy", name, 10, 99, user=user)
    end(venue)
    assert read(operator, "ratios", "Firm, Ratio by number, Number limit, Breach, Limits breached") == [
        "C 2.00 1 yes number",
        "B 2.00 300000 no -",
    ]
    page = operator.get(f"/end-of-day/{DAY}/ratios/?breach=yes").text
    assert (page.count('data-state="error">Breach<'), "1 to 1 of 1" in page) == (1, True)
    assert "ratios/?breach=yes" in operator.get("/end-of-day/").text
