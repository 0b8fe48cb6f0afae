"""The records show interest that is not on show too, and those looks are logged as the live views' are."""

from collections.abc import Iterable

from django.db import transaction

from console.live.looks import FOLDED_FOR, log_look
from console.presentation import views
from console.presentation.past_market import view_of
from engine import london
from engine.messages.vocabulary import Market
from venue import client
from venue.records.audit import Actor, record
from venue.records.models import AuditEntry, Order

_A_LIST = "A list of orders"


def log_look_at_books(who: str, shown: Iterable[views.View], market: str, symbol: str) -> None:
    for view in shown:
        if view.logged:
            log_look(who, view, Market(market), symbol)


def log_look_at_orders(who: str, orders: Iterable[Order]) -> None:
    """Only a live order is interest. A list spans many instruments, so it has one entry for each kind of book."""
    live = [order for order in orders if order.leaves and view_of(order.book, order.kind).logged]
    for view in dict.fromkeys(view_of(order.book, order.kind) for order in live):
        instruments = {(order.market, order.symbol) for order in live if view_of(order.book, order.kind) is view}
        if len(instruments) == 1:
            log_look_at_books(who, [view], *instruments.pop())
        else:
            log_look_across_instruments(who, view)


def log_look_across_instruments(who: str, view: views.View) -> None:
    _log_look(who, f"view {view.name} interest", _A_LIST)


def log_look_at_messages(who: str, comp_ids: Iterable[str]) -> None:
    """A message can hold an order or an indication in any book, so every look at the gateways' log counts."""
    whose = set(comp_ids)
    if whose:
        _log_look(who, "view message log", whose.pop() if len(whose) == 1 else "Several CompIDs")


def _log_look(who: str, action: str, subject: str) -> None:
    now = client.now()
    recent = AuditEntry.objects.filter(at__gt=london.utc(now - FOLDED_FOR), who=who, action=action, subject=subject)
    if not recent.exists():
        with transaction.atomic():
            if not recent.exists():  # asked again with the write lock, which most looks never need
                record(Actor(who, "", now), action, subject)
