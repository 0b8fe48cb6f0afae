"""The fields and groups of the order messages. Values that a table does not list get a Reject."""

from dataclasses import replace
from typing import Final

from engine.messages.codes import Code
from venue.gateways.fix.tables import Field, Group, Kind, Others, required

_ID: Final = 20  # characters in a member's own identifiers (TQ301 2.4.6)
_NAME: Final = 32
_CODES: Final = {str(code.value): code.name.replace("_", " ").capitalize() for code in Code}


def _tolerant(group: Group) -> Group:
    """It admits entries of kinds that Teal does not know, which are then passed over, and needs no PartyIDSource."""
    parts = [replace(part, others=Others.PASSED) if isinstance(part, Field) else part for part in group.parts]
    return replace(group, parts=tuple(replace(part, required=part.required and part.tag != 447) for part in parts))


# fmt: off
CLIENT_ORDER_ID = Field(11, "ClOrdID", longest=_ID)
ORIGINAL_CLIENT_ORDER_ID = Field(41, "OrigClOrdID", longest=_ID)
SECONDARY_CLIENT_ORDER_ID = Field(526, "SecondaryClOrdID", longest=_ID)
LINK_ID = Field(583, "ClOrdLinkID", longest=_ID)
ORDER_ID = Field(37, "OrderID", longest=_ID)
SECONDARY_ORDER_ID = Field(198, "SecondaryOrderID")
PUBLIC_ORDER_ID = Field(278, "MDEntryID")
ACCOUNT = Field(1, "Account", longest=128)
TRANSACT_TIME = Field(60, "TransactTime", Kind.TIMESTAMP)

SYMBOL = Field(55, "Symbol", longest=_NAME)
_ID_SOURCE = Field(22, "SecurityIDSource", values={"4": "ISIN"})
INSTRUMENT = (
    SYMBOL,
    Field(48, "SecurityID", longest=12),
    _ID_SOURCE,
    Field(15, "Currency", Kind.CURRENCY, longest=3),
    Field(207, "SecurityExchange", Kind.EXCHANGE, longest=4),
)

PARTIES = Group(Field(453, "NoPartyIDs", Kind.COUNT), (
    required(Field(448, "PartyID", longest=_NAME)),
    required(Field(447, "PartyIDSource", Kind.CHAR, {"D": "Proprietary code", "P": "Short code"})),
    required(Field(452, "PartyRole", Kind.INT, {
        "76": "Trader group", "100": "Trader ID", "3": "Client ID", "122": "Investment decision maker",
        "12": "Executing trader", "17": "Counterparty firm", "1": "Executing firm",
    })),
    Field(2376, "PartyRoleQualifier", Kind.INT, {"22": "Algorithm", "23": "Firm", "24": "Natural person"}),
))
ATTRIBUTES = Group(Field(2593, "NoOrderAttributes", Kind.COUNT), (
    required(Field(2594, "OrderAttributeType", Kind.INT, {"2": "Liquidity provision", "4": "Algorithm"})),
    required(Field(2595, "OrderAttributeValue", values={"Y": "Yes", "N": "No"})),
))

# The same three in a request, which may say more than a report does, or less.
GIVEN_INSTRUMENT = tuple(
    replace(part, values={**part.values, "8": "Symbol"}) if part is _ID_SOURCE else part for part in INSTRUMENT
)
GIVEN_PARTIES = _tolerant(PARTIES)
GIVEN_ATTRIBUTES = _tolerant(ATTRIBUTES)

ORIGINATION = Field(1724, "OrderOrigination", Kind.INT, {"5": "Direct electronic access"})
ACCOUNT_TYPE = Field(581, "AccountType", Kind.INT, {"1": "Client", "3": "House"})
CAPACITY = Field(528, "OrderCapacity", Kind.CHAR, {"A": "AOTC", "P": "DEAL", "R": "MTCH"})
BOOKING_TYPE = Field(775, "BookingType", Kind.INT, {"0": "Regular", "1": "CFD", "2": "Total return swap"})

SIDE = Field(54, "Side", Kind.CHAR, {"1": "Buy", "2": "Sell"})
QUANTITY = Field(38, "OrderQty", Kind.QUANTITY)
ORDER_TYPE = Field(40, "OrdType", Kind.CHAR, {"1": "Market", "2": "Limit", "P": "Pegged"})
PRICE = Field(44, "Price", Kind.PRICE)
TIME_IN_FORCE = Field(59, "TimeInForce", Kind.CHAR, {"0": "Day", "3": "IOC", "4": "FOK", "6": "GTD", "9": "GFA"})
EXPIRE_TIME = Field(126, "ExpireTime", Kind.TIMESTAMP)
EXPIRE_DATE = Field(432, "ExpireDate", Kind.DATE)
DISPLAY_QUANTITY = Field(1138, "DisplayQty", Kind.QUANTITY)
DISPLAY_METHOD = Field(1084, "DisplayMethod", Kind.CHAR, {"3": "Random peak", "4": "Hidden"})
MIN_QUANTITY = Field(110, "MinQty", Kind.QUANTITY)
ROUTING = Field(9303, "RoutingInst", Kind.CHAR, {
    "I": "Lit", "M": "Dark", "A": "Auction", "S": "Dark lit sweep", "B": "NYLON",
})
SUB_TYPE = Field(9020, "OrderSubType", Kind.INT, {"0": "Order", "1": "BI", "2": "CBI", "3": "Order and BDN"})
INSTRUCTIONS = Field(18, "ExecInst", Kind.CHARS, {
    "u": "Uncross then continuous", "w": "Uncross only", "x": "Continuous only", "y": "Continuous and uncross",
    "n": "Do not cancel on disconnect",
})
PEG = Field(1094, "PegPriceType", Kind.INT, {
    "0": "Default midpoint", "1": "Closing price", "2": "Midpoint", "10": "Best bid", "11": "Best offer",
})
PASSIVE_ONLY = Field(27010, "PassiveOnlyOrder", Kind.INT, {
    "0": "No constraint", "99": "No visible match", "100": "New best price", "1": "At or better than the best price",
    "2": "Within one price point", "3": "Within two price points", "50": "Not with CBIs",
}, Others.PASSED)  # the books judge it
OWNER = Field(522, "OwnerType", Kind.INT, {"0": "Neither", "1": "Retail", "2": "Retail liquidity provider"})

# The sibling gateway's, for services that Teal lacks.
GROUP_ID = Field(27017, "GroupID", Kind.INT)
UNUSED = (
    GROUP_ID,
    Field(99, "StopPx", Kind.PRICE),
    Field(1091, "PreTradeAnonymity", Kind.BOOLEAN),
    Field(27018, "Offset", Kind.DECIMAL),
    Field(27021, "PeggedExecInst", Kind.INT),
)
SESSIONS = Group(Field(386, "NoTradingSessions", Kind.COUNT), (Field(336, "TradingSessionID"),))

CROSS_ID = Field(548, "CrossID", longest=_ID)
ORIGINAL_CROSS_ID = Field(551, "OrigCrossID", longest=_ID)
CROSS_TYPE = Field(549, "CrossType", Kind.INT, {"6": "Internal BTF", "8": "Committed BTF"})
CROSS_PRIORITIZATION = Field(550, "CrossPrioritization", Kind.INT, {"0": "None"})
NUMBER_OF_SIDES = Field(552, "NoSides", Kind.COUNT)

EXEC_ID = Field(17, "ExecID")
EXEC_TYPE = Field(150, "ExecType", Kind.CHAR, {
    "0": "New", "4": "Cancelled", "5": "Replaced", "6": "Pending cancel", "8": "Rejected", "C": "Expired",
    "D": "Restated", "E": "Pending replace", "F": "Trade", "H": "Trade cancel", "I": "Order status", "L": "Triggered",
})
STATUS = Field(39, "OrdStatus", Kind.CHAR, {
    "0": "New", "1": "Partially filled", "2": "Filled", "4": "Cancelled", "6": "Pending cancel", "8": "Rejected",
    "C": "Expired", "E": "Pending replace",
})
REJECT_REASON = Field(103, "OrdRejReason", Kind.INT, _CODES, Others.VALID)
RESTATEMENT_REASON = Field(378, "ExecRestatementReason", Kind.INT, {
    "3": "Repriced", "8": "Market operations", "100": "New peak", "101": "Released",
})
LEAVES_QUANTITY = Field(151, "LeavesQty", Kind.QUANTITY)
FILLED_QUANTITY = Field(14, "CumQty", Kind.QUANTITY)
SCORE = Field(27012, "ReputationalScore", Kind.INT)
EXECUTION = (
    Field(19, "ExecRefID"),
    Field(32, "LastQty", Kind.QUANTITY),
    Field(31, "LastPx", Kind.PRICE),
    Field(30, "LastMkt", Kind.EXCHANGE),
    Field(880, "TrdMatchID"),
    Field(27020, "DecimalTVTIC"),
    Field(851, "LastLiquidityInd", Kind.INT, {
        "1": "Added", "2": "Removed", "4": "Auction or uncross", "8": "BTF", "9": "Block Discovery",
    }),
    Field(9730, "TradeLiquidityIndicator", Kind.CHAR, {
        "A": "Added", "R": "Removed", "C": "Auction or uncross", "B": "BTF", "S": "Block Discovery",
    }),
    Field(20000, "TypeOfTrade", Kind.INT, {"0": "Visible", "1": "Hidden", "2": "Not specified"}),
    Field(828, "TrdType", Kind.INT, {"0": "Regular", "67": "At the closing price"}),
)
PUBLICATIONS = Group(Field(2668, "NoTrdRegPublications", Kind.COUNT), (
    Field(2669, "TrdRegPublicationType", Kind.INT, {"0": "Pre-trade transparency waiver"}),
    Field(2670, "TrdRegPublicationReason", Kind.INT, {"3": "RFPT", "17": "NETW"}),
))

RESPONSE_TO = Field(434, "CxlRejResponseTo", Kind.CHAR, {"1": "Cancel request", "2": "Cancel/replace request"})
CANCEL_REJECT_REASON = Field(102, "CxlRejReason", Kind.INT, _CODES, Others.VALID)

_SCOPES = {"1": "One instrument", "7": "All orders", "9": "One segment"}
MASS_CANCEL_TYPE = Field(530, "MassCancelRequestType", Kind.CHAR, _SCOPES)
MASS_CANCEL_RESPONSE = Field(531, "MassCancelResponse", Kind.CHAR, {"0": "Rejected", **_SCOPES})
MASS_CANCEL_REJECT_REASON = Field(532, "MassCancelRejectReason", Kind.INT, _CODES, Others.VALID)
MASS_CANCEL_REPORT_ID = Field(1369, "MassActionReportID")
PARTITION = Field(1180, "ApplID")
SEGMENT = Field(1300, "MarketSegmentID", longest=_NAME)
TARGETS = Group(Field(1461, "NoTargetPartyIDs", Kind.COUNT), (
    required(Field(1462, "TargetPartyID", longest=_NAME)),
    Field(1463, "TargetPartyIDSource", Kind.CHAR, {"D": "Proprietary code"}),
    required(Field(1464, "TargetPartyRole", Kind.INT, {"1": "Firm", "76": "Trader group"})),
))
# fmt: on
