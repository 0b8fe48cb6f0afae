"""Who may log on, for every gateway (TQ301 3.2, 4.1, 4.4; TQ202 3.1.1, 4.1). Passwords are hashed off the loop."""

import asyncio
from collections import defaultdict, deque
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from enum import StrEnum
from typing import NamedTuple

from venue.gateways.options import LogonOptions
from venue.gateways.permit import Permit
from venue.gateways.wire_time import WireTime

_HASHING_THREADS = 2


class Attempt(NamedTuple):
    comp_id: str
    password: str
    new_password: str = ""
    must_change: bool = False  # whether a password that the venue issued has to be replaced now
    by_address: bool = False  # it gives no password and needs none. `Logons` decides that


class Verdict(StrEnum):
    ACCEPTED = "accepted"
    WRONG = "wrong"  # the CompID, its gateway, its address or its password. The peer is never told which
    EXPIRED = "expired"
    LOCKED = "locked"
    DORMANT = "dormant"
    MUST_CHANGE = "must_change"  # it has to change its password, and has not given a fit new one


class Outcome(NamedTuple):
    verdict: Verdict
    why: str = ""  # for the member's own log
    days_left: int = 0  # until the password expires
    changed: bool = False
    unfit: str = ""  # why the new password was refused. The old one then stands

    @property
    def proven(self) -> bool:
        """The password is right, and the CompID in good standing."""
        return self.verdict in (Verdict.ACCEPTED, Verdict.MUST_CHANGE)


UNKNOWN = Outcome(Verdict.WRONG, "no such CompID")
LOCKED = Outcome(Verdict.LOCKED, "it is locked")
WRONG_ADDRESS = Outcome(Verdict.WRONG, "that address is not allowed")

Judge = Callable[[Attempt, LogonOptions], Outcome]


@dataclass
class _Knocking:
    """One CompID's attempts from one address."""

    times: deque[float] = field(default_factory=deque)
    one_at_a_time: asyncio.Lock = field(default_factory=asyncio.Lock)


class Logons:
    def __init__(self, options: LogonOptions, time: WireTime, judge: Judge) -> None:
        self.options = options
        self.entering: defaultdict[str, asyncio.Lock] = defaultdict(asyncio.Lock)  # by CompID, once it is proven
        self._time = time
        self._judge = judge
        self._threads = ThreadPoolExecutor(_HASHING_THREADS, "logons")
        self._knocking: defaultdict[tuple[str, str], _Knocking] = defaultdict(_Knocking)

    async def check(self, attempt: Attempt, permit: Permit | None, address: str) -> Outcome:
        """It changes no password. A stranger costs no hashing, and cannot lock a CompID held to other addresses."""
        began = self._time.steady()
        if permit is None:
            outcome = UNKNOWN
        elif not permit.allows(address):
            outcome = WRONG_ADDRESS
        else:
            knocking = self._knocking[attempt.comp_id, address]
            by_address = not attempt.password and not permit.needs_password
            outcome = await self._check_password(attempt._replace(new_password="", by_address=by_address), knocking)
        if outcome.verdict is Verdict.WRONG:
            await self._time.sleep(began + self.options.refusal_delay - self._time.steady())
        return outcome

    async def change_password(self, attempt: Attempt) -> Outcome:
        """For an attempt that `check` has proven. This outcome replaces that one."""
        return await self._judged(attempt)

    def tidy(self) -> None:
        for key, knocking in list(self._knocking.items()):
            if not self._recent(knocking) and not knocking.one_at_a_time.locked():
                del self._knocking[key]

    def close(self) -> None:
        self._threads.shutdown(cancel_futures=True)

    async def _check_password(self, attempt: Attempt, knocking: _Knocking) -> Outcome:
        options = self.options
        async with knocking.one_at_a_time:
            if (excess := self._recent(knocking) - options.rapid_logons) >= 0:
                await self._time.sleep(min(options.first_delay * 2 ** min(excess, 20), options.longest_delay))
            knocking.times.append(self._time.steady())
            return await self._judged(attempt)

    async def _judged(self, attempt: Attempt) -> Outcome:
        return await asyncio.get_running_loop().run_in_executor(self._threads, self._judge, attempt, self.options)

    def _recent(self, knocking: _Knocking) -> int:
        while knocking.times and knocking.times[0] <= self._time.steady() - self.options.rapid_window:
            knocking.times.popleft()
        return len(knocking.times)
