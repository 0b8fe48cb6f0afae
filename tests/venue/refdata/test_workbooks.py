import random
from datetime import date, time

import pytest
from openpyxl.utils.datetime import CALENDAR_MAC_1904

from tests import samples
from tests.benchmarks.refdata_files import multiplied, write_xlsx
from tests.venue.refdata.files import CALENDARS, MINIMUMS, RESTRICTED, TEXT, places
from tests.venue.refdata.workbooks import edited, parts_of, saved, typed, workbook, zipped

VALUE = "Minimum Indication Value (Currency)"


def minimum(value):
    return workbook([["Instrument ID", VALUE], ["HERl", value]])


@pytest.mark.parametrize("text", [TEXT, MINIMUMS, CALENDARS, RESTRICTED])
def test_a_workbook_reads_like_the_clean_file(read, text):
    assert read(saved(workbook(typed(text)))) == read(text)
    assert read(saved(workbook(line.split(";") for line in text.splitlines()))) == read(text)


@pytest.mark.parametrize("from_1904", [False, True])
def test_dates_and_times_as_cells(read, from_1904):
    book = workbook(typed(CALENDARS))
    if from_1904:
        book.epoch = CALENDAR_MAC_1904
    book.active["B3"], book.active["E3"], book.active["H4"] = date(2027, 12, 24), time(12, 30), time(15, 15, 30)
    assert read(saved(book)) == read(CALENDARS)


def test_a_table_under_a_title_and_beside_other_sheets(read):
    book = workbook([[], [None, "Minimum values"], [], *([None, *row] for row in typed(MINIMUMS))])
    book.active.row_dimensions[6].hidden = True
    book.copy_worksheet(book.active).sheet_state = "hidden"
    book.create_sheet("Notes", 0)["A1"] = "Checked"
    reading = read(saved(book))
    assert (reading, reading.lines) == (read(MINIMUMS), [5, 6, 7])
    assert places(reading.notices) == [(None, None), (2, None), (6, None)]
    assert reading.notices[0].message.endswith("'Notes', 'Sheet Copy'")


def test_two_sheets_of_reference_data_are_refused(read):
    book = minimum(1)
    book.copy_worksheet(book.active)
    assert "'Sheet', 'Sheet Copy' each hold" in read(saved(book)).errors[0].message


def test_a_figure_too_long_for_a_number_cell_is_told_of_unless_the_file_has_every_digit(read):
    content = saved(minimum(12307936871.93))
    reading = read(content)
    assert (reading.rows[0]["min_value"], places(reading.notices)) == ("12307936871.93", [(2, VALUE)])
    exact = read(edited(content, r"12307936871\.\d+", "12307936871.92999268"))
    assert (exact.rows[0]["min_value"], exact.notices) == ("12307936871.92999268", [])


def test_the_real_file_as_a_workbook_has_the_same_rows(read, tmp_path):
    real = samples.need(samples.INSTRUMENTS)
    write_xlsx(multiplied(real, 1), tmp_path / "real.xlsx")
    assert read((tmp_path / "real.xlsx").read_bytes()) == read(real.read_bytes())


@pytest.mark.parametrize(
    ("stored", "meant", "notices"),
    [("0.10000000000000001", "0.1", 0), ("0.30000000000000004", "0.3", 1), ("5.0000000000000002E-5", "0.00005", 0)],
)
def test_binary_noise_is_not_part_of_a_figure(read, stored, meant, notices):
    reading = read(edited(saved(minimum(7)), "<v>7</v>", f"<v>{stored}</v>"))
    assert (reading.rows[0]["min_value"], len(reading.notices)) == (meant, notices)


def test_number_cells_keep_their_point_among_text_with_decimal_commas(read):
    reading = read(saved(workbook([["Symbol", "MIV"], ["A", 1.125], ["B", "1.125"], ["C", "2,5"]])))
    assert [row["min_value"] for row in reading.rows] == ["1.125", "1125", "2.5"]


@pytest.mark.parametrize(("value", "style"), [(0.1, "0%"), (0.1, "0.0%"), (10, '0"%"')])
def test_a_percentage_is_read_as_it_is_shown(read, value, style):
    book = workbook(typed(TEXT))
    book.active["K2"], book.active["K2"].number_format = value, style
    assert read(saved(book)).rows[0]["dynamic_collar"] == "10"


@pytest.mark.parametrize(
    ("cell", "value", "column", "message"),
    [
        ("K2", "#DIV/0!", "Dynamic Reference Price Collar Percentage", "shows the error #DIV/0!"),
        ("P2", "#N/A", "FISN", "shows the error #N/A"),
        ("P2", "=A2", "FISN", "no saved result"),
        ("I2", date(2027, 5, 1), "Reference Price", "holds a date"),
        ("H2", 43674, "First Trading Date", "count of days"),
    ],
)
def test_a_cell_without_a_fit_value_is_an_error_and_not_empty(read, cell, value, column, message):
    book = workbook(typed(TEXT))
    book.active[cell] = value
    (error,) = read(saved(book)).errors
    assert (error.row, error.column) == (2, column)
    assert message in error.message


def test_a_formula_gives_its_saved_result_and_a_number_as_a_symbol_is_told(read):
    content = saved(workbook([["Instrument ID", VALUE], [123, 7]]))
    reading = read(edited(content, "<v>7</v>", "<f>3+4</f><v>7</v>"))
    assert [(row["symbol"], row["min_value"]) for row in reading.rows] == [("123", "7")]
    assert places(reading.notices) == [(2, VALUE), (2, "Instrument ID")]


@pytest.mark.parametrize(
    ("parts", "message"),
    [({"content.xml": b""}, "(.ods)"), ({"xl/workbook.bin": b""}, "(.xlsb)"), ({"a.csv": TEXT}, "a zip archive")],
)
def test_other_archives_are_named(read, parts, message):
    assert message in read(zipped(parts)).errors[0].message


def test_no_damage_to_a_workbook_is_a_crash(read):
    content, chance = saved(workbook(typed(MINIMUMS))), random.Random(4)
    outcomes = set()
    for _ in range(150):
        parts = {"": content} if chance.random() < 0.3 else parts_of(content)
        name = chance.choice([name for name in parts if "theme" not in name and "docProps" not in name])
        at = chance.randrange(len(parts[name]))
        parts[name] = parts[name][:at] + bytes([chance.choice(b'09AZ-"<\xff')]) + parts[name][at + 1 :]
        outcomes.add(read(parts.get("") or zipped(parts)).kind)
    assert outcomes == {None, "block_minimums"}
