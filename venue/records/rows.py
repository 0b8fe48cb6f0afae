"""Which rows the journal's events call for. Every event gives a whole row, and the last one wins."""

from typing import Any

from django.db.models import Model

from engine.ids import trade_code
from engine.london import SECOND, utc
from engine.messages import commands, events
from engine.messages.vocabulary import Book
from engine.prices import format_decimal
from venue.host.journal import Batch, Entry
from venue.records.models import AuditEntry, Order, PriceBand, Trade

SLOT_SECONDS = 10

Row = dict[str, Any]
KEY_FIELDS: dict[type[Model], tuple[str, ...]] = {
    Trade: ("id",),
    Order: ("id",),
    PriceBand: ("market", "symbol", "kind", "slot"),
    AuditEntry: ("batch", "entry"),
}


class Rows:
    def __init__(self) -> None:
        self.by_model: dict[type[Model], dict[tuple[object, ...], Row]] = {model: {} for model in KEY_FIELDS}

    def __len__(self) -> int:
        return sum(len(rows) for rows in self.by_model.values())

    def add(self, batch: Batch, entries: list[Entry]) -> None:
        for index, entry in enumerate(entries):
            if isinstance(entry.command, commands.OperatorCommand) and not isinstance(
                entry.events[-1], events.Repeated
            ):
                self._put(AuditEntry, batch, _audit_entry(entry.command, entry) | {"entry": index})
            for event in entry.events:
                self._add_event(batch, event)

    def take_batch(self, number: int) -> "Rows":
        """Moves out the rows that this batch was the last to change."""
        taken = Rows()
        for model, rows in self.by_model.items():
            taken.by_model[model] = {key: rows.pop(key) for key, row in list(rows.items()) if row["batch"] == number}
        return taken

    def _add_event(self, batch: Batch, event: events.Event) -> None:
        match event:
            case events.Report():
                self._put(Order, batch, _order(event))
            case events.Trade():
                self._put(Trade, batch, _trade(event, None))
            case events.TradeCancelled():
                self._put(Trade, batch, _trade(event.trade, event))
            case events.PrimaryChanged():
                self._put(PriceBand, batch, _band(event, PriceBand.Kind.QUOTE, event.bid, event.offer))
            case events.ReferencesChanged(book=Book.LIT):
                self._put(PriceBand, batch, _band(event, PriceBand.Kind.COLLAR, event.floor, event.ceiling))

    def _put(self, model: type[Model], batch: Batch, row: Row) -> None:
        row["batch"] = batch.number
        self.by_model[model][tuple(row[field] for field in KEY_FIELDS[model])] = row


def _order(report: events.Report) -> Row:
    order, terms = report.order, report.order.terms
    note = ""
    if isinstance(report, events.Rejected):
        note = report.reason
    elif isinstance(report, events.Expired):
        note = report.cause
    return {
        "id": order.order_id,
        "entered_at": utc(order.entered_at),
        "updated_at": utc(report.at),
        "market": order.market or "",
        "symbol": terms.symbol,
        "book": terms.book or "",
        "firm": order.firm,
        "user": terms.user,
        "client_order_id": terms.client_order_id,
        "side": terms.side,
        "time_in_force": terms.time_in_force,
        "price": terms.price,
        "quantity": terms.quantity,
        "display": terms.display,
        "filled": order.filled,
        "leaves": order.leaves,
        "status": order.status,
        "note": note,
    }


def _trade(trade: events.Trade, cancellation: events.TradeCancelled | None) -> Row:
    row = {
        "id": trade.trade_id,
        "at": utc(trade.at),
        "market": trade.market,
        "symbol": trade.symbol,
        "book": trade.book,
        "currency": trade.currency,
        "price": trade.price,
        "quantity": trade.quantity,
        "hidden": trade.hidden,
        "cancelled_at": utc(cancellation.at) if cancellation else None,
        "cancelled_by": cancellation.by.who if cancellation else "",
        "cancel_reason": cancellation.by.why if cancellation else "",
    }
    for name, side in (("buy", trade.buy), ("sell", trade.sell)):
        for field in ("order_id", "firm", "user", "client_order_id", "liquidity"):
            row[f"{name}_{field}"] = getattr(side, field)
    return row


def _band(event: events.PrimaryChanged | events.ReferencesChanged, kind: str, low: int | None, high: int | None) -> Row:
    slot = event.at // SECOND // SLOT_SECONDS * SLOT_SECONDS
    names = {"market": event.market, "symbol": event.symbol, "kind": kind}
    return names | {"slot": slot, "at": event.at, "low": low, "high": high}


def _audit_entry(command: commands.OperatorCommand, entry: Entry) -> Row:
    last = entry.events[-1]
    action, subject, after = _describe(command)
    refusal = last.reason if isinstance(last, events.Refused) else ""
    return {
        "at": utc(entry.at),
        "who": command.by.who,
        "why": command.by.why,
        "request_id": command.by.request_id,
        "action": action,
        "subject": subject,
        "refusal": refusal,
        "after": None if refusal else after,
    }


def _describe(command: commands.OperatorCommand) -> tuple[str, str, dict[str, str] | None]:
    if isinstance(command, commands.CancelTrade):
        return "cancel trade", trade_code(max(command.trade_id, 0)), None
    if isinstance(command, commands.CancelOnBehalf):
        return "cancel order", str(command.order_id), None
    if isinstance(command, commands.Suspend):
        return "suspend" if command.suspended else "restore", command.user or command.firm, None
    if isinstance(command, commands.Exclude | commands.Reinstate):
        return "exclude" if isinstance(command, commands.Exclude) else "reinstate", command.user, None
    subject = f"{command.symbol} {command.market}"
    if isinstance(command, commands.OverrideReferences):
        prices = {"static": command.static, "dynamic": command.dynamic}
        after = {name: format_decimal(price) for name, price in prices.items() if price is not None}
        return "override reference", subject, after
    return "halt" if isinstance(command, commands.Halt) else "resume", subject, None
