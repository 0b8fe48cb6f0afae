"""Finding the data directory and opening it. Every check comes before the first write."""

import getpass
import os
import signal
import socket
from argparse import Namespace
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import NamedTuple

from venue.errors import Damaged, VenueError
from venue.gateways.catalogue import GATEWAYS
from venue.gateways.listener import Bound
from venue.gateways.options import Options
from venue.gateways.ports import Ports
from venue.host import demo_reset
from venue.host.clock import WallClock
from venue.host.data_directory import DataDirectory
from venue.host.journal import Journal
from venue.host.recovery import Recovered, recover
from venue.host.snapshots import SnapshotStore

VENUE_DIRECTORY = "teal-data"
DEMO_DIRECTORY = "teal-demo"


class Opened(NamedTuple):
    data: DataDirectory
    listener: socket.socket
    recovered: Recovered
    url: str
    options: Options
    ports: Ports
    sockets: dict[str, Bound]  # the gateways'
    reset_by: str | None = None  # if this is a demo that has just been emptied


def named_directory(arguments: Namespace) -> DataDirectory | None:
    named = getattr(arguments, "data", None) or os.environ.get("TEAL_DATA")
    return DataDirectory(Path(named)) if named else None


def existing_directory(arguments: Namespace) -> DataDirectory:
    """With none named, the venue's own; failing that the demo's."""
    defaults = [DataDirectory(Path(name)) for name in (VENUE_DIRECTORY, DEMO_DIRECTORY)]
    data = named_directory(arguments) or next((each for each in defaults if each.exists()), defaults[0])
    data.identity()
    return data


def set_up_django(data: DataDirectory) -> None:
    import django

    os.environ["TEAL_DATA"] = str(data.path)
    os.environ["DJANGO_SETTINGS_MODULE"] = "console.site.settings"
    django.setup()


@contextmanager
def database_of(data: DataDirectory) -> Iterator[None]:
    """For commands that work on a venue's database without running the venue."""
    from django.db import DatabaseError

    if not data.database.exists():
        raise Damaged(f"The database {data.database} is missing.")
    set_up_django(data)
    try:
        yield
    except DatabaseError as error:
        raise Damaged(f"The database {data.database} cannot be used: {error}.") from error


def shell_user() -> str:
    try:
        return f"{getpass.getuser()} (shell)"
    except (KeyError, OSError):  # a user ID with no name, as in some containers
        return "shell"


def venue_time(data: DataDirectory) -> int:
    """For a command beside the venue. A demo's clock is wherever its journal has got to."""
    if data.identity().demo:
        with closing(Journal.reader(data.journal)) as journal:
            for batch in journal.batches(after=journal.head().number - 1):
                return batch.entries()[-1].at
    return WallClock().now()


@contextmanager
def open_venue(arguments: Namespace, demo: bool) -> Iterator[Opened]:
    # Until it is serving, Ctrl-C simply ends the process. A KeyboardInterrupt can get lost in an import.
    signal.signal(signal.SIGINT, signal.SIG_DFL)
    data = named_directory(arguments) or DataDirectory(Path(DEMO_DIRECTORY if demo else VENUE_DIRECTORY))
    if data.path.exists():
        with data.locked():  # a second start has the port in use too, but this is the better explanation
            pass
    with _listen(arguments.host, arguments.port) as listener, data.locked():
        if not data.exists():
            data.create(demo)
        if data.identity().demo != demo:
            held, command = ("a real venue", "serve") if demo else ("a demo", "demo")
            raise VenueError(f"{data.path} holds {held}. Run it with `teal {command}`, or choose another with --data.")
        reset_by = demo_reset.carry_out(data)
        with closing(Journal.at_rest(data.journal)) as journal:
            recovered = recover(journal, SnapshotStore(data.snapshots))
        host = "127.0.0.1" if arguments.host == "0.0.0.0" else arguments.host
        os.environ["TEAL_ALLOWED_HOSTS"] = f"{os.environ.get('TEAL_ALLOWED_HOSTS', '')} {host}"
        options, port = Options.read(data.path, demo), listener.getsockname()[1]
        ports = Ports(options, arguments.host, arguments.port, port, any_will_do=demo)
        sockets = ports.bind(GATEWAYS)
        _prepare_database(data, recovered)
        yield Opened(data, listener, recovered, f"http://{host}:{port}/", options, ports, sockets, reset_by)


def _listen(host: str, port: int) -> socket.socket:
    try:
        return socket.create_server((host, port), backlog=512)
    except OSError as error:
        cause = os.strerror(error.errno) if error.errno and error.errno > 0 else str(error)
        raise VenueError(f"Cannot listen on {host} port {port}: {cause}. Choose another with --port.") from error


def _prepare_database(data: DataDirectory, recovered: Recovered) -> None:
    from django.core.management import call_command

    if recovered.head.number == 0:
        data.database.touch(mode=0o600)
    with database_of(data):
        from venue.consistency import check_database_fits

        call_command("migrate", verbosity=0)
        check_database_fits(recovered)
