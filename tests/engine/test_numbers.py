from datetime import date

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from engine.ids import IDS_PER_DAY, day_base, parse_trade_id, trade_code
from engine.messages.definitions import TickBand, TickTable
from engine.prices import LARGEST, format_decimal, parse_decimal
from engine.ticks import Ticks
from tests.engine.desk import p


@pytest.mark.parametrize(
    ("text", "amount"), [("1", 10**8), (".1", 10**7), ("5.", 5 * 10**8), ("-0.00000001", -1), ("0.1000000000", 10**7)]
)
def test_a_decimal_is_read_exactly(text, amount):
    assert parse_decimal(text) == amount


@pytest.mark.parametrize("text", ["", ".", "1e3", "NaN", "1,5", " 1", "1_0", "0.000000001", "90000000001", "\u0661"])
def test_anything_else_is_refused(text):
    with pytest.raises(ValueError, match=r"decimal|larger"):
        parse_decimal(text)


@settings(derandomize=True, database=None)
@given(st.integers(-LARGEST, LARGEST), st.integers(0, 8))
def test_writing_never_rounds(amount, places):
    assert parse_decimal(format_decimal(amount, places)) == amount


@pytest.mark.parametrize(
    ("trade_id", "code"),
    [(2088591731720253, "00ST83OK1P"), (11298586755194, "GKGMXE9F86"), (1338498875692, "GGXICR4MS8")],
)
def test_the_trade_codes_of_tq301_9_1(trade_id, code):
    assert trade_code(trade_id) == code
    assert parse_trade_id(code) == parse_trade_id(code.lower()) == parse_trade_id(str(trade_id)) == trade_id


def test_trade_ids_fit_ten_characters_for_centuries():
    assert len(trade_code(day_base(date(2900, 12, 31)) + IDS_PER_DAY)) == 10


@pytest.mark.parametrize(
    ("price", "down", "up"),
    [("9.995", "9.99", 10), ("10.01", 10, "10.05"), (10, 10, 10), ("0.001", "0.01", "0.01"), (99, "49.95", "49.95")],
)
def test_rounding_to_a_tick(price, down, up):
    ticks = Ticks(TickTable("t", (TickBand(0, p("0.01")), TickBand(p(10), p("0.05"))), p(50)))
    assert (ticks.round_down(p(price)), ticks.round_up(p(price))) == (p(down), p(up))
