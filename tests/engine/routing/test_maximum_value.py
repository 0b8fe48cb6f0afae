"""Each book's maximum order value (TSD 8.3)."""

import pytest

from tests.engine.desk import p

MAXIMUMS = {  # lit, then dark and auction
    "CHF": (46_000_000, 425_800_000),
    "CZK": (1_225_000_000, 11_370_000_000),
    "DKK": (370_000_000, 3_425_000_000),
    "EUR": (50_000_000, 460_000_000),
    "GBX": (4_325_000_000, 40_000_000_000),
    "HUF": (19_000_000_000, 40_000_000_000),
    "NOK": (560_000_000, 5_170_000_000),
    "PLN": (215_000_000, 215_000_000),  # the document gives only the first
    "SEK": (550_000_000, 5_100_000_000),
    "USD": (55_000_000, 508_000_000),
}


@pytest.mark.parametrize("book", ["lit", "dark", "auction"])
@pytest.mark.parametrize("currency", MAXIMUMS)
def test_the_table_of_tsd_8_3(desk, currency, book):
    maximum = MAXIMUMS[currency][book != "lit"]
    desk.redefine(currency=currency)
    assert desk.buy("at", maximum // 100, 100, book=book) == ["accepted at"]
    assert desk.buy("above", maximum // 100 + 1, 100, book=book) == ["rejected above ABOVE_MAXIMUM_VALUE"]
    assert desk.reason == f"Order value {currency} {maximum + 100:,} is above the maximum {currency} {maximum:,}"


@pytest.mark.parametrize(("book", "most"), [("lit", 10), ("dark", 20), ("auction", 9_000_000)])
def test_the_instrument_file_wins_for_each_book_whether_lower_or_higher(desk, book, most):
    desk.redefine(max_lit_value=p(1000), max_dark_value=p(2000), max_auction_value=p(900_000_000))
    assert desk.buy("at", most, 100, book=book) == ["accepted at"]
    assert desk.buy("above", most + 1, 100, book=book) == ["rejected above ABOVE_MAXIMUM_VALUE"]


@pytest.mark.parametrize("book", ["dark", "auction"])
def test_with_no_midpoint_a_peg_without_a_limit_is_valued_at_the_static_reference_price(desk, book):
    desk.override(static=200, dynamic=201)
    desk.quote(None, None)
    assert desk.buy("at", 2_300_000, peg="mid", book=book) == ["accepted at"]
    assert desk.buy("above", 2_300_001, peg="mid", book=book) == ["rejected above ABOVE_MAXIMUM_VALUE"]
