"""What a scene is made of, and what it tells its audience."""

from __future__ import annotations

from collections.abc import AsyncGenerator, Callable
from typing import TYPE_CHECKING, Literal, NamedTuple

if TYPE_CHECKING:
    from venue.simulator.scenes.stage import Stage

# Each `yield` is a pause, in seconds on the venue's clock.
Script = AsyncGenerator[float]


class Scene(NamedTuple):
    name: str  # its place in URLs
    title: str
    why: str  # what it is for, to someone who knows no market
    watch: str
    view: Literal["lit", "dark", "auction", "blocks"]
    script: Callable[[Stage], Script]


class Link(NamedTuple):
    """To a record, or with no key to a screen."""

    label: str
    kind: Literal["order", "trade", "audit", "alert", "approvals", "halts", "reputation-user", "calendars"]
    key: int | str = ""


class Step(NamedTuple):
    at: int
    text: str
    links: tuple[Link, ...]


class OffScript(Exception):
    """Something is in the scene's way, or the engine did not do what it meant. The message is for the audience."""

    def __init__(self, text: str, *links: Link) -> None:
        super().__init__(text)
        self.links = links
