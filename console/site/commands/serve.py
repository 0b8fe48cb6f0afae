import shlex
from argparse import Namespace
from typing import NoReturn

from console.site.startup import open_venue
from venue.host.clock import WallClock


def run(arguments: Namespace) -> NoReturn:
    with open_venue(arguments, demo=False) as opened:
        from console.accounts.models import Person
        from console.site.server import run_server
        from venue.refdata.changes import add_standard_tick_tables
        from venue.refdata.models import Instrument

        clock = WallClock()
        add_standard_tick_tables(clock.now())
        data = f"--data {shlex.quote(str(opened.data.path))}"
        lines = [f"Teal is running at {opened.url}"]
        if not Person.objects.exists():
            lines += ["", "Nobody can sign in yet. In another terminal, create the first operator:"]
            lines += [f"  teal user add NAME --role operator {data}"]
        if not Instrument.objects.exists():
            lines += ["", "There are no instruments yet. Load an instrument file:"]
            lines += [f"  teal refdata load FILE --reason 'First load' {data}"]
        run_server(opened, clock, announce=lambda: print(*lines, sep="\n", flush=True))
