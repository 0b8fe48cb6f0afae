"""The terms of pegs, held orders, quotes and TQ-LENS parents, and a parent's fills, in words."""

from typing import NamedTuple

from console.presentation import figures
from engine.messages.fix44_terms import HoldKind, PegScope, Strategy
from engine.messages.vocabulary import Book, Side
from engine.prices import ONE, format_decimal
from venue.records.models import Order, Trade

_HOLDS: dict[str, str] = {HoldKind.OPENING: "at the opening", HoldKind.AUTOMATCH: "next automatch"}
_STRATEGIES: dict[str, str] = {
    Strategy.POST_THEN_SEEK: "rests in the dark book, then seeks",
    Strategy.IOC_THEN_SEEK: "tries the dark book, then seeks",
    Strategy.SEEK: "seeks at providers only",
}


class RoutedFill(NamedTuple):
    """What a parent's owner may know of a fill, which is never the provider."""

    method: str
    fee: int
    self_crossed: bool


def peg(side: str, scope: str, offset: int, cap: int | None, once: bool) -> str:
    own = "bid" if side == Side.BUY else "offer"
    followed = f"the lit {own}" if scope == PegScope.LOCAL else f"the better of the lit and primary {own}s"
    ticks = f"{format_decimal(abs(offset))} tick{'s' * (abs(offset) != ONE)}"
    shift = f" {'plus' if offset > 0 else 'less'} {ticks}" if offset else ""
    limit = "" if cap is None else f", capped at {figures.price(cap)}"
    return f"{'priced once from' if once else 'pegged to'} {followed}{shift}{limit}"


def hold(kind: str, until: int | None) -> str:
    start = "" if until is None else f"good from {figures.moment(until)}"
    return ", ".join(filter(None, [_HOLDS.get(kind), start]))


def of_order(order: Order) -> list[str]:
    """Those that it does not have are empty."""
    offset = order.peg_offset or 0
    return [
        order.peg_scope and peg(order.side, order.peg_scope, offset, order.peg_cap, order.peg_once),
        hold(order.hold, order.hold_until),
        order.quote_id and f"quote {order.quote_id}, entry {order.quote_entry_id}",
        *(_route(order) if order.strategy else []),
    ]


def routed_fill(trade: Trade, side: str) -> RoutedFill | None:
    """None unless that side is a TQ-LENS parent."""
    method, fee, self_crossed = (getattr(trade, f"{side}_{name}") for name in RoutedFill._fields)
    return RoutedFill(method, fee or 0, self_crossed) if method else None


def charge(fill: RoutedFill, currency: str) -> str:
    self_cross = " · self-cross" if fill.self_crossed else ""
    return f"{fill.method} method, fee {currency} {figures.price(fill.fee, 2)}{self_cross}"


def where_filled(trade: Trade, naming_provider: bool) -> str:
    if trade.book != Book.LENS:
        return "in the dark book"
    return f"from provider {trade.provider}" if naming_provider else "from an outside provider"


def _route(order: Order) -> list[str]:
    return [
        _STRATEGIES.get(order.strategy) or f"strategy {order.strategy_name}",
        "" if order.leaves_dark_at is None else f"leaves the dark book at {figures.moment(order.leaves_dark_at)}",
        f"{order.method} method",
        "" if order.provider_group is None else f"provider group {order.provider_group}",
        "" if order.most_per_provider is None else f"at most {order.most_per_provider:,} at each provider",
        "excludes its own firm" if order.exclude_self else "",
    ]
