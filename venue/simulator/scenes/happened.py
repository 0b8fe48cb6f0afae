"""What the engine did on the stage from some moment on. A scene tells only what it finds here."""

from collections.abc import Callable
from typing import TypeVar

from engine.messages.events import AmendOrCancelRefused, Event, ExclusionChanged, FeedChanged, Refused, Rejected, Report
from venue.simulator.scenes import telling
from venue.simulator.scenes.instrument import PRIMARY, SYMBOL
from venue.simulator.scenes.members import FIRM_OF
from venue.simulator.scenes.script import OffScript

E = TypeVar("E", bound=Event)


def is_on_stage(event: Event) -> bool:
    if isinstance(event, Report):
        return event.order.terms.symbol == SYMBOL
    if isinstance(event, ExclusionChanged | AmendOrCancelRefused):
        return event.user in FIRM_OF
    if isinstance(event, FeedChanged):
        return event.primary == PRIMARY
    return getattr(getattr(event, "trade", event), "symbol", "") == SYMBOL


class Happened:
    """It grows as `heard` does, so it also holds what a timer does during a pause."""

    def __init__(self, heard: list[Event]) -> None:
        self._heard = heard
        self._start = len(heard)

    def all(self, kind: type[E]) -> list[E]:
        return [event for event in self._heard[self._start :] if isinstance(event, kind)]

    def one(self, kind: type[E], meant: str, such_that: Callable[[E], bool] = lambda event: True) -> E:
        """`meant` finishes the sentence "The scene expected..."."""
        for event in filter(such_that, self.all(kind)):
            return event
        raise self._surprise(meant)

    def none(self, kind: type[Event], meant: str) -> None:
        if self.all(kind):
            raise self._surprise(meant)

    def _surprise(self, meant: str) -> OffScript:
        for event in self._heard[self._start :]:
            if isinstance(event, Rejected | Refused | AmendOrCancelRefused):
                links = [telling.order_link(event, "The rejected order")] if isinstance(event, Rejected) else []
                return OffScript(f"The scene expected {meant}, but the engine said: {telling.quoted(event)}", *links)
        return OffScript(f"The scene expected {meant}, but that is not what the engine did.")
