"""Puts it in the audit log when someone looks at interest that is not on show."""

import threading

from asgiref.sync import sync_to_async
from django.db import connections

from console.presentation.views import View
from engine import london
from engine.messages.vocabulary import Market
from venue import client
from venue.errors import Unavailable
from venue.queries.instrument import definition
from venue.records.audit import Actor, record
from venue.records.models import AuditEntry

FOLDED_FOR = 30 * london.MINUTE
_ONE_AT_A_TIME = threading.Lock()  # or a page and its socket could both find no entry


def log_look(who: str, view: View, market: Market, symbol: str) -> None:
    """One entry stands for the half hour after it, so that reloads and reconnections add none."""
    now, action, subject = client.now(), f"view {view.name} interest", f"{symbol} {market}"
    with _ONE_AT_A_TIME:
        recent = AuditEntry.objects.filter(at__gt=london.utc(now - FOLDED_FOR), who=who, action=action, subject=subject)
        if not recent.exists():
            record(Actor(who, "", now), action, subject, market=market, symbol=symbol)


@sync_to_async(thread_sensitive=False)
def log_look_from_socket(who: str, view: View, market: Market, symbol: str) -> None:
    try:
        if _may_exist(market, symbol):
            log_look(who, view, market, symbol)
    finally:
        connections.close_all()


def _may_exist(market: Market, symbol: str) -> bool:
    """A socket can name anything, and what does not exist shows nothing."""
    try:
        return client.current().ask(definition, market, symbol) is not None
    except Unavailable:
        return True
