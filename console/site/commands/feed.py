import os
import sys
import time
from argparse import Namespace
from pathlib import Path

import msgspec

from venue.errors import VenueError
from venue.feed.link import Link
from venue.feed.player import Player
from venue.feed.reading import Cue, Script, read_script
from venue.refdata.sheet import Problem

_SHOWN = 20


def run(arguments: Namespace) -> int:
    return _check(read_script(arguments.file)) if arguments.action == "check" else _play(arguments)


def _check(script: Script) -> int:
    report = {
        "rows": [{"seconds": cue.seconds, **msgspec.to_builtins(cue.update)} for cue in script.cues],
        "errors": [error._asdict() for error in script.errors],
    }
    sys.stdout.buffer.write(msgspec.json.format(msgspec.json.encode(report)) + b"\n")
    _tell(script.notices)
    return 1 if script.errors else 0


def _play(arguments: Namespace) -> int:
    link = Link(arguments.url, _token(arguments.token_file), plain_http=arguments.plain_http)
    cues = _cues(arguments)

    def report(cue: Cue, reason: str) -> None:
        _tell([Problem(cue.row, None, f"Refused: {reason}")])

    player, start = Player(link, report, arguments.heartbeat), time.monotonic()
    try:
        player.play(cues, arguments.speed)
    except (VenueError, KeyboardInterrupt):
        if player.answered < len(cues):
            row = cues[player.answered].row
            print(f"Stopped with every row before {row} answered. To go on, add --from-row {row}.", file=sys.stderr)
        raise
    applied, seconds = player.answered - player.refused, time.monotonic() - start
    print(f"{applied:,} applied and {player.refused:,} refused, in {seconds:,.1f} s.", flush=True)
    if arguments.stay:
        print("Sending heartbeats until Ctrl-C.", flush=True)
        player.wait_until()
    return 1 if player.refused else 0


def _cues(arguments: Namespace) -> list[Cue]:
    script = read_script(arguments.file)
    _tell((script.errors or script.notices)[:_SHOWN])
    if script.errors:
        raise VenueError(f"Nothing was sent. `teal feed check` lists every error ({len(script.errors):,}).")
    if arguments.speed and not script.timed:
        raise VenueError(f"{arguments.file} has no times to pace it by. Add a Time column, or leave out --speed.")
    if not (cues := [cue for cue in script.cues if cue.row >= arguments.from_row]):
        raise VenueError(f"The last row of {arguments.file} is {script.cues[-1].row}.")
    return cues


def _token(file: Path | None) -> str:
    """Never an argument, which other users of the machine could see."""
    if file is not None:
        with file.open("rb") as opened:
            content = opened.read(1000)
        return content.decode("utf-16" if content.startswith(b"\xff\xfe") else "utf-8-sig", "replace").strip()
    if not (token := os.environ.get("TEAL_TOKEN", "").strip()):
        raise VenueError("Put a feed user's API token in TEAL_TOKEN, or in a file named with --token-file.")
    return token


def _tell(problems: list[Problem]) -> None:
    for row, column, message in problems:
        place = ", ".join(filter(None, (f"row {row}" if row else None, column)))
        print(f"{place}: {message}" if place else message, file=sys.stderr)
