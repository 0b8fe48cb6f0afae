"""All that a scene can do: send commands, see what came of them, and tell the audience."""

import asyncio
import uuid
from collections.abc import Callable
from typing import Protocol, TypeVar

from django.db import connections

from engine.listing import Listing
from engine.messages.commands import Authority, Command, NewOrder
from engine.messages.events import Accepted, Event, Refused
from engine.state import State
from venue.alerts.models import Alert, Kind
from venue.records.audit import Actor
from venue.running import Venue
from venue.simulator.remote import Remote
from venue.simulator.scenes.happened import Happened
from venue.simulator.scenes.instrument import MARKET, SYMBOL
from venue.simulator.scenes.script import Link, OffScript, Step

T = TypeVar("T")

THE_TOUR = "guided tour"  # no account can have a name with a space


class Approvals(Protocol):
    """The console's, which the venue cannot import. Each blocks, and raises `OffScript` if it cannot be done."""

    def check_in_force(self) -> None: ...

    def ask_to_cancel(self, trade_id: int, who: str) -> int:
        """Returns the request's number."""

    def approve(self, number: int) -> str:
        """Returns who did, which may be a visitor who was quicker."""

    def withdraw_all(self) -> None: ...


class Stage:
    """For one playing of a scene."""

    def __init__(self, venue: Venue, remote: Remote, approvals: Approvals, who: str, why: str) -> None:
        self.remote = remote
        self.approvals = approvals
        self.who = who  # pressed the button
        self.steps: list[Step] = []
        self.heard: list[Event] = []
        self._venue = venue
        self._why = why

    def now(self) -> int:
        return self._venue.sequencer.now()

    def say(self, text: str, *links: Link) -> None:
        self.steps.append(Step(self.now(), text, links))

    def authority(self, why: str = "") -> Authority:
        return Authority(THE_TOUR, f"{why}. {self._why}" if why else self._why, uuid.uuid4().hex)

    def from_now(self) -> Happened:
        return Happened(self.heard)

    async def send(self, *commands: Command) -> Happened:
        """Together, with nothing in between."""
        happened = self.from_now()
        answers = await asyncio.gather(*self._venue.sequencer.submit_all(commands))
        self.heard += [event for events in answers for event in events if isinstance(event, Refused)]
        return happened

    async def place(self, *orders: NewOrder) -> list[Accepted]:
        happened = await self.send(*orders)
        return [_acceptance(happened, order) for order in orders]

    async def jump_to(self, moment: int) -> None:
        """The whole demo does."""
        await self.remote.jump_to(moment)
        await self.remote.arrival()

    async def read(self, question: Callable[[State], T]) -> T:
        return await self._venue.sequencer.read(question)

    async def look(self, question: Callable[[Listing], T]) -> T:
        return await self.read(lambda state: question(listing_in(state)))

    async def configure(self, change: Callable[[Actor], None]) -> Link:
        """Through the database and the outbox, as a member's own change goes. Returns once the engine has it."""
        by = self.authority()
        await self._venue.in_database_thread(lambda: change(Actor(by.who, by.why, self.now(), by.request_id)))
        await self._venue.feed_outbox()
        return Link("Audit log", "audit", by.request_id)

    async def alert(self, kind: Kind, subject: str) -> list[Link]:
        """Empty if none is open: operators choose the thresholds."""
        await self._venue.watcher.catch_up()
        found = await self._venue.in_database_thread(Alert.open().filter(kind=kind, subject=subject).first)
        return [Link("The alert", "alert", found.pk)] if found else []

    async def at_the_desk(self, work: Callable[[], T]) -> T:
        """As a page would: in a thread that may wait for the engine and the records."""

        def and_close() -> T:
            try:
                return work()
            finally:
                connections.close_all()

        return await asyncio.get_running_loop().run_in_executor(None, and_close)


def listing_in(state: State) -> Listing:
    if (listing := state.find_listing(MARKET, SYMBOL)) is None:
        raise OffScript(f"{SYMBOL} has been delisted. Play the scene again to list it afresh.")
    return listing


def _acceptance(happened: Happened, order: NewOrder) -> Accepted:
    def is_its(report: Accepted) -> bool:
        return report.order.terms.client_order_id == order.client_order_id

    return happened.one(Accepted, f"{order.user}'s order to be accepted", is_its)
