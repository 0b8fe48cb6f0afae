"""The words that commands and events share. The values are stored, so they never change."""

from enum import StrEnum
from typing import Final


class Market(StrEnum):
    TRQX = "TRQX"
    TQEX = "TQEX"


class Book(StrEnum):
    LIT = "lit"
    DARK = "dark"
    AUCTION = "auction"
    SWEEP = "sweep"  # an order's target only: its trades are dark or lit
    BTF = "btf"  # the Block Trade Facility, which shares the lit book's hours, halts and MIC
    NYLON = "nylon"  # these two share the dark book's hours and halts
    LENS = "lens"  # an order's target, and where a trade at an outside provider is


_SEGMENT_MICS: Final = {
    Market.TRQX: {Book.DARK: "TRQM", Book.AUCTION: "TRQA", Book.NYLON: "TRQB", Book.LENS: "TQL"},
    Market.TQEX: {Book.DARK: "TQEM", Book.AUCTION: "TQEA", Book.LENS: "TQL"},
}
ORDER_BOOKS: Final = (Book.LIT, Book.DARK, Book.AUCTION)


def host_book(book: Book) -> Book:
    """The one of `ORDER_BOOKS` whose hours and halts it keeps."""
    if book is Book.NYLON or book is Book.LENS:
        return Book.DARK
    return Book.LIT if book is Book.BTF else book


def segment_mic(market: Market, book: Book) -> str:
    """TQ-LENS has no MIC, and goes by its LastMkt (FIX44 5)."""
    return _SEGMENT_MICS[market].get(book, market.value)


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


class PartyKind(StrEnum):
    """What a MiFID short code stands for."""

    FIRM = "firm"
    ALGORITHM = "algorithm"
    PERSON = "person"


class Access(StrEnum):
    """On what footing a user trades (TSD 6.2, 6.14)."""

    MEMBER = "member"
    SPONSORED = "sponsored"
    NOMINATED = "nominated"  # a buy-side trader, through the firm as nominated broker


class Ccp(StrEnum):
    CBOE = "CBOE"
    LCH = "LCH"
    XCLR = "XCLR"


class MinimumSize(StrEnum):
    """How long a dark order's minimum execution size holds."""

    FIRST_FILL = "first_fill"
    FOR_LIFE = "for_life"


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
    UNCROSS = "C"
    BLOCK_DISCOVERY = "S"
    PREARRANGED = "B"


class Waiver(StrEnum):
    """The pre-trade waivers that a trade is flagged with. Large in scale has no flag."""

    REFERENCE_PRICE = "RFPT"
    NEGOTIATED = "NETW"


class PriceBasis(StrEnum):
    """What priced a dark trade (TSD 11.3)."""

    MIDPOINT = "midpoint"
    CLOSING_PRICE = "closing_price"


class Billing(StrEnum):
    """TSD 15.2."""

    PASSIVE = "passive"
    AGGRESSIVE = "aggressive"
    NON_DISPLAYED = "non_displayed"
    AUCTION_PASSIVE = "auction_passive"
    AUCTION_AGGRESSIVE = "auction_aggressive"
    SELF_MATCHED = "self_matched"
    BTF = "btf"
    NYLON = "nylon"
    LENS_FLOW = "lens_flow"
    LENS_BLOCK = "lens_block"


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
    CORPORATE_ACTION = "corporate_action"
    NO_AUCTION = "no_auction"  # good for auction, and there was none to join
    AUCTION_OVER = "auction_over"
    HALT = "halt"
    MATCHED = "matched"  # an indication, once its owner is asked to firm up
    LIT_REJECTED = "lit_rejected"  # the rest of a sweep
    DISCONNECTED = "disconnected"
    UNMONITORED = "unmonitored"
    BOOK_FULL = "book_full"  # for everyone, or for its user
    NOT_ADMITTED = "not_admitted"  # a held order failed a check when its time came
    SERVICE_OFF = "service_off"


class RestatementCause(StrEnum):
    PEAK_REFRESHED = "peak_refreshed"
    TRADE_CANCELLED = "trade_cancelled"
    REPRICED = "repriced"  # a lit peg, which takes a new time and may then trade
    RELEASED = "released"  # a held order now enters its book, as an accepted one does


class Phase(StrEnum):
    PRE_OPEN = "pre_open"
    OPEN = "open"
    CLOSED = "closed"


class PrimaryPhase(StrEnum):
    CONTINUOUS = "continuous"
    AUCTION = "auction"
    CLOSING_AUCTION = "closing_auction"


class Stop(StrEnum):
    """Why the dark or auction book is not matching (TSD 8.4)."""

    CLOSED = "closed"
    HALTED = "halted"
    LIT_ONLY = "lit_only"
    STALE = "stale"
    NO_QUOTE = "no_quote"
    ONE_SIDED = "one_sided"
    LOCKED_OR_CROSSED = "locked_or_crossed"
    TOO_WIDE = "too_wide"
    TOO_NARROW = "too_narrow"
    PRIMARY_AUCTION = "primary_auction"
    CLOSING_AUCTION = "closing_auction"
    PRIMARY_CLOSED = "primary_closed"
    CLOSING_PRICE_IN_DOUBT = "closing_price_in_doubt"


class FirmUp(StrEnum):
    """How an order submission request was answered (BD 5.3.6, 5.3.7)."""

    QUALIFYING = "qualifying"
    MISSING = "missing"
    LATE = "late"
    CANCELLED = "cancelled"
    WRONG_INSTRUCTIONS = "wrong_instructions"
    WORSE_PRICE = "worse_price"
    HIGHER_MINIMUM = "higher_minimum"
    TOO_SMALL = "too_small"
    CUT_SHORT = "cut_short"  # by a halt or the close, so it is not scored


class ClosingSource(StrEnum):
    PRIMARY = "primary"
    LAST_TRADE = "last_trade"
    REFERENCE = "reference"


class TimerKind(StrEnum):
    SESSION = "session"
    END_OF_DAY = "end_of_day"
    ORDER_EXPIRY = "order_expiry"
    FEED_SILENCE = "feed_silence"
    MONITOR_LOST = "monitor_lost"
    DARK_UNCROSS = "dark_uncross"
    FIRM_UP_WINDOW = "firm_up_window"
    AUCTION_END = "auction_end"
    INDICATIVE = "indicative"
    RESUMPTION = "resumption"
    RELEASE = "release"
    NYLON_AUCTION = "nylon_auction"
    LENS_SWEEP = "lens_sweep"
    CHILD_OVERDUE = "child_overdue"
