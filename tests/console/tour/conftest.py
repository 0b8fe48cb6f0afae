"""The demo's theatre on a real venue, with the clock in the test's hands."""

from random import Random

import pytest

from console.demo.tour import running as tour
from engine.london import SECOND
from engine.messages.vocabulary import ORDER_BOOKS
from tests.console.firms import person
from tests.venue.simulator.market import few, stock
from venue.simulator.remote import Remote
from venue.simulator.sandbox import choose_sandbox
from venue.simulator.scenes.instrument import MARKET, PRIMARY, SYMBOL
from venue.simulator.simulation import Simulation


class House:
    def __init__(self, running):
        self.running = running
        self.events = []

    def open(self, still=True):
        """As the demo starts. The stage is open on somebody's screen."""
        running = self.running
        running.start()
        running.sequencer.listen(lambda entries: self.events.extend(each for it in entries for each in it.events))
        sandbox, watched = running.client.ask(choose_sandbox), lambda: [(MARKET, SYMBOL)]
        simulation = Simulation(
            running.sequencer, running.clock, sandbox, still=still, watched=watched, random=Random(1)
        )
        self.remote = running.client.remote = Remote(running.venue, running.clock, simulation)
        self.theatre = running.run(tour.open_theatre(running.venue, self.remote))
        person(running, "operator")

    def start(self, name):
        self.events.clear()
        return tour.play(name, "operator")

    def go_on(self, until=lambda: False):
        """From one step to the next, with the simulator at work between them."""
        while (playing := self.theatre.playing) and not until():
            self.running.clock.skip_to(playing.due)
            self.running.run(self.remote.step())
            self.running.run(self.theatre.step())

    def play(self, name):
        performance, started = self.start(name), self.running.clock.now()
        self.go_on()
        self.seconds = (self.running.clock.now() - started) / SECOND
        return performance

    def heard(self, kind):
        return [event for event in self.events if isinstance(event, kind)]

    def told(self):
        return " ".join(step.text for step in self.theatre.latest.stage.steps)

    def leftovers(self):
        def look(state):
            listing = state.find_listing(MARKET, SYMBOL)
            orders = [order.id for book in ORDER_BOOKS for order in state.orders_in(listing, book)]
            stale = state.feeds[PRIMARY].stale() or listing.primary.stale
            return [*orders, *listing.halts, *["stale"] * stale]

        return self.running.client.ask(look)


@pytest.fixture
def unopened(idle, settings, monkeypatch):
    settings.DEMO = True
    monkeypatch.setattr(tour, "_theatre", None)
    return House(idle)


@pytest.fixture
def house(unopened):
    stock(few("HRNl"))
    unopened.open()
    return unopened


@pytest.fixture
def running(house):
    return house.running
