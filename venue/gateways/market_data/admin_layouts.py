"""The messages of the replay and recovery services, field by field (3.9, 3.10)."""

from venue.gateways.market_data.codec import ALPHA, BYTE, UINT8, UINT16, UINT32, UINT64, Field, Layout

LOGIN_REQUEST = Layout(
    "Login Request",
    0x01,
    Field("username", 3, 8, ALPHA),
)
LOGIN_RESPONSE = Layout(
    "Login Response",
    0x02,
    Field("status", 3, 1, BYTE),
)
REPLAY_REQUEST = Layout(
    "Replay Request",
    0x03,
    Field("first_message", 3, 4, UINT32),
    Field("count", 7, 4, UINT32),
    Field("request_id", 11, 4, UINT32),
)
REPLAY_RESPONSE = Layout(
    "Replay Response",
    0x04,
    Field("sequence_number", 3, 4, UINT32),
    Field("count", 7, 4, UINT32),
    Field("status", 11, 1, BYTE),
    Field("request_id", 12, 4, UINT32),
)
RECOVERY_REQUEST = Layout(
    "Recovery Request",
    0x81,
    Field("request_level", 3, 1, UINT8),
    Field("instrument", 4, 8, UINT64),
    Field("group_id", 12, 6, ALPHA),
    Field("order_book_type", 18, 1, UINT8),
    Field("source_venue", 19, 2, UINT16),
    Field("recovery_type", 21, 1, UINT8),
    Field("sequence_number", 22, 4, UINT32),
    Field("request_id", 26, 4, UINT32),
)
RECOVERY_RESPONSE = Layout(
    "Recovery Response",
    0x82,
    Field("sequence_number", 3, 4, UINT32),
    Field("count", 7, 4, UINT32),
    Field("status", 11, 1, BYTE),
    Field("request_id", 12, 4, UINT32),
)
COMPLETE = Layout(
    "Replay and Recovery Complete",
    0x83,
    Field("request_id", 3, 4, UINT32),
    Field("trading_status", 7, 1, BYTE),
)

FROM_CLIENTS = {each.type: each for each in (LOGIN_REQUEST, REPLAY_REQUEST, RECOVERY_REQUEST)}
BY_TYPE = FROM_CLIENTS | {each.type: each for each in (LOGIN_RESPONSE, REPLAY_RESPONSE, RECOVERY_RESPONSE, COMPLETE)}
