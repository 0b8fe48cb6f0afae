import pytest

from tests.venue.refdata.files import CALENDARS, MINIMUMS, RESTRICTED, TEXT, places


def filled(reading):
    return [{key: value for key, value in row.items() if value} for row in reading.rows]


def test_minimum_values(read):
    reading = read(MINIMUMS)
    assert (reading.kind, reading.errors) == ("block_minimums", [])
    assert filled(reading)[1:] == [
        {"symbol": "HERL", "currency": "EUR", "min_value": "3750.25"},
        {"symbol": "EGRp", "min_value": "125"},
    ]
    assert places(read(MINIMUMS + "HERl;;0").errors) == [
        (5, "Minimum Indication Value (Currency)"),
        (5, "Instrument ID"),
    ]


def test_calendars(read):
    reading = read(CALENDARS)
    assert (reading.kind, reading.errors) == ("calendars", [])
    assert [list(row.values()) for row in filled(reading)] == [
        ["XPAR", "2027-07-14", "holiday", "Fête nationale"],
        ["XLON", "2027-12-24", "half day", "Christmas Eve", "12:30:00"],
        ["XLON", "2027-03-01", "own hours", "09:00:00", "15:00:00", "15:15:30"],
        ["XLON", "2027-05-03", "ordinary"],
        ["XNYS", "14:30:00", "16:30:00", "16:45:00"],
    ]
    typed = CALENDARS.replace("half day", "Half-Day").replace("12:30;;;", "12:30 PM").replace("15:00", "3.00pm")
    assert read(typed) == reading


@pytest.mark.parametrize(
    ("line", "column", "message"),
    [
        ("XLON;20270306;holiday", "Date", "Saturday"),
        ("XLON;;holiday", "Date", "needs a date"),
        ("XLON;20270305", "Kind", "needs one of"),
        ("XLON;20270305;shut", "Kind", "not one of"),
        ("XLON;20270305;half day", "Primary Closes", "needs this time"),
        ("XLON;20270305;half day;;24:00", "Primary Closes", "not a time of day"),
        ("XLON;20270305;holiday;;12:30", "Primary Closes", "no use for this time"),
        ("XLON;;;;;08:00;16:30", "Dark Closes", "needs this time"),
        ("XLON;;;;;08:00;08:00;16:45", "Lit Closes", "not after the opening"),
        ("XPAR;20270714;ordinary", "Date", "Row 2 already gives 2027-07-14"),
        ("XNYS", "Date", "Row 6 already gives the hours"),
    ],
)
def test_a_calendar_row_that_makes_no_sense(read, line, column, message):
    (error,) = read(CALENDARS + line).errors
    assert (error.row, error.column) == (7, column)
    assert message in error.message


def test_restricted_lists(read):
    reading = read(RESTRICTED)
    assert reading.kind == "restricted_lists"
    assert [list(row.values()) for row in filled(reading)] == [["HERON1", "HERl"], ["HERON1", "HERL"], ["EGRET1"]]
    errors = read(RESTRICTED + "HERON1;HERl\nEGRET1;HERl\n;HERl").errors
    assert places(errors) == [(4, "Instrument ID"), (5, "Instrument ID"), (7, "User ID")]


@pytest.mark.parametrize(
    ("content", "kind"),
    [
        ("User ID;Instrument ID;ISIN Code;Currency;Market ID;Description", "restricted_lists"),
        ("Symbol;ISIN;Currency;Pre-Trade LIS Value (Currency);Liquid;MIV", "block_minimums"),
        (TEXT.replace("FISN", "User ID").replace("Reference Price;", "Price;"), "instruments"),
        (TEXT.replace("FISN", "Min Value"), "instruments"),
    ],
)
def test_columns_of_another_kind_do_not_confuse_it(read, content, kind):
    assert read(content).kind == kind
