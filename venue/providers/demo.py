"""The demo's three providers, their groups and a named strategy. Their names are invented."""

from functools import partial
from random import Random
from typing import Final, NamedTuple

from engine.london import SECOND
from engine.state import State
from venue.host.sequencer import Sequencer
from venue.providers.pool import Order, Pool
from venue.providers.seeded import Character, Seeded
from venue.providers.session import Terms

VENUE_COMP_ID: Final = "TEAL"
GROUPS: Final = {1: "Independent pools", 2: "Size pools"}
STRATEGY: Final = "PATIENT"
STRATEGY_RESTS_FOR: Final = 10 * SECOND
STRATEGY_PROVIDERS: Final = ("DIPPER", "EGRET")


class Simulated(NamedTuple):
    name: str
    groups: tuple[int, ...]
    character: Character
    firm: str = ""  # the short name of the member that runs it


PROVIDERS: Final = {
    "DIPPER": Simulated("Dipper Cross", (1,), Character(0.2, 0.5)),
    "EGRET": Simulated("Egret Match", (1, 2), Character(0.3, 0.3, slow_every=(60, 180))),
    "SHRIKE-X": Simulated("Shrike Capital's pool", (2,), Character(0.4, 0.1), "SHRIKE"),
}


async def open_pools(sequencer: Sequencer, last_ports: dict[str, int], sandbox: str, random: Random) -> dict[str, Pool]:
    """Each takes the port that it had before, if that is free. None is slow in the sandbox, which is to be steady."""

    async def midpoint(order: Order) -> int | None:
        return await sequencer.read(partial(_midpoint, order))

    pools = {}
    for name, provider in PROVIDERS.items():
        conduct = Seeded(provider.character._replace(prompt_in=sandbox), midpoint, Random(random.getrandbits(64)))
        pool = pools[name] = Pool(Terms(name, VENUE_COMP_ID), conduct)
        try:
            await pool.open(last_ports.get(name, 0))
        except OSError:
            await pool.open()
    return pools


def _midpoint(order: Order, state: State) -> int | None:
    """The demo has one primary market feed, which the pools read as the dark book does."""
    listings = (market.get(order.fields.get(55, "")) for market in state.markets.values())
    found = (each for each in listings if each is not None and each.instrument.isin == order.fields.get(48, ""))
    return next((each.dark_price() for each in found), None)
