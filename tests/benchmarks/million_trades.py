"""How long the lists, the search and the audit log take over HTTP with a million trades on record."""

import sys
import tempfile
from pathlib import Path
from statistics import median
from time import perf_counter
from urllib.parse import urlencode

import psutil

from console.site.startup import database_of
from engine.ids import day_base, trade_code
from engine.messages.definitions import Instrument, TickBand, TickTable
from engine.messages.vocabulary import Market
from engine.prices import MAX_PRICE, ONE
from tests.benchmarks import million_records as records
from tests.processes import Server, teal
from venue.host.data_directory import DataDirectory

LIMIT_MS = 300
REQUESTS = 5
PASSWORD = "a benchmark's password"

FIRST, LAST = day_base(records.DAYS[0]), day_base(records.DAYS[-1])
EARLY = {"since": "2025-06-03T10:00", "until": "2025-06-03T10:05"}
ALL_MONTH = {"since": "2025-06-01T00:00", "until": "2025-07-01T00:00"}
BUSIEST, QUIET, IDLE_FIRM = "S0000", "S4300", "FIRM40"
NO_QUANTITY = {"min_quantity": 10**6}

# Among them are the worst that there can be: filters that match nothing, so that nothing ends the search early.
CASES = {
    "/trades/": [
        {},
        {"before": FIRST + 100},
        *({"symbol": symbol} for symbol in (BUSIEST, QUIET, "none")),
        *({"market": market} for market in Market),
        *({"book": book} for book in ("dark", "btf")),
        *({"firm": firm} for firm in ("FIRM00", IDLE_FIRM)),
        *({"status": status} for status in ("standing", "cancelled")),
        *({"order_id": order_id} for order_id in (FIRST + 2, 1)),
        *(EARLY, {"since": EARLY["since"]}, {"until": EARLY["until"]}, {"since": "2026-01-01T00:00"}),
        *({"min_price": 10**6}, {"max_price": 1}, {"min_price": "300.01", "max_price": "300.01"}, NO_QUANTITY),
        {"symbol": BUSIEST, "firm": IDLE_FIRM},
        {"symbol": BUSIEST, "status": "cancelled"},
        {"symbol": BUSIEST, "order_id": 1},
        {"before": LAST, "firm": IDLE_FIRM},
        ALL_MONTH | {"min_price": 10**6},
        ALL_MONTH | {"market": "TRQX", "book": "lit", "firm": "FIRM00", "status": "standing"} | NO_QUANTITY,
    ],
    "/orders/": [
        {},
        {"before": FIRST + 100},
        *({"symbol": symbol} for symbol in (BUSIEST, QUIET, "none")),
        *({"status": status} for status in ("live", "filled", "rejected")),
        *({"firm": firm} for firm in ("FIRM00", IDLE_FIRM)),
        *({"market": "TQEX"}, {"book": "sweep"}, {"kind": "cbi"}, {"side": "sell"}, {"user": "none"}),
        *({"client_order_id": name} for name in ("C0602-77", "none")),
        EARLY,
        {"symbol": BUSIEST, "status": "live"},
        {"firm": "FIRM00", "status": "live"},
        {"firm": "FIRM00", "user": "FIRM01-1", "symbol": BUSIEST},
        ALL_MONTH | {"market": "TRQX", "book": "lit", "side": "buy", "kind": "order", "status": "rejected"},
        ALL_MONTH | {"market": "TRQX", "book": "lit", "side": "buy", "firm": "FIRM00", "kind": "cbi"},
    ],
    "/search/": [
        {"q": text}
        for text in (
            *(BUSIEST, "company 12", "XS0000004300", "s", "FIRM07", "securities", "FIRM07-1", "nothing at all"),
            *(LAST + 400_001, "C0602-77", FIRST + 5, trade_code(FIRST + 5), f"{2654435761:016x}{1:016x}"),
        )
    ],
    "/audit/": [
        {},
        {"before": 1_000},
        *({"who": who} for who in ("operator0", "rare")),
        *({"action": action} for action in ("sign in", "set approvals")),
        *({"day": day} for day in ("2025-06-03", "2024-01-01")),
        *({"q": text} for text in ("ticket", "ticket 100001", "nothing at all")),
        {"request_id": f"{2654435761:016x}{1:016x}"},
        {"who": "operator0", "action": "set approvals"},
        {"who": "rare", "action": "sign in"},
        {"action": "sign in", "q": "nothing at all"},
        {"before": records.AUDIT_ENTRIES - 50, "q": "nothing at all"},
    ],
}


def stock(data):
    """Instruments for the engine and members for the database, which is where a search looks for each."""
    with database_of(data):
        from django.db import connection, transaction

        from venue.members.models import Firm, Node, TradingUser
        from venue.outbox import changes as outbox

        instruments = [
            Instrument(
                Market.TRQX, f"S{n:04}", "EUR", "XPAR", 10 * ONE, "cent", ONE, name=f"Company {n}", isin=f"XS{n:010}"
            )
            for n in range(records.INSTRUMENTS)
        ]
        with transaction.atomic():
            outbox.post([TickTable("cent", (TickBand(0, ONE // 100),), MAX_PRICE), *instruments])
            for number in range(records.FIRMS + 1):
                firm = Firm.objects.create(id=f"FIRM{number:02}", name=f"Securities {number}", market="TRQX")
                node = Node.objects.create(firm=firm)
                user = TradingUser.objects.create(id=f"{firm.id}-1", firm=firm, node=node)
                outbox.post([firm.definition(), node.definition(), user.definition()])
        connection.close()


def busiest_trades(session):
    """Pages with a past market, from the middle and the end of the long day."""
    for until in ("12:00", "16:30"):
        page = session.get(f"/trades/?symbol={BUSIEST}&book=lit&until={records.DAYS[-1]}T{until}")
        yield "/trades/" + page.partition('<a class="code" href="/trades/')[2][:11]


def measure(session, process, path):
    """The median time, and the server's mean processor time. A search that finds one thing includes its page."""
    times, used = [], sum(process.cpu_times()[:2])
    for _ in range(REQUESTS):
        start = perf_counter()
        page = session.get(path)
        times.append(1000 * (perf_counter() - start))
    assert "field-error" not in page, path
    cpu = 1000 * (sum(process.cpu_times()[:2]) - used) / REQUESTS
    print(f"  {median(times):6.0f} {min(times):6.0f} {cpu:6.0f} {page.count('<tr'):6}  {path}", flush=True)
    return median(times)


def measure_all(server):
    session, process = server.sign_in("bench", PASSWORD), psutil.Process(server.process.pid)
    paths = {page: [f"{page}?{urlencode(query, safe=':')}" for query in queries] for page, queries in CASES.items()}
    paths["a trade's page"] = list(busiest_trades(session))
    print(f"  In ms, of {REQUESTS} requests each:\n  median   best    CPU   rows")
    slowest = {name: max(measure(session, process, path) for path in each) for name, each in paths.items()}
    for name, took in slowest.items():
        print(f"  {name:<16} slowest median {took:.0f} ms, {'within' if took <= LIMIT_MS else 'OVER'} {LIMIT_MS}")
    return max(slowest.values()) <= LIMIT_MS


def prepare(data):
    with Server(data.path, "serve") as server:
        server.stop()
    assert teal("user", "add", "bench", "--role", "operator", "--data", data.path, stdin=PASSWORD).returncode == 0
    stock(data)
    records.fill(data.database)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory(prefix="teal-million-") as folder:
        directory, trades = DataDirectory(Path(folder, "data")), sum(records.TRADES.values())
        print(f"\n{trades:,} trades, {2 * trades:,} orders and {records.AUDIT_ENTRIES:,} audit entries", flush=True)
        prepare(directory)
        print(f"  The database is {directory.database.stat().st_size / 1e9:.1f} GB")
        with Server(directory.path, "serve") as running:
            held = measure_all(running)
    sys.exit(0 if held else "Some page took too long.")
