"""The parser of what clients send: on any bytes, and however the stream is split."""

from itertools import pairwise

from hypothesis import given, settings
from hypothesis import strategies as st

from tests.venue.gateways.market_data import wire
from venue.gateways.line import Garbled
from venue.gateways.market_data.requests import block_length, describe, read_request

seeded = settings(derandomize=True, deadline=None, max_examples=60, database=None)
word, byte = st.integers(0, 2**32 - 1), st.integers(0, 255)
names = st.text("ABCé09-", max_size=6)


def _login(name):
    return wire.login(name), {"username": name}


def _replay(first, count, request_id):
    return wire.replay_request(first, count, request_id), {
        "first_message": first,
        "count": count,
        "request_id": request_id,
    }


def _recovery(*values):
    level, instrument, segment, book_type, venue, wanted, sequence, request_id = values
    frame = wire.recovery_request(wanted, instrument, segment, venue, sequence, request_id, b"T", level, book_type)
    fields = "request_level instrument group_id order_book_type source_venue recovery_type sequence_number request_id"
    return frame, dict(zip(fields.split(), values, strict=True))


requests = st.one_of(
    st.builds(_login, names),
    st.builds(_replay, word, word, word),
    st.builds(_recovery, byte, st.integers(0, 2**64 - 1), names, byte, st.integers(0, 65_535), byte, word, word),
)
cuts = st.lists(st.integers(0, 200), max_size=20)


def follow(stream, places=()):
    """What is read, up to the reason for giving up. No more than one block is ever kept waiting."""
    unread, found = bytearray(), []
    for start, end in pairwise([0, *sorted(places), len(stream) + 200]):
        unread += stream[start:end]
        taken = 0
        try:
            while length := block_length(unread, taken):
                request = read_request(bytes(unread[taken : taken + length]))
                found.append(request and request.fields)
                taken += length
        except Garbled as garbled:
            return [*found, str(garbled)]
        del unread[:taken]
        assert len(unread) < 8 + 30
    return found


@seeded
@given(st.lists(requests, max_size=6), cuts)
def test_requests_are_read_as_sent_wherever_the_stream_is_cut(sent, places):
    assert follow(b"".join(frame for frame, _ in sent), places) == [fields for _, fields in sent]


@seeded
@given(st.lists(requests, min_size=1, max_size=4), st.lists(st.tuples(st.integers(0, 200), byte), max_size=3), cuts)
def test_a_damaged_stream_is_read_or_refused_alike_wherever_it_is_cut(sent, damage, places):
    stream = bytearray(b"".join(frame for frame, _ in sent))
    for place, value in damage:
        stream[place % len(stream)] = value
    assert follow(stream, places) == follow(stream)


@seeded
@given(st.binary(max_size=60), st.sampled_from([1, 2, 3, 4, 0x81, 0x82, 0x83]))
def test_any_bytes_are_read_or_refused_and_can_be_shown(noise, message_type):
    framed = wire.enclose((len(noise) + 3).to_bytes(2, "little") + bytes([message_type]) + noise)
    for stream in (noise, framed):
        assert follow(stream, range(len(stream))) == follow(stream)
        fields = describe(stream)
        assert fields
        assert all(field.value.isprintable() for field in fields)
