"""The `teal` command."""

import argparse
import os
import re
import sys
from collections.abc import Sequence
from contextlib import suppress
from datetime import date, time
from importlib import import_module
from pathlib import Path

from venue.errors import VenueError

COMMANDS = {
    "demo": "run a simulated market, on its own clock",
    "serve": "run the venue",
    "replay": "run a scenario through the engine and print what happens",
    "refdata": "check or load a reference-data file",
    "calendar": "show or change a primary market's hours, holidays and half days",
    "feed": "check a file of primary-market prices, or play it into a running venue",
    "verify": "check the journal, the snapshots and the records against each other",
    "records": "rebuild the records from the journal",
    "user": "add a console user, or let one back in",
}
_USER_ACTIONS = {
    "add": "create a user",
    "password": "set a user's password",
    "unlock": "lift a lock-out",
    "reset-two-factor": "remove a user's authenticator app and recovery codes",
    "role": "change a user's role",
    "token": "print a new API token",
    "revoke": "end a user's access",
    "restore": "let a revoked user back in",
}


def _port(text: str) -> int:
    if not (text.isdecimal() and int(text) <= 65535):
        raise argparse.ArgumentTypeError("a port is a number from 0 to 65535")
    return int(text)


def _reason(text: str) -> str:
    if not 0 < len(text.strip()) <= 500:
        raise argparse.ArgumentTypeError("a reason has 1 to 500 characters")
    return text.strip()


def _name(text: str) -> str:
    if not (0 < len(text) <= 100 and text.isprintable()):
        raise argparse.ArgumentTypeError("a name has 1 to 100 printable characters")
    return text


def _days(text: str) -> int:
    if not (text.isdecimal() and 1 <= int(text) <= 365):
        raise argparse.ArgumentTypeError("a token lasts 1 to 365 days")
    return int(text)


def _positive(text: str) -> float:
    if not (re.fullmatch(r"[0-9]{1,6}(\.[0-9]{1,3})?", text) and float(text) > 0):
        raise argparse.ArgumentTypeError("give a number above 0, such as 1 or 0.5")
    return float(text)


def _day(text: str) -> date:
    with suppress(ValueError):
        return date.fromisoformat(text)
    raise argparse.ArgumentTypeError("a day is written as 2026-12-24")


def _clock(text: str) -> time:
    if re.fullmatch(r"([01][0-9]|2[0-3])(:[0-5][0-9]){1,2}", text):
        return time.fromisoformat(text)
    raise argparse.ArgumentTypeError("a time is written as 08:00 or 16:30:01")


def _add_calendar_actions(parser: argparse.ArgumentParser, data: argparse.ArgumentParser) -> None:
    calendar = parser.add_subparsers(dest="action", required=True)
    show = calendar.add_parser("show", help="print its hours and special days", parents=[data])
    set_ = calendar.add_parser("set", help="set a special day, or with no day its own hours", parents=[data])
    remove = calendar.add_parser("remove", help="make a day ordinary, or with no day drop its hours", parents=[data])
    for action in (show, set_, remove):
        action.add_argument("primary", type=str.upper, metavar="MIC", help="the primary market, such as XLON")
    show.add_argument("--year", type=int, help="default: from today on")
    for action in (set_, remove):
        action.add_argument("day", type=_day, nargs="?", metavar="DAY", help="as 2026-12-24")
        action.add_argument("--reason", type=_reason, required=True, help="for the audit log")
    what = set_.add_mutually_exclusive_group(required=True)
    what.add_argument("--holiday", action="store_true", help="closed all day")
    what.add_argument("--half-day", type=_clock, metavar="CLOSE", help="the primary's early close, in London time")
    what.add_argument("--hours", type=_clock, nargs=3, metavar=("OPEN", "LIT_CLOSE", "DARK_CLOSE"), help="London time")
    what.add_argument("--standard", action="store_true", help="go back to the standard calendar for the day")
    set_.add_argument("--name", default="", help="what the day is called")


def _add_user_actions(parser: argparse.ArgumentParser, data: argparse.ArgumentParser) -> None:
    subparsers, people = parser.add_subparsers(dest="action", required=True), ["supervisor", "operator", "auditor"]
    action = {name: subparsers.add_parser(name, help=text, parents=[data]) for name, text in _USER_ACTIONS.items()}
    for each in action.values():
        each.add_argument("name", type=_name, metavar="NAME")
        each.add_argument("--reason", type=_reason, help="for the audit log")
    people += ["member_admin", "member_trader"]
    action["add"].add_argument("--role", required=True, choices=[*people, "buy_side", "feed"])
    action["add"].add_argument("--firm", type=_name, help="for a member's role. The user is then called FIRM:NAME")
    action["add"].add_argument("--comp-id", type=_name, metavar="COMPID", help="a buy-side trader's")
    action["role"].add_argument("--role", required=True, choices=people)
    action["token"].add_argument("--label", type=_name, default="Made in a shell", help="what it is for")
    action["token"].add_argument("--days", type=_days, metavar="N", help="its life (default: 90; a feed's has no end)")


def _add_feed_actions(parser: argparse.ArgumentParser) -> None:
    feed = parser.add_subparsers(dest="action", required=True)
    check = feed.add_parser("check", help="print the file's updates and errors as JSON")
    play = feed.add_parser("play", help="check the whole file, then send it", allow_abbrev=False)
    for action in (check, play):
        action.add_argument("file", type=Path, metavar="FILE")
    play.add_argument("--url", required=True, help="the console's address, such as http://127.0.0.1:8000")
    play.add_argument("--token-file", type=Path, metavar="FILE", help="holds a feed user's token (default: TEAL_TOKEN)")
    play.add_argument("--speed", type=_positive, metavar="N", help="follow the Time column; 1 is real time")
    play.add_argument("--heartbeat", type=_positive, default=5.0, metavar="SECONDS", help="default: 5")
    play.add_argument("--from-row", type=int, default=0, metavar="N", help="skip the rows before this one")
    play.add_argument("--stay", action="store_true", help="after the last row, send heartbeats until Ctrl-C")
    play.add_argument("--plain-http", action="store_true", help="allow http to another machine")


def build_parser() -> argparse.ArgumentParser:
    data = argparse.ArgumentParser(add_help=False)
    data.add_argument(
        "--data",
        type=Path,
        metavar="DIR",
        default=argparse.SUPPRESS,  # so that it may come before or after the command
        help="where state lives (default: TEAL_DATA, else ./teal-data, or ./teal-demo for the demo)",
    )
    parser = argparse.ArgumentParser(prog="teal", description="An equities trading venue.", parents=[data])
    subparsers = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    command = {
        name: subparsers.add_parser(name, help=text, description=text, parents=[data])
        for name, text in COMMANDS.items()
    }

    for server in (command["demo"], command["serve"]):
        server.add_argument("--port", type=_port, default=8000, metavar="N", help="0 picks a free one (default: 8000)")
        server.add_argument("--host", default="127.0.0.1", help="the IPv4 address to listen on (default: 127.0.0.1)")
    command["demo"].add_argument("--instruments", type=Path, metavar="FILE", help="an instrument file to trade")
    command["demo"].add_argument("--still", action="store_true", help="leave out the simulated members' orders")

    command["replay"].add_argument("file", metavar="FILE", help="JSON Lines, or - for standard input")

    refdata = command["refdata"].add_subparsers(dest="action", required=True)
    check = refdata.add_parser("check", help="print the file's rows and errors as JSON", parents=[data])
    load = refdata.add_parser("load", help="apply the file to the venue, running or not", parents=[data])
    for action in (check, load):
        action.add_argument("file", type=Path, metavar="FILE")
    load.add_argument("--reason", type=_reason, required=True, help="for the audit log")
    load.add_argument("--delist", action="store_true", help="delist the instruments that the file leaves out")

    _add_calendar_actions(command["calendar"], data)

    command["records"].add_argument("action", choices=["rebuild"])

    _add_feed_actions(command["feed"])
    _add_user_actions(command["user"], data)
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    arguments = build_parser().parse_args(argv)
    try:
        status: int = import_module(f"console.site.commands.{arguments.command}").run(arguments)
        sys.stdout.flush()
    except BrokenPipeError:  # as with `| head`
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1
    except (VenueError, OSError) as error:
        print(f"teal: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return 130
    return status
