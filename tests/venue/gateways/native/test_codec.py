"""The layouts against the document's offsets, and the parser against seeded noise."""

import random
import subprocess
import sys
from collections import Counter

import pytest

from engine.messages.commands import AmendOrder, Booking, CancelOrder, Labels, MassCancel, NewOrder, NonLitTerms, Party
from tests.engine.desk import Desk, p
from tests.venue.gateways.native import wire
from tests.venue.gateways.native.wire import AUCTION, DARK, GTT, NOW, SELL, SWEEP, amend, build, cancel, new_order
from venue.gateways.native.codec import Garbled, frame_size, type_of
from venue.gateways.native.decoding import describe, masked
from venue.gateways.native.layouts import BY_TYPE, EXECUTION_REPORT, LOGON, NEW_ORDER
from venue.gateways.native.reports import EXEC_TYPES, execution_report
from venue.gateways.native.requests import Change, Invalid, read_request
from venue.host.turn import as_stored

REQUESTS = [
    *(new_order("n"), new_order("n", SELL, display=10, quantity=500), new_order("n", book=DARK, sub_type=3)),
    *(new_order("n", book=AUCTION, sub_type=5), new_order("n", book=SWEEP, tif=3), new_order("n", SELL, price=None)),
    *(amend("n", "n"), amend("n", "n", book=DARK), cancel("c", "n"), build("q", name="m", scope=9, symbol="ACME")),
]


def mutated(chance, message):
    bytes_ = bytearray(message)
    for _ in range(chance.randrange(4)):
        bytes_[chance.randrange(3, len(bytes_))] = chance.choice(
            [0, 1, 2, 3, 5, 51, 127, 128, 255, chance.randrange(256)]
        )
    return (
        bytes(bytes_)
        if chance.random() < 0.95
        else wire.framed(type_of(bytes_), chance.randbytes(chance.randrange(200)))
    )


@pytest.mark.parametrize("kind", wire.TABLES)
def test_each_layout_puts_each_field_where_the_document_does(kind):
    chance, layout = random.Random(kind), BY_TYPE[kind]
    theirs = {}
    for name, (_, shape) in wire.TABLES[kind][1].items():
        if shape.endswith("s"):
            theirs[name] = "".join(chance.choices("abcXYZ019", k=int(shape[:-1])))
        else:  # with the top bit set, so that a wrong sign shows
            bits = {"b": 8, "i": 32, "q": 64}[shape.lower()]
            theirs[name] = chance.getrandbits(bits - 1) + (2 ** (bits - 1) if shape.isupper() else -(2 ** (bits - 1)))
    if "micros" in theirs:
        theirs["micros"] = 999_999
    message = build(kind, **theirs)
    if "micros" in theirs:
        theirs["seconds"] = theirs["seconds"] * 10**6 + theirs.pop("micros")
    ours = layout.unpack(message)
    assert list(ours.values()) == list(theirs.values())
    assert layout.pack(**ours) == message


def test_there_is_no_layout_beyond_the_documents():
    assert sorted(BY_TYPE) == sorted(wire.TABLES)


@pytest.mark.parametrize(
    "values",
    [
        {"symbol": "NINECHARS"},
        {"symbol": "é"},
        {"symbol": "a\0b"},
        {"symbol": 1},
        {"side": 128},
        {"side": "1"},
        {"x": 1},
    ],
)
def test_a_value_that_does_not_fit_is_not_packed(values):
    with pytest.raises(ValueError, match=next(iter(values))):
        NEW_ORDER.pack(**values)


def test_a_text_ends_at_its_first_null():
    assert LOGON.unpack(build("A", comp_id="A1\0junk"))["comp_id"] == "A1"


def test_the_codec_needs_no_django():
    script = (
        "import sys, venue.gateways.native.requests, venue.gateways.native.decoding; print('django' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stdout == "False\n"


@pytest.mark.parametrize("seed", range(5))
def test_any_split_of_a_stream_gives_the_same_frames(seed):
    chance = random.Random(seed)
    frames = [wire.framed("?", chance.randbytes(chance.choice([0, 1, 121, 255, 1020]))) for _ in range(100)]
    stream, unread, found = b"".join(frames), b"", []
    while stream:
        cut = chance.choice([1, 1, 2, 3, chance.randrange(1, 2000)])
        unread, stream = unread + stream[:cut], stream[cut:]
        while size := frame_size(unread):
            found.append(unread[:size])
            unread = unread[size:]
    assert (found, unread) == (frames, b"")


@pytest.mark.parametrize("start", [b"8", b"\0", b"\x02\0\0", b"\x02\xfe\x03", b"\x02\xff\xff"])
def test_what_cannot_be_a_frame_is_refused_from_its_first_bytes(start):
    with pytest.raises(Garbled):
        frame_size(b"\x02\x01\x000" + start, 4)


def test_a_new_order_with_every_field():
    message = new_order(
        *("twenty-characters-20", SELL, 700, "99.5", DARK),
        **{"trader": "jo", "account": "desk 12345", "clearing": 1, "tif": GTT, "expires": 1_751_880_000, "capacity": 1},
        **{"auto_cancel": 0, "sub_type": 3, "instruction": 6, "minimum": 50, "link": wire.coded("O", 7)},
        **{"client": 2**32 - 1, "decider": 5, "executor": 6, "flags": 0b101, "qualifiers": 0b111001},
    )
    parties = Party(2**32 - 1, "firm"), Party(5, "algorithm"), Party(6, "person")
    assert read_request(message, "A1") == NewOrder(
        *("A1", "twenty-characters-20", "ACME", "sell", 700, p("99.5"), "gtt", 0, "dark", 1_751_880_000_000_000, 50),
        booking=Booking("MTCH", "client", "desk 12345", *parties, direct_access=True, algorithmic=True),
        non_lit=NonLitTerms("bdn", None, "uncross_then_continuous", wire.nth(7)),
        stays_on_disconnect=True,
        labels=Labels(trader_id="jo", booking_type=None),
    )


@pytest.mark.parametrize(
    ("plain", "ignored"),
    [
        ({}, {"expires": 5, "instruction": 77, "link": "anything", "qualifiers": 255, "flags": 0b11111000}),
        ({"price": None}, {"price": 5, "order_type": 1}),
        ({"book": AUCTION}, {"passive": 77, "instruction": 1}),
        ({"book": DARK}, {"link": "not an order", "sub_type": 51}),
    ],
)
def test_fields_that_do_not_apply_are_ignored(plain, ignored):
    assert read_request(new_order("n", **plain | ignored), "B1") == read_request(new_order("n", **plain), "B1")


def test_amendments_and_cancellations_with_every_field():
    message = amend("b", "a", SELL, 70, 99, DARK, expires=9, account="x", instruction=2, minimum=5)
    command = AmendOrder(
        "A1", "b", "a", None, 70, p(99), 0, 9_000_000, 5, None, "x", exec_instruction="continuous_only"
    )
    assert read_request(message, "A1") == Change(command, "ACME", "sell", "dark")
    by_id = read_request(cancel("b", "ignored", order=wire.coded("O", 3)), "A1")
    assert by_id == Change(CancelOrder("A1", "b", "", wire.nth(3)), "ACME", "buy", "lit")


@pytest.mark.parametrize(
    ("scope", "terms"),
    [
        (3, {"whole_firm": True, "symbol": "ACME", "book": "auction"}),
        (4, {"whole_firm": True, "segment": "FR"}),
        (7, {}),
        (8, {"whole_firm": True}),
        (9, {"symbol": "ACME", "book": "auction"}),
        (15, {"segment": "FR"}),
    ],
)
def test_each_kind_of_mass_cancel(scope, terms):
    message = build("q", name="m", scope=scope, symbol="ACME", segment="FR", book=AUCTION)
    assert read_request(message, "A1") == MassCancel("A1", "m", **terms)


@pytest.mark.parametrize("seed", range(3))
def test_a_damaged_request_is_invalid_or_else_safe_for_the_engine_and_its_reports(seed):
    chance, desk, outcomes = random.Random(seed), Desk(), Counter()
    desk.quote()
    for _ in range(3000):
        frame = mutated(chance, chance.choice(REQUESTS))
        assert describe(frame)[1] or frame == wire.HEARTBEAT
        try:
            request = read_request(frame, chance.choice(["A1", "B1"]))
        except Invalid as invalid:
            outcomes[len(invalid.reason) <= 30] += 1
            continue
        desk.send(as_stored(request.command if isinstance(request, Change) else request))
        for event in desk.events:
            if type(event) in EXEC_TYPES:
                message = execution_report(event, 1)
                assert EXECUTION_REPORT.pack(**EXECUTION_REPORT.unpack(message)) == message
                outcomes[wire.read(message, "exec_type")] += 1
    assert outcomes.keys() >= {True, *"0458CF"}
    assert False not in outcomes


def test_passwords_are_masked_and_so_is_their_length():
    assert masked(build("A", comp_id="A1", password="p" * 25, new_password="q", version=1)) == build(
        "A", comp_id="A1", password="********", new_password="********", version=1
    )
    assert masked(build("A", comp_id="A1", password="p")) == build("A", comp_id="A1", password="********")


@pytest.mark.parametrize("kind", "A?0D")
@pytest.mark.parametrize("skipped", [0, 4])
def test_a_password_inside_a_malformed_message_is_masked(kind, skipped):
    frame = wire.framed(kind, build("A", comp_id="A1", password="secret-1", new_password="secret-2")[skipped:] + b"!")
    assert b"secret" not in masked(frame)
    assert describe(frame) == ("Malformed message", [(0, "Bytes", masked(frame).hex(" "), "")])


def test_a_message_is_described_with_names_values_and_meanings():
    name, described = describe(
        new_order("a\x01", SELL, price="99.5", expires=NOW // 10**6, flags=6, qualifiers=0b100011)
    )
    assert name == "New Order"
    assert {
        (4, "Client order ID", "a\\x01", ""),
        (56, "Expire time", str(NOW // 10**6), "2025-07-07 08:00:00 UTC"),
        (60, "Side", "2", "Sell"),
        (69, "Limit price", "99.5", ""),
        (123, "MiFID flags", "6", "Liquidity provision, Algorithmic"),
        (124, "Party role qualifiers", "35", "Client: person, Executor: algorithm"),
    } <= set(described)
    assert describe(wire.stamped("j", 1, "n", NOW + 5, code=9000))[1][2::3] == [
        (9, "Reject code", "9000", "Unknown instrument"),
        (45, "Transact time", str(NOW + 5), "2025-07-07 08:00:00.000005 UTC"),
    ]
