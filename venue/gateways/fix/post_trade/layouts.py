"""The post trade gateway's messages (TQ202 7.3)."""

from dataclasses import replace
from enum import IntEnum

from venue.gateways.fix.dictionary import Dictionary
from venue.gateways.fix.fixt import meanings
from venue.gateways.fix.tables import Field, Group, Kind, Layout, Others, Sender, required
from venue.gateways.fix.trading import earlier_fields as earlier
from venue.gateways.fix.trading import fields as f


class Result(IntEnum):
    """TradeRequestResult (749)."""

    SUCCESSFUL = 0
    NOT_AUTHORISED = 9
    CANNOT_MATCH_SELECTION_CRITERIA = 100
    REQUEST_LIMIT_FOR_DAY_REACHED = 200


class Error(IntEnum):
    """ApplResponseError (1354)."""

    NO_SUCH_PARTITION = 0
    TRADES_NOT_AVAILABLE = 1


RETRANSMISSION, LAST_NUMBER = "0", "2"

# fmt: off
_ID = 64
_REQUEST_ID = Field(568, "TradeRequestID", longest=_ID)
_REQUEST_TYPE = required(Field(569, "TradeRequestType", Kind.INT, {"0": "All trades", "1": "Matching the criteria"}))
_EXEC_TYPE = Field(150, "ExecType", Kind.CHAR, {"F": "Trade", "H": "Trade cancel"})
_TRADE_TYPE = Field(828, "TrdType", Kind.INT, {"0": "Regular", "67": "At the closing price"}, Others.VALID)
_ACCOUNT, _CLIENT_ORDER_ID = replace(f.ACCOUNT, longest=0), replace(f.CLIENT_ORDER_ID, longest=0)
_NAMED_ROLES = {
    "1": "Executing firm", "7": "Entering firm", "17": "Counterparty firm", "24": "Clearing organisation",
    "76": "Trader group", "100": "Trader ID",
}
_SHORT_CODE_ROLES = {"3": "Client ID", "12": "Executing trader", "122": "Investment decision maker"}
_PARTY_ID, _PARTY_SOURCE, _, _PARTY_QUALIFIER = f.PARTIES.parts

_SIDE = Group(f.NUMBER_OF_SIDES, (
    required(f.SIDE),
    Field(1427, "SideExecID"),
    Group(f.PARTIES.count, (
        _PARTY_ID, _PARTY_SOURCE, required(Field(452, "PartyRole", Kind.INT, _NAMED_ROLES | _SHORT_CODE_ROLES)),
        _PARTY_QUALIFIER,
    ), required=True),
    _ACCOUNT,
    required(f.ACCOUNT_TYPE),
    Field(2667, "AlgorithmicTradeIndicator", Kind.INT, {"1": "Algorithmic"}),
    f.ORIGINATION,
    f.ATTRIBUTES,
    Field(1444, "SideLiquidityInd", Kind.INT, {
        "1": "Added", "2": "Removed", "4": "Auction", "8": "BTF", "9": "Block Discovery", "10": "Dark uncross",
    }),
    _CLIENT_ORDER_ID,
    f.ORDER_ID,
    required(f.CAPACITY),
), required=True)

TRADE_REPORT = Layout("AE", "TradeCaptureReport", Sender.VENUE, (
    required(f.PARTITION),
    required(Field(1181, "ApplSeqNum", Kind.SEQ_NUM)),
    Field(1350, "ApplLastSeqNum", Kind.SEQ_NUM),
    required(Field(1352, "ApplResendFlag", Kind.BOOLEAN, {"Y": "Retransmission", "N": "Original transmission"})),
    _REQUEST_ID,
    Field(912, "LastRptRequested", Kind.BOOLEAN, {"Y": "Last message"}),
    required(Field(571, "TradeReportID")),
    Field(572, "TradeReportRefID"),
    required(Field(1003, "TradeID")),
    Field(27020, "DecimalTVTIC"),
    required(Field(820, "TradeLinkID")),
    required(Field(487, "TradeReportTransType", Kind.INT, {"0": "New", "1": "Cancel"})),
    Field(856, "TradeReportType", Kind.INT, {"0": "Submit", "7": "Trade break"}),
    required(_EXEC_TYPE),
    required(Field(573, "MatchStatus", Kind.CHAR, {"0": "Matched", "1": "Unmatched"})),
    Field(1123, "TradeHandlingInstr", Kind.CHAR, {"0": "Trade confirmation"}),
    required(_TRADE_TYPE),
    required(f.TRANSACT_TIME),
    Field(1125, "OrigTradeDate", Kind.TIMESTAMP),
    required(Field(32, "LastQty", Kind.QUANTITY)),
    required(Field(31, "LastPx", Kind.PRICE)),
    required(Field(381, "GrossTradeAmt", Kind.AMOUNT)),
    required(Field(574, "MatchType", values={"4": "Automatic"})),
    required(Field(20111, "NovatedIndicator", Kind.INT, {"0": "Internalised", "1": "Sent to clearing"})),
    *f.INSTRUMENT, _SIDE, f.PEG, f.CROSS_ID, f.CROSS_TYPE,
    Field(1301, "MarketID", Kind.EXCHANGE),
    f.OWNER, earlier.METHOD, *earlier.ROUTED_FILL, f.PUBLICATIONS,
))

TRADE_REQUEST = Layout("AD", "TradeCaptureReportRequest", Sender.MEMBER, (
    required(_REQUEST_ID), _REQUEST_TYPE, _EXEC_TYPE, _TRADE_TYPE, *f.INSTRUMENT,
    Group(Field(454, "NoSecurityAltID", Kind.COUNT), (
        required(Field(455, "SecurityAltID")), required(Field(456, "SecurityAltIDSource", values={"4": "ISIN"})),
    )),
    _ACCOUNT, f.SIDE, _CLIENT_ORDER_ID, f.ORDER_ID,
    Group(f.PARTIES.count, (
        _PARTY_ID,
        required(Field(447, "PartyIDSource", Kind.CHAR, {"D": "Proprietary code"})),
        required(Field(452, "PartyRole", Kind.INT, _NAMED_ROLES)),
    )),
), reference=568)

TRADE_REQUEST_ACK = Layout("AQ", "TradeCaptureReportRequestAck", Sender.VENUE, (
    required(_REQUEST_ID), _REQUEST_TYPE,
    required(Field(750, "TradeRequestStatus", Kind.INT, {"0": "Accepted", "2": "Rejected"})),
    required(Field(749, "TradeRequestResult", Kind.INT, meanings(Result))),
    Field(748, "TotNumTradeReports", Kind.INT),
))

_APPLICATION_REQUEST = (
    required(Field(1346, "ApplReqID", longest=_ID)),
    required(Field(1347, "ApplReqType", Kind.INT, {RETRANSMISSION: "Retransmission", LAST_NUMBER: "Last ApplSeqNum"})),
)
_RANGES = Field(1351, "NoApplIDs", Kind.COUNT)
_RANGE = (
    required(Field(1355, "RefApplID", longest=_ID)),
    Field(1182, "ApplBegSeqNum", Kind.SEQ_NUM),
    Field(1183, "ApplEndSeqNum", Kind.SEQ_NUM),
)

APPLICATION_REQUEST = Layout("BW", "ApplicationMessageRequest", Sender.MEMBER, (
    *_APPLICATION_REQUEST, Group(_RANGES, _RANGE, required=True),
), reference=1346)

APPLICATION_REQUEST_ACK = Layout("BX", "ApplicationMessageRequestAck", Sender.VENUE, (
    required(Field(1353, "ApplResponseID")),
    *_APPLICATION_REQUEST,
    Group(_RANGES, (
        *_RANGE,
        Field(1357, "RefApplLastSeqNum", Kind.SEQ_NUM),
        Field(1354, "ApplResponseError", Kind.INT, meanings(Error)),
    ), required=True),
))

DICTIONARY = Dictionary("post-trade", (
    TRADE_REPORT, TRADE_REQUEST, TRADE_REQUEST_ACK, APPLICATION_REQUEST, APPLICATION_REQUEST_ACK,
))
# fmt: on
