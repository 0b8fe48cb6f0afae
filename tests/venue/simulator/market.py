"""The demo's market on a running venue, with the clock in the test's hands."""

from random import Random

from engine.messages.vocabulary import Market
from venue.records.audit import Actor
from venue.refdata.changes import load_instruments
from venue.simulator.cast import admit_cast
from venue.simulator.sandbox import choose_sandbox
from venue.simulator.simulation import Simulation


def simulate(running, rows, *, still=False, watched=(), market=Market.TRQX):
    load_instruments(Actor("test", "", 0), market, rows, may_delist=False)
    admit_cast(market, 0)
    running.start()
    sandbox = running.client.ask(choose_sandbox)
    return Simulation(running.sequencer, running.clock, sandbox, still=still, watched=lambda: watched, random=Random(1))
