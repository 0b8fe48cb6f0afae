import struct
import tracemalloc
from zipfile import BadZipFile

import pytest

from tests.venue.refdata.files import MINIMUMS
from tests.venue.refdata.workbooks import SHEET, edited, parts_of, saved, typed, workbook, zipped
from venue.refdata.sheet import MAX_BYTES, MAX_ROWS
from venue.refdata.workbook.package import unpack

HEADER = "User ID;Instrument ID\n"
BOOK = saved(workbook(typed(MINIMUMS)))


def refusal(reading):
    (error,) = reading.errors
    assert reading.rows == []
    return error.message


@pytest.mark.parametrize(
    ("unit", "count", "limit"),
    [
        ("x", MAX_BYTES, "50 MB"),
        ("U;S\n", MAX_ROWS + 1, "200,000 rows"),
        ("\n", 2_000_000, "200,000 rows"),
        (";", 2_000_000, "100,000 characters"),
        ('"\n";', 200_000, "100,000 characters"),
        ("x;", 501, "500 columns"),
    ],
)
def test_a_delimited_file_past_a_limit(read, unit, count, limit):
    assert f"limit of {limit}" in refusal(read(HEADER + unit * count))


def test_blank_rows_do_not_count_towards_the_limit(read):
    assert read(HEADER + ";\n" * MAX_ROWS + "U;S\n").lines == [MAX_ROWS + 2]


def test_a_workbook_is_limited_by_its_unpacked_size_whatever_it_declares(read):
    parts = parts_of(BOOK)
    size = len(parts[SHEET])
    parts[SHEET] += b" " * MAX_BYTES
    honest = zipped(parts)
    assert "Unpacked, the file is larger than the limit of 50 MB" in refusal(read(honest))
    lying = honest.replace(struct.pack("<I", size + MAX_BYTES), struct.pack("<I", size))
    assert "damaged" in refusal(read(lying))
    tracemalloc.start()
    try:
        with pytest.raises(BadZipFile):
            unpack(lying)
        assert tracemalloc.get_traced_memory()[1] < MAX_BYTES / 10
    finally:
        tracemalloc.stop()


@pytest.mark.parametrize("cell", ["XFD1", "C9999999", "SF200000"])
def test_a_stray_cell_far_from_the_table(read, cell):
    assert "delete what lies outside the table" in refusal(read(edited(BOOK, 'r="C4"', f'r="{cell}"')))


def test_a_huge_range_that_is_only_declared_or_formatted_does_no_harm(read):
    content = edited(BOOK, 'ref="A1:C4"', 'ref="A1:XFD1048576"')
    content = edited(content, "</sheetData>", '<row r="1048576"><c r="XFD1048576" s="0"/></row></sheetData>')
    assert read(content) == read(MINIMUMS)


def test_a_workbook_with_too_many_rows(read):
    rows = "<row><c><v>1</v></c></row>" * (MAX_ROWS + 100)
    assert "limit of 200,000 rows" in refusal(read(edited(BOOK, "</sheetData>", f"{rows}</sheetData>")))


def test_a_long_text_counts_once_for_every_cell_that_shares_it(read):
    parts = parts_of(edited(BOOK, "</sheetData>", '<row><c t="s"><v>0</v></c></row>' * 2000 + "</sheetData>"))
    parts["xl/sharedStrings.xml"] = f"<sst><si><t>{'x' * 30_000}</t></si></sst>"
    assert "limit of 50 MB" in refusal(read(zipped(parts)))


def test_a_workbook_may_not_define_entities(read):
    assert "damaged" in refusal(read(edited(BOOK, "<worksheet", '<!DOCTYPE w [<!ENTITY a "b">]><worksheet')))
