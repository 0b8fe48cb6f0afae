"""Native and GTP inputs: a byte that picks the connection, a byte for the size of each write, and then the stream."""

from dataclasses import replace
from decimal import Decimal

from engine.prices import ONE
from tests.venue.gateways.proof.fuzzing.stage import COMP_IDS, NOW
from tests.venue.gateways.rig import PASSWORD
from venue.gateways.market_data import admin_layouts as gtp
from venue.gateways.market_data.codec import HEADER, block
from venue.gateways.native import layouts as native
from venue.gateways.native.client import Book, Order, Side
from venue.gateways.native.client_messages import wire_terms
from venue.gateways.permit import Kind

NATIVE_LOGON = native.LOGON.pack(comp_id=COMP_IDS[Kind.NATIVE], password=PASSWORD, message_version=1)
REAL_TIME, RECOVERY, STRANGER = range(3)

_NUMBERS = (
    *range(6),
    100,
    6_000,
    2**31 - 1,
    2**31,
    -1,
    2**63 - 1,
    2**63,
    100 * ONE,
    10_001 * ONE // 100,
    NOW // 10**6 + 5,
)
_TEXTS = (b"", b"ACME", b"FR", b"a", b"b", b"resting", b"a|=b", b"\x0135=5\x01", b"\xff" * 30, b"O" + b"z" * 11, b" ")
# The fields of each message, by the bytes that open it.
_SHAPES = {
    "native": {each.header: each.fields for each in native.BY_TYPE.values() if each.fields},
    "gtp": {each.opening: each.fields for each in gtp.FROM_CLIENTS.values()},
}


def native_seeds():
    bid = Order("a", "ACME", Side.BUY, 6_000, Decimal("100.02"))
    about_it = {"client_order_id": "b", "original_client_order_id": "a", "symbol": "ACME", "side": 1}
    orders = [replace(bid, book=book) for book in Book]
    orders += [replace(bid, book=Book.DARK, order_sub_type=1), replace(bid, price=Decimal(99), display_quantity=200)]
    for order in orders:
        place = about_it | {"target_book": order.book}
        amendment = native.AMEND_REQUEST.pack(**place, order_quantity=7_000, limit_price=100 * ONE)
        yield _stream(
            REAL_TIME, native.NEW_ORDER.pack(**wire_terms(order)), amendment, native.CANCEL_REQUEST.pack(**place)
        )
    mass_cancel = native.MASS_CANCEL_REQUEST.pack(client_order_id="c", mass_cancel_type=9, symbol="ACME", target_book=1)
    yield _stream(REAL_TIME, mass_cancel, native.HEARTBEAT.header, native.LOGOUT.pack())
    yield _stream(RECOVERY, native.MISSED_MESSAGE_REQUEST.pack(app_id=1) * 2)
    yield _stream(STRANGER, mass_cancel, NATIVE_LOGON)


def gtp_seeds():
    login = block(b" ", 0, gtp.LOGIN_REQUEST.pack(username=COMP_IDS[Kind.MARKET_DATA]))
    yield _stream(
        0, login, block(b" ", 0, gtp.REPLAY_REQUEST.pack(first_message=1, count=5)), HEADER.pack(8, 0, b" ", 0)
    )
    for kind in range(7):
        for level in range(3):
            request = gtp.RECOVERY_REQUEST.pack(
                request_level=level, recovery_type=kind, group_id="FR", order_book_type=3
            )
            yield _stream(1, login, block(b" ", 0, request))


def mutate(protocol, data, random):
    """Gives one field of one message a value that is known, or at an edge."""
    found = [
        (data.find(opening, random.randrange(len(data) or 1)), shape) for opening, shape in _SHAPES[protocol].items()
    ]
    if not (found := [each for each in found if each[0] >= 0]):
        return data + random.choice([*(native_seeds() if protocol == "native" else gtp_seeds())])[2:]
    start, fields = random.choice(found)
    field = random.choice(fields)
    if field.kind.name in ("STRING", "ALPHA"):
        value = random.choice(_TEXTS).ljust(field.length, b"\0")
    else:
        codes = [each for each in getattr(field, "meanings", ()) if isinstance(each, int)]
        value = (random.choice(codes or _NUMBERS) % 2**64).to_bytes(8, "little")
    start += field.offset
    return data[:start] + value[: field.length] + data[start + field.length :]


def _stream(connection, *messages):
    return bytes([connection, 0]) + b"".join(messages)
