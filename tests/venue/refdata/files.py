"""A small file of each kind. The instruments have the real file's quirks."""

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

MINIMUMS = (
    "Instrument ID;Currency;Minimum Indication Value (Currency)\nHERl;GBX;12500000\nHERL;EUR;3750.25\nEGRp;;125\n"
)
CALENDARS = (
    "Market ID;Date;Kind;Name;Primary Closes;Opens;Lit Closes;Dark Closes\n"
    "XPAR;20270714;holiday;Fête nationale;;;;\n"
    "XLON;20271224;half day;Christmas Eve;12:30;;;\n"
    "XLON;20270301;own hours;;;09:00;15:00;15:15:30\n"
    "XLON;20270503;ordinary;;;;;\n"
    "XNYS;;;;;14:30;16:30;16:45\n"
)
RESTRICTED = "User ID;Instrument ID\nHERON1;HERl\nHERON1;HERL\nEGRET1;\n"


def row(**cells):
    """A normalised row with only the required cells."""
    terms = {"currency": "EUR", "reference_price": "100", "tick_table": "T_0.01", "lis": "500000"}
    return {"symbol": "HERp", "isin": "GB00TEAL0011", "primary": "XPAR", **terms, **cells}


def places(problems):
    return [(problem.row, problem.column) for problem in problems]
