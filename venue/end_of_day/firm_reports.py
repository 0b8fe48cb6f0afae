"""One firm's part of a run: its own rows, with no counterparty, no operator's reason and no buy-side client's order."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from venue.end_of_day.billing import BILL_LINES, BILLS
from venue.end_of_day.clearing import CLEARING, WITHDRAWN
from venue.end_of_day.columns import Report, Row
from venue.end_of_day.earlier_services import LENS_FILLS, OF_THE_PROVIDER
from venue.end_of_day.order_records import ORDER_EVENTS, ORDER_RECORDS
from venue.end_of_day.ratios import OWN_RATIOS, VOLUME_FLOOR
from venue.end_of_day.store import Store
from venue.records.models import OrderEvent

Kind = OrderEvent.Kind

_WITHHELD = ("firm", "name", "contra_ccp", *OF_THE_PROVIDER)  # the first two say nothing new
_ON_SCREEN = {"market": False, "user": True, "client_order_id": True}  # where it differs from the desk's
# On the other kinds of event, the note is an operator's reason.
_WITH_THE_ENGINES_NOTE = (Kind.REJECTED, Kind.EXPIRED, Kind.RESTATED, Kind.AMEND_REFUSED, Kind.CANCEL_REFUSED)
_NOTE = (
    f"CASE WHEN event IN {tuple(kind.value for kind in _WITH_THE_ENGINES_NOTE)} "
    f"OR note = '{OrderEvent.KILL_SWITCH}' THEN note ELSE '' END"
)


class FirmReport(NamedTuple):
    layout: Report
    table: str
    of_orders: bool  # and so without buy-side clients' rows


def _part(whole: Report, name: str, title: str, about: str) -> FirmReport:
    columns = tuple(
        column._replace(on_screen=_ON_SCREEN.get(column.key, column.on_screen))
        for column in whole.columns
        if column.key not in _WITHHELD
    )
    filters = tuple(key for key in whole.filters if key not in (*_WITHHELD, "market"))
    layout = Report(name, title, about, columns, filters, personal=whole.personal)
    return FirmReport(layout, whole.name, whole in (ORDER_RECORDS, ORDER_EVENTS, LENS_FILLS))


BILL_TOTAL = _part(BILLS, "bill-total", "Bill total", "What the firm owes for the day.")
BILL = _part(BILL_LINES, "bill", "Bill", "A line for each category and currency. A fee below zero is a rebate.")
RATIOS = _part(
    OWN_RATIOS,
    "ratios",
    "Order-to-trade",
    f"Nearest to a limit first. The ratio by volume applies from {VOLUME_FLOOR:,} shares traded.",
)
ROUTED_FILLS = _part(LENS_FILLS, "lens-fills", "TQ-LENS fills", "Each fill of a TQ-LENS order, with its fee.")
FIRM_REPORTS = {
    report.layout.name: report
    for report in (
        BILL,
        RATIOS,
        _part(CLEARING, "clearing", "Clearing", "Your sides as sent to your CCPs, without internalised trades."),
        _part(WITHDRAWN, "withdrawn", "Withdrawn", "Sides that were sent to clearing, and later cancelled."),
        _part(ORDER_RECORDS, "order-records", "Order records", "Each order as it last stood, short codes resolved."),
        _part(ORDER_EVENTS, "order-events", "Order events", "All that happened to each order, in turn."),
        ROUTED_FILLS,
    )
}
INDEXED_BY_FIRM = (OWN_RATIOS, CLEARING, ORDER_RECORDS, ORDER_EVENTS, LENS_FILLS)


class FirmSelection:
    """It can be counted and sliced, as a pager needs. `clients` are the CompIDs of the firm's buy-side clients."""

    def __init__(
        self, store: Store, report: FirmReport, firm: str, clients: Sequence[str], filters: Mapping[str, str]
    ) -> None:
        equal = {key: filters[key] for key in report.layout.filters if key in filters} | {"firm": firm}
        conditions, self._values = [f'"{key}" = ?' for key in equal], list(equal.values())
        if report.of_orders and clients:
            conditions.append(f"user NOT IN ({', '.join('?' * len(clients))})")
            self._values += clients
        self._connection = store.connection
        cells = store.cells(report.table, report.layout.keys)
        self._cells = ", ".join(_NOTE if cell == '"note"' else cell for cell in cells)
        self._source = f'FROM "{report.table}" WHERE {" AND ".join(conditions)}'

    def __len__(self) -> int:
        return int(self._connection.execute(f"SELECT count(*) {self._source}", self._values).fetchone()[0])

    def __iter__(self) -> Iterator[Row]:
        return self._connection.execute(f"SELECT {self._cells} {self._source} ORDER BY rowid", self._values)

    def __getitem__(self, part: slice) -> list[Row]:
        query = f"SELECT {self._cells} {self._source} ORDER BY rowid LIMIT ? OFFSET ?"
        return self._connection.execute(query, [*self._values, part.stop - part.start, part.start]).fetchall()
