"""Makes a day's reports in one pass over its trades and one over its orders.

Each attempt writes to a folder of its own, which the run names only in its last transaction.
"""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from datetime import date
from itertools import chain
from typing import Any

from engine import london
from engine.ids import day_base
from engine.messages.vocabulary import Access
from venue.end_of_day import clearing, earlier_services, order_records, store
from venue.end_of_day.billing import BILL_LINES, BILLS, Bills
from venue.end_of_day.columns import Row
from venue.end_of_day.day_records import CHUNK, chunks, day_of, instruments, last_id
from venue.end_of_day.files import FILES, REPORTS, write_csv
from venue.end_of_day.firm_reports import INDEXED_BY_FIRM
from venue.end_of_day.keeping import tidy_day
from venue.end_of_day.models import DayRun
from venue.end_of_day.prices import CLOSING_PRICES, STATISTICS, Prices
from venue.end_of_day.ratios import OWN_RATIOS, RATIOS, Ratios
from venue.end_of_day.runs import JOB_KIND, done_runs
from venue.end_of_day.tariff import Terms, tariff_on
from venue.jobs.running import Run, handles
from venue.members.models import TradingUser
from venue.profiles.market_making import registered_on
from venue.records.models import ChildOrder, Cursor, Order, Trade

_TRADE_FIELDS = (
    *("batch", "at", "market", "symbol", "book", "mic", "currency", "price", "quantity", "internalised"),
    *("cancelled_at", "buy_billing", "sell_billing"),
    *dict.fromkeys((*clearing.TRADE_FIELDS, *earlier_services.TRADE_FIELDS)),
)


@handles(JOB_KIND)
def make_reports(job: Run) -> None:
    run = DayRun.objects.get(job=job.job)
    run.attempt = job.job.attempt
    for folder in reversed((run.folder, *run.folder.parents[:4])):
        folder.mkdir(mode=0o700, exist_ok=True)
    with store.creating(run.folder, (*REPORTS.values(), OWN_RATIOS)) as tables:
        making = _Making(run, tables, job.progress)
        making.read_trades()
        making.read_children()
        making.read_orders()
        making.sum_up()
        making.write_files()
    with job.concluding():
        run.save()
    tidy_day(run)


class _Making:
    def __init__(self, run: DayRun, tables: store.Store, progress: Callable[[int, str], None]) -> None:
        self._run = run
        self._tables = tables
        self._progress = progress
        self._listed = instruments()
        self._counts = Counter(trades=0, cancelled=0, internalised=0, at_providers=0)
        terms, tariff = Terms(run.day), tariff_on(run.day)
        run.tariff_version = tariff.pk
        self._prices = Prices(self._listed)
        registered = registered_on(run.day)
        self._ratios = Ratios(self._listed, terms, registered)
        clients = set(TradingUser.objects.filter(access=Access.NOMINATED).values_list("id", flat=True))
        self._own_ratios = Ratios(self._listed, terms, registered, left_out=clients)
        self._bills = Bills(tariff.rates, terms, run.per_euro)
        self._cleared = clearing.ClearingTotals()

    def read_trades(self) -> None:
        run = self._run
        earlier = list(done_runs().filter(day=run.day, provisional=False))
        for trades in chunks(Trade, _TRADE_FIELDS, run.day, run.last_trade_id):
            self._progress(self._share(trades, run.last_trade_id, 0, 20), "Reading trades")
            to_clear, withdrawn = [], []
            for trade in trades:
                if trade.cancelled_at is None:
                    self._add_standing(trade)
                    to_clear += [] if trade.internalised else [trade]
                else:
                    self._counts["cancelled"] += 1
                    was_sent = any(
                        trade.id <= each.last_trade_id and trade.batch > each.through_batch for each in earlier
                    )
                    if was_sent and not trade.internalised:
                        withdrawn.append(trade)
            self._tables.add(clearing.CLEARING, clearing.sides_of(to_clear, self._listed))
            self._tables.add(clearing.WITHDRAWN, clearing.sides_of(withdrawn, self._listed))
            standing = (trade for trade in trades if trade.cancelled_at is None)
            self._tables.add(
                earlier_services.LENS_FILLS, chain.from_iterable(map(earlier_services.fill_rows, standing))
            )

    def _add_standing(self, trade: Any) -> None:
        if trade.provider:
            self._counts["at_providers"] += 1
        else:
            self._counts["trades"] += 1
            self._prices.add(trade)
        self._ratios.add_trade(trade)
        self._own_ratios.add_trade(trade)
        self._bills.add(trade)
        if trade.internalised:
            self._counts["internalised"] += 1
        else:
            self._cleared.add(trade)

    def read_children(self) -> None:
        """A parent that a child in doubt has kept from an earlier day is listed again, ahead of the day's orders."""
        day = self._run.day
        carried = earlier_services.carried_into(day)
        fields = [field.name for field in ChildOrder._meta.fields if not field.primary_key]
        for children in chain([carried], chunks(ChildOrder, fields, day, last_id(ChildOrder.objects.all(), day))):
            self._tables.add(earlier_services.LENS_CHILDREN, map(earlier_services.child_row, children))
        for parent_id in sorted({child.parent_id for child in carried}):
            parent = Order.objects.filter(pk=parent_id).values_list("id", *order_records.ORDER_FIELDS, named=True)
            for order in parent:
                self._list_orders([order], day_of(parent_id))

    def _list_orders(self, orders: list[Any], entered_on: date) -> dict[int, list[Any]]:
        events = order_records.events_by_order(orders, self._run.through_batch)
        self._tables.add(order_records.ORDER_RECORDS, order_records.order_rows(orders, entered_on, self._listed))
        self._tables.add(order_records.ORDER_EVENTS, order_records.event_rows(orders, events))
        return events

    def read_orders(self) -> None:
        run = self._run
        for orders in chunks(Order, order_records.ORDER_FIELDS, run.day, run.last_order_id):
            self._progress(self._share(orders, run.last_order_id, 20, 60), "Reading orders")
            events = self._list_orders(orders, run.day)
            for order in orders:
                self._ratios.add_order(order, events[order.id])
                self._own_ratios.add_order(order, events[order.id])
        forgotten = Cursor.objects.values_list("forgotten_until", flat=True).first() or 0
        if forgotten > london.midnight_before(run.day):
            run.forgotten_until = london.utc(min(forgotten, london.midnight_after(run.day) - 1))

    def sum_up(self) -> None:
        tables = self._tables
        tables.add(CLOSING_PRICES, self._prices.closing_prices(self._run.day))
        tables.add(STATISTICS, self._prices.statistics())
        tables.add(RATIOS, self._ratios.rows())
        tables.add(OWN_RATIOS, self._own_ratios.rows())
        tables.add(BILLS, self._bills.bills())
        tables.add(BILL_LINES, self._bills.lines())
        tables.add(clearing.CLEARING_TOTALS, self._cleared.rows())
        tables.add(
            earlier_services.NYLON_AUCTIONS, earlier_services.auction_rows(self._run.day, self._run.through_batch)
        )
        order_records.list_unmapped(tables)
        for report in INDEXED_BY_FIRM:
            tables.index_by_firm(report)
        self._run.totals = {
            **self._counts,
            "breaches": self._ratios.breaches(),
            "unmapped": len(store.Selection(tables, order_records.UNMAPPED_CODES, {})),
            "due": self._bills.due_by_currency(),
        }

    def write_files(self) -> None:
        run = self._run
        selections = {key: store.Selection(self._tables, file.report, file.filters) for key, file in FILES.items()}
        run.rows = {key: len(selection) for key, selection in selections.items()}
        written, total = 0, sum(run.rows.values())

        def counted(rows: Iterable[Row]) -> Iterator[Row]:
            nonlocal written
            for row in rows:
                written += 1
                if written % CHUNK == 0:
                    self._progress(60 + 39 * written // total, "Writing files")
                yield row

        for key, file in FILES.items():
            write_csv(file.path(run), file.report, counted(selections[key]))

    def _share(self, chunk: list[Any], last: int, start: int, end: int) -> int:
        base = day_base(self._run.day)
        return start + (end - start) * (int(chunk[0].id) - base) // (last - base)
