"""GTP as its guide gives it, offset by offset. It shares nothing with the product's codec."""

ONE = 10**8
TRQX_LIT, TRQX_DARK, TRQX_AUCTION, TQEX_LIT = 5, 6, 12, 14

# Each field is `name@offset:length`, then `a` for text, `c` for a character or `z` for a size, read here in shares.
_TOTALS = "volume@21:8 book_volume@29:8 vwap@37:8 book_vwap@45:8 trades@53:4 book_trades@57:4 turnover@61:8"
_TOTALS += " book_turnover@69:8"
_RESPONSE = "sequence@3:4 count@7:4 status@11:1c request_id@12:4"
_MESSAGES = {
    0x02: ("login_response", 4, "status@3:1c"),
    0x04: ("replay_response", 16, _RESPONSE),
    0x82: ("recovery_response", 16, _RESPONSE),
    0x83: ("complete", 8, "request_id@3:4 status@7:1c"),
    0x53: ("system", 14, "time@3:8 code@11:1c venue@12:2"),
    0x70: ("directory", 141, "time@3:8 instrument@11:8 venue@32:2 symbol@34:11a tick_id@45:2a segment@71:6a"),
    0x52: ("extended", 313, "time@3:8 instrument@11:8 venue@40:2 symbol@42:11a close@64:8 security_type@165:1"),
    0x48: ("status", 30, "time@3:8 instrument@11:8 venue@19:2 status@21:1c reason@22:1"),
    0x46: ("add", 77, "time@3:8 order_id@11:8 side@19:1c size@20:8z instrument@28:8 price@36:8 at@44:8 venue@52:2"),
    0x55: (
        *("modify", 80),
        "time@3:8 order_id@11:8 instrument@19:8 side@27:1c kept_place@28:1 size@30:8z price@38:8 venue@54:2"
        " old_price@56:8 old_size@64:8z at@72:8",
    ),
    0x44: (
        *("delete", 55),
        "time@3:8 order_id@11:8 instrument@19:8 side@27:1c venue@29:2 old_price@31:8 old_size@39:8z at@47:8",
    ),
    0x69: ("top", 87, "time@3:8 instrument@11:8 venue@19:2 bid@29:8 bid_size@45:8z offer@61:8 offer_size@77:8z"),
    0x79: ("clear", 22, "time@3:8 venue@11:2 instrument@13:8"),
    0x50: (
        *("trade", 66),
        "time@3:8 at@11:8 venue@19:2 size@21:8z instrument@29:8 price@37:8 trade_id@53:8 type@61:1 cancelled@63:1"
        " hidden@64:1 qualifier@65:1c",
    ),
    0x71: (
        *("cross", 83),
        "time@3:8 at@11:8 venue@19:2 size@21:8z instrument@29:8 price@37:8 trade_id@53:8 cross_id@61:20a type@81:1"
        " cancelled@82:1",
    ),
    0x77: ("statistics", 77, f"time@3:8 instrument@11:8 venue@19:2 {_TOTALS}"),
    0x6A: (
        *("update", 50),
        "time@3:8 instrument@11:8 venue@19:2 type@21:2 price@23:8 size@31:8z auction@39:1c info@48:1c",
    ),
    0x6B: ("snapshot", 273, f"time@3:8 instrument@11:8 venue@19:2 {_TOTALS} last@233:8"),
    0x51: (
        *("mifid_trade", 292),
        "time@3:8 venue@11:2 instrument@13:8 code@21:52a type@73:1 price@75:20a code_type@145:4a notation@161:4a"
        " currency@165:3a notional@168:20a notional_currency@188:3a mic@191:4a flags@225:24a mmt@277:15a",
    ),
    0x56: ("mifid_cross", 310, "time@3:8 venue@11:2 instrument@13:8 code@21:52a flags@244:24a mmt@296:14a"),
    0x57: (
        *("summary", 94),
        "time@3:8 instrument@11:8 venue@19:2 at@21:8 far_price@29:8 executed@37:8z hidden@45:8z deleted@53:8z"
        " side@61:1c bid_size@62:8z bid@70:8 offer_size@78:8z offer@86:8",
    ),
}


def _field(text):
    name, _, place = text.partition("@")
    offset, _, length = place.partition(":")
    return name, int(offset), int(length.rstrip("acz")), length[-1]


_LAYOUTS = {code: (kind, size, list(map(_field, text.split()))) for code, (kind, size, text) in _MESSAGES.items()}


def read(message):
    kind, size, fields = _LAYOUTS[message[2]]
    assert len(message) == size == int.from_bytes(message[:2], "little"), kind
    found = {"kind": kind, "bytes": message}
    for name, offset, length, form in fields:
        raw = message[offset : offset + length]
        if form in "ac":
            found[name] = raw.decode("cp1252").rstrip(" " if form == "a" else "")
        else:
            found[name] = int.from_bytes(raw, "little") // (ONE if form == "z" else 1)
    return found


def read_block(block):
    """Its group, its sequence number and its messages. Each of those has its own `number`, or 0."""
    assert int.from_bytes(block[:2], "little") == len(block)
    group, sequence, start, messages = block[3:4], int.from_bytes(block[4:8], "little"), 8, []
    while start < len(block):
        end = start + int.from_bytes(block[start : start + 2], "little")
        messages.append(read(block[start:end]) | {"number": sequence and sequence + len(messages)})
        start = end
    assert len(messages) == block[2]
    return group, sequence, messages


def build(message_type, length, *fields):
    """A field is its offset, its length and its value. Text is padded with spaces, and what no field covers is 0."""
    message = bytearray(length)
    message[:3] = length.to_bytes(2, "little") + bytes([message_type])
    for offset, size, value in fields:
        raw = value.to_bytes(size, "little") if isinstance(value, int) else value.encode("cp1252").ljust(size)
        assert len(raw) == size
        assert not any(message[offset : offset + size])
        message[offset : offset + size] = raw
    assert len(message) == length
    return bytes(message)


def enclose(*messages, group=b"T", sequence=0):
    payload = b"".join(messages)
    header = (8 + len(payload)).to_bytes(2, "little") + bytes([len(messages)]) + group + sequence.to_bytes(4, "little")
    return header + payload


def login(comp_id, group=b"T"):
    return enclose(build(0x01, 11, (3, 8, comp_id)), group=group)


def replay_request(first, count, request_id=0, group=b"T"):
    return enclose(build(0x03, 15, (3, 4, first), (7, 4, count), (11, 4, request_id)), group=group)


DIRECTORY, ORDER_BOOK, TRADES, STATISTICS, STATUS, _, SYSTEM_EVENT = range(7)


def recovery_request(
    wanted, instrument=0, segment="", venue=0, sequence=0, request_id=0, group=b"T", level=None, book_type=0
):
    level = (0 if instrument else 1 if segment else 2) if level is None else level
    fields = [(3, 1, level), (4, 8, instrument), (12, 6, segment), (18, 1, book_type), (19, 2, venue), (21, 1, wanted)]
    return enclose(build(0x81, 30, *fields, (22, 4, sequence), (26, 4, request_id)), group=group)
