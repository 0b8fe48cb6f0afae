"""Runs a flow through an engine, a command or a timer at a time."""

import signal
from collections import Counter
from contextlib import contextmanager
from dataclasses import dataclass

from engine.messages.commands import Command, Tick
from engine.messages.vocabulary import Book

MOST_TIMERS_AT_ONCE = 2_000
MOST_SECONDS_OF_WORK = 20


@dataclass
class Step:
    command: Command
    at: int
    events: list
    fired: dict  # the random timers that were due, as in `due`
    due: dict  # afterwards: when each dark book uncrosses and each auction ends, by the instrument's key and the book


@contextmanager
def naming(flow, step):
    """Says where a check failed, so that the flow can be run again alone."""
    try:
        yield
    except Exception as failure:
        failure.add_note(f"In {type(flow).__name__}({flow.seed}), at {step.at}, after {step.command}")
        raise


def random_timers(engine):
    state, due = engine.state, {}
    for index, book in state.dark_books.items():
        due[(state.listings[index].market, state.listings[index].symbol), Book.DARK] = book.uncross_at
    for index, book in state.auction_books.items():
        due[(state.listings[index].market, state.listings[index].symbol), Book.AUCTION] = book.ends_at
    return {book: at for book, at in due.items() if at}


@contextmanager
def must_end():
    """It counts processor time, so a busy machine does not set it off."""

    def give_up(*_):
        raise TimeoutError("The engine seems to be in an endless loop")

    previous = signal.signal(signal.SIGVTALRM, give_up)
    signal.setitimer(signal.ITIMER_VIRTUAL, MOST_SECONDS_OF_WORK)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, previous)


def play(engine, flow, length):
    """Yields a step for each of `length` commands, and one for each moment between them at which a timer is due."""

    def apply(command, at):
        fired = {book: due for book, due in random_timers(engine).items() if due <= at}
        with must_end():
            events = engine.apply(command, at)
        step = Step(command, engine.state.ledger.now, events, fired, random_timers(engine))
        flow.hear(step)
        return step

    for _ in range(length):
        until, timers = flow.wait(), 0
        while (due := engine.next_timer()) is not None and due <= until:
            timers += 1
            assert timers < MOST_TIMERS_AT_ONCE, "The timers keep setting each other"
            yield apply(Tick(), due)
        yield apply(flow.command(), until)


def run_until_reached(run, least_seeds, outcomes):
    """`run` checks one seed's flow and counts its outcomes. More seeds are drawn while any is missing.

    A flow reacts to the engine, so a change of rule reshuffles which seeds reach the rarest.
    """
    reached = Counter()
    for seed in range(10 * least_seeds):
        reached += run(seed)
        if seed + 1 >= least_seeds and outcomes <= set(reached):
            return
    raise AssertionError(f"The flows never reach {outcomes - set(reached)}")
