"""Why a request was turned down: one table for every gateway."""

from enum import IntEnum


class Code(IntEnum):
    NEW_PASSWORD_REFUSED = 3
    ALREADY_LOGGED_ON = 4
    PASSWORD_CHANGE_REQUIRED = 5
    NO_REAL_TIME_SESSION = 100
    NOT_LOGGED_ON = 107
    OFF_TICK = 1201
    OUTSIDE_COLLAR = 1202
    ABOVE_MAXIMUM_VALUE = 1203
    BELOW_LIS = 1204
    ICEBERG_TOO_SMALL = 1205
    BELOW_MINIMUM_VALUE = 1206
    NO_REFERENCE_PRICE = 1207
    BOOK_FULL = 1208  # on an expiry
    CROSSED_QUOTE = 1209
    WOULD_TRADE = 1210
    TOO_MANY = 1211
    NOT_FOR_THIS_BOOK = 1300
    BAD_EXPIRY = 1301
    NOT_AMENDABLE = 1302
    NOT_CANCELLABLE = 1303
    REQUEST_PENDING = 1304
    NOT_PERMITTED = 1400
    NO_CLEARING = 1401
    SUSPENDED = 1402
    EXCLUDED = 1403
    RISK_LIMIT = 1404
    RESTRICTED = 1405
    KILL_SWITCH = 1406
    UNKNOWN_ORDER = 2000
    UNKNOWN_QUOTE = 2001
    UNKNOWN_TRADE = 2100
    ALREADY_SO = 2101
    UNKNOWN_INSTRUMENT = 9000
    UNKNOWN_BOOK = 9001
    UNKNOWN_USER = 9002
    HALTED = 9003
    CLOSED = 9005
    SERVICE_OFF = 9006
    UNKNOWN_TRADER_GROUP = 9100
    MISSING_FIELD = 9900
    INVALID_VALUE = 9901
    TOO_MANY_LOGONS = 9903
    RATE_EXCEEDED = 9990
    REQUEST_LIMIT = 9991


class Refusal:
    """A broken rule: its code, and a sentence that names the rule and the numbers."""

    def __init__(self, code: Code, reason: str) -> None:
        self.code = code
        self.reason = reason
