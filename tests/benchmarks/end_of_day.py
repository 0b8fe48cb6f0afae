"""The end of day's time, memory and disk on a million trades: a minute of the demo's, copied with their orders."""

import resource
import sys
import tempfile
import time

from tests.two_days import two_days

TRADES = int(sys.argv[1]) if sys.argv[1:] else 1_000_000


def copy_rows(model, shifted, below, by):
    from django.db import connection

    names = [f'"{field.column}"' for field in model._meta.fields]
    values = [f"{name} + {shifted[name[1:-1]] * by}" if name[1:-1] in shifted else name for name in names]
    key, table = "order_id" if "order_id" in shifted else "id", model._meta.db_table
    connection.cursor().execute(
        f"INSERT INTO {table} ({', '.join(names)}) SELECT {', '.join(values)} FROM {table} WHERE {key} < {below}"
    )


def fill_first_day():
    from django.db import transaction

    from venue.end_of_day.day_records import day_of, ids_of
    from venue.records.models import Order, OrderEvent, Trade

    day = day_of(Trade.objects.earliest("pk").pk)
    first, last = ids_of(day)
    OrderEvent.objects.filter(order__filled=0).delete()
    Order.objects.filter(filled=0).delete()
    span = Order.objects.filter(pk__lte=last).latest("pk").pk - first + 1
    events = OrderEvent.objects.latest("pk").pk // span + 1
    with transaction.atomic():
        for copy in range(1, -(-TRADES // Trade.objects.filter(pk__lte=last).count())):
            copy_rows(Trade, {"id": 1, "buy_order_id": 1, "sell_order_id": 1}, first + span, copy * span)
            copy_rows(Order, {"id": 1}, first + span, copy * span)
            copy_rows(OrderEvent, {"id": events, "order_id": 1}, first + span, copy * span)
    return day


def megabytes_so_far():
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1024


def measure():
    from venue.end_of_day.runs import start_run
    from venue.jobs import running
    from venue.records.audit import Actor

    run = start_run(Actor("a benchmark", "", 0), fill_first_day())
    memory, started = megabytes_so_far(), time.process_time()
    running.run(run.job_id)
    seconds = time.process_time() - started
    run.refresh_from_db()
    sizes = {
        kind: sum(path.stat().st_size for path in run.folder.glob(f"*.{kind}")) / 1e6 for kind in ("sqlite3", "gz")
    }
    print(f"\nThe end of day on {run.totals['trades']:,} trades and {run.rows['order-records']:,} orders")
    print(f"  {seconds:.0f} s of CPU for {sum(run.rows.values()):,} rows")
    print(f"  memory at most {megabytes_so_far()} MB, from {memory} MB before")
    print(f"  disk {sizes['sqlite3']:.0f} MB for the screens and {sizes['gz']:.0f} MB of CSV")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder, two_days(folder):
        measure()
