import shlex
from argparse import Namespace
from typing import NoReturn

from console.site.startup import open_venue
from venue.host.clock import WallClock


def run(arguments: Namespace) -> NoReturn:
    with open_venue(arguments, demo=False) as opened:
        from console.accounts.models import Person, Role
        from console.site.server import run_server
        from venue.refdata.changes import add_standard_tick_tables
        from venue.refdata.models import Instrument

        clock = WallClock()
        add_standard_tick_tables(clock.now())
        data = f"--data {shlex.quote(str(opened.data.path))}"
        lines = [f"Teal is running at {opened.url}"]
        lines += [f"  {name:<21} port {bound.socket.getsockname()[1]}" for name, bound in opened.sockets.items()]
        if not Person.objects.filter(role=Role.SUPERVISOR, is_active=True).exists():
            lines += ["", "There is no supervisor yet. In another terminal, create one:"]
            lines += [f"  teal user add NAME --role supervisor {data}"]
            lines += [f"Then sign in, and add everyone else at {opened.url}users/"]
        if not Instrument.objects.exists():
            lines += ["", f"There are no instruments yet. Upload a file at {opened.url}reference/ or load one:"]
            lines += [f"  teal refdata load FILE --reason 'First load' {data}"]
        run_server(opened, clock, announce=lambda: print(*lines, sep="\n", flush=True))
