"""Who uses the earlier services on a look at an instrument. A service that is off is left alone."""

from collections.abc import Iterator

from engine.messages.commands import Command
from engine.messages.vocabulary import Book
from engine.state import State
from venue.simulator.fix44_traders import keep_quote, peg_or_hold
from venue.simulator.lens_traders import route_an_order
from venue.simulator.nylon_traders import await_nylon
from venue.simulator.visit import Visit

_PEG_CHANCE = 0.05
_LENS_CHANCE = 0.02
_NYLON_CHANCE = 0.02


def use_earlier_services(state: State, visit: Visit, eagerness: int, *, hurried: bool) -> Iterator[Command]:
    """Providers answer in real time, so nothing is routed while the clock is `hurried`."""
    listing, settings, random = visit.listing, state.settings, visit.random
    if settings.fix44 and Book.LIT not in listing.halts:
        yield from keep_quote(state, visit)
        if random.random() < _PEG_CHANCE * eagerness:
            yield from peg_or_hold(state, visit)
    if listing.stop(Book.DARK) is not None:
        return
    routes = settings.fix44 and settings.lens and listing.instrument.rpw and not hurried
    if routes and random.random() < _LENS_CHANCE * eagerness:
        yield from route_an_order(state, visit)
    if settings.nylon and random.random() < _NYLON_CHANCE * eagerness:
        yield from await_nylon(state, visit)
