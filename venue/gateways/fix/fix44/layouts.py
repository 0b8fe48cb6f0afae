"""The FIX 4.4 gateway's messages (FIX44 4.2 to 4.19)."""

from venue.gateways.fix.dictionary import Dictionary
from venue.gateways.fix.fix44 import fields as f
from venue.gateways.fix.session.fix44.transport import FIX44
from venue.gateways.fix.tables import Layout, Part, Sender, required

# fmt: off
_TERMS = (
    f.ACCOUNT, f.PRICE, f.TIME_IN_FORCE, f.INSTRUCTIONS, f.DESTINATION, f.MIN_QUANTITY, f.MAX_FLOOR, f.EXPIRE_TIME,
    f.EFFECTIVE_TIME, *f.PEG, f.CAPACITY,
)
_ESSENTIALS = tuple(map(required, (f.CLIENT_ORDER_ID, f.SIDE, f.QUANTITY, f.TRANSACT_TIME)))
_PARTICULARS: tuple[Part, ...] = (*f.GIVEN_INSTRUMENT, *_TERMS, f.HANDLING, f.MAX_SHOW, f.TEXT, f.PARTIES, *f.ROUTE)
_TARGET = (required(f.ORIGINAL_CLIENT_ORDER_ID), f.ORDER_ID)

NEW_ORDER = Layout("D", "NewOrderSingle", Sender.MEMBER, (*_ESSENTIALS, required(f.ORDER_TYPE), *_PARTICULARS))

# A replacement repeats the order's tags (4.5), even those that its own table leaves out. So may a cancellation.
AMEND_REQUEST = Layout("G", "OrderCancelReplaceRequest", Sender.MEMBER, (*NEW_ORDER.parts, *_TARGET))
CANCEL_REQUEST = Layout("F", "OrderCancelRequest", Sender.MEMBER, (*_ESSENTIALS, *_TARGET, f.ORDER_TYPE, *_PARTICULARS))

STATUS_REQUEST = Layout("AF", "OrderMassStatusRequest", Sender.MEMBER, (
    required(f.STATUS_REQUEST_ID), required(f.STATUS_REQUEST_TYPE), *f.GIVEN_INSTRUMENT, f.SIDE, f.PARTIES,
    f.CLIENT_ORDER_ID, f.TRANSACT_TIME, f.TEXT,  # these three are only in example 6.16
))

MASS_CANCEL_REQUEST = Layout("q", "OrderMassCancelRequest", Sender.MEMBER, (
    *map(required, (f.CLIENT_ORDER_ID, f.MASS_CANCEL_TYPE, f.TRANSACT_TIME)), f.TEXT, *f.GIVEN_INSTRUMENT, f.SIDE,
))

MASS_QUOTE = Layout("i", "MassQuote", Sender.MEMBER, (
    required(f.QUOTE_ID), *f.DEFAULT_SIZES, f.TRANSACT_TIME, *f.QUOTE_OPTIONS, f.PARTIES, f.QUOTES,
))

QUOTE_CANCEL = Layout("Z", "QuoteCancel", Sender.MEMBER, (
    required(f.QUOTE_ID), f.QUOTE_CANCEL_TYPE, f.TRANSACT_TIME, *f.QUOTE_OPTIONS, f.PARTIES, f.QUOTED_INSTRUMENTS,
))

_SECURITY_REQUEST = (required(f.SECURITY_REQUEST_ID), f.EXCHANGE, f.SYMBOL, f.SUBSCRIPTION, f.TEXT)
LIST_REQUEST = Layout("x", "SecurityListRequest", Sender.MEMBER, (*_SECURITY_REQUEST, required(f.LIST_TYPE)))
DEFINITION_REQUEST = Layout("c", "SecurityDefinitionRequest", Sender.MEMBER, (*_SECURITY_REQUEST, f.DEFINITION_TYPE))

DONT_KNOW_TRADE = Layout("Q", "DontKnowTrade", Sender.MEMBER, (
    *map(required, (f.EXEC_ID, f.ORDER_ID, f.QUANTITY, f.SIDE, f.DK_REASON)), *f.LAST, *f.GIVEN_INSTRUMENT, f.TEXT,
))

EXECUTION_REPORT = Layout("8", "ExecutionReport", Sender.VENUE, (
    *map(required, (f.ORDER_ID, f.EXEC_ID, f.EXEC_TYPE, f.STATUS, f.SIDE, *f.TOTALS)),
    f.CLIENT_ORDER_ID, f.ORIGINAL_CLIENT_ORDER_ID, f.TRANSACT_TIME, f.TEXT, *f.INSTRUMENT, f.QUANTITY, f.ORDER_TYPE,
    *_TERMS, f.METHOD, f.MOST_PER_PROVIDER, *f.LAST, *f.OUTCOME, f.STATUS_REQUEST_ID, *f.STATUS_COUNT,
))

CANCEL_REJECT = Layout("9", "OrderCancelReject", Sender.VENUE, (
    *map(required, (f.CLIENT_ORDER_ID, f.ORIGINAL_CLIENT_ORDER_ID, f.ORDER_ID, f.STATUS, f.RESPONSE_TO)),
    f.CANCEL_REJECT_REASON, f.ACCOUNT, f.TRANSACT_TIME, f.TEXT,
))

MASS_CANCEL_REPORT = Layout("r", "OrderMassCancelReport", Sender.VENUE, (
    *map(required, (f.CLIENT_ORDER_ID, f.ORDER_ID, f.MASS_CANCEL_TYPE, f.MASS_CANCEL_RESPONSE, f.TRANSACT_TIME)),
    f.MASS_CANCEL_REJECT_REASON, f.SIDE, f.TEXT,
))

QUOTE_ACKNOWLEDGEMENT = Layout("b", "MassQuoteAcknowledgement", Sender.VENUE, (
    f.QUOTE_ID, required(f.QUOTE_STATUS), f.QUOTE_REJECT_REASON, f.TEXT, f.TRANSACT_TIME, f.ACKNOWLEDGED_QUOTES,
))

_SECURITY_ANSWER = (required(f.SECURITY_REQUEST_ID), required(f.SECURITY_RESPONSE_ID), f.SECURITY_TOTAL)
SECURITY_LIST = Layout("y", "SecurityList", Sender.VENUE, (*_SECURITY_ANSWER, required(f.SECURITY_RESULT), f.LISTED))
SECURITY_DEFINITION = Layout("d", "SecurityDefinition", Sender.VENUE, (*_SECURITY_ANSWER, f.DEFINED))

NEWS = Layout("B", "News", Sender.VENUE, (required(f.TRANSACT_TIME), required(f.HEADLINE)))

DICTIONARY = Dictionary("fix44", (
    NEW_ORDER, CANCEL_REQUEST, AMEND_REQUEST, STATUS_REQUEST, MASS_CANCEL_REQUEST, MASS_QUOTE, QUOTE_CANCEL,
    LIST_REQUEST, DEFINITION_REQUEST, DONT_KNOW_TRADE,
    EXECUTION_REPORT, CANCEL_REJECT, MASS_CANCEL_REPORT, QUOTE_ACKNOWLEDGEMENT, SECURITY_LIST, SECURITY_DEFINITION,
    NEWS,
), FIX44)
# fmt: on
