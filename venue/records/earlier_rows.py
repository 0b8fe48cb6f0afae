"""The rows, and the parts of rows, that only the FIX 4.4 gateway, TQ-LENS and NYLON give."""

from collections.abc import Sequence
from typing import Any

from msgspec.structs import asdict

from engine.london import utc
from engine.messages import events
from engine.messages.earlier_events import ChildChanged, ChildStatus, ProviderFault, Routed
from engine.messages.fix44_terms import Fix44Terms
from engine.messages.vocabulary import Book

# Every order's row has the same fields in the same order, so these are overlaid and never added to.
_NO_TERMS: dict[str, Any] = {
    **{"fix44": False, "peg_scope": "", "peg_offset": None, "peg_cap": None, "peg_once": False},
    **{"hold": "", "hold_until": None, "quote_id": "", "quote_entry_id": ""},
    **{"strategy": "", "strategy_name": "", "method": "", "leaves_dark_at": None, "provider_group": None},
    **{"most_per_provider": None, "exclude_self": False},
}


def of_terms(terms: Fix44Terms | None) -> dict[str, Any]:
    if terms is None:
        return _NO_TERMS
    row = _NO_TERMS | {"fix44": True}
    if (peg := terms.peg) is not None:
        row |= {"peg_scope": peg.scope, "peg_offset": peg.offset, "peg_cap": peg.cap, "peg_once": peg.once}
    if (hold := terms.hold) is not None:
        row |= {"hold": hold.kind, "hold_until": hold.until}
    if (quote := terms.quote) is not None:
        row |= {"quote_id": quote.quote_id, "quote_entry_id": quote.entry_id}
    if (route := terms.route) is not None:
        row |= {"strategy": route.strategy, "strategy_name": route.name, "method": route.method}
        row |= {"leaves_dark_at": route.leaves_at, "provider_group": route.group}
        row |= {"most_per_provider": route.most_per_provider, "exclude_self": route.exclude_self}
    return row


def of_routing(side: str, routed: Routed | None) -> dict[str, Any]:
    method, fee, self_crossed = (
        ("", None, False) if routed is None else (routed.method, routed.fee, routed.self_crossed)
    )
    return {f"{side}_method": method, f"{side}_fee": fee, f"{side}_self_crossed": self_crossed}


def of_child(change: ChildChanged) -> dict[str, Any]:
    child, by = change.child, change.by
    row = asdict(child) | {"sent_at": utc(child.sent_at), "updated_at": utc(change.at)}
    row["id"] = row.pop("child_id")
    del row["disputed"]  # its note says why
    row["ended_at"] = utc(change.at) if child.status is ChildStatus.DONE else None
    return row | {"settled_by": by.who if by else "", "settle_reason": by.why if by else ""}


def of_fault(fault: ProviderFault) -> dict[str, Any]:
    return asdict(fault) | {"at": utc(fault.at)}


def of_auction(result: events.Uncrossed, said: Sequence[events.Event], place: int) -> dict[str, Any]:
    """Its trades are the last NYLON trades ahead of its `place` among the command's events."""
    trades = volume = 0
    while volume < result.volume:
        place -= 1
        if type(trade := said[place]) is events.Trade and trade.book is Book.NYLON:
            trades, volume = trades + 1, volume + trade.quantity
    names = {"at": utc(result.at), "market": result.market, "symbol": result.symbol}
    return names | {"price": result.price, "volume": result.volume, "trades": trades}
