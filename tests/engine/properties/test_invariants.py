from collections import Counter
from typing import get_args

from engine.core import Engine
from engine.messages import commands, events
from engine.messages.codes import Code
from engine.messages.definitions import Definition
from engine.messages.earlier_events import ProviderFault
from engine.messages.vocabulary import ORDER_BOOKS, Book
from tests.engine.properties.flows.earlier import EarlierFlow
from tests.engine.properties.flows.hostile import HostileFlow
from tests.engine.properties.flows.venue import Flow
from tests.engine.properties.invariants import Invariants
from tests.engine.properties.play import naming, play, run_until_reached


def seen_in(flow, length):
    """Counts the types of message, the books that trade and the refusals, having checked each step."""
    engine, seen = Engine(), Counter()
    invariants = Invariants(engine)
    for step in play(engine, flow, length):
        with naming(flow, step):
            invariants.check(step)
        seen.update(map(type, [step.command, *step.events]))
        seen.update(event.book for event in step.events if isinstance(event, events.Trade))
        seen.update(event.code for event in step.events if isinstance(event, events.AmendOrCancelRefused))
        if any(isinstance(event, events.Configured) for event in step.events):
            seen.update(map(type, step.command.definitions))
        seen.update(getattr(event, "cause", None) for event in step.events)
    return seen + invariants.earlier.reached


def test_the_invariants_hold_after_every_command():
    outcomes = {Code.RISK_LIMIT, *ORDER_BOOKS, Book.BTF}
    run_until_reached(lambda seed: seen_in(Flow(100 + seed), 350), 4, outcomes)


def test_the_invariants_hold_with_the_earlier_services_on():
    outcomes = {
        *(Book.NYLON, Book.LENS, Code.REQUEST_PENDING, events.AmendDeferred, ProviderFault, commands.SettleChild),
        *("repriced", "released", "not_admitted", "service_off", "a peg at its cap", "a peg with nothing to follow"),
        *("qualifying orders trade", "qualifying orders are left out", "a child outlives its day"),
    }
    run_until_reached(lambda seed: seen_in(EarlierFlow(seed), 350), 6, outcomes)


def test_no_input_makes_the_engine_raise_or_loop_or_breaks_an_invariant():
    messages = {*get_args(commands.Command), *get_args(Definition), *get_args(events.Event)}
    run_until_reached(lambda seed: seen_in(HostileFlow(seed), 350), 12, messages)
