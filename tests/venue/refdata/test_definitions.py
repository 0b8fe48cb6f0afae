"""From a line of the instrument file to what the engine is told."""

from collections import Counter

import msgspec
import pytest

from engine.messages.definitions import Definition
from engine.messages.events import Configured
from engine.messages.vocabulary import Ccp, Market
from tests import samples
from tests.engine.desk import Desk, p
from tests.venue.refdata import files
from venue.refdata import columns
from venue.refdata.models import Instrument
from venue.refdata.reading import market_of, read_file
from venue.refdata.standard_ticks import standard_tick_tables

HEADINGS = {column.key: column.heading for column in columns.INSTRUMENTS}


def definitions_and_errors(path):
    reading = read_file(path, standard_tick_tables())
    models = [Instrument(market=market_of(path), symbol=row["symbol"], row=row) for row in reading.rows]
    return [model.definition() for model in models], reading.errors


@pytest.fixture
def read(tmp_path):
    def read(market=Market.TRQX, **cells):
        path, line = tmp_path / f"20260105_{market}_Instrument.csv", files.row(**cells)
        path.write_text(";".join(HEADINGS[key] for key in line) + "\n" + ";".join(line.values()))
        return definitions_and_errors(path)

    return read


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        ({}, {"lit_only": False, "rpw": True, "equity": True, "max_spread": None, "ccps": tuple(Ccp)}),
        ({"visibility": "I"}, {"lit_only": True}),
        ({"primary": "XLUX"}, {"lit_only": True}),
        ({"primary": "XLUX", "visibility": "B"}, {"lit_only": False}),
        ({"rpw_allowed": "n"}, {"rpw": False}),
        ({"max_dark_value": "7", "max_auction_value": "8"}, {"max_dark_value": p(7), "max_auction_value": p(8)}),
        ({"max_spread": "2.5", "max_spread_floor": ".02"}, {"max_spread": p("2.5"), "max_spread_floor": p("0.02")}),
        ({"mifir_identifier": "ETFS"}, {"equity": True}),
        ({"mifir_identifier": "ETCS"}, {"equity": False}),
        ({"mifir_identifier": "ETNS"}, {"equity": False}),
        ({"primary": "XNGS"}, {"ccps": (Ccp.LCH,)}),
        ({"primary": "XWAR"}, {"ccps": (Ccp.CBOE, Ccp.LCH)}),
        ({"primary": "XSWX", "mifir_identifier": "ETNS"}, {"ccps": tuple(Ccp)}),
        ({"primary": "XSWX", "mifir_identifier": "ETNS", "market": Market.TQEX}, {"ccps": (Ccp.LCH, Ccp.XCLR)}),
    ],
)
def test_what_a_row_tells_the_engine(read, cells, expected):
    (instrument,), _ = read(**cells)
    assert {name: getattr(instrument, name) for name in expected} == expected


@pytest.mark.parametrize(
    ("cells", "message"),
    [
        ({"primary": "AIMX"}, "AIMX is a UK market"),
        ({"primary": "XNYS"}, "XNYS is a US market"),
        ({"primary": "XSWX", "mifir_identifier": "SHRS"}, "only its crypto ETNs, not SHRS"),
    ],
)
def test_what_only_trqx_lists(read, cells, message):
    accepted, (error,) = read(Market.TQEX, **cells)
    assert (accepted, error.row, error.column) == ([], 2, "Market ID")
    assert message in error.message
    assert read(Market.TRQX, **cells)[1] == []


@pytest.mark.parametrize(("key", "text"), [("mifir_identifier", "ETC"), ("max_spread", "0"), ("max_spread", "101")])
def test_a_cell_that_would_mislead_the_engine(read, key, text):
    assert [error.column for error in read(**{key: text})[1]] == [HEADINGS[key]]


EDGES = ("", "0", "-0", "-1", "1", "3", "0.00000001", "0.000000001", "1E-9", "100", "100.00000001", "9999", "1e9")
HUGE = ("1000000000.00000001", "92233720368", "92233720368.54775807", "92233720368.54775808", "9" * 30, "é" * 128)


@pytest.mark.parametrize("key", HEADINGS)
def test_the_engine_accepts_whatever_the_reader_does(read, key):
    desk = Desk()
    for text in EDGES + HUGE:
        accepted, errors = read(**{key: text})
        assert bool(accepted) != bool(errors)
        # The outbox reads its rows back, which is where the limits of the message types bite.
        accepted = msgspec.json.decode(msgspec.json.encode(accepted), type=list[Definition])
        desk.define(standard_tick_tables()["T_0.01"], *accepted)
        assert desk.last(Configured)


def test_the_real_file_as_the_engine_takes_it():
    instruments, _ = definitions_and_errors(samples.need(samples.INSTRUMENTS))
    assert Desk().define(*standard_tick_tables().values(), *instruments) == ["halted"] * 17
    assert Counter(each.lit_only for each in instruments)[True] == 152
    assert Counter(each.rpw for each in instruments)[False] == 257
    assert Counter(each.equity for each in instruments)[False] == 137
    assert Counter(len(each.ccps) for each in instruments) == {1: 103, 2: 33, 3: 4210}
