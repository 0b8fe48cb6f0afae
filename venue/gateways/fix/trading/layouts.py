"""The trading gateway's messages."""

from dataclasses import replace

from venue.gateways.fix.dictionary import Dictionary
from venue.gateways.fix.fixt import TEXT
from venue.gateways.fix.tables import Field, Group, Layout, Part, Sender, required
from venue.gateways.fix.trading import earlier_fields as earlier
from venue.gateways.fix.trading import fields as f


def _required(*parts: Field) -> tuple[Field, ...]:
    return tuple(required(part) for part in parts)


# fmt: off
_NAMED_ORDER = (f.ORIGINAL_CLIENT_ORDER_ID, f.ORDER_ID)
_BOOKING = (f.ACCOUNT, f.ACCOUNT_TYPE, f.ORIGINATION, f.BOOKING_TYPE, f.SECONDARY_CLIENT_ORDER_ID)
_TERMS = (
    f.PRICE, f.TIME_IN_FORCE, f.EXPIRE_TIME, f.DISPLAY_QUANTITY, f.DISPLAY_METHOD, f.MIN_QUANTITY, f.ROUTING,
    f.SUB_TYPE, f.INSTRUCTIONS, f.PEG, f.PASSIVE_ONLY, f.OWNER, f.LINK_ID,
)

_OWNER = (f.GIVEN_PARTIES, f.GIVEN_ATTRIBUTES, *_BOOKING)
_EVERY_REQUEST = (*f.GIVEN_INSTRUMENT, f.TRANSACT_TIME)
_ESSENTIALS = (f.SIDE, f.QUANTITY, f.ORDER_TYPE, f.CAPACITY)
_PARTICULARS: tuple[Part, ...] = (*_EVERY_REQUEST, *_OWNER, *_TERMS, f.EXPIRE_DATE, *f.UNUSED, f.SESSIONS)

NEW_ORDER = Layout("D", "NewOrderSingle", Sender.MEMBER, (
    *_required(f.CLIENT_ORDER_ID, *_ESSENTIALS), *_PARTICULARS,
), reference=11)

# Clients repeat as much of the order as they like.
_CHANGE: tuple[Part, ...] = (required(f.CLIENT_ORDER_ID), *_NAMED_ORDER, *_ESSENTIALS, *_PARTICULARS)
AMEND_REQUEST = Layout("G", "OrderCancelReplaceRequest", Sender.MEMBER, _CHANGE, reference=11)
CANCEL_REQUEST = Layout("F", "OrderCancelRequest", Sender.MEMBER, _CHANGE, reference=11)

MASS_CANCEL_REQUEST = Layout("q", "OrderMassCancelRequest", Sender.MEMBER, (
    *_required(f.CLIENT_ORDER_ID, f.MASS_CANCEL_TYPE),
    f.TARGETS, *_EVERY_REQUEST, f.SEGMENT, f.ROUTING, f.GIVEN_PARTIES, f.GROUP_ID,
), reference=11)

NEW_CROSS = Layout("s", "NewOrderCross", Sender.MEMBER, (
    *_required(f.CROSS_ID, f.CROSS_TYPE, f.ORDER_TYPE, f.PRICE),
    Group(f.NUMBER_OF_SIDES, (
        required(f.SIDE), f.CLIENT_ORDER_ID, required(f.QUANTITY), f.CAPACITY, *_OWNER,
    ), required=True),
    f.CROSS_PRIORITIZATION, *_EVERY_REQUEST, f.TIME_IN_FORCE, f.ROUTING,
), reference=548)

CROSS_CANCEL_REQUEST = Layout("u", "CrossOrderCancelRequest", Sender.MEMBER, (
    *_required(f.CROSS_ID, f.ORIGINAL_CROSS_ID, f.CROSS_TYPE),
    Group(f.NUMBER_OF_SIDES, (
        required(f.SIDE), f.ORIGINAL_CLIENT_ORDER_ID, f.CLIENT_ORDER_ID, f.GIVEN_PARTIES, f.QUANTITY,
    ), required=True),
    f.ORDER_ID, f.CROSS_PRIORITIZATION, *_EVERY_REQUEST, f.ROUTING,
), reference=548)

# A report may be on an order from the FIX 4.4 gateway, whose IDs are longer and whose terms no request here can give.
_REPORTED_IDS = (replace(f.CLIENT_ORDER_ID, longest=0), replace(f.ORIGINAL_CLIENT_ORDER_ID, longest=0))
_ONLY_REPORTED = {
    f.TIME_IN_FORCE.tag: {"2": "At the opening", "8": "From the next automatch"},
    f.ROUTING.tag: {"L": "TQ-LENS"},
    f.INSTRUCTIONS.tag: {earlier.EXCLUDE_SELF: "Exclude self"},
}
_REPORTED_TERMS = tuple(replace(part, values={**part.values, **_ONLY_REPORTED.get(part.tag, {})}) for part in _TERMS)

EXECUTION_REPORT = Layout("8", "ExecutionReport", Sender.VENUE, (
    *_required(f.EXEC_ID, f.EXEC_TYPE, f.STATUS, f.ORDER_ID, f.SIDE, f.LEAVES_QUANTITY, f.FILLED_QUANTITY),
    required(f.TRANSACT_TIME), *_REPORTED_IDS, f.SECONDARY_ORDER_ID, f.PUBLIC_ORDER_ID,
    f.REJECT_REASON, f.RESTATEMENT_REASON, TEXT, f.SCORE, *f.EXECUTION, f.PUBLICATIONS,
    f.PARTIES, *f.INSTRUMENT, f.QUANTITY, f.ORDER_TYPE, *_REPORTED_TERMS, f.CROSS_ID, f.CROSS_TYPE,
    f.CAPACITY, f.ATTRIBUTES, *_BOOKING, *earlier.TERMS, *earlier.ROUTED_FILL,
))

CANCEL_REJECT = Layout("9", "OrderCancelReject", Sender.VENUE, (
    *_required(f.CLIENT_ORDER_ID, f.ORDER_ID, f.STATUS, f.RESPONSE_TO, f.CANCEL_REJECT_REASON),
    f.ORIGINAL_CLIENT_ORDER_ID, TEXT,
))

MASS_CANCEL_REPORT = Layout("r", "OrderMassCancelReport", Sender.VENUE, (
    *_required(f.MASS_CANCEL_REPORT_ID, f.CLIENT_ORDER_ID, f.MASS_CANCEL_TYPE, f.MASS_CANCEL_RESPONSE, f.PARTITION),
    f.MASS_CANCEL_REJECT_REASON,
))

DICTIONARY = Dictionary("trading", (
    NEW_ORDER, AMEND_REQUEST, CANCEL_REQUEST, MASS_CANCEL_REQUEST, NEW_CROSS, CROSS_CANCEL_REQUEST,
    EXECUTION_REPORT, CANCEL_REJECT, MASS_CANCEL_REPORT,
))
# fmt: on
