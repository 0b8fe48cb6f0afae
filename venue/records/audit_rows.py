"""The audit log's words for operators' commands, and for what the engine decides by itself."""

from typing import Any, NamedTuple, TypeGuard, TypeVar, assert_never

from engine import halts
from engine.ids import trade_code
from engine.london import local, utc
from engine.messages import commands, events
from engine.messages.earlier_events import ChildChanged
from engine.messages.vocabulary import ExpiryCause
from engine.prices import format_decimal
from engine.state import Scope
from venue.host.journal import Entry

THE_VENUE = halts.THE_VENUE
REINSTATE = "reinstate"
SETTLE_CHILD = "settle child order"
HALT, CLOSE, RESUME = "halt", "halt and close", "resume"
SCHEDULE, CALL_OFF = "schedule resumption", "call off resumption"
OF_HALTS = (HALT, CLOSE, RESUME, SCHEDULE, CALL_OFF)

Decision = events.HaltChanged | events.ExclusionChanged | events.TierChanged | events.MonitorChanged
_Scoped = commands.Halt | commands.Resume | commands.ScheduleResumption
_Values = dict[str, object]
_Event = TypeVar("_Event")


class _Deed(NamedTuple):
    action: str
    subject: str
    after: _Values | None = None  # of a refused command, what it asked for
    market: str = ""
    symbol: str = ""
    before: _Values | None = None
    firm: str = ""  # if it belongs in the history that the firm reads


def of_command(command: commands.OperatorCommand, entry: Entry) -> dict[str, Any]:
    deed, last = _asked_for(command), entry.events[-1] if entry.events else None
    if isinstance(last, events.Refused):
        return _row(entry.at, command.by, deed, last.reason)
    before, after = _change(command, entry)
    if isinstance(command, commands.KillSwitch):
        deed = deed._replace(firm=command.firm)
    return _row(entry.at, command.by, deed._replace(before=before, after=after), "")


def of_person(command: commands.ByPerson, entry: Entry) -> dict[str, Any]:
    """It names no instrument or size: a look at the audit log must not be a look at dark interest."""
    users = (each.buy.user if isinstance(each, commands.InternalCross) else each.user for each in command.commands)
    deed = _Deed(command.action[:40], " ".join(dict.fromkeys(users))[:200])
    return _row(entry.at, commands.Authority(command.who, "", command.request_id), deed, refusal_in(entry.events))


def refusal_in(answer: list[events.Event]) -> str:
    """Why a member's command was turned down, if it was."""
    last = answer[-1] if answer else None
    return last.reason if isinstance(last, events.Rejected | events.AmendOrCancelRefused | events.Refused) else ""


def is_decision(event: events.Event) -> TypeGuard[Decision]:
    """Whether the engine did it by itself, so that no command's entry tells of it."""
    if isinstance(event, events.HaltChanged):
        return not event.by.request_id
    if isinstance(event, events.ExclusionChanged):
        return event.by is None
    return isinstance(event, events.TierChanged | events.MonitorChanged)


def of_decision(event: Decision) -> dict[str, Any]:
    match event:
        case events.HaltChanged():
            before, after = _halted_books(event)
            deed = _of_scope(HALT if event.halted else RESUME, halts.scope_of(event), after)
            return _row(event.at, event.by, deed._replace(before=before), "")
        case events.ExclusionChanged():
            deed = _Deed("exclude", event.user, {"firm": event.firm})
            why = "The composite score fell below the user's threshold"
        case events.TierChanged():
            deed = _Deed("change tier", event.user, {"firm": event.firm, "tier": str(event.tier)})
            why = "The assessment of client block firm-ups"
        case events.MonitorChanged(lost=True):
            deed, why = _Deed("lose drop copy", event.firm), "Its sponsored and buy-side users cannot trade unwatched"
        case _:
            deed, why = _Deed("regain drop copy", event.firm), "Its sponsored and buy-side users are watched again"
    return _row(event.at, commands.Authority(THE_VENUE, why, ""), deed, "")


def _row(at: int, by: commands.Authority, deed: _Deed, refusal: str) -> dict[str, Any]:
    authority = {"who": by.who, "why": by.why, "request_id": by.request_id}
    return deed._asdict() | authority | {"at": utc(at), "refusal": refusal}


def _asked_for(command: commands.OperatorCommand) -> _Deed:
    match command:
        case commands.Halt() | commands.Resume() | commands.ScheduleResumption():
            return _of_scope(_halt_action(command), halts.scope_of(command), _given(book=command.book))
        case commands.OverrideReferences():
            asked = _given(book=command.book, static=_price(command.static), dynamic=_price(command.dynamic))
            return _of_scope("override reference", (command.market, command.symbol, "", 0), asked)
        case commands.WithdrawClose():
            return _of_scope("withdraw close", (None, command.symbol, "", 0), {})
        case commands.CancelTrade():
            return _Deed("cancel trade", trade_code(max(command.trade_id, 0)))
        case commands.CancelOnBehalf():
            return _Deed("cancel order", str(command.order_id))
        case commands.MassCancelOnBehalf():
            named = command.firm, command.user, command.symbol, command.market, command.book and f"{command.book} book"
            instrument = (command.market, command.symbol) if command.market and command.symbol else ("", "")
            return _Deed("mass cancel", " ".join(filter(None, named))[:200], None, *instrument)
        case commands.Suspend():
            action = "suspend" if command.suspended else "restore"
            if command.user:
                return _Deed(f"{action} user", command.user, {"firm": command.firm})
            return _Deed(f"{action} firm", command.firm)
        case commands.KillSwitch():
            return _Deed(f"{'engage' if command.engaged else 'release'} kill switch", command.user or command.firm)
        case commands.Exclude():
            return _Deed("exclude", command.user)
        case commands.Reinstate():
            return _Deed(REINSTATE, command.user)
        case commands.ExcludeCbi():
            return _Deed("exclude CBI" if command.excluded else "readmit CBI", str(command.order_id))
        case commands.VoidScore():
            return _Deed("void score", command.user, {"indication": str(command.indication_id)})
        case commands.OverrideTier(tier=None):
            return _Deed("end tier override", command.user)
        case commands.OverrideTier():
            return _Deed("override tier", command.user, {"tier": command.tier, "weeks": command.weeks})
        case commands.AssessTiers():
            return _Deed("assess tiers", "Buy-side traders")
        case commands.SettleChild():
            asked = _given(quantity_booked=command.quantity, price=_price(command.price))
            return _Deed(SETTLE_CHILD, str(command.child_id), asked or None)
        case _:
            assert_never(command)


def _change(command: commands.OperatorCommand, entry: Entry) -> tuple[_Values, _Values]:
    """Before and after. The entry also holds the events of any timer that fired first."""
    match command:
        case commands.Halt() | commands.Resume() | commands.ScheduleResumption():
            return _of_halt(command, entry)
        case commands.OverrideReferences():
            old = _of_kind(entry, events.ReferencesOverridden)
            new = _of_kind(entry, events.ReferencesChanged)[-len(old) :]
            return _references(old), _references(new)
        case commands.WithdrawClose():
            was = _of_kind(entry, events.CloseWithdrawn)[0]
            before = {"closing_auction": was.closing_auction, "closing_price": _price(was.closing_price)}
            return {**before}, {"closing_auction": False, "closing_price": None}
        case commands.CancelTrade():
            trade = _of_kind(entry, events.TradeCancelled)[0].trade
            terms = {"instrument": trade.symbol, "quantity": trade.quantity, "price": _price(trade.price)}
            return {"status": "standing"}, {"status": "cancelled", **terms}
        case commands.CancelOnBehalf():
            return _of_cancelling(command, entry)
        case commands.MassCancelOnBehalf():
            return {"live_orders": len(_cancelled(entry))}, _left_live(entry)
        case commands.Suspend():
            firm = _given(firm=command.user and command.firm)
            if command.suspended:
                live = len(_cancelled(entry))
                return {"suspended": False, "live_orders": live}, {"suspended": True, **_left_live(entry), **firm}
            return {"suspended": True}, {"suspended": False, **firm}
        case commands.KillSwitch():
            cancelled = _given(orders_cancelled=_of_kind(entry, events.KillSwitchChanged)[0].own_orders)
            return {"engaged": not command.engaged}, {"engaged": command.engaged, **cancelled}
        case commands.Exclude() | commands.Reinstate():
            excluded = isinstance(command, commands.Exclude)
            return {"excluded": not excluded}, {"excluded": excluded}
        case commands.ExcludeCbi():
            cbi = _of_kind(entry, events.CbiExclusionChanged)[0]
            whose = {"firm": cbi.firm, "user": cbi.user, "instrument": cbi.symbol}
            return {"excluded": not cbi.excluded}, {"excluded": cbi.excluded, **whose}
        case commands.VoidScore():
            return _of_voiding(command, entry)
        case commands.OverrideTier():
            override = _of_kind(entry, events.TierOverridden)[0]
            return {"tier": override.before}, {"tier": override.tier, "overridden_until": _moment(override.until)}
        case commands.AssessTiers():
            changed = len(_of_kind(entry, events.TierChanged))
            return {}, {"week_to": _moment(command.until), "judged": len(command.tiers), "changed": changed}
        case commands.SettleChild():
            return _of_settling(command, entry)
        case _:
            assert_never(command)


def _of_cancelling(command: commands.CancelOnBehalf, entry: Entry) -> tuple[_Values, _Values]:
    order = [each.order for each in _cancelled(entry) if each.order.order_id == command.order_id][-1]
    whose = {"firm": order.firm, "user": order.terms.user, "instrument": order.terms.symbol}
    after = {"open_quantity": order.leaves, **_given(pending_cancel=bool(order.leaves)), **whose}
    return {"open_quantity": order.terms.quantity - order.filled}, after


def _of_voiding(command: commands.VoidScore, entry: Entry) -> tuple[_Values, _Values]:
    voided = _of_kind(entry, events.ScoreVoided)[0]
    before: _Values = {}
    after: _Values = {"indication": str(command.indication_id)}
    if voided.composite is not None:
        before["composite"], after["composite"] = voided.composite_before, voided.composite
    if any(each.by == command.by for each in _of_kind(entry, events.ExclusionChanged)):
        before["excluded"], after["excluded"] = True, False
    return before, after


def _of_settling(command: commands.SettleChild, entry: Entry) -> tuple[_Values, _Values]:
    child = [each.child for each in _of_kind(entry, ChildChanged) if each.child.child_id == command.child_id][-1]
    whose = {"provider": child.provider, "parent": str(child.parent_id), "instrument": child.symbol}
    price = _given(price=command.quantity and _price(command.price))
    before = {"status": "in doubt", "filled": child.filled - command.quantity}
    return before, {"status": "done", "filled": child.filled, **price, **whose}


def _halt_action(command: _Scoped) -> str:
    if isinstance(command, commands.ScheduleResumption):
        return CALL_OFF if command.due is None else SCHEDULE
    return RESUME if isinstance(command, commands.Resume) else CLOSE if command.close else HALT


def _of_scope(action: str, scope: Scope, after: _Values) -> _Deed:
    market, symbol, primary, partition = scope
    if symbol and market:
        return _Deed(action, f"{symbol} {market}", after or None, market, symbol)
    part = symbol or (primary and f"{primary} instruments")
    part = part or (f"Partition {partition}" if partition else "All instruments")
    return _Deed(action, f"{part} on {market or 'both markets'}", after or None)


def _of_halt(command: _Scoped, entry: Entry) -> tuple[_Values, _Values]:
    before: _Values = {}
    after: _Values = {}
    for index, event in enumerate(entry.events):
        if isinstance(event, events.ResumptionChanged) and event.by == command.by:
            before |= _resumption(event.due_before, event.notice_before)
            after |= _resumption(event.due, event.notice) | _given(book=command.book)
        elif isinstance(event, events.HaltChanged) and event.by == command.by:
            was, now = _halted_books(event)
            expiries = [each.cause for each in entry.events[index:] if isinstance(each, events.Expired)]
            expired = expiries.count(ExpiryCause.HALT) + expiries.count(ExpiryCause.CLOSE)
            before, after = was | before, now | _given(orders_expired=expired) | after
    return before, after


def _halted_books(event: events.HaltChanged) -> tuple[_Values, _Values]:
    closed = _given(closed_books=event.closed and list(event.books))
    return {"halted_books": list(event.before)}, {"halted_books": list(event.after), **closed}


def _resumption(due: int | None, notice: str) -> _Values:
    return {"resumes_at": _moment(due), **_given(notice=notice)}


def _moment(at: int | None) -> str | None:
    return None if at is None else f"{local(at):%Y-%m-%d %H:%M:%S}"


def _references(books: list[events.ReferencesOverridden] | list[events.ReferencesChanged]) -> _Values:
    return {f"{each.book}_{name}": _price(getattr(each, name)) for each in books for name in ("static", "dynamic")}


def _cancelled(entry: Entry) -> list[events.Cancelled | events.CancelDeferred]:
    """By operations, and not at a member's earlier request. A TQ-LENS parent waits for its children."""
    reports = (each for each in entry.events if isinstance(each, events.Cancelled | events.CancelDeferred))
    return [each for each in reports if not each.request_client_order_id]


def _left_live(entry: Entry) -> _Values:
    return {"live_orders": sum(isinstance(each, events.CancelDeferred) for each in _cancelled(entry))}


def _of_kind(entry: Entry, kind: type[_Event]) -> list[_Event]:
    return [event for event in entry.events if isinstance(event, kind)]


def _given(**values: object) -> _Values:
    return {name: value for name, value in values.items() if value}


def _price(amount: int | None) -> str | None:
    return None if amount is None else format_decimal(amount)
