import sys
from argparse import Namespace
from pathlib import Path

import msgspec

from venue.scenario.replay import BadLine, replay


def run(arguments: Namespace) -> int:
    try:
        scenario = sys.stdin.buffer if arguments.file == "-" else Path(arguments.file).open("rb")  # noqa: SIM115
    except OSError as error:
        print(f"teal: {arguments.file} cannot be read: {error.strerror}", file=sys.stderr)
        return 2
    with scenario:
        try:
            for line in replay(scenario):
                sys.stdout.buffer.write(msgspec.json.encode(line) + b"\n")
        except BadLine as bad_line:
            sys.stdout.flush()
            print(f"teal: {bad_line}", file=sys.stderr)
            return 2
    return 0
