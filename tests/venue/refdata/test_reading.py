import re
from collections import Counter

import pytest

from engine.prices import parse_decimal
from engine.ticks import Ticks
from tests import samples
from tests.venue.refdata.files import HEADER, ROWS, TEXT
from venue.refdata import cells, sheet
from venue.refdata.changes import tick_tables_from
from venue.refdata.reading import read_file
from venue.refdata.standard_ticks import standard_tick_tables

TICKS = "Price Tick Table ID,Min Value,Max Value,Tick Value\n"


@pytest.fixture
def read(tmp_path):
    def read(content):
        path = tmp_path / "file.csv"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return read_file(path, standard_tick_tables())

    return read


def test_rows_are_normalised_and_nothing_is_dropped(read):
    reading = read(TEXT)
    assert (reading.kind, reading.errors) == ("instruments", [])
    wanted = ("symbol", "name", "reference_price", "dynamic_collar", "daily_turnover", "daily_trades", "other")
    assert [[row[key] for key in wanted] for row in reading.rows] == [
        ["HERl", "HÉRON PLC", "2418.55", "10", "132307936871.92999268", "0.1", {"FISN": "H/EQ"}],
        ["HERL", "HÉRON PLC", "0.5", None, "0", "9001", {}],
    ]


@pytest.mark.parametrize(
    "content",
    [
        TEXT.encode("utf-8-sig"),
        TEXT.encode("utf-16"),
        TEXT.encode("utf-16-be"),
        TEXT.encode("cp1252"),
        TEXT.replace("\n", "\r\n"),
        TEXT.replace("\n", "\r"),
        TEXT.replace(";", ","),
        TEXT.replace(";", "\t"),
        TEXT.replace(";", " ; "),
        "sep=;\nInstruments for Tuesday\n\n" + TEXT.replace("\n", "\n;;;\n\n"),
        TEXT.replace(HEADER, HEADER.upper()),
        "\n".join(";".join(reversed(line.split(";"))) for line in TEXT.splitlines()),
        "\n".join(";".join(f'"{cell}"' for cell in line.split(";")) for line in TEXT.splitlines()),
        re.sub(r"(;\d*)\.(\d)", r"\1,\2", TEXT).replace("2418,55", "2.418,55").replace("15000", "15.000"),
        TEXT.replace("2418.55", "2,418.55").replace("15000", "15 000").replace("2000000000", "2E+09"),
        TEXT.replace("20190728", "28/07/2019", 1).replace("20190728", "2019-07-28"),
    ],
)
def test_a_file_as_people_save_it_reads_the_same(read, content):
    assert read(content) == read(TEXT)


@pytest.mark.parametrize(
    ("old", "new", "column", "message"),
    [
        ("GB00TEAL001", "GB00TEAL002", "ISIN Code", "wrong check digit"),
        ("HERl", "TOOLONGSYMBOL", "Instrument ID", "not a symbol"),
        ("HERl", "", "Instrument ID", "A value is required"),
        ("GBX", "JPY", "Currency", "not one of"),
        ("9000_", "missing", "Price Tick Table ID", "There is no tick table missing"),
        ("2418.55", "0", "Reference Price", "must be above 0"),
        ("2418.55", "24,18.55", "Reference Price", "not a number"),
        ("2418.55", "NaN", "Reference Price", "not a number"),
        ("2418.55", "0.123456789", "Reference Price", "more than 8 decimal places"),
        ("132307936871.92999268", "1.32308E+11", "ADT (Currency)", "may have lost digits"),
        ("20190728", "07/08/2019", "First Trading Date", "day first or month first"),
        (";0;2019", ";7;2019", "Instrument Status", "not one of 0, 3"),
        (";H/EQ", "", None, "The row has 15 cells, and the header has 16"),
        (";H/EQ", ";H;EQ", None, "The row has 17 cells"),
    ],
)
def test_an_error_names_its_row_and_column_and_spares_the_other_rows(read, old, new, column, message):
    reading = read("\n".join([HEADER, "", ROWS[0].replace(old, new), ROWS[1]]))
    ((row, found_column, found_message),) = reading.errors
    assert (row, found_column) == (3, column)
    assert message in found_message
    assert [row["symbol"] for row in reading.rows] == ["HERL"]


def test_every_error_is_reported(read):
    reading = read("\n".join([HEADER, ROWS[0].replace("2418.55", "x").replace("50000000;", "-1;"), ROWS[0]]))
    assert [(row, column) for row, column, _ in reading.errors] == [
        (2, "Reference Price"),
        (2, "Pre-Trade LIS Value (Currency)"),
        (3, "Instrument ID"),
        (3, "ISIN Code"),
    ]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "No header"),
        (HEADER, "no rows"),
        (TEXT.replace("Reference Price;", "Price;"), "column is missing"),
        (TEXT.replace("FISN", "currency"), "appears twice"),
        (b"PK\x03\x04", "workbook"),
        (TEXT.replace("HÉRON", "\u0426\u0410\u041f\u041b\u042f").encode("cp1251"), "not wholly in"),
        (TEXT.encode() + b"\xe9", "not wholly in"),
        (TEXT.replace("HÉRON", '"HERON', 1), "quotation marks"),
        (TICKS + "t,0,5,0.01\nt,6,9,0.01", "leaves a gap after row 2"),
        (TICKS + "t,0,5,0.01\nt,4,9,0.01", "overlaps row 2"),
        (TICKS + "t,5,5,0.01", "not above the minimum"),
        (TICKS + 't,0,"1,000",1', "decimal comma or a thousands separator"),
    ],
)
def test_a_file_that_cannot_be_used_says_why(read, content, message):
    assert message in read(content).errors[0].message


@pytest.mark.parametrize(("limit", "value"), [("MAX_BYTES", 100), ("MAX_ROWS", 1)])
def test_the_limits(read, monkeypatch, limit, value):
    monkeypatch.setattr(sheet, limit, value)
    reading = read(TEXT)
    assert "limit" in reading.errors[0].message
    assert reading.rows == []


def test_a_small_tick_as_a_spreadsheet_writes_it():
    assert cells.plain_number("5E-05", ".") == "0.00005"


def test_the_real_instrument_file_is_read_whole_with_the_standard_ticks():
    tables = standard_tick_tables()
    reading = read_file(samples.need(samples.INSTRUMENTS), tables)
    assert (len(reading.rows), reading.errors) == (4346, [])
    assert Counter(row["status"] for row in reading.rows) == {"0": 4329, "3": 17}
    prices = [(parse_decimal(row["reference_price"]), Ticks(tables[row["tick_table"]])) for row in reading.rows]
    assert sum(price % ticks.size_at(price) != 0 for price, ticks in prices) == 282


def test_the_standard_ticks_are_the_published_ones():
    published = tick_tables_from(read_file(samples.need(samples.TICK_TABLES), ()).rows)
    assert len(published) == len(standard_tick_tables()) == 56
    for table in published:
        shipped = Ticks(standard_tick_tables()[table.name])
        assert (shipped.starts[0], shipped.end) == (table.bands[0].start, table.end)
        assert set(shipped.starts) <= {band.start for band in table.bands}
        assert [shipped.size_at(band.start) for band in table.bands] == [band.tick for band in table.bands]
