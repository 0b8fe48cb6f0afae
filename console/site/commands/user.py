import getpass
import sys
from argparse import Namespace

from console.site.startup import database_of, existing_directory, shell_user, venue_time
from venue.errors import VenueError


def run(arguments: Namespace) -> int:
    data, name = existing_directory(arguments), arguments.name
    with database_of(data):
        from django.core.exceptions import ValidationError

        from console.accounts import changes
        from console.accounts.models import Role
        from venue.records.audit import Actor

        actor = Actor(shell_user(), "", venue_time(data))
        try:
            if arguments.action == "add":
                changes.add_person(actor, name, Role(arguments.role), _ask_password())
                print(f"{name} can now sign in as {arguments.role}.")
            elif arguments.action == "password":
                changes.set_password(actor, name, _ask_password())
                print(f"{name} has a new password.")
            else:
                changes.unlock(actor, name)
                print(f"{name} is not locked out.")
        except ValidationError as error:
            raise VenueError(" ".join(error.messages)) from error
    return 0


def _ask_password() -> str:
    """Never an argument, which other users of the machine could see."""
    if not sys.stdin.isatty():
        return sys.stdin.readline().rstrip("\r\n")
    password = getpass.getpass("Password: ")
    if getpass.getpass("Again: ") != password:
        raise VenueError("The two passwords differ.")
    return password
