import getpass
import sys
from argparse import Namespace
from typing import TYPE_CHECKING

from console.site.startup import database_of, existing_directory, shell_user, venue_time
from venue.errors import VenueError

if TYPE_CHECKING:
    from venue.records.audit import Actor

_A_PERSONS_DAYS = 90


def run(arguments: Namespace) -> int:
    data = existing_directory(arguments)
    with database_of(data):
        from django.core.exceptions import ValidationError

        from venue.records.audit import Actor

        try:
            print(_change(Actor(shell_user(), arguments.reason or "", venue_time(data)), arguments))
        except ValidationError as error:
            raise VenueError(" ".join(error.messages)) from error
    return 0


def _change(actor: "Actor", arguments: Namespace) -> str:
    from console.accounts import changes, checks
    from console.accounts.models import Role, member_name

    name = arguments.name
    if arguments.action == "add":
        name = member_name(arguments.firm, name) if arguments.firm else name
        checks.may_be_added(name, Role(arguments.role), arguments.firm, arguments.comp_id)  # before asking anything
    match arguments.action:
        case "add" if arguments.role == Role.FEED:
            changes.add_person(actor, name, Role.FEED, None)
            return f"{name} is added. Issue it a token with `teal user token {name}`."
        case "add":
            role = Role(arguments.role)
            changes.add_person(actor, name, role, _ask_password(), firm=arguments.firm, comp_id=arguments.comp_id)
            return f"{name} can now sign in as {arguments.role}."
        case "password":
            changes.set_password(actor, name, _ask_password())
            return f"{name} has a new password. Their sessions and API tokens have ended."
        case "unlock":
            changes.unlock(actor, name)
            return f"{name} is not locked out."
        case "reset-two-factor":
            changes.remove_second_factor(actor, name)
            return f"{name} has no second factor now, and can set up a new one after signing in."
        case "role":
            changes.change_role(actor, name, Role(arguments.role))
            return f"{name} now has the role {arguments.role}."
        case "revoke":
            changes.revoke(actor, name)
            return f"{name} is revoked. Their sessions and API tokens have ended."
        case "restore":
            changes.restore(actor, name)
            return f"{name} is restored."
    return _new_token(actor, arguments)


def _new_token(actor: "Actor", arguments: Namespace) -> str:
    """Only the token goes to standard output, so that it can be sent to a file."""
    from console.accounts import checks
    from console.accounts.holds import hold_on
    from console.accounts.token_changes import make_token

    person = checks.find(arguments.name)
    days = arguments.days or (None if person.is_program else _A_PERSONS_DAYS)
    # Whoever has the data directory is past any second factor.
    token, secret = make_token(actor, person, arguments.label, days, after_second_factor=True)
    ends = f"expires in {days} days" if days else "does not expire"
    print(f"Token {token.pk} {ends}. It is not shown again. {hold_on(person, token) or ''}".strip(), file=sys.stderr)
    return secret


def _ask_password() -> str:
    """Never an argument, which other users of the machine could see."""
    if not sys.stdin.isatty():
        return sys.stdin.readline().rstrip("\r\n")
    password = getpass.getpass("Password: ")
    if getpass.getpass("Again: ") != password:
        raise VenueError("The two passwords differ.")
    return password
