"""The words that commands and events share. The values are stored, so they never change."""

from enum import StrEnum


class Market(StrEnum):
    TRQX = "TRQX"
    TQEX = "TQEX"


class Book(StrEnum):
    LIT = "lit"
    DARK = "dark"
    AUCTION = "auction"
    SWEEP = "sweep"


class Side(StrEnum):
    BUY = "buy"
    SELL = "sell"


class TimeInForce(StrEnum):
    DAY = "day"
    GTT = "gtt"
    IOC = "ioc"
    FOK = "fok"
    GFA = "gfa"


class OrderKind(StrEnum):
    ORDER = "order"
    BDN = "bdn"
    BI = "bi"
    CBI = "cbi"


class Peg(StrEnum):
    BID = "bid"
    MID = "mid"
    OFFER = "offer"


class ExecInstruction(StrEnum):
    CONTINUOUS_AND_UNCROSS = "continuous_and_uncross"
    CONTINUOUS_ONLY = "continuous_only"
    UNCROSS_ONLY = "uncross_only"
    UNCROSS_THEN_CONTINUOUS = "uncross_then_continuous"


class Owner(StrEnum):
    RETAIL = "retail"
    RETAIL_LP = "retail_lp"


class Capacity(StrEnum):
    DEAL = "DEAL"
    MTCH = "MTCH"
    AOTC = "AOTC"


class AccountType(StrEnum):
    HOUSE = "house"
    CLIENT = "client"


class SelfExecution(StrEnum):
    CANCEL_INCOMING = "cancel_incoming"
    CANCEL_RESTING = "cancel_resting"


class OrderStatus(StrEnum):
    NEW = "new"
    PARTLY_FILLED = "partly_filled"
    FILLED = "filled"
    CANCELLED = "cancelled"
    EXPIRED = "expired"
    REJECTED = "rejected"


class Liquidity(StrEnum):
    ADDED = "A"
    REMOVED = "R"


class Visibility(StrEnum):
    """Whether the quantity that traded was on show. An aggressor's is not specified (TSD 15.1)."""

    VISIBLE = "visible"
    HIDDEN = "hidden"
    UNSPECIFIED = "unspecified"


class ExpiryCause(StrEnum):
    UNFILLED = "unfilled"
    MINIMUM_NOT_MET = "minimum_not_met"
    PASSIVE_ONLY = "passive_only"
    SELF_EXECUTION = "self_execution"
    TIME_REACHED = "time_reached"
    CLOSE = "close"
    DELISTED = "delisted"


class RestatementCause(StrEnum):
    PEAK_REFRESHED = "peak_refreshed"
    TRADE_CANCELLED = "trade_cancelled"


class Phase(StrEnum):
    PRE_OPEN = "pre_open"
    OPEN = "open"
    CLOSED = "closed"


class PrimaryPhase(StrEnum):
    CONTINUOUS = "continuous"
    AUCTION = "auction"
    CLOSING_AUCTION = "closing_auction"


class TimerKind(StrEnum):
    OPEN = "open"
    LIT_CLOSE = "lit_close"
    ORDER_EXPIRY = "order_expiry"
