import re
from collections import Counter

import pytest

from engine.messages.vocabulary import Market
from engine.prices import parse_decimal
from engine.ticks import Ticks
from tests import samples
from tests.venue.refdata.files import HEADER, ROWS, TEXT, places
from venue.refdata.changes import tick_tables_from
from venue.refdata.reading import check_instrument, read_file
from venue.refdata.standard_ticks import standard_tick_tables

TICKS = "Price Tick Table ID,Min Value,Max Value,Tick Value\n"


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
        TEXT.replace(HEADER, HEADER.lower()),
        re.sub(r"(;\d+)\.", r"\1,", TEXT),
        TEXT.replace("XLON", "xlon").replace("GBX", "gbx").replace("20190728", "20,190,728"),
        TEXT.replace("ISIN Code", '"ISIN\nCode"'),
        '"A title that is never closed\n' + TEXT,
        "sep=~\n" + TEXT.replace(";", "~"),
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
        ("20190728", "43674", "First Trading Date", "count of days"),
        ("20190728", "20190231", "First Trading Date", "not a date"),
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
        (b"", "empty"),
        ("Dear Sir,\nThank you", "No header"),
        (b"%PDF-1.7", "a PDF"),
        (b"\xd0\xcf\x11\xe0", "(.xls)"),
        (bytes(range(256)), "neither text nor a workbook"),
        (HEADER, "no rows"),
        (TEXT.replace("Reference Price;", "Price;"), "column is missing"),
        (TEXT.replace("FISN", "currency"), "appears twice"),
        (b"PK\x03\x04", "workbook"),
        (TEXT.replace("HÉRON", "\u0426\u0410\u041f\u041b\u042f").encode("cp1251"), "not wholly in"),
        (TEXT.encode() + b"\xe9", "not wholly in"),
        (TEXT.replace("HÉRON", '"HERON', 1), "quotation marks"),
        (TICKS + "t,0,5,0.01\nt,6,9,0.01", "leaves a gap after row 2"),
        (TICKS + "t,0,5,0.01\nt,4,9,0.01", "overlaps row 2"),
        (TICKS + "t,0,5,0.01\nTotal,0,5,0.01", "spreadsheet's total"),
        ("Symbol;MIV\nAl;5\nTotal;5", "spreadsheet's total"),
        ("Symbol;MIV\nAl;1.5\nBl;2.5\nCl;3,5", "the other numbers have '.'"),
        (TICKS + "t,5,5,0.01", "not above the minimum"),
        (TICKS + 't,0,"1,000",1', "decimal comma or a thousands separator"),
    ],
)
def test_a_file_that_cannot_be_used_says_why(read, content, message):
    assert message in read(content).errors[0].message


def test_a_small_tick_as_a_spreadsheet_writes_it(read):
    assert read(TICKS + "t,0,5,5E-05").rows[0]["tick"] == "0.00005"


def test_a_band_that_cannot_be_read_hides_no_other_error_and_is_no_gap(read):
    reading = read(TICKS + "a,0,1,0.1\na,1,x,0.1\na,2,3,0.1\nb,0,1,0.1\nb,2,3,0.1")
    assert places(reading.errors) == [(3, "Max Value"), (6, "Min Value")]


def test_reading_goes_on_after_a_row_that_cannot_be_split(read):
    reading = read(TICKS + '"a"x,0,1,0.1\nb,0,1,0\nc,0,1,0.1')
    assert (places(reading.errors), reading.lines) == ([(2, None), (3, "Tick Value")], [4])


def test_cells_pushed_along_by_a_decimal_comma_are_not_read(read):
    reading = read("Instrument ID,Min Value,Note\nAl,1500,5,\nBl,20,")
    assert (places(reading.errors), reading.lines) == ([(2, None)], [3])


def test_short_rows_are_read_only_if_the_file_always_leaves_out_empty_last_cells(read):
    head = "Instrument ID;Min Value;Note\nAl;1;x\n"
    assert read(head + "Bl;2\nCl;3") == read(head + "Bl;2;\nCl;3;")
    assert places(read(head + "Bl;2;x\nCl;3").errors) == [(4, None)]


@pytest.mark.parametrize(
    ("first", "second", "meant"),
    [("28/07/2019", "07/08/2019", "2019-08-07"), ("7/28/19", "7/8/19", "2019-07-08")],
)
def test_a_date_is_read_in_the_order_that_the_others_show(read, first, second, meant):
    reading = read(TEXT.replace("20190728", first, 1).replace("20190728", second))
    assert [row["first_trading_date"] for row in reading.rows] == ["2019-07-28", meant]
    assert places(reading.notices) == [(3, "First Trading Date")]


@pytest.mark.parametrize(
    "spelling",
    ["2019-07-28 00:00:00", "2019/7/28", "28.07.19", "28-Jul-19", "Sunday, July 28th, 2019", "28JUL2019", "20190728.0"],
)
def test_other_spellings_of_a_date(read, spelling):
    assert read(TEXT.replace("20190728", spelling)) == read(TEXT)


def test_a_point_that_may_separate_thousands_is_never_taken_in_silence(read):
    (error,) = read("Instrument ID;Min Value\nAl;125.000").errors
    assert error.message.endswith("write 125000 or 125")
    reading = read("Instrument ID;Minimum Indication Value (Currency)\nAl;125.125")
    assert (reading.rows[0]["min_value"], len(reading.notices)) == ("125.125", 1)


def test_what_is_skipped_or_guessed_is_told_and_rows_keep_their_lines(read):
    text = "sep=;\nFor Tuesday;;\n\n" + TEXT.replace("FISN", "Desk").replace("Instrument ID", "Symbol")
    reading = read(text.replace("2418.55", "2,418.55").encode("cp1252"))
    assert (reading.errors, reading.lines) == ([], [5, 6])
    assert places(reading.notices) == [(2, None), (4, "Symbol"), (4, "Desk"), (5, None), (5, "Reference Price")]
    assert read(TEXT).notices == []


def test_a_stray_quotation_mark_that_swallows_a_row_is_told(read):
    reading = read('Instrument ID;Min Value;Note\nAl;1;"six\nBl;2;inches"')
    assert "join lines 2 to 3" in reading.notices[-1].message


def test_a_currency_that_the_venue_has_added(read):
    assert read(TEXT.replace("GBX", "JPY"), currencies=["EUR", "JPY"]).lines == [2, 3]


def test_progress_runs_from_nothing_to_every_row(read):
    reports = []
    read("User ID;Instrument ID\n" + "".join(f"U;S{n}\n" for n in range(600)), lambda *report: reports.append(report))
    assert reports == [(0, 600), (500, 600), (600, 600)]


def test_an_instrument_typed_by_hand_is_checked_like_a_file(read):
    (row, _) = read(TEXT).rows
    typed = {**row, "reference_price": " 2,418.55 ", "dynamic_collar": "10%", "name": "'=A"}
    checked, errors = check_instrument(typed, ["9000_"], Market.TRQX)
    assert ({**checked, "other": row["other"]}, errors) == ({**row, "name": "'=A"}, {})
    _, errors = check_instrument({**row, "isin": "GB00TEAL0012", "lis": ""}, [], Market.TQEX)
    assert sorted(errors) == ["isin", "lis", "primary", "tick_table"]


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
