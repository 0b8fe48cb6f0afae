"""Sending an action's commands to the engine."""

from collections.abc import Callable, Sequence

from msgspec.structs import replace

from console.actions.definition import AlreadyDone, Deed, Impossible
from engine.messages.commands import Authority, OperatorCommand
from engine.messages.events import Event, Refused, Repeated
from venue import client
from venue.errors import Malformed

MOST_COMMANDS = 5_000  # half of the request IDs that the engine remembers

Command = Callable[[Authority], OperatorCommand]


def send(deed: Deed, command: Command) -> list[Event]:
    """Returns its events, after those of any timer that fired first. A refusal raises `Impossible`."""
    return send_all(deed, [command])[0]


def send_all(deed: Deed, commands: Sequence[Command]) -> list[list[Event]]:
    """Each acts once. Those that the engine refuses end in `Refused`; if it refuses all, that raises `Impossible`."""
    if not 0 < len(commands) <= MOST_COMMANDS:
        raise Impossible(f"One request covers 1 to {MOST_COMMANDS:,} things, and this has {len(commands):,}.")
    # The last has the request's own ID, so finding that on record means that all were sent.
    by = deed.authority
    authorities = [*(replace(by, request_id=f"{by.request_id}-{number}") for number in range(1, len(commands))), by]
    try:
        answers = client.current().submit_all([make(each) for make, each in zip(commands, authorities, strict=True)])
    except Malformed as error:
        raise Impossible(f"{error}.") from error
    if all(isinstance(events[-1], Refused | Repeated) for events in answers):
        if any(isinstance(events[-1], Repeated) for events in answers):
            raise AlreadyDone
        raise Impossible(f"{refusals(answers)[0]}.")
    return answers


def refusals(answers: Sequence[list[Event]]) -> list[str]:
    return [last.reason for *_, last in answers if isinstance(last, Refused)]
