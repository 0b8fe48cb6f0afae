from argparse import Namespace
from pathlib import Path
from typing import NoReturn

from console.demo.controls import restart
from console.site.commands.refdata import rows_or_fail
from console.site.startup import open_venue
from venue.errors import VenueError
from venue.refdata.reading import read_file
from venue.refdata.row_checks import Row
from venue.refdata.standard_ticks import standard_tick_tables


def run(arguments: Namespace) -> NoReturn:
    rows = _instruments_in(arguments.instruments)
    with open_venue(arguments, demo=True) as opened:
        from console.site.demo import Demo
        from console.site.server import run_server

        demo = Demo(opened, still=arguments.still)
        demo.stock(arguments.instruments, rows)
        port = opened.listener.getsockname()[1]
        restart.current = restart.Restart(opened.data, port, check=lambda: _instruments_in(arguments.instruments))
        run_server(opened, demo.clock, demo.announce, demo.bring_to_life, restart.current.if_asked)


def _instruments_in(file: Path | None) -> list[Row] | None:
    if file is None:
        return None
    reading = read_file(file, standard_tick_tables())
    rows = rows_or_fail(file, reading)
    if reading.kind != "instruments":
        raise VenueError(f"{file} holds tick tables, not instruments.")
    return rows
