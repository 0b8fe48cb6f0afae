"""The fields and groups of FIX44 5, and those of standard FIX 4.4 that a stock engine adds to them."""

from dataclasses import replace
from typing import Final

from venue.gateways.fix.fix44.codes import CancelReject, OrderReject, QuoteReject
from venue.gateways.fix.fixt import meanings
from venue.gateways.fix.tables import Field, Group, Kind, Others, required

_ID: Final = 64  # characters in a member's own identifiers
_NAME: Final = 32
_ISIN: Final = {"4": "ISIN"}

# fmt: off
CLIENT_ORDER_ID = Field(11, "ClOrdID", longest=_ID)
ORIGINAL_CLIENT_ORDER_ID = Field(41, "OrigClOrdID", longest=_ID)
ORDER_ID = Field(37, "OrderID", longest=_ID)
ACCOUNT = Field(1, "Account", longest=128)
TRANSACT_TIME = Field(60, "TransactTime", Kind.TIMESTAMP)
TEXT = Field(58, "Text", longest=400)

SYMBOL = Field(55, "Symbol", longest=_NAME)
SECURITY_ID = Field(48, "SecurityID", longest=12)
ID_SOURCE = Field(22, "SecurityIDSource", values=_ISIN)
CURRENCY = Field(15, "Currency", Kind.CURRENCY, longest=3)
EXCHANGE = Field(207, "SecurityExchange", Kind.EXCHANGE, longest=4)
INSTRUMENT = (SYMBOL, SECURITY_ID, ID_SOURCE, CURRENCY)
GIVEN_INSTRUMENT = (*INSTRUMENT, EXCHANGE, Field(107, "SecurityDesc"), Field(167, "SecurityType"))

PARTIES = Group(Field(453, "NoPartyIDs", Kind.COUNT, {"0": "None", "1": "One"}), (
    required(Field(448, "PartyID", longest=_NAME)),
    Field(447, "PartyIDSource", Kind.CHAR),
    required(Field(452, "PartyRole", Kind.INT, {"4": "Clearing firm"})),
    Group(Field(802, "NoPartySubIDs", Kind.COUNT), (Field(523, "PartySubID"), Field(803, "PartySubIDType", Kind.INT))),
))

# A value that is PASSED gets the order rejected as unsupported, which an order system understands better than a Reject.
SIDE = Field(54, "Side", Kind.CHAR, {"1": "Buy", "2": "Sell"})
QUANTITY = Field(38, "OrderQty", Kind.QUANTITY)
ORDER_TYPE = Field(40, "OrdType", Kind.CHAR, {"1": "Market", "2": "Limit", "P": "Pegged"}, Others.PASSED)
PRICE = Field(44, "Price", Kind.PRICE)
TIME_IN_FORCE = Field(59, "TimeInForce", Kind.CHAR, {
    "0": "Day", "2": "At the opening", "3": "IOC", "4": "FOK", "6": "GTD", "8": "Good from next automatch",
}, Others.PASSED)
INSTRUCTIONS = Field(18, "ExecInst", Kind.STRINGS, {
    "2": "Work", "Q": "Cancel on system failure", "M": "Mid price peg", "X": "Exclude self", "T": "Fixed peg",
    "P": "Market peg", "R": "Primary peg",
}, Others.PASSED, longest=_NAME)
DESTINATION = Field(100, "ExDestination", values={"MTF": "The books", "TQL": "TQ-LENS"}, others=Others.PASSED)
HANDLING = Field(21, "HandlInst", Kind.CHAR, {"1": "Automated"})
MIN_QUANTITY = Field(110, "MinQty", Kind.QUANTITY)
MAX_FLOOR = Field(111, "MaxFloor", Kind.QUANTITY)
MAX_SHOW = Field(210, "MaxShow", Kind.QUANTITY)
EXPIRE_TIME = Field(126, "ExpireTime", Kind.TIMESTAMP)
EFFECTIVE_TIME = Field(168, "EffectiveTime", Kind.TIMESTAMP)
CAPACITY = Field(528, "OrderCapacity", Kind.CHAR, {"A": "Agency", "P": "Principal"})
PEG = (
    Field(211, "PegOffsetValue", Kind.DECIMAL),
    Field(835, "PegMoveType", Kind.INT, {"1": "Fixed"}, Others.PASSED),
    Field(836, "PegOffsetType", Kind.INT, {"2": "Ticks"}, Others.PASSED),
    Field(840, "PegScope", Kind.INT, {"1": "Local", "3": "Global"}, Others.PASSED),
)

STRATEGY = Field(9007, "TQLStrategy", Kind.INT, {
    "1": "Post then seek", "2": "IOC then seek", "3": "Seek", "4": "Named",
}, Others.PASSED)
STRATEGY_NAME = Field(9010, "TQLCustomisedStrategy", longest=_ID)
METHOD = Field(9012, "TQLExecMethod", Kind.PRICE, {"100": "Flow", "200": "Block"}, Others.VALID)  # or 100.0
MOST_PER_PROVIDER = Field(9014, "DPMaxQty", Kind.QUANTITY)
ROUTE = (
    STRATEGY, Field(9008, "TQLTimestamp", Kind.TIMESTAMP), STRATEGY_NAME, Field(9011, "TQLGrouping", Kind.INT), METHOD,
    MOST_PER_PROVIDER,
)

EXEC_ID = Field(17, "ExecID", longest=_ID)
EXEC_TYPE = Field(150, "ExecType", Kind.CHAR, {
    "0": "New", "4": "Cancelled", "5": "Replaced", "6": "Pending cancel", "8": "Rejected", "C": "Expired",
    "D": "Restated", "E": "Pending replace", "F": "Trade", "H": "Trade cancel", "I": "Order status",
})
STATUS = Field(39, "OrdStatus", Kind.CHAR, {
    "0": "New", "1": "Partially filled", "2": "Filled", "4": "Cancelled", "6": "Pending cancel", "8": "Rejected",
    "C": "Expired", "E": "Pending replace",
})
TOTALS = (Field(151, "LeavesQty", Kind.QUANTITY), Field(14, "CumQty", Kind.QUANTITY), Field(6, "AvgPx", Kind.PRICE))
LAST = (Field(32, "LastQty", Kind.QUANTITY), Field(31, "LastPx", Kind.PRICE))
_TYPES_OF_TRADE = (
    "TRANSPARENT_TO_TRANSPARENT", "DARK_TO_TRANSPARENT", "DARK_TO_DARK", "DARK_TO_DARK_AUCTION", "TRADE_REPORT",
)
OUTCOME = (
    Field(103, "OrdRejReason", Kind.INT, meanings(OrderReject)),
    Field(378, "ExecRestatementReason", Kind.INT, {"3": "Repriced"}),
    Field(839, "PeggedPrice", Kind.PRICE),
    Field(19, "ExecRefID"),
    Field(30, "LastMkt", Kind.EXCHANGE),
    Field(851, "LastLiquidityInd", Kind.INT, {"1": "Passive", "2": "Aggressive", "4": "Auction"}),
    Field(9002, "TBBOBid", Kind.PRICE),
    Field(9003, "TBBOAsk", Kind.PRICE),
    Field(9004, "ABBOBid", Kind.PRICE),
    Field(9005, "ABBOAsk", Kind.PRICE),
    Field(9006, "TypeOfTrade", values={each: each.replace("_", " ").capitalize() for each in _TYPES_OF_TRADE}),
    Field(9009, "TQLSelfCrossed", Kind.INT, {"0": "No", "1": "Yes"}),
    Field(9013, "TQLExecFee", Kind.PRICE),
)
DK_REASON = Field(127, "DKReason", Kind.CHAR, {
    "A": "Unknown symbol", "B": "Wrong side", "C": "Quantity exceeds order", "D": "No matching order",
    "E": "Price exceeds limit", "F": "Calculation difference", "Z": "Other",
})

RESPONSE_TO = Field(434, "CxlRejResponseTo", Kind.CHAR, {"1": "Cancel request", "2": "Cancel/replace request"})
CANCEL_REJECT_REASON = Field(102, "CxlRejReason", Kind.INT, meanings(CancelReject))
MASS_CANCEL_TYPE = Field(530, "MassCancelRequestType", Kind.CHAR, {"7": "All orders"}, Others.VALID)  # it is repeated
MASS_CANCEL_RESPONSE = Field(531, "MassCancelResponse", Kind.CHAR, {"0": "Rejected", "7": "All orders"})
MASS_CANCEL_REJECT_REASON = Field(532, "MassCancelRejectReason", Kind.INT, {"0": "Not supported", "99": "Other"})
STATUS_REQUEST_ID = Field(584, "MassStatusReqID", longest=_ID)
STATUS_REQUEST_TYPE = Field(585, "MassStatusReqType", Kind.INT, {"1": "One instrument", "7": "All orders"})
STATUS_COUNT = (Field(911, "TotNumReports", Kind.INT), Field(912, "LastRptRequested", Kind.BOOLEAN))

QUOTE_ID = Field(117, "QuoteID", longest=_ID)
DEFAULT_SIZES = (Field(293, "DefBidSize", Kind.QUANTITY), Field(294, "DefOfferSize", Kind.QUANTITY))
QUOTE_OPTIONS = (
    Field(131, "QuoteReqID"), Field(301, "QuoteResponseLevel", Kind.INT),
    Field(537, "QuoteType", Kind.INT, {"1": "Tradeable"}),
)
QUOTE_CANCEL_TYPE = Field(298, "QuoteCancelType", Kind.INT, {"1": "Instruments", "4": "All quotes"})
QUOTE_STATUS = Field(297, "QuoteAckStatus", Kind.INT, {
    "0": "Accepted", "1": "Cancelled for instruments", "4": "Cancelled all", "5": "Rejected",
})
QUOTE_REJECT_REASON = Field(300, "QuoteRejectReason", Kind.INT, meanings(QuoteReject))
_SETS, _ENTRIES = Field(296, "NoQuoteSets", Kind.COUNT), Field(295, "NoQuoteEntries", Kind.COUNT)
_ENTRY_ID = Field(299, "QuoteEntryID", longest=_ID)
_SIDES = (
    Field(132, "BidPx", Kind.PRICE), Field(133, "OfferPx", Kind.PRICE),
    Field(134, "BidSize", Kind.QUANTITY), Field(135, "OfferSize", Kind.QUANTITY),
)
_PASSIVITY = {"Y": "Passive only", "N": "Passive or aggressive"}
# FIX44 4.10 gives IsPassive the tag of a strategy's name, and section 5 one of its own. A tag has only one name.
_PASSIVE = (replace(STRATEGY_NAME, values=_PASSIVITY), Field(9015, "IsPassive", Kind.BOOLEAN, _PASSIVITY))
_ENTRY = (_ENTRY_ID, *GIVEN_INSTRUMENT, *_SIDES, *_PASSIVE)
# FIX44 puts the entries straight under NoQuoteSets. Standard FIX has sets there, each with its own entries.
_STANDARD_SET = (
    Field(302, "QuoteSetID"), Field(311, "UnderlyingSymbol"), Field(304, "TotNoQuoteEntries", Kind.INT),
    Field(893, "LastFragment", Kind.BOOLEAN), Group(_ENTRIES, (*_ENTRY, TRANSACT_TIME)),
)
QUOTES = Group(_SETS, (*_ENTRY, *_STANDARD_SET), required=True, also_first=(302,))
ACKNOWLEDGED_QUOTES = Group(_SETS, (_ENTRY_ID, SYMBOL, SECURITY_ID, *_SIDES, CURRENCY, *_PASSIVE), required=True)
QUOTED_INSTRUMENTS = Group(_ENTRIES, GIVEN_INSTRUMENT, also_first=(48,))

SECURITY_REQUEST_ID = Field(320, "SecurityReqID", longest=_ID)
SECURITY_RESPONSE_ID = Field(322, "SecurityResponseID")
LIST_TYPE = Field(559, "SecurityListRequestType", Kind.INT, {"4": "All", "5": "By exchange"}, Others.VALID)
DEFINITION_TYPE = Field(321, "SecurityRequestType", Kind.INT)
SUBSCRIPTION = Field(263, "SubscriptionRequestType", Kind.CHAR)
SECURITY_TOTAL = Field(393, "TotalNumSecurities", Kind.INT)
SECURITY_RESULT = Field(560, "SecurityRequestResult", Kind.INT, {"0": "Valid", "3": "None found", "8": "Unsupported"})
_RELATED = Field(146, "NoRelatedSym", Kind.COUNT)
_PARTICULARS = (MAX_SHOW, Field(9000, "TestInst", Kind.BOOLEAN), Field(9001, "LisLimit", Kind.PRICE))
LISTED = Group(_RELATED, (SYMBOL, ID_SOURCE, SECURITY_ID, EXCHANGE, CURRENCY, *_PARTICULARS), required=True)
DEFINED = Group(_RELATED, (
    Field(311, "UnderlyingSymbol"), Field(305, "UnderlyingIDSource", values=_ISIN), Field(309, "UnderlyingSecurityID"),
    Field(308, "UnderlyingSecurityExchange", Kind.EXCHANGE), Field(318, "UnderlyingCurrency", Kind.CURRENCY),
    *_PARTICULARS,
), required=True)

HEADLINE = Field(148, "Headline")
# fmt: on
