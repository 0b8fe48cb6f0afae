import random
import tracemalloc
from xml.etree.ElementTree import fromstring

import pytest

from tests.engine.desk import at
from tests.venue.gateways.fix.peer import fields, framed
from tests.venue.gateways.fix.session.shop import DICTIONARY
from venue.gateways.catalogue import GATEWAYS
from venue.gateways.fix.dictionary import Dictionary
from venue.gateways.fix.framing import Flaw, checksum, enclose, next_frame, without_passwords
from venue.gateways.fix.gateway import FixGateway
from venue.gateways.fix.quickfix_xml import application_xml
from venue.gateways.fix.tables import Field, Group, Kind, Layout, Sender
from venue.gateways.fix.values import format_timestamp, parse_quantity, parse_timestamp, write

DICTIONARIES = [DICTIONARY, *(each.dictionary for each in GATEWAYS if issubclass(each, FixGateway))]
SAMPLES = {
    **dict.fromkeys((Kind.STRING, Kind.CURRENCY, Kind.EXCHANGE, Kind.CHAR, Kind.CHARS, Kind.STRINGS), "x"),
    **dict.fromkeys((Kind.INT, Kind.LENGTH, Kind.SEQ_NUM), "7"),
    **dict.fromkeys((Kind.QUANTITY, Kind.PRICE, Kind.AMOUNT, Kind.DECIMAL), "1.5"),
    **{Kind.BOOLEAN: "Y", Kind.TIMESTAMP: "20250707-08:00:00.123", Kind.DATE: "20250707"},
}


def message(body, type="D"):
    return framed(fields(f"35={type}|49=A1|56=FGW|34=2") + fields(body))


def drawn(parts, chance, entry=False):
    """Valid fields in a random order, and what a parser should make of them."""
    chosen = [part for part in parts[entry:] if part.required or chance.random() < 0.5]
    # A Mass Quote's set has the tags of its own entries, as an alternative to them. Both at once would be ambiguous.
    own = {part.tag for part in parts}
    chosen = [part for part in chosen if not (isinstance(part, Group) and part.parts[0].tag in own)]
    chance.shuffle(chosen)
    pairs, tree = [], {}
    for part in [*parts[:entry], *chosen]:
        if isinstance(part, Group):
            count = int(chance.choice([*part.count.values] or "123"))
            entries = [drawn(part.parts, chance, entry=True) for _ in range(count)]
            pairs += [(part.tag, count), *(pair for inner, _ in entries for pair in inner)]
            tree[part.tag] = [inner for _, inner in entries]
        else:
            tree[part.tag] = chance.choice([*part.values] or [SAMPLES[part.kind]])
            pairs.append((part.tag, tree[part.tag]))
    return pairs, tree


def tree_of(parsed):
    return dict(parsed) | {tag: [tree_of(entry) for entry in entries] for tag, entries in parsed.groups.items()}


def any_message(dictionary, chance):
    layout = chance.choice([each for each in dictionary.layouts.values() if Sender.MEMBER in each.sender])
    pairs, tree = drawn(layout.parts, chance)
    sent = [] if dictionary.transport.is_fixt else [(52, "20250707-08:00:00")]
    return message([*sent, *pairs], layout.type), tree


def spoilt(data, chance):
    data = bytearray(data)
    for _ in range(chance.randint(1, 4)):
        place, other = chance.randrange(len(data) + 1), chance.randrange(len(data) + 1)
        pieces = [b"", b"\x01", b"=", b"8=FIX", b"\xb2", b"9" * 30, chance.randbytes(1), data[other : other + 12]]
        data[place : place + chance.randrange(4)] = chance.choice(pieces)
    return bytes(data)


def found_in(pieces):
    """The good frames, and the most that was ever held over between two pieces."""
    buffer, frames, most = bytearray(), [], 0
    for piece in pieces:
        buffer += piece
        while (found := next_frame(buffer, 0, 600))[0]:
            if found[1] is None:
                frames.append(bytes(buffer[: found[0]]))
            del buffer[: found[0]]
        most = max(most, len(buffer))
    return frames, most


@pytest.mark.parametrize("dictionary", DICTIONARIES, ids=lambda each: each.name)
def test_any_message_that_the_tables_allow_is_read_back_whole(dictionary):
    chance = random.Random(1)
    for _ in range(500):
        frame, tree = any_message(dictionary, chance)
        parsed = dictionary.from_member.parse(frame)
        assert parsed.fault is None, frame
        assert {tag: value for tag, value in tree_of(parsed).items() if tag not in (8, 9, 35, 49, 56, 34, 52)} == tree


@pytest.mark.parametrize("dictionary", DICTIONARIES, ids=lambda each: each.name)
def test_a_spoilt_message_is_faulted_or_read_without_loss_and_nothing_raises(dictionary):
    chance, reasons = random.Random(2), set()
    for _ in range(3000):
        body = any_message(dictionary, chance)[0].split(b"\x01", 2)[2][3:-8]
        frame = framed(f"35={spoilt(body, chance).decode('latin-1')}\x01")
        parsed = dictionary.from_member.parse(frame)
        assert len(dictionary.explain(without_passwords(frame))) == frame.count(b"\x01")
        assert parsed[35] == frame.split(b"\x01")[2][3:].decode("latin-1")
        if parsed.fault is not None:
            reasons.add(parsed.fault.reason)
        elif dictionary.layouts[parsed.type] in dictionary.application and not dictionary.transport.lenient:
            assert count_of(parsed) == frame.count(b"\x01") - 1
    assert reasons >= {0, 1, 4, 6, 11, 13, 17}


def count_of(parsed):
    return len(parsed) + sum(count_of(entry) for entries in parsed.groups.values() for entry in entries)


def test_any_split_of_a_stream_gives_the_same_messages_in_bounded_memory():
    chance = random.Random(3)
    for _ in range(150):
        frames = [any_message(DICTIONARY, chance)[0] for _ in range(6)]
        sent = [frame if chance.random() < 0.6 else spoilt(frame, chance) for frame in frames]
        stream = b"".join(sent) + bytes(700)
        whole, _ = found_in([stream])
        assert [each for each in whole if each in sent] == [each for each in sent if found_in([each])[0] == [each]]
        assert [each for each in sent if each in frames and each not in whole] == []
        cuts = sorted(chance.sample(range(len(stream)), 20))
        assert found_in(stream[a:b] for a, b in zip([0, *cuts], [*cuts, None], strict=True))[0] == whole
        by_byte, most = found_in(stream[place : place + 1] for place in range(len(stream)))
        assert by_byte == whole
        assert most < 640


def test_the_parser_remembers_only_so_many_fields():
    frames = [message({11: f"order {number}", 54: 1}) for number in range(13_000)]
    tracemalloc.start()
    try:
        assert not any(DICTIONARY.from_member.parse(frame).fault for frame in frames)
        assert tracemalloc.get_traced_memory()[1] < 1_500_000
    finally:
        tracemalloc.stop()


def test_a_body_length_above_the_limit_is_refused_before_the_body():
    assert next_frame(b"8=FIXT.1.1\x019=600\x01", 0, 600) == (0, None)
    assert next_frame(b"8=FIXT.1.1\x019=601\x01", 0, 600)[1] is Flaw.OVERSIZED
    assert next_frame(b"8=FIXT.1.1\x019=" + b"0" * 13, 0, 600)[1] is Flaw.NO_OPENING


def test_the_checksum_is_the_sum_of_the_bytes_at_any_length():
    for byte in (b"\x7f", b"\xff"):
        assert [checksum(byte * length) for length in range(700)] == [byte[0] * n % 256 for n in range(700)]


def test_any_text_is_written_as_one_printable_field():
    chance = random.Random(4)
    for _ in range(500):
        text = "".join(chr(chance.randrange(chance.choice((32, 128, 256, 0x110000)))) for _ in range(8))
        parsed = DICTIONARY.from_venue.parse(enclose("FIXT.1.1", fields("35=8|49=V|56=M|34=1") + write([(58, text)])))
        assert parsed.fault is None
        assert parsed[58] == "".join(each if " " <= each <= "~" else "?" for each in text)


def test_a_field_with_no_value_is_left_out_but_zero_is_a_value():
    assert write([(1, None), (11, ""), (38, 0)]) == "38=0\x01"
    assert write([]) == ""


def test_timestamps_are_written_to_the_microsecond_and_read_at_any_precision():
    eight = at("09:00")
    assert format_timestamp(eight + 42) == "20250707-08:00:00.000042"
    for fraction, more in {"": 0, ".120": 120_000, ".000042": 42, ".000042999": 42}.items():
        assert parse_timestamp(f"20250707-08:00:00{fraction}") == eight + more


@pytest.mark.parametrize(
    ("tag", "good", "bad"),
    [
        (38, "1|1.|.5|-0.25|007", "+1|1e3|1,000|.|-| 1|1_0|\xb2|nan|" + "9" * 19),
        (60, "20240229-23:59:60|20250707-08:00:00.123456", "20250229-08:00:00|20250707-24:00:00|20250707-08:00:00.1"),
        (432, "20250707", "2025-07-07|20251301|2025W271|00000101"),
        (18, "M|n M", "Mn|M  n|M |x"),
        (40, "2|z", "22| "),
    ],
)
def test_formats(tag, good, bad):
    def fault(value):
        return DICTIONARY.from_member.parse(message({11: "a", 54: 1, tag: value})).fault

    assert [value for value in good.split("|") if fault(value)] == []
    assert [fault(value).tag for value in bad.split("|")] == [tag] * len(bad.split("|"))


def test_a_quantity_is_a_whole_number():
    assert [parse_quantity(text) for text in ("100", "100.00", "-1")] == [100, 100, -1]
    with pytest.raises(ValueError, match="not a whole number"):
        parse_quantity("100.5")


def test_a_masked_message_is_the_same_whatever_the_passwords():
    masked = {without_passwords(message({554: secret, 925: secret * 2, 11: "554=x"}, "A")) for secret in ("a", "b=cd")}
    assert masked == {message({554: "***", 925: "***", 11: "554=x"}, "A")}


def test_a_logged_message_is_explained_field_by_field():
    assert DICTIONARY.explain(fields("35=D|54=2|18=M n|9999=x|junk").encode()) == [
        ("35", "MsgType", "D", "NewOrderSingle"),
        ("54", "Side", "2", "Sell"),
        ("18", "ExecInst", "M n", "Midpoint, Not held"),
        ("9999", "", "x", ""),
        ("junk", "", "", ""),
    ]


def test_a_tag_has_one_name_and_kind_and_the_values_of_every_message():
    def dictionary(*each):
        return Dictionary("x", tuple(Layout(f"U{n}", f"M{n}", Sender.BOTH, (part,)) for n, part in enumerate(each)))

    def published(*each):
        return {value.get("enum") for value in fromstring(application_xml(dictionary(*each))).iter("value")}

    buy, sell = Field(54, "Side", values={"1": "Buy"}), Field(54, "Side", values={"2": "Sell"})
    assert published(buy, sell) == {"1", "2"}
    assert published(buy, Field(54, "Side")) == set()
    with pytest.raises(ValueError, match="Tag 54 has another name or kind"):
        dictionary(buy, Field(54, "Side", Kind.CHAR))
