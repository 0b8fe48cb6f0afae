import csv
import io
import re
from datetime import date

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from engine.messages.vocabulary import Market
from engine.prices import LARGEST, MAX_PRICE, ONE, format_decimal
from tests import samples
from tests.venue.refdata.files import CALENDARS, MINIMUMS, RESTRICTED, TEXT
from venue.refdata.export import file_name, write_file

TICKS = "Price Tick Table ID,Min Value,Max Value,Tick Value,GTP Tick ID\n=t,0,1.125,1,01\n"

AWKWARD = st.text("=+-@' ,;\"\t\n1a.é\\|", max_size=8) | st.text(
    st.characters(exclude_categories=["Cc", "Cs"]), max_size=8
)
TEXTS = AWKWARD.map(str.strip).filter(bool)


def amounts(most):
    return (st.integers(1, most) | st.integers(1, 999_999).map(lambda n: n * ONE // 1000)).map(format_decimal)


def written(kind, rows):
    file = io.StringIO(newline="")
    write_file(kind, rows, file)
    return file.getvalue()


@pytest.mark.parametrize("text", [TEXT, TICKS, MINIMUMS, CALENDARS, RESTRICTED, "User ID;Instrument ID"])
def test_each_kind_reads_back_the_same(read, text):
    reading = read(text)
    assert reading.errors == []
    assert read(written(reading.kind, reading.rows)) == reading


@settings(max_examples=100, deadline=None, derandomize=True, suppress_health_check=list(HealthCheck))
@given(
    cells=st.fixed_dictionaries(
        {
            "name": st.none() | TEXTS.filter(str.isprintable),
            "reference_price": amounts(MAX_PRICE // ONE * ONE),
            "lis": amounts(LARGEST // ONE * ONE),
            "daily_turnover": st.none(),
            "min_spread": st.sampled_from([None, "0", "0.5"]),
            "daily_trades": st.none(),
            "deletion_date": st.dates(date(1900, 1, 1)).map(date.isoformat),
            "other": st.dictionaries(st.sampled_from(["FISN", "Notional Currency", "=Desk", "a;b", "Symbol"]), TEXTS),
        }
    )
)
def test_any_instrument_reads_back_the_same_and_holds_no_formula(read, cells):
    rows = [{**read(TEXT).rows[0], **cells}]
    text = written("instruments", rows)
    reading = read(text)
    assert (reading.rows, reading.errors) == (rows, [])
    for delimiter in ";,\t":
        for line in csv.reader(io.StringIO(text), delimiter=delimiter):
            assert not [cell for cell in line if re.match(r"[=+@]|-(?![0-9.]+(;|\"|$))", cell)]


def test_the_real_file_keeps_its_header_and_its_rows(read):
    real = samples.need(samples.INSTRUMENTS).read_bytes()
    reading = read(real)
    text = written("instruments", reading.rows)
    assert text.encode().splitlines()[:2] == real.splitlines()[:2]
    assert read(text) == reading


def test_files_have_turquoises_names():
    assert file_name("tick_tables", Market.TQEX, date(2027, 3, 1)) == "20270301_TQEX_PriceTick.csv"
