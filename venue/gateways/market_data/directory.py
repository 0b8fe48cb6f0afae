"""How an instrument is named and described. Each of its books is an instrument of its own (3.11.2, 3.11.3, 5)."""

from typing import Any, NamedTuple

from engine.listing import Listing
from engine.messages.definitions import Instrument
from engine.messages.vocabulary import Book, Market
from engine.prices import ONE
from venue.gateways.market_data.book_layouts import DIRECTORY, EXTENDED_DIRECTORY
from venue.gateways.market_data.codec import alpha
from venue.refdata.standard_ticks import standard_tick_tables

NYLON_VENUE = 13  # the guide no longer lists NYLON. This is the gap in its numbers
SOURCE_VENUES = {
    Market.TRQX: {Book.LIT: 5, Book.DARK: 6, Book.AUCTION: 12, Book.NYLON: NYLON_VENUE},
    Market.TQEX: {Book.LIT: 14, Book.DARK: 15, Book.AUCTION: 16},
}
_SUFFIXES = {5: "_I", 6: "_M", 12: "_A", NYLON_VENUE: "_B", 14: "_EI", 15: "_EM", 16: "_EA"}
_SECURITY_TYPES = {"RT": 5, "TF": 13, "DR": 46, "CU": 76, "EQ": 77, "CO": 78}
_CLEARED = 1
_SEGMENT_WIDTH = 6
_TICK_IDS = {
    **{"Dark": "01", "ETF_GBP": "02", "ETF_GBX": "03", "ETF_USD": "04", "EUROZONE": "05", "Equity": "06"},
    **{"FESE1": "07", "FESE2": "08", "FESE2B": "09", "FESE3": "10", "FESE4": "11", "MTAA_1": "12", "MTAA_ETF": "13"},
    **{"PX": "14", "TEST": "15", "T_0.0001": "16", "T_0.001": "18", "T_0.0025": "19", "T_0.005": "20"},
    **{"T_0.01": "21", "T_0.025": "22", "T_0.05": "23", "T_0.1": "24", "T_0.25": "25", "T_1": "26", "T_5": "27"},
    **{"XBUD_1": "28", "XCSE_1": "29", "XETR_ETF": "30", "XETR_ETF2": "31", "XHEL_1": "32", "XLON_1": "33"},
    **{"XLON_2": "34", "XMCE_1": "35", "XOSL_1": "36", "XOSL_ETF": "37", "XSTO_1": "38", "XSTO_ETF": "39"},
    **{"XSWX_1": "40", "XSWX_ETF": "41", "XWAR_1": "42", "US_1": "43", "DCR": "44", "T_0.0625": "45", "BTF": "46"},
    **{"XETR_ETF1": "47", "XETR_ETF3": "48", "XETR_ETF4": "49", "T_0.5": "50", "T_0.0005": "51"},
    **{"_10": "M1", "10_80": "M2", "80_600": "M3", "600_2000": "M4", "2000_9000": "M5", "9000_": "M6"},
}


class Description(NamedTuple):
    instrument: Instrument
    tick_id: str
    previous_close: int


def instrument_id(listing: Listing, source_venue: int) -> int:
    """A listing keeps its index for good, so this never changes."""
    return (listing.index + 1) * 100 + source_venue


def source_venue_of(instrument: int) -> int:
    return instrument % 100


def describe(listing: Listing, previous_close: int) -> Description:
    """A Tick ID stands for the guide's figures, so a table that the venue has made or changed has none."""
    table = listing.ticks.table
    tick_id = _TICK_IDS.get(table.name, "") if table == standard_tick_tables().get(table.name) else ""
    return Description(listing.instrument, tick_id, previous_close)


def segment_code(description: Description) -> str:
    """As a recovery request names it."""
    return alpha(description.instrument.segment, _SEGMENT_WIDTH).decode("cp1252").rstrip()


def directory_entry(description: Description, book: Book, identity: dict[str, int], now: int) -> bytes:
    instrument, lit = description.instrument, book is Book.LIT
    return DIRECTORY.pack(
        dynamic_tolerance=instrument.dynamic_collar if lit else 0,
        static_tolerance=instrument.static_collar if lit else 0,
        **_common(description, identity, now),
    )


def extended_entry(description: Description, identity: dict[str, int], now: int) -> bytes:
    instrument = description.instrument
    return EXTENDED_DIRECTORY.pack(
        previous_close=description.previous_close,
        minimum_lot=ONE,
        security_type=_SECURITY_TYPES.get(instrument.security_type, _SECURITY_TYPES["EQ"] if instrument.equity else 0),
        clearing_type=_CLEARED,
        symbol=instrument.symbol,
        description=instrument.name,
        **_common(description, identity, now),
    )


def _common(description: Description, identity: dict[str, int], now: int) -> dict[str, Any]:
    instrument = description.instrument
    return identity | {
        "timestamp": now,
        "isin": instrument.isin,
        "venue_instrument_id": instrument.symbol + _SUFFIXES[identity["source_venue"]],
        "tick_id": description.tick_id,
        "segment": instrument.segment,
        "security_exchange": instrument.primary,
        "currency": instrument.currency,
        "partition_id": b"%d" % instrument.partition,
    }
