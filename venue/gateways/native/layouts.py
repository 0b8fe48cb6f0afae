"""Every Native message, field by field (TQ301 7.3 to 7.5)."""

from venue.gateways.native import meanings
from venue.gateways.native.codec import Field, Kind, Layout

LOGON = Layout(
    "Logon",
    "A",
    Field("comp_id", 4, 25, Kind.STRING),
    Field("password", 29, 25, Kind.STRING),
    Field("new_password", 54, 25, Kind.STRING),
    Field("message_version", 79, 1, Kind.INT8),
)
LOGON_REPLY = Layout(
    "Logon Reply",
    "B",
    Field("reject_code", 4, 4, Kind.INT32, meanings.LOGON_RESULT),
    Field("password_expiry_day_count", 8, 30, Kind.STRING),
)
LOGOUT = Layout("Logout", "5", Field("reason", 4, 20, Kind.STRING))
HEARTBEAT = Layout("Heartbeat", "0")
MISSED_MESSAGE_REQUEST = Layout(
    "Missed Message Request",
    "M",
    Field("app_id", 4, 1, Kind.INT8, meanings.PARTITION),
    Field("last_sequence_number", 5, 4, Kind.INT32),
)
MISSED_MESSAGE_REQUEST_ACK = Layout(
    "Missed Message Request Ack", "N", Field("response_type", 4, 1, Kind.INT8, meanings.REQUEST_ACK)
)
MISSED_MESSAGE_REPORT = Layout("Missed Message Report", "P", Field("response_type", 4, 1, Kind.INT8, meanings.DOWNLOAD))
REJECT = Layout(
    "Reject",
    "3",
    Field("reject_code", 4, 4, Kind.INT32, meanings.REJECT_CODE),
    Field("reject_reason", 8, 30, Kind.STRING),
    Field("rejected_message_type", 38, 1, Kind.ALPHA),
    Field("client_order_id", 39, 20, Kind.STRING),
)
SYSTEM_STATUS = Layout(
    "System Status",
    "n",
    Field("app_id", 4, 1, Kind.INT8, meanings.PARTITION),
    Field("app_status", 5, 1, Kind.INT8, meanings.APP_STATUS),
)
NEW_ORDER = Layout(
    "New Order",
    "D",
    Field("client_order_id", 4, 20, Kind.STRING),
    Field("trader_id", 24, 11, Kind.STRING),
    Field("account", 35, 10, Kind.STRING),
    Field("clearing_account", 45, 1, Kind.UINT8, meanings.CLEARING_ACCOUNT),
    Field("symbol", 46, 8, Kind.STRING),
    Field("order_type", 54, 1, Kind.INT8, meanings.ORDER_TYPE),
    Field("time_in_force", 55, 1, Kind.INT8, meanings.TIME_IN_FORCE),
    Field("expire_time", 56, 4, Kind.SECONDS),
    Field("side", 60, 1, Kind.INT8, meanings.SIDE),
    Field("order_quantity", 61, 4, Kind.INT32),
    Field("display_quantity", 65, 4, Kind.INT32),
    Field("limit_price", 69, 8, Kind.PRICE),
    Field("capacity", 77, 1, Kind.INT8, meanings.CAPACITY),
    Field("auto_cancel", 78, 1, Kind.INT8, meanings.AUTO_CANCEL),
    Field("order_sub_type", 79, 1, Kind.INT8, meanings.ORDER_SUB_TYPE),
    Field("reserved", 80, 9, Kind.RESERVED),
    Field("target_book", 89, 1, Kind.UINT8, meanings.TARGET_BOOK),
    Field("exec_instruction", 90, 1, Kind.INT8, meanings.EXEC_INSTRUCTION),
    Field("minimum_quantity", 91, 4, Kind.INT32),
    Field("reserved", 95, 3, Kind.RESERVED),
    Field("passive_only", 98, 1, Kind.INT8, meanings.PASSIVE_ONLY),
    Field("link_id", 99, 12, Kind.STRING),
    Field("client_id", 111, 4, Kind.UINT32, meanings.CLIENT),
    Field("decision_maker", 115, 4, Kind.UINT32, meanings.DECISION_MAKER),
    Field("executor", 119, 4, Kind.UINT32, meanings.EXECUTOR),
    Field("mifid_flags", 123, 1, Kind.BITS, meanings.MIFID_FLAGS),
    Field("party_role_qualifiers", 124, 1, Kind.BITS, meanings.PARTY_QUALIFIERS),
)
AMEND_REQUEST = Layout(
    "Order Cancel/Replace Request",
    "G",
    Field("client_order_id", 4, 20, Kind.STRING),
    Field("original_client_order_id", 24, 20, Kind.STRING),
    Field("order_id", 44, 12, Kind.STRING),
    Field("symbol", 56, 8, Kind.STRING),
    Field("expire_time", 64, 4, Kind.SECONDS),
    Field("order_quantity", 68, 4, Kind.INT32),
    Field("display_quantity", 72, 4, Kind.INT32),
    Field("limit_price", 76, 8, Kind.PRICE),
    Field("account", 84, 10, Kind.STRING),
    Field("reserved", 94, 1, Kind.RESERVED),
    Field("side", 95, 1, Kind.INT8, meanings.SIDE),
    Field("reserved", 96, 8, Kind.RESERVED),
    Field("target_book", 104, 1, Kind.UINT8, meanings.BOOK),
    Field("exec_instruction", 105, 1, Kind.INT8, meanings.EXEC_INSTRUCTION),
    Field("minimum_quantity", 106, 4, Kind.INT32),
    Field("passive_only", 110, 1, Kind.INT8, meanings.PASSIVE_ONLY),
    Field("reserved", 111, 3, Kind.RESERVED),
)
CANCEL_REQUEST = Layout(
    "Order Cancel Request",
    "F",
    Field("client_order_id", 4, 20, Kind.STRING),
    Field("original_client_order_id", 24, 20, Kind.STRING),
    Field("order_id", 44, 12, Kind.STRING),
    Field("symbol", 56, 8, Kind.STRING),
    Field("side", 64, 1, Kind.INT8, meanings.SIDE),
    Field("target_book", 65, 1, Kind.UINT8, meanings.BOOK),
    Field("reserved", 66, 10, Kind.RESERVED),
)
MASS_CANCEL_REQUEST = Layout(
    "Order Mass Cancel Request",
    "q",
    Field("client_order_id", 4, 20, Kind.STRING),
    Field("mass_cancel_type", 24, 1, Kind.INT8, meanings.MASS_CANCEL_TYPE),
    Field("symbol", 25, 8, Kind.STRING),
    Field("segment", 33, 4, Kind.STRING),
    Field("reserved", 37, 1, Kind.RESERVED),
    Field("target_book", 38, 1, Kind.UINT8, meanings.BOOK),
    Field("reserved", 39, 9, Kind.RESERVED),
)
EXECUTION_REPORT = Layout(
    "Execution Report",
    "8",
    Field("app_id", 4, 1, Kind.INT8, meanings.PARTITION),
    Field("sequence_number", 5, 4, Kind.INT32),
    Field("execution_id", 9, 12, Kind.STRING),
    Field("client_order_id", 21, 20, Kind.STRING),
    Field("order_id", 41, 12, Kind.STRING),
    Field("exec_type", 53, 1, Kind.ALPHA, meanings.EXEC_TYPE),
    Field("execution_ref_id", 54, 12, Kind.STRING),
    Field("order_status", 66, 1, Kind.INT8, meanings.ORDER_STATUS),
    Field("reject_code", 67, 4, Kind.INT32, meanings.REJECT_CODE),
    Field("executed_price", 71, 8, Kind.PRICE),
    Field("executed_quantity", 79, 4, Kind.INT32),
    Field("leaves_quantity", 83, 4, Kind.INT32),
    Field("waiver_flags", 87, 1, Kind.BITS, meanings.WAIVER_FLAGS),
    Field("display_quantity", 88, 4, Kind.INT32),
    Field("symbol", 92, 8, Kind.STRING),
    Field("side", 100, 1, Kind.INT8, meanings.SIDE),
    Field("secondary_order_id", 101, 8, Kind.UINT64),
    Field("counterparty", 109, 11, Kind.STRING),
    Field("liquidity", 120, 1, Kind.ALPHA, meanings.LIQUIDITY),
    Field("trade_match_id", 121, 8, Kind.UINT64),
    Field("transact_time", 129, 8, Kind.TIME),
    Field("target_book", 137, 1, Kind.UINT8, meanings.BOOK),
    Field("type_of_trade", 138, 1, Kind.INT8, meanings.TYPE_OF_TRADE),
    Field("capacity", 139, 1, Kind.INT8, meanings.CAPACITY),
    Field("reserved", 140, 1, Kind.RESERVED),
    Field("public_order_id", 141, 12, Kind.STRING),
    Field("minimum_quantity", 153, 4, Kind.INT32),
    Field("reputational_score", 157, 1, Kind.INT8),
    Field("last_market", 158, 1, Kind.UINT8, meanings.LAST_MARKET),
    Field("peg_price_type", 159, 1, Kind.UINT8, meanings.PEG_PRICE_TYPE),
    Field("reserved", 160, 23, Kind.RESERVED),
)
CANCEL_REJECT = Layout(
    "Order Cancel Reject",
    "9",
    Field("app_id", 4, 1, Kind.INT8, meanings.PARTITION),
    Field("sequence_number", 5, 4, Kind.INT32),
    Field("client_order_id", 9, 20, Kind.STRING),
    Field("order_id", 29, 12, Kind.STRING),
    Field("reject_code", 41, 4, Kind.INT32, meanings.REJECT_CODE),
    Field("transact_time", 45, 8, Kind.TIME),
    Field("reserved", 53, 10, Kind.RESERVED),
)
MASS_CANCEL_REPORT = Layout(
    "Order Mass Cancel Report",
    "r",
    Field("app_id", 4, 1, Kind.INT8, meanings.PARTITION),
    Field("sequence_number", 5, 4, Kind.INT32),
    Field("client_order_id", 9, 20, Kind.STRING),
    Field("mass_cancel_response", 29, 1, Kind.INT8, meanings.MASS_CANCEL_RESPONSE),
    Field("reject_code", 30, 4, Kind.INT32, meanings.REJECT_CODE),
    Field("reserved", 34, 4, Kind.RESERVED),
    Field("transact_time", 38, 8, Kind.TIME),
    Field("reserved", 46, 10, Kind.RESERVED),
)
BUSINESS_REJECT = Layout(
    "Business Reject",
    "j",
    Field("app_id", 4, 1, Kind.INT8, meanings.PARTITION),
    Field("sequence_number", 5, 4, Kind.INT32),
    Field("reject_code", 9, 4, Kind.INT32, meanings.REJECT_CODE),
    Field("client_order_id", 13, 20, Kind.STRING),
    Field("order_id", 33, 12, Kind.STRING),
    Field("transact_time", 45, 8, Kind.TIME),
    Field("reserved", 53, 10, Kind.RESERVED),
)

BY_TYPE = {
    layout.type: layout
    for layout in (
        *(LOGON, LOGON_REPLY, LOGOUT, HEARTBEAT, REJECT, SYSTEM_STATUS),
        *(MISSED_MESSAGE_REQUEST, MISSED_MESSAGE_REQUEST_ACK, MISSED_MESSAGE_REPORT),
        *(NEW_ORDER, AMEND_REQUEST, CANCEL_REQUEST, MASS_CANCEL_REQUEST),
        *(EXECUTION_REPORT, CANCEL_REJECT, MASS_CANCEL_REPORT, BUSINESS_REJECT),
    )
}
