"""Fills a venue's database with a month of invented records, in SQL, since the engine would take far longer.

A few instruments and firms do most of the trading, as on a real venue. The last day is six times as busy as the
others, and only it has order events and quotes.
"""

import sqlite3
from contextlib import closing
from datetime import date, time, timedelta

from engine import london
from engine.ids import day_base
from engine.prices import ONE
from venue.records.traits import BITS

INSTRUMENTS, FIRMS, AUDIT_ENTRIES, QUOTES = 4_346, 40, 400_000, 500_000
DAYS = [day for day in (date(2025, 6, 2) + timedelta(days=n) for n in range(26)) if day.weekday() < 5]
TRADES = dict.fromkeys(DAYS, 40_000) | {DAYS[-1]: 240_000}
SESSION = 30_000 * london.SECOND
RESTS_FOR = 20_000  # trades: how long one order in a hundred waits, which gives the past books their depth

_ACTIONS = ("sign in", "view dark interest", "halt", "resume", "cancel order", "change user", "acknowledge alert")


def _draw(salt, n="n"):
    """From 0 up to 1, and the same each time for one `n`."""
    return f"((({n}) * ({n}) % 999983 * {salt} + ({n}) * 7919) % 1000003 / 1000003.0)"


def _skewed(salt, size, power, n="n"):
    return f"CAST({size} * {' * '.join([_draw(salt, n)] * power)} AS INTEGER)"


def _moment(microseconds):
    return f"datetime(({microseconds}) / 1000000, 'unixepoch') || printf('.%06d', ({microseconds}) % 1000000)"


def _pick(index, words):
    return f"CASE {index} {' '.join(f'WHEN {n} THEN {word!r}' for n, word in enumerate(words))} END"


def _insert(database, table, source, **columns):
    """Columns that are not named are null, empty or 0."""
    for _, name, kind, required, *_ in database.execute(f"PRAGMA table_info({table})").fetchall():
        if required and name not in ("id", *columns):
            columns[name] = "''" if "char" in kind or kind.lower() == "text" else "0"
    names, values = ", ".join(f'"{name}"' for name in columns), ", ".join(map(str, columns.values()))
    database.execute(f"INSERT INTO {table} ({names}) SELECT {values} FROM {source}")


def _numbers(count):
    return f"(WITH RECURSIVE c(n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM c WHERE n < {count}) SELECT n FROM c)"


def _day(database, day):
    """Trade n is between orders 2n - 1 and 2n, except that a few buyers entered `RESTS_FOR` trades earlier."""
    base, opens, count = day_base(day), london.timestamp(day, time(8)), TRADES[day]
    gap = SESSION // count
    database.execute(
        f"""CREATE TEMP TABLE deal AS SELECT n, {opens + 1} + n * {gap} AS us,
        CASE WHEN n % 100 = 0 AND n > {RESTS_FOR} THEN n - {RESTS_FOR} WHEN n % 100 = 0 THEN n + {count - RESTS_FOR}
            ELSE n END AS turn,
        {_skewed(104729, INSTRUMENTS, 4)} AS instrument, 1 + {_skewed(15485863, 20_000, 3)} AS quantity,
        printf('FIRM%02d', {_skewed(32452843, FIRMS, 2)}) AS buyer,
        printf('FIRM%02d', {_skewed(49979687, FIRMS, 2)}) AS seller,
        CASE WHEN n % 9973 = 0 THEN 'btf' WHEN n % 11 = 0 THEN 'auction' WHEN n % 5 = 0 THEN 'dark' ELSE 'lit' END book
        FROM {_numbers(count)}"""
    )
    shared = {"market": "'TRQX'", "symbol": "printf('S%04d', instrument)", "book": "book", "quantity": "quantity"}
    shared["price"] = f"(1000 + instrument * 7 + n % 23) * {ONE // 100}"
    sides = {}
    for side, firm, order in (("buy", "buyer", "2 * turn - 1"), ("sell", "seller", "2 * n")):
        fields = {"order_id": f"{base} + {order}", "firm": firm, "user": f"{firm} || '-1'", "counterparty": "'LCH'"}
        fields |= {"client_order_id": f"'C{day:%m%d}-' || ({order})", "ccp": "'LCH'", "clearing_member": firm}
        fields |= {"liquidity": repr("AR"[side == "sell"]), "billing": "'passive'", "trader_group": f"{firm} || '-T'"}
        sides |= {f"{side}_{name}": value for name, value in fields.items()}
    trade = {"id": f"{base} + n", "at": _moment("us"), "mic": "'TRQX'", "currency": "'EUR'"}
    trade["basis"] = "CASE book WHEN 'dark' THEN 'midpoint' ELSE '' END"
    trade["cancelled_at"] = f"CASE WHEN n % 9001 = 0 THEN {_moment('us + 60000000')} END"
    _insert(database, "records_trade", "deal", **shared, **sides, **trade)
    database.execute(
        f"""CREATE TEMP TABLE half AS SELECT *, {opens + 1} + (number + 1) / 2 * {gap} AS entered FROM (
        SELECT *, 2 * turn - 1 AS number, 'buy' AS side, buyer AS firm FROM deal
        UNION ALL SELECT *, 2 * n, 'sell', seller FROM deal) ORDER BY number"""
    )
    order = {"id": f"{base} + number", "entered_at": _moment("entered"), "updated_at": _moment("max(us, entered)")}
    order |= {"lifetime": "3 * (us > entered)", "firm": "firm", "user": "firm || '-1'", "side": "side"}
    order |= {"client_order_id": f"'C{day:%m%d}-' || number", "time_in_force": "'day'", "kind": "'order'"}
    order |= {"filled": "quantity", "status": "'filled'", "capacity": "'DEAL'", "account_type": "'house'"}
    bits = (f"({field} = {value!r}) * {bit}" for (field, value), bit in BITS.items() if field in ("book", "side"))
    order["traits"] = " + ".join(
        [*bits, str(BITS["status", "filled"] | BITS["kind", "order"] | BITS["market", "TRQX"])]
    )
    _insert(database, "records_order", "half", **shared, **order)
    if day == DAYS[-1]:
        _events(database, base, opens, shared["price"])
    database.executescript("DROP TABLE deal; DROP TABLE half")


def _events(database, base, opens, price):
    step = {"order_id": f"{base} + number", "price": price, "quantity": "quantity", "min_quantity": 0}
    entry = {"id": "entered * 4 + number % 2", "at": "entered", "kind": "'accepted'", "status": "'new'", "filled": 0}
    _insert(database, "records_orderevent", "half", **step, **entry, leaves="quantity", shown="quantity")
    fill = {"id": "us * 4 + 2 + number % 2", "at": "us", "kind": "'filled'", "status": "'filled'", "leaves": 0}
    fill |= {"trade_id": f"{base} + n", "trade_price": price, "trade_quantity": "quantity", "liquidity": "'A'"}
    _insert(database, "records_orderevent", "half", **step, **fill, filled="quantity", shown=0)
    at, symbol = f"({opens} + n * {SESSION // QUOTES})", f"printf('S%04d', {_skewed(104729, INSTRUMENTS, 4)})"
    quote = {"id": f"{at} * 4", "at": at, "market": "'TRQX'", "symbol": symbol, "kind": "'quote'"}
    _insert(database, "records_priceevent", _numbers(QUOTES), **quote, low=10 * ONE, high=11 * ONE)


def _audit(database):
    start, end = london.timestamp(DAYS[0], time(8)), london.timestamp(DAYS[-1], time(17))
    _insert(
        database,
        "records_auditentry",
        _numbers(AUDIT_ENTRIES),
        at=_moment(f"{start + 1} + n * {(end - start) // AUDIT_ENTRIES}"),
        who=f"CASE n WHEN 7 THEN 'rare' ELSE 'operator' || {_skewed(104729, 25, 2)} END",
        action=f"CASE n WHEN 9 THEN 'set approvals' ELSE {_pick(_skewed(15485863, len(_ACTIONS), 2), _ACTIONS)} END",
        subject=f"printf('S%04d TRQX', {_skewed(32452843, INSTRUMENTS, 2)})",
        why="CASE WHEN n % 3 THEN 'The member rang the desk and asked for it, under ticket ' || n ELSE '' END",
        before="""CASE WHEN n % 4 = 0 THEN '{"static_collar": "25", "dynamic_collar": "5"}' END""",
        after="""CASE WHEN n % 2 = 0 THEN '{"static_collar": "20", "dynamic_collar": "5"}' END""",
        request_id="printf('%016x%016x', n * 2654435761 % 4294967296, n)",
    )


def fill(path):
    """The indexes are the migrations' own, made again at the end because that is quicker."""
    with closing(sqlite3.connect(path, isolation_level=None)) as database:
        database.executescript("PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF; PRAGMA cache_size = -300000")
        query = "SELECT name, sql FROM sqlite_master WHERE type = 'index' AND tbl_name LIKE 'records_%' AND sql NOTNULL"
        indexes = database.execute(query).fetchall()
        for name, _ in indexes:
            database.execute(f'DROP INDEX "{name}"')
        for day in DAYS:
            _day(database, day)
        _audit(database)
        for _, statement in indexes:
            database.execute(statement)
        database.execute("PRAGMA journal_mode = WAL")
