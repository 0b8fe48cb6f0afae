"""The tick tables that a venue starts with."""

import tomllib
from functools import cache
from importlib import resources

from engine.messages.definitions import TickBand, TickTable
from engine.prices import parse_decimal


@cache
def standard_tick_tables() -> dict[str, TickTable]:
    text = resources.files("venue.refdata").joinpath("standard_ticks.toml").read_text()
    tables = {}
    for name, axis in tomllib.loads(text).items():
        *figures, end = (parse_decimal(figure.strip("()")) for figure in axis.split())
        tables[name] = TickTable(name, tuple(map(TickBand, figures[::2], figures[1::2])), end)
    return tables
