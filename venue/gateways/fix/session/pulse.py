"""Heartbeats, Test Requests, and the end of waiting for a member that does not answer (TQ202 4.1, 4.2.2)."""

from typing import TYPE_CHECKING, Final

from venue.gateways.fix.fixt import HEARTBEAT, TEST_REQUEST, Status
from venue.gateways.fix.tables import StepTest
from venue.gateways.fix.values import format_timestamp, write
from venue.host.turn import Turn

if TYPE_CHECKING:
    from venue.gateways.fix.session.line import FixLine

_SOONEST: Final = 0.001  # seconds
_GAP_WAIT: Final = 30  # seconds, for a session without heartbeats


class Pulse:
    def __init__(self, line: "FixLine", interval: int) -> None:
        """With an interval of 0 there are no heartbeats, and silence is no fault (FIX44 3.2.4)."""
        self._line = line
        self._beats = interval > 0
        self._interval = interval or _GAP_WAIT
        self._patience = interval * line.gateway.silent_intervals
        self._step_test = line.transport.step_test
        self._in_step = False
        self._test_id = ""
        self._tested_at: float | None = None
        self._tests = 0
        line.alarm("pulse", self._interval, self._beat)

    def begin(self, turn: Turn) -> None:
        """After a Logon that showed no gap."""
        if self._step_test is StepTest.ALWAYS:
            self._test(turn)
        else:
            self._fall_in_step(turn)

    def check_step(self, turn: Turn) -> None:
        """After a gap at logon, application messages may have to wait for the answer to a Test Request."""
        if self._in_step or self._line.inbound.gap is not None:
            return
        if self._step_test is StepTest.NEVER:
            self._fall_in_step(turn)
        else:
            self._test(turn)

    def answered(self, turn: Turn, test_id: str | None) -> None:
        if not self._in_step and test_id == self._test_id and self._line.inbound.gap is None:
            self._fall_in_step(turn)

    def _fall_in_step(self, turn: Turn) -> None:
        self._in_step = True
        self._line.in_step(turn)

    def _test(self, turn: Turn) -> None:
        self._tests += 1
        self._test_id = f"{format_timestamp(self._line.time.wall())}-{self._tests}"
        self._tested_at = self._line.time.steady()
        self._line.out.send_admin(turn, TEST_REQUEST, write([(112, self._test_id)]))

    def _beat(self, turn: Turn) -> None:
        line = self._line
        if line.retired:
            return
        now, number = line.time.steady(), line.out.session.next_out
        if not self._beats:
            self._mind_gap(turn, now)
            line.alarm("pulse", self._interval, self._beat)
            return
        due = self._mind_silence(turn, now)
        if not line.ended:
            self._mind_gap(turn, now)
        if line.ended:
            return
        if number == line.out.session.next_out and now >= line.last_sent + self._interval:
            line.out.send_admin(turn, HEARTBEAT)
        beat = line.last_sent + self._interval
        line.alarm("pulse", max(min(due, beat if beat > now else now + self._interval) - now, _SOONEST), self._beat)

    def _mind_silence(self, turn: Turn, now: float) -> float:
        """Returns when to look again."""
        line = self._line
        # Any traffic shows that the member is alive, but only the answer itself shows that it is in step.
        must_answer = not self._in_step and line.inbound.gap is None
        if self._tested_at is not None and line.last_received >= self._tested_at and not must_answer:
            self._tested_at = None
        due = (line.last_received if self._tested_at is None else self._tested_at) + self._patience
        if now < due:
            return due
        if self._tested_at is None:
            self._test(turn)
        else:
            line.log_out(turn, Status.SESSION_LEVEL_FAILURE, "The Test Request was not answered")
        return now + self._patience

    def _mind_gap(self, turn: Turn, now: float) -> None:
        """The answer to a Resend Request can itself be lost."""
        line = self._line
        gap, expected = line.inbound.gap, line.out.session.next_in
        if gap is None or now < gap.since + self._interval:
            return
        gap.since = now
        if expected > gap.expected:
            gap.expected, gap.requests = expected, 0
        elif gap.requests < line.options.silent_intervals:
            gap.requests += 1
            line.inbound.ask_for_resend(turn)
        else:
            line.log_out(turn, Status.SESSION_LEVEL_FAILURE, f"Message {expected} was asked for and has not come")
