"""The header, trailer and administrative messages of FIXT 1.1 (TQ202 7.1, 7.2), and the Business Message Reject."""

from enum import IntEnum
from typing import Final

from venue.gateways.fix.tables import Field, Kind, Layout, Others, Sender, Transport, required

HEARTBEAT: Final = "0"
TEST_REQUEST: Final = "1"
RESEND_REQUEST: Final = "2"
REJECT: Final = "3"
SEQUENCE_RESET: Final = "4"
LOGOUT: Final = "5"
LOGON: Final = "A"
BUSINESS_REJECT: Final = "j"

FIX50SP2: Final = "9"


class Reason(IntEnum):
    """SessionRejectReason (373)."""

    INVALID_TAG_NUMBER = 0
    REQUIRED_TAG_MISSING = 1
    TAG_NOT_DEFINED_FOR_THIS_MESSAGE_TYPE = 2
    UNDEFINED_TAG = 3
    TAG_SPECIFIED_WITHOUT_A_VALUE = 4
    VALUE_IS_INCORRECT = 5
    INCORRECT_DATA_FORMAT = 6
    COMP_ID_PROBLEM = 9
    SENDING_TIME_ACCURACY_PROBLEM = 10
    INVALID_MESSAGE_TYPE = 11
    TAG_APPEARS_MORE_THAN_ONCE = 13
    TAG_SPECIFIED_OUT_OF_ORDER = 14
    GROUP_FIELDS_OUT_OF_ORDER = 15
    INCORRECT_GROUP_COUNT = 16
    VALUE_INCLUDES_THE_DELIMITER = 17
    UNSUPPORTED_APPLICATION_VERSION = 18
    OTHER = 99
    SERVICE_NOT_AVAILABLE = 101


class BusinessReason(IntEnum):
    """BusinessRejectReason (380)."""

    OTHER = 0
    UNKNOWN_ID = 1
    UNKNOWN_SECURITY = 2
    UNSUPPORTED_MESSAGE_TYPE = 3
    APPLICATION_NOT_AVAILABLE = 4
    CONDITIONALLY_REQUIRED_FIELD_MISSING = 5
    NOT_AUTHORISED = 6


class Status(IntEnum):
    """SessionStatus (1409)."""

    SESSION_ACTIVE = 0
    PASSWORD_DUE_TO_EXPIRE = 2
    NEW_PASSWORD_BREAKS_THE_POLICY = 3
    LOGOUT_COMPLETE = 4
    ACCOUNT_LOCKED = 6
    LOGONS_NOT_ALLOWED = 7
    PASSWORD_EXPIRED = 8
    OTHER = 100
    SESSION_LEVEL_FAILURE = 101
    LOGOUT_BY_MARKET_OPERATIONS = 102


def meanings(codes: type[IntEnum]) -> dict[str, str]:
    return {str(code.value): code.name.replace("_", " ").capitalize() for code in codes}


TEXT: Final = Field(58, "Text")
_VERSIONS: Final = {FIX50SP2: "FIX50SP2"}
_TEST_REQ_ID: Final = Field(112, "TestReqID")
_REF_SEQ_NUM: Final = required(Field(45, "RefSeqNum", Kind.SEQ_NUM))
_REF_MSG_TYPE: Final = Field(372, "RefMsgType")
_REF_TAG_ID: Final = Field(371, "RefTagID", Kind.INT)
_STATUS: Final = Field(1409, "SessionStatus", Kind.INT, meanings(Status), Others.PASSED)

_HEADER: Final = (
    required(Field(8, "BeginString")),
    required(Field(9, "BodyLength", Kind.LENGTH)),
    required(Field(35, "MsgType")),
    required(Field(49, "SenderCompID")),
    required(Field(56, "TargetCompID")),
    required(Field(34, "MsgSeqNum", Kind.SEQ_NUM)),
    Field(43, "PossDupFlag", Kind.BOOLEAN, {"Y": "Possible duplicate", "N": "Original transmission"}),
    Field(97, "PossResend", Kind.BOOLEAN, {"Y": "Possible resend", "N": "Original transmission"}),
    Field(52, "SendingTime", Kind.TIMESTAMP),
    Field(122, "OrigSendingTime", Kind.TIMESTAMP),
    Field(1128, "ApplVerID", Kind.STRING, _VERSIONS),
    Field(115, "OnBehalfOfCompID"),
    Field(128, "DeliverToCompID"),
)

_LOGON: Final = (
    required(Field(98, "EncryptMethod", Kind.INT, {"0": "None"})),
    required(Field(108, "HeartBtInt", Kind.INT)),
    Field(141, "ResetSeqNumFlag", Kind.BOOLEAN, {"Y": "Reset sequence numbers", "N": "Keep sequence numbers"}),
    Field(554, "Password"),
    Field(925, "NewPassword"),
    _STATUS,
    required(Field(1137, "DefaultApplVerID", Kind.STRING, _VERSIONS)),
)

_RANGE: Final = (required(Field(7, "BeginSeqNo", Kind.SEQ_NUM)), required(Field(16, "EndSeqNo", Kind.SEQ_NUM)))

_REJECT: Final = (
    _REF_SEQ_NUM,
    _REF_MSG_TYPE,
    _REF_TAG_ID,
    Field(373, "SessionRejectReason", Kind.INT, meanings(Reason), Others.VALID),
    TEXT,
)

_SEQUENCE_RESET: Final = (
    required(Field(36, "NewSeqNo", Kind.SEQ_NUM)),
    Field(123, "GapFillFlag", Kind.BOOLEAN, {"Y": "Gap fill", "N": "Sequence reset"}),
)

BUSINESS_MESSAGE_REJECT: Final = Layout(
    BUSINESS_REJECT,
    "BusinessMessageReject",
    Sender.BOTH,
    (
        Field(379, "BusinessRejectRefID"),
        _REF_SEQ_NUM,
        required(_REF_MSG_TYPE),
        _REF_TAG_ID,
        required(Field(380, "BusinessRejectReason", Kind.INT, meanings(BusinessReason), Others.VALID)),
        TEXT,
    ),
)

FIXT11: Final = Transport(
    "FIXT.1.1",
    _HEADER,
    (required(Field(10, "CheckSum")),),
    (
        Layout(HEARTBEAT, "Heartbeat", Sender.BOTH, (_TEST_REQ_ID,)),
        Layout(TEST_REQUEST, "TestRequest", Sender.BOTH, (required(_TEST_REQ_ID),)),
        Layout(RESEND_REQUEST, "ResendRequest", Sender.BOTH, _RANGE),
        Layout(REJECT, "Reject", Sender.BOTH, _REJECT),
        Layout(SEQUENCE_RESET, "SequenceReset", Sender.BOTH, _SEQUENCE_RESET),
        Layout(LOGOUT, "Logout", Sender.BOTH, (_STATUS, TEXT)),
        Layout(LOGON, "Logon", Sender.BOTH, _LOGON),
    ),
    (BUSINESS_MESSAGE_REJECT,),
)
