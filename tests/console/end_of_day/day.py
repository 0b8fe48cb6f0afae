"""One small day whose figures can be worked out by hand, and the ways to read its reports."""

import csv
import io

from msgspec.structs import replace

from console.operations.end_of_day.chores import end_the_day
from engine.messages.commands import CancelTrade
from engine.messages.definitions import EVERY_GROUP, Clearing, Node, User
from engine.messages.events import Trade
from engine.messages.vocabulary import Ccp
from tests.console.acting import work
from tests.engine.desk import ACME, DAY, at, by, p
from venue.end_of_day.models import DayRun
from venue.members.models import Firm
from venue.refdata.models import Instrument

LEI = "213800D1EI4B9WTWWD28"


def set_the_scene(running):
    """PENNY trades in pence. B clears at CBOE, the others at LCH, and A keeps its own users' trades to itself."""
    running.configure(
        replace(ACME, symbol="PENNY", currency="GBX", reference_price=p(125), lis=p(50_000_000)),
        Node("B", "main", (EVERY_GROUP,), (Clearing(EVERY_GROUP, Ccp.CBOE, "GCM", "007"),)),
        *(User(user, "A", internalisation_group="desk") for user in ("A1", "A2")),
    )
    for firm in "ABC":
        Firm.objects.create(id=firm, name=f"Firm {firm}", market="TRQX")
    row = {"name": "ACME SA", "isin": "FR0000120271", "primary": "XPAR", "currency": "EUR"}
    Instrument.objects.create(market="TRQX", symbol="ACME", row=row)


def deal(running, seller, buyer, quantity, price, **terms):
    """The seller's order rests, and the buyer takes it."""
    running.order("sell", "s", quantity, price, user=seller, **terms)
    events = running.order("buy", "b", quantity, price, user=buyer, **terms)
    return next(event for event in events if isinstance(event, Trade))


def trade_the_day(running):
    return [
        deal(running, "A1", "B1", 1_000, 100),
        deal(running, "A1", "B1", 500, 101),
        deal(running, "C1", "B1", 200, "99.5"),
        deal(running, "A1", "A2", 100, 100),
        deal(running, "A1", "B1", 10_000, 125, symbol="PENNY"),
    ]


def cancel(running, trade):
    running.submit(CancelTrade(by(), trade.trade_id))
    running.project()


def let_the_venue_work(running):
    running.project()
    end_the_day()
    work()


def end(running, day=DAY):
    running.skip_to(at("17:30", day))
    let_the_venue_work(running)


def runs():
    return [f"{run.day} {run.label}: {run.why}" for run in DayRun.objects.exclude(attempt=None).order_by("pk")]


def text_of(response):
    assert response.status_code == 200
    return b"".join(response.streaming_content).decode()


def read(client, key, headings, day=DAY):
    """Those columns of a CSV file, with each row as one string."""
    rows = csv.DictReader(io.StringIO(text_of(client.get(f"/end-of-day/{day}/files/{key}.csv")), newline=""))
    return [" ".join(row[heading] or "-" for heading in headings.split(", ")) for row in rows]
