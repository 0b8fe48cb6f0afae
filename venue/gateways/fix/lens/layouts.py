"""What the router and a provider say to each other. Tags that are not listed here are ignored.

A provider's report has few required fields and no closed list of values, so that a fill is not lost over a dialect.
"""

from typing import Final

from venue.gateways.fix.dictionary import Dictionary
from venue.gateways.fix.fixt import TEXT
from venue.gateways.fix.session.fix44.transport import FIX44_OUTBOUND
from venue.gateways.fix.tables import Field, Kind, Layout, Others, Sender, required

NEW_ORDER: Final = "D"
STATUS_REQUEST: Final = "H"
DONT_KNOW_TRADE: Final = "Q"
EXECUTION_REPORT: Final = "8"

_LONGEST_ID: Final = 64

# fmt: off
_CLIENT_ORDER_ID = Field(11, "ClOrdID")
_ORDER_ID = Field(37, "OrderID", longest=_LONGEST_ID)
_EXEC_ID = Field(17, "ExecID", longest=_LONGEST_ID)
_SIDE = Field(54, "Side", Kind.CHAR, {"1": "Buy", "2": "Sell"}, Others.VALID)
_QUANTITY = Field(38, "OrderQty", Kind.QUANTITY)
_LAST = (Field(32, "LastQty", Kind.QUANTITY), Field(31, "LastPx", Kind.PRICE))
_INSTRUMENT = (
    Field(55, "Symbol"),
    Field(48, "SecurityID"),
    Field(22, "SecurityIDSource", Kind.STRING, {"4": "ISIN"}, Others.VALID),
    Field(207, "SecurityExchange", Kind.EXCHANGE),
)
_CURRENCY = Field(15, "Currency", Kind.CURRENCY)
_STATES = {"0": "New", "3": "Done for day", "4": "Cancelled", "8": "Rejected", "A": "Pending new", "C": "Expired"}

DICTIONARY: Final = Dictionary("lens", (
    Layout(NEW_ORDER, "NewOrderSingle", Sender.VENUE, (
        required(_CLIENT_ORDER_ID),
        Field(21, "HandlInst", Kind.CHAR, {"1": "Automated"}),
        Field(18, "ExecInst", Kind.CHARS, {"M": "Midpoint peg"}),
        Field(110, "MinQty", Kind.QUANTITY),
        *_INSTRUMENT,
        required(_SIDE),
        required(Field(60, "TransactTime", Kind.TIMESTAMP)),
        required(_QUANTITY),
        required(Field(40, "OrdType", Kind.CHAR, {"P": "Pegged"})),
        Field(44, "Price", Kind.PRICE),
        _CURRENCY,
        Field(59, "TimeInForce", Kind.CHAR, {"3": "Immediate or cancel"}),
        Field(528, "OrderCapacity", Kind.CHAR, {"A": "Agency"}),
    )),
    Layout(STATUS_REQUEST, "OrderStatusRequest", Sender.VENUE, (
        required(_CLIENT_ORDER_ID), *_INSTRUMENT, required(_SIDE),
    )),
    Layout(DONT_KNOW_TRADE, "DontKnowTrade", Sender.VENUE, (
        required(_ORDER_ID),
        required(_EXEC_ID),
        required(Field(127, "DKReason", Kind.CHAR, {
            "A": "Unknown symbol", "B": "Wrong side", "C": "Quantity exceeds order", "D": "No matching order",
            "E": "Price exceeds limit", "Z": "Other",
        })),
        *_INSTRUMENT, required(_SIDE), _QUANTITY, *_LAST, TEXT,
    )),
    Layout(EXECUTION_REPORT, "ExecutionReport", Sender.MEMBER, (
        _ORDER_ID,
        _CLIENT_ORDER_ID,
        Field(41, "OrigClOrdID"),
        required(_EXEC_ID),
        Field(20, "ExecTransType", Kind.CHAR),
        Field(19, "ExecRefID", longest=_LONGEST_ID),
        required(Field(150, "ExecType", Kind.CHAR, {
            **_STATES, "F": "Trade", "G": "Trade correction", "H": "Trade cancel", "I": "Order status",
        }, Others.VALID)),
        required(Field(39, "OrdStatus", Kind.CHAR, {**_STATES, "1": "Partly filled", "2": "Filled"}, Others.VALID)),
        Field(103, "OrdRejReason", Kind.INT, {"5": "Unknown order", "6": "Duplicate order"}, Others.VALID),
        *_INSTRUMENT, _CURRENCY, _SIDE, _QUANTITY, *_LAST,
        Field(151, "LeavesQty", Kind.QUANTITY),
        required(Field(14, "CumQty", Kind.QUANTITY)),
        TEXT,
    ), reference=17),
), FIX44_OUTBOUND)
