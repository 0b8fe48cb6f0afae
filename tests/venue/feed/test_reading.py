from datetime import time

import pytest
from openpyxl import Workbook

from venue.feed.batches import Close, Heartbeat, Phase, Quote, Stale
from venue.feed.reading import read_script

HEADER = "Time,Type,Symbol,Bid,Offer,Phase,Price,Correction,Primary"


@pytest.fixture
def read(tmp_path):
    def read(*lines, encoding="utf-8"):
        (tmp_path / "feed.csv").write_text("\n".join(lines), encoding)
        return read_script(tmp_path / "feed.csv")

    return read


def test_every_type_of_row(read):
    script = read(
        HEADER,
        "09:00:00,heartbeat,,,,,,,xpar",
        "9:00:00.250,Quote,ACME,99.990,,,,,XPAR",
        ",phase,ACME,,,Closing Auction,101,,",
        "09:01,close,ACME,,,,101.5,yes,",
        "09:01,stale,,,,,,,XPAR",
    )
    assert script.cues == [
        (2, 0, Heartbeat("XPAR")),
        (3, 0.25, Quote("ACME", "99.99", None)),
        (4, 0.25, Phase("ACME", "closing_auction", "101")),
        (5, 60, Close("ACME", "101.5", True)),
        (6, 60, Stale("XPAR")),
    ]


def test_a_file_as_a_spreadsheet_saves_it(read, tmp_path):
    book = Workbook()
    for row in (["Symbol", "Bid", "Ask", "Time"], ["ACME", 1099.5, 1100, time(9)]):
        book.active.append(row)
    book.save(tmp_path / "feed.xlsx")
    text = read("Prices", "", "ASK;bid;Note;Instrument ID", "1.100;1.099,50;new;ACME", encoding="utf-16")
    for script in (text, read_script(tmp_path / "feed.xlsx")):
        assert [cue.update for cue in script.cues] == [Quote("ACME", "1099.5", "1100")]
    assert "Note" in [notice.column for notice in text.notices]


def test_times_with_dates_cross_a_clock_change(read):
    script = read("Time,Symbol,Bid,Offer", "2026-03-29 00:59:00,A,1,2", "2026-03-29T02:00:00,A,1,2")
    assert [cue.seconds for cue in script.cues] == [0, 60]


def test_every_error_has_its_row_and_column_and_nothing_is_kept(read):
    script = read(
        HEADER,
        "09:00:05,quote,ACME,1,2,,,,",
        "09:00:04,quote,ACME,1,2,,,,",
        "2026-01-05 09:00:06,quote,ACME,1,2,,,,",
        "noon,trade,AC ME,-1,x,,,,",
        ",close,ACME,1,,,,,",
        ",,ACME,1,2,,,,",
    )
    assert [error[:2] for error in script.errors] == [
        *((3, "Time"), (4, "Time")),
        *((5, "Time"), (5, "Type"), (5, "Symbol"), (5, "Bid"), (5, "Offer")),
        *((6, "Price"), (6, "Bid"), (7, "Type")),
    ]
    assert script.cues == []


def test_a_misspelt_side_or_no_header_is_an_error(read):
    assert read("Symbol,Bid,Ofer", "ACME,1,2").errors == [(1, "Offer", "The column is missing")]
    assert "such as Symbol, Bid and Offer" in read("ACME,1,2").errors[0].message
