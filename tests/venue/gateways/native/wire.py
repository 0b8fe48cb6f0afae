"""Native messages from the offsets in TQ301, with nothing of the product's codec.

Each table gives a field's offset and its `struct` format.
"""

import struct
from string import ascii_lowercase, ascii_uppercase, digits

from engine.ids import day_base
from tests.engine.desk import DAY, at, p

NOW = at("09:00")

TABLES = {
    "A": (80, {"comp_id": (4, "25s"), "password": (29, "25s"), "new_password": (54, "25s"), "version": (79, "b")}),
    "B": (38, {"code": (4, "i"), "days": (8, "30s")}),
    "5": (24, {"reason": (4, "20s")}),
    "0": (4, {}),
    "M": (9, {"app": (4, "b"), "last": (5, "i")}),
    "N": (5, {"response": (4, "b")}),
    "P": (5, {"response": (4, "b")}),
    "3": (59, {"code": (4, "i"), "reason": (8, "30s"), "of": (38, "1s"), "name": (39, "20s")}),
    "n": (6, {"app": (4, "b"), "status": (5, "b")}),
    "D": (
        125,
        {"name": (4, "20s"), "trader": (24, "11s"), "account": (35, "10s"), "clearing": (45, "B")}
        | {"symbol": (46, "8s"), "order_type": (54, "b"), "tif": (55, "b"), "expires": (56, "I"), "side": (60, "b")}
        | {"quantity": (61, "i"), "display": (65, "i"), "price": (69, "q"), "capacity": (77, "b")}
        | {"auto_cancel": (78, "b"), "sub_type": (79, "b"), "book": (89, "B"), "instruction": (90, "b")}
        | {"minimum": (91, "i"), "passive": (98, "b"), "link": (99, "12s"), "client": (111, "I")}
        | {"decider": (115, "I"), "executor": (119, "I"), "flags": (123, "B"), "qualifiers": (124, "B")},
    ),
    "G": (
        114,
        {"name": (4, "20s"), "original": (24, "20s"), "order": (44, "12s"), "symbol": (56, "8s"), "expires": (64, "I")}
        | {"quantity": (68, "i"), "display": (72, "i"), "price": (76, "q"), "account": (84, "10s"), "side": (95, "b")}
        | {"book": (104, "B"), "instruction": (105, "b"), "minimum": (106, "i"), "passive": (110, "b")},
    ),
    "F": (
        76,
        {"name": (4, "20s"), "original": (24, "20s"), "order": (44, "12s"), "symbol": (56, "8s")}
        | {"side": (64, "b"), "book": (65, "B")},
    ),
    "q": (48, {"name": (4, "20s"), "scope": (24, "b"), "symbol": (25, "8s"), "segment": (33, "4s"), "book": (38, "B")}),
    "8": (
        183,
        {"app": (4, "b"), "number": (5, "i"), "execution": (9, "12s"), "name": (21, "20s"), "order": (41, "12s")}
        | {"exec_type": (53, "1s"), "refers_to": (54, "12s"), "status": (66, "b"), "code": (67, "i")}
        | {"price": (71, "q"), "quantity": (79, "i"), "leaves": (83, "i"), "waivers": (87, "B"), "display": (88, "i")}
        | {"symbol": (92, "8s"), "side": (100, "b"), "secondary": (101, "Q"), "counterparty": (109, "11s")}
        | {"liquidity": (120, "1s"), "trade": (121, "Q"), "seconds": (129, "I"), "micros": (133, "I")}
        | {"book": (137, "B"), "trade_type": (138, "b"), "capacity": (139, "b"), "public": (141, "12s")}
        | {"minimum": (153, "i"), "score": (157, "b"), "market": (158, "B"), "peg_price": (159, "B")},
    ),
    "9": (
        63,
        {"app": (4, "b"), "number": (5, "i"), "name": (9, "20s"), "order": (29, "12s"), "code": (41, "i")}
        | {"seconds": (45, "I"), "micros": (49, "I")},
    ),
    "r": (
        56,
        {"app": (4, "b"), "number": (5, "i"), "name": (9, "20s"), "response": (29, "b"), "code": (30, "i")}
        | {"seconds": (38, "I"), "micros": (42, "I")},
    ),
    "j": (
        63,
        {"app": (4, "b"), "number": (5, "i"), "code": (9, "i"), "name": (13, "20s"), "order": (33, "12s")}
        | {"seconds": (45, "I"), "micros": (49, "I")},
    ),
}
BUY, SELL = 1, 2
DARK, LIT, SWEEP, AUCTION, NYLON = 0, 1, 3, 4, 5
IOC, FOK, GTT, GFA = 3, 4, 8, 9


def framed(kind, body=b""):
    return b"\x02" + struct.pack("<H", len(body) + 1) + kind.encode("latin-1") + body


def build(kind, **values):
    size, table = TABLES[kind]
    message = bytearray(framed(kind, bytes(size - 4)))
    for name, value in values.items():
        offset, shape = table[name]
        struct.pack_into("<" + shape, message, offset, value.encode("latin-1") if isinstance(value, str) else value)
    return bytes(message)


def read(message, *names):
    """One field's value, or a tuple of several."""
    table = TABLES[chr(message[3])][1]
    values = [struct.unpack_from("<" + table[name][1], message, table[name][0])[0] for name in names]
    values = [value.rstrip(b"\0").decode("latin-1") if isinstance(value, bytes) else value for value in values]
    return tuple(values) if len(values) > 1 else values[0]


def nth(number):
    """The day's nth order, execution or trade ID."""
    return day_base(DAY) + number


def coded(prefix, number):
    alphabet = digits + ascii_uppercase + ascii_lowercase
    return prefix + "".join(alphabet[nth(number) // 62**place % 62] for place in reversed(range(11)))


def new_order(name, side=BUY, quantity=100, price=100, book=LIT, **others):
    usual = {"clearing": 3, "symbol": "ACME", "order_type": 1 if price is None else 2, "capacity": 2, "executor": 3}
    usual |= {"display": quantity if book in (LIT, SWEEP) else 0, "auto_cancel": 1}
    return build("D", name=name, side=side, quantity=quantity, price=p(price or 0), book=book, **usual | others)


def amend(name, original="", side=BUY, quantity=100, price=100, book=LIT, **others):
    usual = {"symbol": "ACME", "display": quantity if book == LIT else 0, "price": -1 if price is None else p(price)}
    return build("G", name=name, original=original, side=side, quantity=quantity, book=book, **usual | others)


def cancel(name, original="", side=BUY, book=LIT, **others):
    return build("F", name=name, original=original, side=side, book=book, **{"symbol": "ACME"} | others)


def stamped(kind, number, name, when=NOW, app=1, **others):
    return build(kind, app=app, number=number, name=name, seconds=when // 10**6, micros=when % 10**6, **others)


def report(number, name, exec_type, status, *, order, execution, **others):
    """`order` and `execution` count from the start of the day."""
    usual = {"order": coded("O", order), "public": coded("O", order), "secondary": nth(order)}
    usual |= {"symbol": "ACME", "side": BUY, "book": LIT, "trade_type": 2, "capacity": 2}
    return stamped(
        "8", number, name, exec_type=exec_type, status=status, execution=coded("E", execution), **usual | others
    )


def reject(code, reason, of, name=""):
    return build("3", code=code, reason=reason, of=of, name=name)


def logout(reason=""):
    return build("5", reason=reason)


def split(stream):
    """The whole messages in it, and what is left over."""
    messages = []
    while len(stream) >= 3 and len(stream) >= (size := 3 + struct.unpack_from("<H", stream, 1)[0]):
        assert stream[0] == 2
        messages.append(stream[:size])
        stream = stream[size:]
    return messages, stream


HEARTBEAT = b"\x02\x01\x000"
