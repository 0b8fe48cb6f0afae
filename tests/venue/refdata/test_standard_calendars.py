from datetime import date, time, timedelta

import pytest

from tests import samples
from venue.refdata.calendars import STANDARD_MARKETS, is_ordinary_day, standard_days
from venue.refdata.reading import read_file
from venue.refdata.standard_ticks import standard_tick_tables


def days(primary, year=2026):
    return ", ".join(
        f"{each.day:%m-%d}" + (f" {each.closes:%H:%M}" if each.closes else "") for each in standard_days(primary, year)
    )


@pytest.mark.parametrize(
    ("markets", "expected"),
    [
        ("XLON AIMX", "01-01, 04-03, 04-06, 05-04, 05-25, 08-31, 12-24 12:30, 12-25, 12-28, 12-31 12:30"),
        ("XPAR ALXP XAMS XBRU XLIS XLUX", "01-01, 04-03, 04-06, 05-01, 12-24 13:05, 12-25, 12-31 13:05"),
        ("XMAD", "01-01, 04-03, 04-06, 05-01, 12-24 13:00, 12-25, 12-31 13:00"),
        ("XETR", "01-01, 04-03, 04-06, 05-01, 12-24, 12-25, 12-30 13:00, 12-31"),
        ("MTAA", "01-01, 04-03, 04-06, 05-01, 12-24, 12-25, 12-31"),
        ("XSWX XVTX", "01-01, 01-02, 04-03, 04-06, 05-01, 05-14, 05-25, 12-24, 12-25, 12-31"),
        ("XOSL", "01-01, 04-01 12:00, 04-02, 04-03, 04-06, 05-01, 05-14, 05-25, 12-24, 12-25, 12-31"),
        ("XNYS XNGS", "01-01, 01-19, 02-16, 04-03, 05-25, 06-19, 07-03, 09-07, 11-26, 11-27 18:00, 12-24 18:00, 12-25"),
    ],
)
def test_the_days_of_2026_in_london_time(markets, expected):
    assert {days(primary) for primary in markets.split()} == {expected}


def test_the_last_trading_day_steps_back_over_a_weekend():
    assert days("WBAH", 2028).endswith("12-26, 12-29 13:15")


@pytest.mark.parametrize("primary", sorted(STANDARD_MARKETS))
def test_every_market_has_plainly_named_weekdays_in_each_of_the_coming_years(primary):
    for year in range(2025, 2036):
        found = standard_days(primary, year)
        assert len({each.day for each in found}) == len(found) >= 3
        for day, name, closes in found:
            assert (day.year, day.weekday() < 5) == (year, True)
            assert 0 < len(name) <= 128
            assert "close" not in name
            assert (
                closes is None
                or time(12) <= closes < time(13, 30)
                or (primary in ("XNYS", "XNGS") and closes == time(18))
            )


def test_an_ordinary_day_is_special_nowhere():
    week = [date(2026, 10, 27) + timedelta(days=count) for count in range(4)]
    # Prague is closed on the Wednesday, and Stockholm has half of the Friday.
    assert [is_ordinary_day(day) for day in week] == [True, False, True, False]
    assert is_ordinary_day(date(2026, 11, 27))


def test_every_primary_market_of_the_real_file_is_a_standard_one():
    rows = read_file(samples.need(samples.INSTRUMENTS), standard_tick_tables()).rows
    assert {row["primary"] for row in rows} == STANDARD_MARKETS
