"""What is fuzzed, and what must hold for any input."""

from collections.abc import Callable
from contextlib import suppress
from functools import cache, partial
from typing import NamedTuple

from engine.core import Engine
from engine.messages.fix44_terms import Fix44Terms, Method
from tests.engine.desk import new_order
from tests.venue.gateways.proof.fuzzing import binary_streams, fix_scripts
from tests.venue.gateways.proof.fuzzing.stage import NOW, ThreadlessLoop, market, staged
from venue.gateways import line
from venue.gateways.catalogue import GATEWAYS
from venue.gateways.fix.fix44 import changes as fix44_changes
from venue.gateways.fix.fix44 import new_orders as fix44_orders
from venue.gateways.fix.fix44 import quotes
from venue.gateways.fix.fix44.gateway import Fix44Gateway
from venue.gateways.fix.fix44.reading import Declined
from venue.gateways.fix.framing import Flaw, next_frame, without_passwords
from venue.gateways.fix.gateway import FixGateway
from venue.gateways.fix.trading import changes, reading
from venue.gateways.fix.trading.gateway import READERS, TradingGateway
from venue.gateways.market_data import requests as gtp
from venue.gateways.market_data.codec import HEADER
from venue.gateways.native import codec, layouts
from venue.gateways.native.decoding import masked
from venue.gateways.native.requests import Invalid, read_request
from venue.gateways.permit import Kind
from venue.host.turn import as_stored

FIX_GATEWAYS = [each for each in GATEWAYS if issubclass(each, FixGateway) and each.listeners]
_MOST_STEPS = 40


class Target(NamedTuple):
    run: Callable  # with a folder to work in, and the input
    seeds: Callable
    mutate: Callable | None = None  # beside libFuzzer's own, which know nothing of the protocol


def _on_stage(play, folder, data):
    async def whole():
        async with staged(folder) as stage:
            pipes = {Kind.NATIVE: stage.connect("native")}
            pipes[Kind.NATIVE].feed(binary_streams.NATIVE_LOGON)
            writers = {gateway.kind: fix_scripts.Writer(gateway) for gateway in FIX_GATEWAYS}
            for kind, writer in writers.items():
                pipes[kind] = stage.connect(kind)
                pipes[kind].feed(writer.frame(fix_scripts.LOGON))
            await stage.settle()
            assert all(stage.gateways.by_kind[kind].online for kind in pipes)
            await stage.trade()
            await play(stage, pipes, writers, data)
            await stage.wait(11)  # for the uncrosses and auctions
            await stage.cancel_last_trade()
        for pipe in stage.pipes:
            _check_output(pipe.gateway, bytes(pipe.received))

    _loop().run_until_complete(whole())


@cache
def _loop():
    return ThreadlessLoop()


async def _play_native(stage, pipes, writers, data):
    pipe, connection = pipes[Kind.NATIVE], data[0] % 3 if data else 0
    if connection == binary_streams.RECOVERY:
        await stage.feed(pipe := stage.connect("native_recovery"), binary_streams.NATIVE_LOGON)
    elif connection == binary_streams.STRANGER:
        pipe.close()
        pipe = stage.connect("native")
    await _feed_in_pieces(stage, pipe, data)


async def _play_gtp(stage, pipes, writers, data):
    await _feed_in_pieces(
        stage, stage.connect("market_data_recovery" if data and data[0] % 2 else "market_data_replay"), data
    )


async def _feed_in_pieces(stage, pipe, data):
    if len(data) > 2:
        await stage.feed(pipe, data[2:], data[1] and max(data[1], len(data) // _MOST_STEPS))


async def _play_fix(kind, stage, pipes, writers, data):
    pipe = pipes[kind]
    for step in data.decode("latin-1").split("\n")[:_MOST_STEPS]:
        if step == "~":
            pipe.close()
            pipe = stage.connect(kind)
        elif step == "+":
            await stage.wait(50)
        else:
            raw = step[1:].replace("|", "\x01").encode("latin-1")
            await stage.feed(pipe, raw if step.startswith("!") else writers[kind].frame(step))


def _check_output(gateway, stream):
    """It is all whole messages that fit the gateway's own tables."""
    while stream:
        if isinstance(gateway, FixGateway):
            size, flaw = next_frame(stream, 0, len(stream))
            assert size, stream
            assert flaw is None, (flaw, stream)
            assert (fault := gateway.dictionary.from_venue.parse(stream[:size]).fault) is None, (fault, stream[:size])
        elif gateway.kind is Kind.NATIVE:
            size = codec.frame_size(stream)
            layouts.BY_TYPE[codec.type_of(stream)].unpack(stream[:size])
        else:
            (size, count, _, _), end = HEADER.unpack_from(stream), HEADER.size
            for _ in range(count):
                end += int.from_bytes(stream[end : end + 2], "little")
            assert end == size <= len(stream), stream
        stream = stream[size:]


def _fix_frames(folder, data):
    """The same messages are found however the stream is cut, and each can be parsed and masked."""
    whole = _fix_messages([data[1:]])
    piece = data[0] % 32 + 1 if data else 1
    assert _fix_messages([data[start : start + piece] for start in range(1, len(data), piece)]) == whole
    for frame in whole:
        hidden = without_passwords(frame)
        assert next_frame(hidden, 0, len(hidden)) == (len(hidden), None)
        message = FIX_GATEWAYS[0].dictionary.from_member.parse(hidden)
        assert {message.get(554), message.get(925)} <= {None, "", "***"}, hidden


def _fix_messages(pieces):
    unread, messages = b"", []
    for piece in pieces:
        unread += piece
        while unread and (found := next_frame(unread, 0, 512))[0]:
            if found[1] is Flaw.OVERSIZED:
                return messages
            messages += [unread[: found[0]]] if found[1] is None else []
            unread = unread[found[0] :]
    return messages


def _parsers(folder, data):
    """Without the venue behind them, they take many times as many inputs."""
    if data.startswith(b"35="):
        frame = fix_scripts.Writer(FIX_GATEWAYS[0]).frame(data.decode("latin-1"))
        for gateway in FIX_GATEWAYS:
            gateway.dictionary.from_member.parse(frame)
        _fix_frames(folder, b"\x10" + frame)
    try:
        if size := codec.frame_size(data):
            assert len(masked(data[:size])) <= size
            request = read_request(data[:size], "B1")
            as_stored(getattr(request, "command", request))
    except (codec.Garbled, Invalid):
        pass
    try:
        if size := gtp.block_length(data, 0):
            gtp.read_request(data[:size])
    except line.Garbled:
        pass


def _fix_requests(folder, data):
    """Whatever the trading gateway's tables let through becomes a command that can be journalled, or is refused."""
    state = _resting_market().state
    for step in data.decode("latin-1").split("\n")[:_MOST_STEPS]:
        frame = fix_scripts.Writer(TradingGateway).frame(step)
        if next_frame(frame, 0, len(frame))[1] is None:
            message = TradingGateway.dictionary.from_member.parse(frame)
            if message.fault is None and message.type in READERS:
                with suppress(reading.Invalid, changes.Declined):
                    as_stored(READERS[message.type](message, state.traders["A1"], state))


def _fix44_requests(folder, data):
    """The same for FIX 4.4."""
    state = _resting_market().state
    trader = state.traders["A2"]
    readers = {
        "D": lambda message: fix44_orders.new_order(message, trader, state, Method.FLOW),
        "G": lambda message: fix44_changes.amendment(message, trader.find(None, "a"), state),
        "i": lambda message: quotes.mass_quote(message, trader, state),
        "Z": lambda message: quotes.cancellation(message, trader, state),
    }
    for step in data.decode("latin-1").split("\n")[:_MOST_STEPS]:
        frame = fix_scripts.Writer(Fix44Gateway).frame(step)
        if next_frame(frame, 0, len(frame))[1] is None:
            message = Fix44Gateway.dictionary.from_member.parse(frame)
            if message.fault is None and message.type in readers:
                with suppress(reading.Invalid, Declined):
                    as_stored(readers[message.type](message))


@cache
def _resting_market():
    engine = Engine(market())
    engine.apply(new_order("buy", "a", 100, 99, user="A1"), NOW)
    engine.apply(new_order("buy", "a", 100, 99, user="A2", fix44=Fix44Terms()), NOW)
    return engine


def _decoders(folder, data):
    """The console shows whatever is in the log, as UTF-8."""
    for field in GATEWAYS[data[0] % len(GATEWAYS)].decode(data[1:]) if data else ():
        "".join(field).encode()


def _scripted_lines():
    scripts = (script for gateway in FIX_GATEWAYS for script in fix_scripts.seeds(gateway.dictionary))
    return sorted({step for script in scripts for step in script.split(b"\n") if step.startswith(b"35=")})


def _framed_lines():
    return [fix_scripts.Writer(FIX_GATEWAYS[0]).frame(step.decode()) for step in _scripted_lines()]


def _binary_messages():
    streams = [*binary_streams.native_seeds(), *binary_streams.gtp_seeds()]
    return sorted({stream[start:] for stream in streams for start in (2, 21, 127, 241) if stream[start:]})


def _logged_messages():
    messages = [binary_streams.NATIVE_LOGON, *_binary_messages()[::3], *_framed_lines()[::5]]
    return [bytes([place]) + message for place in range(len(GATEWAYS)) for message in messages]


TARGETS = {
    "native": Target(
        partial(_on_stage, _play_native), binary_streams.native_seeds, partial(binary_streams.mutate, "native")
    ),
    **{
        gateway.kind.value: Target(
            partial(_on_stage, partial(_play_fix, gateway.kind)),
            partial(fix_scripts.seeds, gateway.dictionary),
            partial(fix_scripts.mutate, gateway.dictionary),
        )
        for gateway in FIX_GATEWAYS
    },
    "market_data": Target(
        partial(_on_stage, _play_gtp), binary_streams.gtp_seeds, partial(binary_streams.mutate, "gtp")
    ),
    "fix_framing": Target(_fix_frames, lambda: [b"\x03" + frame + frame[:30] + frame for frame in _framed_lines()]),
    "parsers": Target(_parsers, lambda: [*_scripted_lines(), *_binary_messages()]),
    "fix_requests": Target(
        _fix_requests,
        partial(fix_scripts.seeds, TradingGateway.dictionary),
        partial(fix_scripts.mutate, TradingGateway.dictionary),
    ),
    "fix44_requests": Target(
        _fix44_requests,
        partial(fix_scripts.seeds, Fix44Gateway.dictionary),
        partial(fix_scripts.mutate, Fix44Gateway.dictionary),
    ),
    "log_decoders": Target(_decoders, _logged_messages),
}
