"""Each number in the configuration at each of its extremes, with orders resting in every book."""

from collections import Counter

import msgspec
from msgspec.structs import asdict, replace

from engine.core import Engine
from engine.london import HOUR
from engine.messages import commands, events
from engine.messages.definitions import RiskLimits
from tests.engine.desk import ACME, CAST, Desk, new_order, p
from tests.engine.properties.play import must_end

EXTREMES = (-1, 0, 1, 1000, p(100), 366 * 24 * HOUR, 10**17, 2**63 - 1)
EVENTS = msgspec.json.Decoder(list[events.Event])
TERMS = (
    {"display": 500, "random_peak": True},
    {"book": "dark", "exec_instruction": "uncross_only"},
    {"book": "dark", "kind": "bi"},
    {"book": "auction", "peg": "mid"},
    {"book": "btf", "cross_id": "deal", "counterparty": "A"},
)


def with_each_number_as(number, value):
    if type(value) is int:
        yield number
    elif isinstance(value, msgspec.Struct):
        for name, field in asdict(value).items():
            yield from (replace(value, **{name: each}) for each in with_each_number_as(number, field))
    elif isinstance(value, tuple) and value:
        yield from ((each, *value[1:]) for each in with_each_number_as(number, value[0]))
    elif isinstance(value, dict):
        yield from (value | {"EUR": each} for each in with_each_number_as(number, value["EUR"]))


def test_a_definition_at_its_bounds_is_refused_or_can_be_traded_under():
    desk, answers = Desk(), Counter()
    desk.change_user("A1", limits=RiskLimits(p(10**7), p(10**8)))
    desk.quote()
    for terms in TERMS:
        assert desk.sell("resting", 6000, 100, **terms) == ["accepted resting"]
    before, user = desk.engine.snapshot(), desk.engine.state.traders["A1"].user
    maxima = dict.fromkeys(("max_lit_value", "max_dark_value", "max_auction_value"), p(10**7))
    usual = (*CAST[:2], replace(ACME, min_spread=0, max_spread=p(10), **maxima), user)
    buys = [new_order("buy", "incoming", 5000, 100, **terms) for terms in TERMS]
    for definition in [each for number in EXTREMES for one in usual for each in with_each_number_as(number, one)]:
        engine = Engine(before)
        said = engine.apply(commands.Configure(99, (definition,)), desk.now)
        answers[type(said[-1])] += 1
        if isinstance(said[-1], events.Refused):
            continue
        with must_end():
            for command in [commands.PrimaryQuote("ACME", p("99.98"), p("100.02")), *buys]:
                said += engine.apply(command, desk.now)
            said += engine.apply(commands.StartDay(2), desk.now + 7 * 24 * HOUR)
        assert EVENTS.decode(msgspec.json.encode(said)) == said, definition
        assert not any(listing.orders for listing in engine.snapshot().listings), definition
    assert min(answers[events.Configured], answers[events.Refused]) > 100
