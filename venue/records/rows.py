"""Which rows the journal's events call for. Every event gives a whole row, and the last one wins."""

from typing import Any

from django.db.models import Model
from msgspec.structs import asdict

from engine.london import SECOND, local, utc
from engine.messages import commands, earlier_events, events
from engine.messages.vocabulary import Book
from venue.host.journal import Batch, Entry
from venue.records import audit_rows, earlier_rows, event_rows, lifetimes, standing_rows, traits
from venue.records.models import (
    AuditEntry,
    ChildOrder,
    ClosingPrice,
    NylonAuction,
    Order,
    OrderEvent,
    PriceBand,
    PriceEvent,
    ProviderFault,
    ScoreEvent,
    StandingChange,
    Trade,
)
from venue.records.places import first_place

SLOT_SECONDS = 10

Row = dict[str, Any]
KEY_FIELDS: dict[type[Model], tuple[str, ...]] = {
    Trade: ("id",),
    Order: ("id",),
    OrderEvent: ("id",),
    PriceEvent: ("id",),
    ChildOrder: ("id",),
    ProviderFault: ("id",),
    NylonAuction: ("id",),
    PriceBand: ("market", "symbol", "kind", "slot"),
    ScoreEvent: ("indication_id",),
    StandingChange: ("batch", "entry", "event"),
    ClosingPrice: ("market", "symbol", "day"),
    AuditEntry: ("batch", "entry", "event"),
}
NEVER_CHANGED = (OrderEvent, PriceEvent, ProviderFault, NylonAuction)  # and keyed by their place in the journal
_SIDE_FIELDS = ("order_id", "firm", "user", "client_order_id", "liquidity", "billing", "counterparty", "trader_group")
_PLAIN = commands.NonLitTerms()


class Rows:
    def __init__(self) -> None:
        self.by_model: dict[type[Model], dict[tuple[object, ...], Row]] = {model: {} for model in KEY_FIELDS}

    def __len__(self) -> int:
        return sum(len(rows) for rows in self.by_model.values())

    def add(self, batch: Batch, entries: list[Entry]) -> None:
        reports: dict[int, events.Report] = {}  # an order's row is wide, so only its last one is built
        place = first_place(batch.number)
        for index, entry in enumerate(entries):
            repeated = bool(entry.events) and isinstance(entry.events[-1], events.Repeated)
            if isinstance(entry.command, commands.OperatorCommand) and not repeated:
                self._put(AuditEntry, batch, audit_rows.of_command(entry.command, entry) | {"entry": index, "event": 0})
            by_person = entry.command if isinstance(entry.command, commands.ByPerson) else None
            if by_person is not None and not repeated:
                self._put(AuditEntry, batch, audit_rows.of_person(by_person, entry) | {"entry": index, "event": 0})
            for number, event in enumerate(entry.events, 1):
                if isinstance(event, events.Report):
                    reports[event.order.order_id] = event
                    self._append(OrderEvent, batch, place, event_rows.of_report(event, entry.command, number - 1))
                elif isinstance(event, events.AmendOrCancelRefused):
                    if event.order_id is not None:
                        self._append(OrderEvent, batch, place, event_rows.of_refusal(event, number - 1))
                else:
                    if isinstance(event, (events.PrimaryChanged, events.ReferencesChanged)):
                        self._append(PriceEvent, batch, place, event_rows.of_prices(event))
                    elif isinstance(event, standing_rows.Change):
                        row = standing_rows.of_change(event, entry.command)
                        self._put(StandingChange, batch, row | {"entry": index, "event": number})
                    elif isinstance(event, earlier_events.ProviderFault):
                        self._append(ProviderFault, batch, place, earlier_rows.of_fault(event))
                    elif isinstance(event, events.Uncrossed) and event.book is Book.NYLON:
                        row = earlier_rows.of_auction(event, entry.events, number - 1)
                        self._append(NylonAuction, batch, place, row)
                    self._add_event(batch, index, number, event)
                if by_person is not None and (step := self.by_model[OrderEvent].get((place,))):
                    step |= event_rows.sender(event, by_person)
                place += 1
        for report in reports.values():
            self._put(Order, batch, _order(report))

    def take_next_days(self, number: int) -> "Rows":
        """Moves out the rows that this batch, which starts a day, was the last to change, and those that live on."""
        taken = Rows()
        for model, rows in self.by_model.items():
            keys = [key for key, row in rows.items() if row["batch"] == number or _outlives_its_day(model, row)]
            taken.by_model[model] = {key: rows.pop(key) for key in keys}
        return taken

    def take_unchanging(self) -> "Rows":
        """Moves out the rows that no later event can change."""
        taken = Rows()
        taken.by_model = {model: self.by_model[model] for model in NEVER_CHANGED}
        self.by_model |= {model: {} for model in NEVER_CHANGED}
        return taken

    def _add_event(self, batch: Batch, entry: int, number: int, event: events.Event) -> None:
        match event:
            case events.Trade():
                self._put(Trade, batch, _trade(event, None))
            case events.TradeCancelled():
                self._put(Trade, batch, _trade(event.trade, event))
            case events.PrimaryChanged():
                self._put(PriceBand, batch, _band(event, PriceBand.Kind.QUOTE, event.bid, event.offer))
            case events.ReferencesChanged(book=Book.LIT):
                self._put(PriceBand, batch, _band(event, PriceBand.Kind.COLLAR, event.floor, event.ceiling))
            case events.Scored():
                self._put(ScoreEvent, batch, _score(event) | {"entry": entry})
            case events.ClosingPriceSet():
                self._put(ClosingPrice, batch, _closing_price(event))
            case earlier_events.ChildChanged():
                self._put(ChildOrder, batch, earlier_rows.of_child(event))
            case _ if audit_rows.is_decision(event):
                self._put(AuditEntry, batch, audit_rows.of_decision(event) | {"entry": entry, "event": number})

    def _append(self, model: type[Model], batch: Batch, place: int, row: Row) -> None:
        row["id"], row["batch"] = place, batch.number
        self.by_model[model][place,] = row

    def _put(self, model: type[Model], batch: Batch, row: Row) -> None:
        row["batch"] = batch.number
        self.by_model[model][tuple(row[field] for field in KEY_FIELDS[model])] = row


def _outlives_its_day(model: type[Model], row: Row) -> bool:
    """Only a child in doubt and its parent do."""
    return bool(row["leaves"]) if model is Order else model is ChildOrder and row["ended_at"] is None


def _order(report: events.Report) -> Row:
    order, terms = report.order, report.order.terms
    non_lit, booking = terms.non_lit or _PLAIN, terms.booking
    bits = traits.of(order.status, terms.book or "", non_lit.kind, terms.side, order.market or "")
    note = ""
    if isinstance(report, events.Rejected):
        note = report.reason
    elif isinstance(report, events.Expired):
        note = report.cause
    return {
        "id": order.order_id,
        "entered_at": utc(order.entered_at),
        "updated_at": utc(report.at),
        "lifetime": None if order.leaves else lifetimes.class_of(report.at - order.entered_at),
        "traits": bits | traits.of_fix44(terms.fix44),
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
        "expire_at": terms.expire_at,
        "min_quantity": terms.min_quantity,
        "kind": non_lit.kind,
        "peg": non_lit.peg or "",
        "exec_instruction": non_lit.exec_instruction or "",
        "owner": non_lit.owner or "",
        "link": non_lit.link,
        "cross_id": non_lit.cross_id,
        "counterparty": non_lit.counterparty,
        "capacity": booking.capacity or "",
        "account_type": booking.account_type or "",
        "account": booking.account,
        "client_code": booking.client.code,
        "client_kind": booking.client.kind or "",
        "decision_maker_code": booking.decision_maker.code,
        "decision_maker_kind": booking.decision_maker.kind or "",
        "executor_code": booking.executor.code,
        "executor_kind": booking.executor.kind or "",
        "direct_access": booking.direct_access,
        "algorithmic": booking.algorithmic,
        "liquidity_provision": booking.liquidity_provision,
        "held": order.held,
        **earlier_rows.of_terms(terms.fix44),
    }


def _trade(trade: events.Trade, cancellation: events.TradeCancelled | None) -> Row:
    row = {
        "id": trade.trade_id,
        "at": utc(trade.at),
        "market": trade.market,
        "symbol": trade.symbol,
        "book": trade.book,
        "mic": trade.mic,
        "currency": trade.currency,
        "price": trade.price,
        "quantity": trade.quantity,
        "hidden": trade.hidden,
        "internalised": trade.internalised,
        "waiver": trade.waiver or "",
        "basis": trade.basis or "",
        "primary": trade.primary,
        "primary_bid": trade.primary_bid,
        "primary_offer": trade.primary_offer,
        "provider": trade.provider,
        "cancelled_at": utc(cancellation.at) if cancellation else None,
        "cancelled_by": cancellation.by.who if cancellation else "",
        "cancel_reason": cancellation.by.why if cancellation else "",
    }
    for name, side in (("buy", trade.buy), ("sell", trade.sell)):
        for field in _SIDE_FIELDS:
            row[f"{name}_{field}"] = getattr(side, field)
        row[f"{name}_ccp"] = side.clearing.ccp
        row[f"{name}_clearing_member"] = side.clearing.member
        row[f"{name}_clearing_account"] = side.clearing.account
        row |= earlier_rows.of_routing(name, side.routed)
    return row


def _band(event: events.PrimaryChanged | events.ReferencesChanged, kind: str, low: int | None, high: int | None) -> Row:
    slot = event.at // SECOND // SLOT_SECONDS * SLOT_SECONDS
    names = {"market": event.market, "symbol": event.symbol, "kind": kind}
    return names | {"slot": slot, "at": event.at, "low": low, "high": high}


def _score(event: events.Scored) -> Row:
    times = {name: getattr(event, name) for name in ("at", "requested_at", "firmed_up_at")}
    return asdict(event) | {name: None if at is None else utc(at) for name, at in times.items()}


def _closing_price(event: events.ClosingPriceSet) -> Row:
    names = {"market": event.market, "symbol": event.symbol, "day": local(event.at).date()}
    return names | {"price": event.price, "source": event.source}
