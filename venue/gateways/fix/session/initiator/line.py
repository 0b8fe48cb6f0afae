"""A connection that the venue has opened: it sends the Logon, and never sends a message twice."""

import asyncio
from functools import partial
from typing import TYPE_CHECKING, Final

from venue.gateways.fix.fixt import LOGON, LOGOUT, REJECT, Status
from venue.gateways.fix.framing import without_passwords, without_quoted
from venue.gateways.fix.message import Message, number_of
from venue.gateways.fix.session.envelope import Envelope
from venue.gateways.fix.session.inbound import too_low
from venue.gateways.fix.session.initiator.target import Target
from venue.gateways.fix.session.line import FixLine
from venue.gateways.fix.values import safe, write
from venue.host.annex import Direction
from venue.host.turn import Turn

if TYPE_CHECKING:
    from venue.gateways.fix.session.initiator.gateway import Initiator

_LONGEST_QUOTATION: Final = 200


class DialledLine(FixLine):
    gateway: "Initiator"

    def __init__(self, gateway: "Initiator", target: Target) -> None:
        super().__init__(gateway)
        self.target = target
        self.over = asyncio.Event()
        self.ended_because = ""
        self.has_been_in_step = False
        self._envelope = Envelope(self.transport, target.sender_comp_id, target.target_comp_id)
        self._called_in: int | None = None  # the session's epoch as the Logon was sent
        self._leaving = ""  # why
        self._has_been_slowed = False

    @property
    def ready(self) -> bool:
        return self.has_been_in_step and not (self._leaving or self.retired or self.ended)

    @property
    def whereabouts(self) -> str:
        return self.target.where

    def opened(self) -> None:
        self.alarm("logon", self.options.logon_wait, partial(self.hang_up, reason="The Logon was not answered"))
        self.take_turn(self._send_logon)

    def handle(self, turn: Turn, frame: bytes) -> None:
        super().handle(turn, frame)
        wait = self.gateway.allowances[self.target.name].spend(self.time.steady(), messages=1)
        if wait and self.comp_id and not self.ended:
            if not self._has_been_slowed:
                self.note(turn, "It is being read more slowly, having sent too much, or too much that was wrong")
            self._has_been_slowed = True
            self.hold()
            self.alarm("allowance", wait, lambda _: None if self.retired else self.release())

    def take_first(self, turn: Turn, message: Message, frame: bytes) -> None:
        frame = without_quoted(frame, (self.target.username, self.target.password))
        message = self._parse(frame)
        name, number = self.target.name, number_of(message) or 0
        session = self.gateway.session(turn, name)
        if (objection := self._objection(message, session.epoch)) is not None:
            self.gateway.log(turn, name, Direction.IN, message.type[:8], without_passwords(frame), "", number)
            self.hang_up(turn, objection)
            return
        session.connected = True
        self.begin_session(turn, name, session, self._envelope, self.target.heartbeat)
        self.log_received(turn, LOGON, without_passwords(frame), number)
        if number < session.next_in:
            self.log_out(turn, Status.SESSION_LEVEL_FAILURE, too_low(session.next_in, number))
            self.gateway.broken(turn, name)
            if number == 1:  # it keeps a day of its own, and has nothing left to send again
                session.reset(turn)
        else:
            self.inbound.take_logon(turn, number)
            self.gateway.logged_on(turn, name)

    def in_step(self, turn: Turn) -> None:
        super().in_step(turn)
        self.has_been_in_step = True
        if self.ready:
            self.gateway.in_step(turn, self.comp_id)

    def deliver(self, turn: Turn, message: Message) -> None:
        """Even from an earlier day, since it may be a late fill."""
        self.gateway.receive(turn, self.comp_id, message)

    def heard_reject(self, turn: Turn, message: Message) -> None:
        self.tally.rejects += 1
        self.gateway.rejected(turn, self.comp_id, message)

    def resend(self, turn: Turn, first: int, last: int) -> None:
        """An order that came late could trade on prices that have gone, so the whole range is one gap fill."""
        session = self.out.session
        last = min(last or session.next_out, session.next_out - 1)
        self.note(turn, f"Messages {first} to {last} were asked for again, and passed over")
        self.tally.sent += 1
        self.write(turn, self._envelope.gap_fill(first, last + 1, self.time.wall()))
        self.gateway.skipped(turn, self.comp_id, range(first, last + 1))

    def leave(self, turn: Turn, reason: str) -> None:
        """It applies no command. Answers that are on their way still count, until the other side's Logout."""
        if self.ended or self.retired or self._leaving:
            return
        self._leaving = reason
        if self.comp_id:
            self.out.transmit(turn, LOGOUT, self._envelope.farewell(Status.OTHER, reason))
            self.alarm("logout", self.options.logout_wait, partial(self.hang_up, reason=reason))
        else:
            self.hang_up(turn, reason)

    def dismiss(self, turn: Turn, reason: str) -> None:
        self.leave(turn, reason)

    def confirm_logout(self, turn: Turn) -> None:
        if self._leaving:
            self.hang_up(turn, self._leaving)
        else:
            super().confirm_logout(turn)

    def hang_up(self, turn: Turn, reason: str, linger: float = 0) -> None:
        self.ended_because = self.ended_because or reason
        turn.after_commit(self.over.set)
        super().hang_up(turn, reason, linger)

    def abandon(self) -> None:
        self.over.set()
        super().abandon()

    def _send_logon(self, turn: Turn) -> None:
        """Until a Logon has been answered under these numbers, it asks the other side to start from 1 too."""
        target = self.target
        session = self.gateway.session(turn, target.name)
        parties = [target.sender_comp_id, target.target_comp_id]
        if resets := session.next_in == 1 or session.parties != parties:
            session.parties = parties
            session.reset(turn)
        if resets or session.address != target.where:
            session.address = target.where
            self.gateway.broken(turn, target.name)
        number, self._called_in = session.next_out, session.epoch
        session.next_out += 1
        session.save(turn)
        terms = write([(98, 0), (108, target.heartbeat), (141, "Y" if resets else None)])
        credentials = write([(553, target.username), (554, target.password)])
        frame = self._envelope.around(LOGON, number, self.time.wall(), terms + credentials)
        self.gateway.log(turn, target.name, Direction.OUT, LOGON, without_passwords(frame), "", number)
        self.write(turn, frame)

    def _objection(self, answer: Message, epoch: int) -> str | None:
        envelope = self._envelope
        if self._called_in != epoch:
            return "The sequence numbers were reset during the logon"
        if answer.type in (LOGOUT, REJECT):
            return f"The Logon was refused: {safe(answer.get(58, 'no reason was given')[:_LONGEST_QUOTATION])}"
        if answer.type != LOGON or answer[8] != envelope.begin_string:
            return f"The answer was not a {envelope.begin_string} Logon"
        if (answer.get(49), answer.get(56)) != (envelope.member, envelope.venue):
            return f"The answer was not from {envelope.member} to {envelope.venue}"
        return None if answer.fault is None else f"The answer to the Logon was invalid: {answer.fault.text}"
