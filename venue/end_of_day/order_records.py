"""The day's orders with their short codes resolved (TQ301 2.10.2), and all that happened to each."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import date
from operator import attrgetter
from typing import Any

from engine import london
from engine.controls.short_codes import FIRST_SHORT_CODE, LAST_SHORT_CODE
from engine.messages.vocabulary import ExpiryCause, Side
from venue.end_of_day.columns import Column, Kind, Report, Row, amount, flag, moment
from venue.end_of_day.day_records import UNLISTED, Instruments
from venue.end_of_day.store import Store
from venue.members.short_codes import RESERVED, UNMAPPED, Meaning, meanings_on
from venue.records.models import OrderEvent

_ROLES = {"client": "Client", "decision_maker": "Decision maker", "executor": "Executor"}
_PARTIES = [attrgetter(f"{role}_code", f"{role}_kind") for role in _ROLES]
ORDER_FIELDS = (
    *("entered_at", "firm", "user", "client_order_id", "symbol", "market", "book", "kind", "side", "time_in_force"),
    *("peg", "price", "quantity", "filled", "status", "capacity", "account_type", "account", "direct_access"),
    *("algorithmic", "liquidity_provision", *(f"{role}_{part}" for role in _ROLES for part in ("code", "kind"))),
    *("peg_scope", "peg_offset", "peg_cap", "peg_once", "hold", "quote_id", "quote_entry_id"),
    *("strategy", "strategy_name", "method"),
)
_EVENT_FIELDS = (
    *("order_id", "at", "kind", "client_order_id", "cause", "note", "price", "quantity", "shown", "min_quantity"),
    *("filled", "leaves", "trade_id", "trade_price", "trade_quantity", "liquidity"),
)


def _in_the_file(key: str, heading: str, kind: Kind = Kind.TEXT) -> Column:
    return Column(key, heading, kind, on_screen=False)


ORDER_RECORDS = Report(
    "order-records",
    "Order records",
    "Every order as it last stood, with its short codes resolved. Each look and download is in the audit log.",
    (
        Column("order_id", "Order ID", Kind.ID),
        Column("at", "Entered", Kind.TIME),
        Column("firm", "Firm"),
        _in_the_file("user", "User"),
        _in_the_file("client_order_id", "Client order ID"),
        Column("symbol", "Symbol"),
        _in_the_file("market", "Market"),
        _in_the_file("isin", "ISIN"),
        _in_the_file("currency", "Currency"),
        _in_the_file("book", "Book", Kind.WORD),
        _in_the_file("kind", "Kind"),
        Column("side", "Side", Kind.WORD),
        _in_the_file("time_in_force", "Time in force"),
        _in_the_file("peg", "Peg"),
        Column("price", "Price", Kind.AMOUNT),
        Column("quantity", "Quantity", Kind.COUNT),
        _in_the_file("filled", "Filled", Kind.COUNT),
        Column("status", "Status", Kind.WORD),
        _in_the_file("capacity", "Capacity"),
        _in_the_file("account_type", "Account type"),
        _in_the_file("account", "Account"),
        _in_the_file("direct_access", "Direct access"),
        _in_the_file("algorithmic", "Algorithmic"),
        _in_the_file("liquidity_provision", "Liquidity provision"),
        *(
            column
            for role, heading in _ROLES.items()
            for column in (
                _in_the_file(f"{role}_code", f"{heading} short code", Kind.ID),
                _in_the_file(f"{role}_kind", f"{heading} kind"),
                Column(role, heading),
            )
        ),
        _in_the_file("peg_scope", "Peg scope"),
        _in_the_file("peg_offset", "Peg offset", Kind.AMOUNT),
        _in_the_file("peg_cap", "Peg cap", Kind.AMOUNT),
        _in_the_file("hold", "Held for"),
        _in_the_file("quote_id", "Quote ID"),
        _in_the_file("quote_entry_id", "Quote entry ID"),
        _in_the_file("strategy", "Strategy"),
        _in_the_file("strategy_name", "Strategy name"),
        _in_the_file("method", "Method"),
    ),
    ("firm", "symbol", "book", "order_id"),
    personal=True,
)
ORDER_EVENTS = Report(
    "order-events",
    "Order events",
    "All that happened to each order, in turn, with the order as it stood afterwards.",
    (
        Column("order_id", "Order ID", Kind.ID),
        Column("at", "Time", Kind.TIME),
        Column("firm", "Firm"),
        Column("symbol", "Symbol"),
        _in_the_file("market", "Market"),
        Column("event", "Event", Kind.WORD),
        _in_the_file("client_order_id", "Client order ID"),
        _in_the_file("note", "Cause or reason"),
        Column("price", "Price", Kind.AMOUNT),
        Column("quantity", "Quantity", Kind.COUNT),
        _in_the_file("shown", "Shown", Kind.COUNT),
        _in_the_file("min_quantity", "Minimum quantity", Kind.COUNT),
        _in_the_file("filled", "Filled", Kind.COUNT),
        Column("leaves", "Left", Kind.COUNT),
        Column("trade_id", "Trade ID", Kind.ID),
        Column("trade_price", "Trade price", Kind.AMOUNT),
        Column("trade_quantity", "Traded", Kind.COUNT),
        _in_the_file("liquidity", "Liquidity"),
        _in_the_file("user", "User"),
    ),
    ("firm", "symbol", "order_id", "trade_id"),
)
UNMAPPED_CODES = Report(
    "unmapped-codes",
    "Unmapped codes",
    "Short codes that orders carried, and that their firm had not mapped as that kind when the day was run.",
    (
        Column("firm", "Firm"),
        Column("short_code", "Short code", Kind.ID),
        Column("kind", "Kind", Kind.WORD),
        Column("orders", "Orders", Kind.COUNT),
        Column("order_id", "First order", Kind.ID),
    ),
    ("firm",),
)


def order_rows(orders: Sequence[Any], day: date, listed: Instruments) -> Iterator[Row]:
    meanings = meanings_on(day, {(order.firm, party(order)[0]) for order in orders for party in _PARTIES})
    for order in orders:
        instrument = listed.get((order.market, order.symbol), UNLISTED)
        parties: list[str] = []
        for party in _PARTIES:
            code, kind = party(order)
            parties += (str(code), kind, _long_code(code, kind, meanings.get((order.firm, code))))
        yield (
            *(str(order.id), moment(order.entered_at), order.firm, order.user, order.client_order_id, order.symbol),
            *(order.market, instrument.isin, instrument.currency, order.book, order.kind, order.side),
            *(order.time_in_force, _peg(order), amount(order.price), order.quantity, order.filled, order.status),
            *(order.capacity, order.account_type, order.account),
            *(flag(order.direct_access), flag(order.algorithmic), flag(order.liquidity_provision), *parties),
            *(order.peg_scope, amount(order.peg_offset), amount(order.peg_cap), order.hold),
            *(order.quote_id, order.quote_entry_id, order.strategy, order.strategy_name, order.method),
        )


def _peg(order: Any) -> str:
    """A lit peg follows its own side, or took its price from that once."""
    if not order.peg_scope:
        return str(order.peg)
    return "fixed" if order.peg_once else "bid" if order.side == Side.BUY else "offer"


def _long_code(code: int, kind: str, meaning: Meaning | None) -> str:
    if not kind or not FIRST_SHORT_CODE <= code <= LAST_SHORT_CODE:
        return RESERVED.get(code, "")  # only a rejected order has a code that is neither
    return meaning.long_code if meaning is not None and meaning.kind == kind else UNMAPPED


def events_by_order(orders: Sequence[Any], through_batch: int) -> dict[int, list[Any]]:
    events = OrderEvent.objects.filter(order__gte=orders[0].id, order__lte=orders[-1].id, batch__lte=through_batch)
    by_order = defaultdict(list)
    for event in events.order_by("order_id", "id").values_list(*_EVENT_FIELDS, named=True):
        by_order[event.order_id].append(event)
    return by_order


def event_rows(orders: Sequence[Any], events: dict[int, list[Any]]) -> Iterator[Row]:
    for order in orders:
        for event in events[order.id]:
            yield (
                *(str(order.id), moment(london.utc(event.at)), order.firm, order.symbol, order.market, event.kind),
                *(event.client_order_id, _cause(event), amount(event.price), event.quantity, event.shown),
                *(event.min_quantity, event.filled, event.leaves, str(event.trade_id or "")),
                *(amount(event.trade_price), event.trade_quantity, event.liquidity, order.user),
            )


def _cause(event: Any) -> str:
    if event.cause == ExpiryCause.NOT_ADMITTED:
        return f"{event.cause}: {event.note}"
    return str(event.cause or event.note)


def list_unmapped(store: Store) -> None:
    """From the order records, and in SQL, since a retail broker can have as many codes as orders."""
    uses = " UNION ALL ".join(
        f"SELECT firm, {role}_code AS code, {role}_kind AS used_as, order_id "
        f"FROM \"{ORDER_RECORDS.name}\" WHERE {role} = '{UNMAPPED}'"
        for role in _ROLES
    )
    store.connection.execute(
        f'INSERT INTO "{UNMAPPED_CODES.name}" SELECT firm, code, used_as, count(DISTINCT order_id), min(order_id) '
        f"FROM ({uses}) GROUP BY firm, code, used_as ORDER BY firm, CAST(code AS INTEGER), used_as"
    )
