"""All that the public is told, worked out at most every two seconds however many ask."""

import logging
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from datetime import datetime
from functools import cached_property

from django.db import DatabaseError
from django.template.loader import render_to_string

from console.public import posts
from console.public.models import Incident, Notice
from console.public.trading import HaltLine, MarketLines, halt_lines, market_lines
from engine import london
from venue import client
from venue.errors import Unavailable
from venue.queries.service import Service, service

log = logging.getLogger(__name__)

FRESH_FOR = 2.0
_ANSWER_WITHIN = 4.0


@dataclass
class Board:
    at: datetime
    engine_answers: bool = False
    posts_readable: bool = False
    markets: list[MarketLines] = field(default_factory=list)
    halts: list[HaltLine] = field(default_factory=list)
    incidents: list[Incident] = field(default_factory=list)
    notices: list[Notice] = field(default_factory=list)
    past_incidents: list[Incident] = field(default_factory=list)
    past_notices: list[Notice] = field(default_factory=list)

    @cached_property
    def summary(self) -> tuple[str, str]:
        """One word for a script, and a headline."""
        statuses = {line.status for market in self.markets for line in market.books}
        impacts = {incident.impact for incident in self.incidents}
        if not self.engine_answers:
            return "down", "The trading system is not available"
        if Incident.Impact.OUTAGE in impacts:
            return "down", "There is an outage"
        if "halted" in statuses and not statuses & {"open", "limited", "paused"}:
            return "halted", "Trading is halted"
        if "halted" in statuses or any(halt.wide for halt in self.halts):
            return "disrupted", "Part of the market is halted"
        if impacts or statuses & {"limited", "paused"}:
            return "disrupted", "Service is disrupted"
        if "open" in statuses:
            return "open", "The market is open"
        return "closed", "The market opens later today" if "pre-open" in statuses else "The market is closed"

    @cached_property
    def html(self) -> str:
        return render_to_string("public/board.html", {"board": self})


_lock = threading.Lock()
_asker = ThreadPoolExecutor(1, "status")
_kept: tuple[float, Board] | None = None


def current() -> Board:
    global _kept
    with _lock:
        if _kept is None or time.monotonic() - _kept[0] >= FRESH_FOR:
            board = _draw_up()
            _kept = time.monotonic(), board
        return _kept[1]


def forget() -> None:
    """So that what an operator has just posted shows at once."""
    global _kept
    with _lock:
        _kept = None


def _draw_up() -> Board:
    """The engine and the database can each fail without the other, and that is when the page is needed."""
    board = Board(london.utc(client.now()))
    if (found := _ask_the_engine()) is not None:
        board.engine_answers, board.markets, board.halts = True, market_lines(found), halt_lines(found)
    try:
        board.incidents, board.notices = list(posts.open_incidents()), list(posts.standing_notices(board.at))
        board.past_incidents = list(posts.recent_incidents(board.at))
        board.past_notices = list(posts.recent_notices(board.at))
        board.posts_readable = True
    except DatabaseError as error:
        log.error("The status page cannot read its incidents: %s", error)
    return board


def _ask_the_engine() -> Service | None:
    """With less patience than an operator's page has."""
    answer = _asker.submit(lambda: client.current().ask(service))
    try:
        return answer.result(_ANSWER_WITHIN)
    except (Unavailable, TimeoutError):
        answer.cancel()
        return None
