"""The demo's market on a running venue, with the clock in the test's hands."""

from random import Random

from engine.messages.vocabulary import Market
from venue.records.audit import Actor
from venue.refdata.changes import load_instruments
from venue.simulator.cast import admit_cast
from venue.simulator.instruments import invented_instruments
from venue.simulator.sandbox import choose_sandbox
from venue.simulator.simulation import Simulation


def few(*symbols):
    """These invented instruments, and the sandbox."""
    return [row for row in invented_instruments() if row["symbol"] in (*symbols, "SANDp")]


def stock(rows, market=Market.TRQX):
    load_instruments(Actor("test", "", 0), market, rows, may_delist=False)
    admit_cast(market, 0)


def start(running, *, still=False, watched=()):
    running.start()
    sandbox = running.client.ask(choose_sandbox)
    return Simulation(running.sequencer, running.clock, sandbox, still=still, watched=lambda: watched, random=Random(1))


def simulate(running, rows, *, market=Market.TRQX, **options):
    stock(rows, market)
    return start(running, **options)


def play(running, simulation, seconds, stride=1):
    """Returns a function that gives the events of a kind, from now on."""
    heard = []
    running.sequencer.listen(lambda entries: heard.extend(event for entry in entries for event in entry.events))
    running.run(simulation.fast_forward(seconds, stride))
    return lambda kind: [event for event in heard if isinstance(event, kind)]


def on_trqx(*symbols):
    return [(Market.TRQX, symbol) for symbol in symbols]
