"""The trading gateway's messages."""

from venue.gateways.fix.dictionary import Dictionary
from venue.gateways.fix.fixt import TEXT
from venue.gateways.fix.tables import Field, Group, Layout, Sender, required
from venue.gateways.fix.trading import fields as f


def _required(*parts: Field) -> tuple[Field, ...]:
    return tuple(required(part) for part in parts)


# fmt: off
_NAMED_ORDER = (f.ORIGINAL_CLIENT_ORDER_ID, f.ORDER_ID)
_BOOKING = (f.ACCOUNT, f.ATTRIBUTES, f.ORIGINATION, f.BOOKING_TYPE, f.SECONDARY_CLIENT_ORDER_ID)
_TERMS = (
    f.PRICE, f.TIME_IN_FORCE, f.EXPIRE_TIME, f.DISPLAY_QUANTITY, f.DISPLAY_METHOD, f.MIN_QUANTITY, f.ROUTING,
    f.SUB_TYPE, f.INSTRUCTIONS, f.PEG, f.PASSIVE_ONLY, f.OWNER, f.LINK_ID,
)

NEW_ORDER = Layout("D", "NewOrderSingle", Sender.MEMBER, (
    *_required(f.CLIENT_ORDER_ID, f.SIDE, f.QUANTITY, f.ORDER_TYPE, f.ACCOUNT_TYPE, f.CAPACITY, f.TRANSACT_TIME),
    f.PARTIES, *f.INSTRUMENT, *_TERMS, *_BOOKING,
), reference=11)

# FIX has a replacement repeat the whole order, so it may carry whatever a new order may.
AMEND_REQUEST = Layout("G", "OrderCancelReplaceRequest", Sender.MEMBER, (
    *_required(f.CLIENT_ORDER_ID, f.SIDE, f.QUANTITY, f.ORDER_TYPE, f.TRANSACT_TIME),
    *_NAMED_ORDER, f.PARTIES, *f.INSTRUMENT, *_TERMS, f.ACCOUNT_TYPE, f.CAPACITY, *_BOOKING,
), reference=11)

CANCEL_REQUEST = Layout("F", "OrderCancelRequest", Sender.MEMBER, (
    *_required(f.CLIENT_ORDER_ID, f.SIDE, f.TRANSACT_TIME),
    *_NAMED_ORDER, f.PARTIES, *f.INSTRUMENT, f.ROUTING, f.QUANTITY,
), reference=11)

MASS_CANCEL_REQUEST = Layout("q", "OrderMassCancelRequest", Sender.MEMBER, (
    *_required(f.CLIENT_ORDER_ID, f.MASS_CANCEL_TYPE, f.TRANSACT_TIME),
    f.TARGETS, *f.INSTRUMENT, f.SEGMENT, f.ROUTING,
), reference=11)

NEW_CROSS = Layout("s", "NewOrderCross", Sender.MEMBER, (
    *_required(f.CROSS_ID, f.CROSS_TYPE, f.ORDER_TYPE, f.PRICE, f.TRANSACT_TIME),
    Group(f.NUMBER_OF_SIDES, (
        required(f.SIDE), f.CLIENT_ORDER_ID, f.PARTIES, required(f.QUANTITY), f.ACCOUNT_TYPE, f.CAPACITY, *_BOOKING,
    ), required=True),
    f.CROSS_PRIORITIZATION, *f.INSTRUMENT, f.TIME_IN_FORCE, f.ROUTING,
), reference=548)

CROSS_CANCEL_REQUEST = Layout("u", "CrossOrderCancelRequest", Sender.MEMBER, (
    *_required(f.CROSS_ID, f.ORIGINAL_CROSS_ID, f.CROSS_TYPE, f.TRANSACT_TIME),
    Group(f.NUMBER_OF_SIDES, (
        required(f.SIDE), f.ORIGINAL_CLIENT_ORDER_ID, f.CLIENT_ORDER_ID, f.PARTIES, f.QUANTITY,
    ), required=True),
    f.ORDER_ID, f.CROSS_PRIORITIZATION, *f.INSTRUMENT, f.ROUTING,
), reference=548)

EXECUTION_REPORT = Layout("8", "ExecutionReport", Sender.VENUE, (
    *_required(f.EXEC_ID, f.EXEC_TYPE, f.STATUS, f.ORDER_ID, f.SIDE, f.LEAVES_QUANTITY, f.FILLED_QUANTITY),
    required(f.TRANSACT_TIME), f.CLIENT_ORDER_ID, f.ORIGINAL_CLIENT_ORDER_ID, f.SECONDARY_ORDER_ID, f.PUBLIC_ORDER_ID,
    f.REJECT_REASON, f.RESTATEMENT_REASON, TEXT, f.SCORE, *f.EXECUTION, f.PUBLICATIONS,
    f.PARTIES, *f.INSTRUMENT, f.QUANTITY, f.ORDER_TYPE, *_TERMS, f.CROSS_ID, f.CROSS_TYPE,
    f.ACCOUNT_TYPE, f.CAPACITY, *_BOOKING,
))

CANCEL_REJECT = Layout("9", "OrderCancelReject", Sender.VENUE, (
    *_required(f.CLIENT_ORDER_ID, f.ORDER_ID, f.STATUS, f.RESPONSE_TO, f.CANCEL_REJECT_REASON),
    f.ORIGINAL_CLIENT_ORDER_ID, TEXT, f.TRANSACT_TIME,
))

MASS_CANCEL_REPORT = Layout("r", "OrderMassCancelReport", Sender.VENUE, (
    *_required(f.MASS_CANCEL_REPORT_ID, f.CLIENT_ORDER_ID, f.MASS_CANCEL_TYPE, f.MASS_CANCEL_RESPONSE, f.PARTITION),
    f.MASS_CANCEL_REJECT_REASON, TEXT, f.TRANSACT_TIME,
))

DICTIONARY = Dictionary("trading", (
    NEW_ORDER, AMEND_REQUEST, CANCEL_REQUEST, MASS_CANCEL_REQUEST, NEW_CROSS, CROSS_CANCEL_REQUEST,
    EXECUTION_REPORT, CANCEL_REJECT, MASS_CANCEL_REPORT,
))
# fmt: on
