"""A small instrument file, with the real one's quirks."""

HEADER = (
    "Instrument ID;ISIN Code;Description;Currency;Market ID;Price Tick Table ID;Instrument Status;First Trading Date;"
    "Reference Price;Pre-Trade LIS Value (Currency);Dynamic Reference Price Collar Percentage ;ADT (Currency);ADNT;"
    "Max Order Value Lit (Currency);Multicast ID;FISN"
)
ROWS = [
    (
        "HERl;GB00TEAL0011;HÉRON PLC;GBX;XLON;9000_;0;20190728;2418.55;50000000;10;132307936871.92999268;.1;"
        "2000000000;1;H/EQ"
    ),
    "HERL;GB00TEAL0011;HÉRON PLC;EUR;XLON;T_0.01;3;20190728;.5;15000;;0;9001;;6;",
]
TEXT = "\n".join([HEADER, *ROWS]) + "\n"


def row(**cells):
    """A normalised row with only the required cells."""
    terms = {"currency": "EUR", "reference_price": "100", "tick_table": "T_0.01", "lis": "500000"}
    return {"symbol": "HERp", "isin": "GB00TEAL0011", "primary": "XPAR", **terms, **cells}
