from argparse import Namespace
from typing import NoReturn

from console.site.commands.refdata import rows_or_fail
from console.site.startup import open_venue
from venue.errors import VenueError
from venue.refdata.reading import read_file
from venue.refdata.standard_ticks import standard_tick_tables


def run(arguments: Namespace) -> NoReturn:
    rows = None
    if arguments.instruments is not None:
        reading = read_file(arguments.instruments, standard_tick_tables())
        rows = rows_or_fail(arguments.instruments, reading)
        if reading.kind != "instruments":
            raise VenueError(f"{arguments.instruments} holds tick tables, not instruments.")
    with open_venue(arguments, demo=True) as opened:
        from console.site.demo import Demo
        from console.site.server import run_server

        demo = Demo(opened, still=arguments.still)
        demo.stock(arguments.instruments, rows)
        run_server(opened, demo.clock, demo.announce, demo.bring_to_life)
