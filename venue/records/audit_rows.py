"""The audit log's words for operators' commands, and for what the engine decides about members by itself."""

from typing import Any, NamedTuple, assert_never

from engine.ids import trade_code
from engine.london import utc
from engine.messages import commands, events
from engine.prices import format_decimal
from venue.host.journal import Entry

THE_VENUE = "the venue"
REINSTATE = "reinstate"

Decision = events.ExclusionChanged | events.TierChanged | events.MonitorChanged


class _Deed(NamedTuple):
    action: str
    subject: str
    after: dict[str, str] | None = None  # of a refused command, what it asked for
    market: str = ""
    symbol: str = ""


def of_command(command: commands.OperatorCommand, entry: Entry) -> dict[str, Any]:
    last = entry.events[-1]
    return _row(
        entry.at, command.by, _describe(command, entry), last.reason if isinstance(last, events.Refused) else ""
    )


def of_decision(event: Decision) -> dict[str, Any]:
    match event:
        case events.ExclusionChanged():
            deed = _Deed("exclude", event.user, {"firm": event.firm})
            why = "The composite score fell below the user's threshold"
        case events.TierChanged():
            deed = _Deed("change tier", event.user, {"firm": event.firm, "tier": str(event.tier)})
            why = "The weekly review of client block firm-ups"
        case events.MonitorChanged(lost=True):
            deed, why = _Deed("lose drop copy", event.firm), "Its sponsored and buy-side users cannot trade unwatched"
        case _:
            deed, why = _Deed("regain drop copy", event.firm), "Its sponsored and buy-side users are watched again"
    return _row(event.at, commands.Authority(THE_VENUE, why, ""), deed, "")


def _row(at: int, by: commands.Authority, deed: _Deed, refusal: str) -> dict[str, Any]:
    authority = {"who": by.who, "why": by.why, "request_id": by.request_id}
    return deed._asdict() | authority | {"at": utc(at), "refusal": refusal}


def _describe(command: commands.OperatorCommand, entry: Entry) -> _Deed:
    match command:
        case commands.Halt():
            return _of_scope("halt and close" if command.close else "halt", command)
        case commands.Resume():
            return _of_scope("resume", command)
        case commands.OverrideReferences():
            prices = {"static": command.static, "dynamic": command.dynamic}
            after = _book(command) | {name: format_decimal(each) for name, each in prices.items() if each is not None}
            return _of_instrument("override reference", command.market, command.symbol, after)
        case commands.CancelTrade():
            return _Deed("cancel trade", trade_code(max(command.trade_id, 0)))
        case commands.CancelOnBehalf():
            return _Deed("cancel order", str(command.order_id), _whose_order(command.order_id, entry))
        case commands.Suspend():
            action = "suspend" if command.suspended else "restore"
            if command.user:
                return _Deed(f"{action} user", command.user, {"firm": command.firm})
            return _Deed(f"{action} firm", command.firm)
        case commands.Exclude():
            return _Deed("exclude", command.user)
        case commands.Reinstate():
            return _Deed(REINSTATE, command.user)
        case _:
            assert_never(command)


def _of_scope(action: str, command: commands.Halt | commands.Resume) -> _Deed:
    if command.symbol and command.market:
        return _of_instrument(action, command.market, command.symbol, _book(command))
    where = command.market or "both markets"
    part = command.symbol or (command.primary and f"{command.primary} instruments")
    part = part or (f"Partition {command.partition}" if command.partition else "All instruments")
    return _Deed(action, f"{part} on {where}", _book(command) or None)


def _of_instrument(action: str, market: str, symbol: str, after: dict[str, str]) -> _Deed:
    return _Deed(action, f"{symbol} {market}", after or None, market, symbol)


def _book(command: commands.Halt | commands.Resume | commands.OverrideReferences) -> dict[str, str]:
    return {} if command.book is None else {"book": command.book}


def _whose_order(order_id: int, entry: Entry) -> dict[str, str] | None:
    for event in entry.events:
        if isinstance(event, events.Report) and event.order.order_id == order_id:
            return {"firm": event.order.firm, "user": event.order.terms.user, "instrument": event.order.terms.symbol}
    return None
