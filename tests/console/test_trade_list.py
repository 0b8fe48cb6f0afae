import pytest
from msgspec.structs import replace

from engine.messages.commands import CancelTrade
from tests.engine.desk import ACME, at, by
from venue.members.models import Firm


def quantities(page):
    return [trade.quantity for trade, _ in page.context["trades"]]


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        ({}, [3, 2, 1]),
        ({"symbol": "BOLT"}, [2]),
        ({"symbol": "bolt"}, []),
        ({"firm": "C"}, [3]),
        ({"firm": "B"}, [3, 2, 1]),
        ({"status": "cancelled"}, [1]),
        ({"status": "standing"}, [3, 2]),
        ({"since": "2025-07-07T10:00:00"}, [3, 2]),
        ({"until": "2025-07-07T10:00"}, [2, 1]),
        ({"min_price": "100.01", "max_price": "100.01"}, [2]),
        ({"min_quantity": "3"}, [3]),
    ],
)
def test_filters(running, operator, query, expected):
    Firm.objects.bulk_create(Firm(name, name, "TRQX") for name in "ABC")
    running.configure(replace(ACME, symbol="BOLT"))
    running.submit(CancelTrade(by(), running.trade(1, 100).trade_id))
    running.skip_to(at("10:00"))
    running.trade(2, "100.01", symbol="BOLT")
    running.skip_to(at("11:00"))
    running.order("sell", "s", 3, 102, user="C1")
    running.order("buy", "b", 3, 102)
    running.project()
    assert quantities(operator.get("/trades/", query)) == expected


@pytest.mark.parametrize(
    "query",
    [
        {"min_price": "1e99"},
        {"min_price": "NaN"},
        {"order_id": "9" * 30},
        {"since": "soon"},
        {"since": "0001-01-01T00:00+01:00"},
        {"firm": "'"},
    ],
)
def test_a_bad_filter_says_so_rather_than_showing_everything(running, operator, query):
    running.trade()
    running.project()
    page = operator.get("/trades/", query)
    assert (quantities(page), "field-error" in page.text) == ([], True)


def test_new_trades_do_not_shift_the_next_page(running, operator):
    for quantity in range(1, 53):
        running.trade(quantity)
    running.project()
    older = operator.get("/trades/").context["older"]
    running.trade(99)
    running.project()
    assert quantities(operator.get("/trades/", {"before": older})) == [2, 1]
