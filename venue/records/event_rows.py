"""The rows that each stand for one event: the steps in an order's life, and the changes of quotes and collars."""

from typing import Any

from engine.messages import commands, events
from engine.messages.vocabulary import ExpiryCause
from venue.records.models import OrderEvent, PriceEvent

Kind = OrderEvent.Kind

_KINDS: dict[type[events.Report], str] = {
    events.Accepted: Kind.ACCEPTED.value,
    events.Rejected: Kind.REJECTED.value,
    events.Amended: Kind.AMENDED.value,
    events.Restated: Kind.RESTATED.value,
    events.Cancelled: Kind.CANCELLED.value,
    events.CancelDeferred: Kind.CANCEL_DEFERRED.value,
    events.AmendDeferred: Kind.AMEND_DEFERRED.value,
    events.SubmissionRequest: Kind.SUBMISSION_REQUEST.value,
    events.Expired: Kind.EXPIRED.value,
    events.Filled: Kind.FILLED.value,
    events.FillCancelled: Kind.FILL_CANCELLED.value,
}
_ANSWERS = (events.Accepted, events.Rejected, events.Amended, events.AmendDeferred, events.AmendOrCancelRefused)
# Every row starts as a copy of this, so that all have the same fields in the same order.
_BLANK = {field.attname: None if field.null else "" for field in OrderEvent._meta.fields} | {"held": False}


def of_report(report: events.Report, command: commands.Command, earlier: int) -> dict[str, Any]:
    order, terms = report.order, report.order.terms
    row: dict[str, Any] = _BLANK | {
        "earlier": earlier,
        "order_id": order.order_id,
        "at": report.at,
        "kind": _KINDS[type(report)],
        "client_order_id": terms.client_order_id,
        "exec_id": report.exec_id,
        "status": order.status,
        "price": terms.price,
        "quantity": terms.quantity,
        "display": terms.display,
        "min_quantity": terms.min_quantity,
        "expire_at": terms.expire_at,
        "exec_instruction": (terms.non_lit and terms.non_lit.exec_instruction) or "",
        "account": terms.booking.account,
        "passive": terms.passive,
        "filled": order.filled,
        "leaves": order.leaves,
        "shown": order.shown,
        "held": order.held,
    }
    if terms.fix44 is not None and terms.fix44.peg is not None:
        row["peg_offset"], row["peg_cap"] = terms.fix44.peg.offset, terms.fix44.peg.cap
    match report:
        case events.Accepted():
            return row
        case events.Filled() | events.FillCancelled():
            row["trade_id"], row["liquidity"] = report.trade_id, report.liquidity
            row["trade_price"], row["trade_quantity"] = report.price, report.quantity
        case events.Cancelled() | events.CancelDeferred() | events.AmendDeferred():
            row["client_order_id"] = report.request_client_order_id
            row["alias"] = report.request_client_order_id or None
        case events.Amended():
            row["alias"] = report.previous_client_order_id
        case events.Expired():
            row["cause"], row["note"] = report.cause, report.reason
        case events.Restated():
            row["cause"] = report.cause
        case events.Rejected():
            row["note"] = report.reason
        case events.SubmissionRequest():
            row["trade_price"] = report.price
    if isinstance(command, commands.OperatorCommand) and _is_operators_doing(report, command):
        row["operator"], row["note"], row["request_id"] = command.by.who, command.by.why, command.by.request_id
        if isinstance(command, commands.KillSwitch):
            row["cause"] = OrderEvent.KILL_SWITCH
    return row


def sender(event: events.Event, command: commands.ByPerson) -> dict[str, str]:
    """Who sent it, if the event answers the command itself. Timers that fell due first come with it too."""
    match event:
        case events.Cancelled() | events.CancelDeferred():
            request = event.order.terms.user, event.request_client_order_id
            sent = [each for each in command.commands if not isinstance(each, commands.InternalCross)]
            answers = any(request == (each.user, each.client_order_id) for each in sent)
        case _:
            answers = isinstance(event, _ANSWERS)
    return {"person": command.who, "request_id": command.request_id} if answers else {}


def _is_operators_doing(report: events.Report, command: commands.OperatorCommand) -> bool:
    """An operator's command also carries the reports of whatever timers fell due before it."""
    if isinstance(command, commands.SettleChild):
        return False  # it only lets through what was waiting, and its reason may name the provider
    if isinstance(report, (events.Cancelled, events.CancelDeferred)):
        return not report.request_client_order_id
    if isinstance(report, events.Expired):
        return report.cause is ExpiryCause.HALT
    return isinstance(report, events.FillCancelled)


def of_refusal(refusal: events.AmendOrCancelRefused, earlier: int) -> dict[str, Any]:
    return _BLANK | {
        "earlier": earlier,
        "order_id": refusal.order_id,
        "at": refusal.at,
        "kind": (Kind.AMEND_REFUSED if refusal.amendment else Kind.CANCEL_REFUSED).value,
        "client_order_id": refusal.client_order_id,
        "alias": refusal.client_order_id,
        "note": refusal.reason,
    }


def of_prices(event: events.PrimaryChanged | events.ReferencesChanged) -> dict[str, Any]:
    values: tuple[object, ...]
    if isinstance(event, events.PrimaryChanged):
        values = PriceEvent.QUOTE, event.bid, event.offer, event.phase, event.closing_price, None, None
    else:
        values = event.book, event.floor, event.ceiling, "", None, event.static, event.dynamic
    row = dict(zip(("kind", "low", "high", "phase", "closing_price", "static", "dynamic"), values, strict=True))
    return row | {"at": event.at, "market": event.market, "symbol": event.symbol}
