import sqlite3
import subprocess
import sys
from collections import Counter
from contextlib import closing
from itertools import islice
from random import Random

import msgspec

from engine.messages.events import Accepted, Configured, DayStarted, Event, Repeated, Scored, Trade
from tests.processes import Server, environment, teal, wait_for
from venue.alerts.conditions import SUBJECTS
from venue.alerts.models import Thresholds
from venue.alerts.rules import Memory, Rules
from venue.host.data_directory import DataDirectory
from venue.host.journal import Journal

KILLS = 6


def acknowledged_before_a_kill(data, round_number):
    command = [sys.executable, "-m", "tests.venue.host.under_load", data, str(round_number)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, env=environment()) as process:
        wanted = Random(round_number).randint(500, 5000)
        lines = list(islice(process.stdout, wanted))
        process.kill()
        assert len(lines) == wanted
        return [line.rstrip() for line in [*lines, *process.stdout] if line.endswith(b"\n")]


def alerts_in_the_journal(data):
    rules, counts = Rules(Memory(), Thresholds()), Counter()
    with closing(Journal.reader(data.journal)) as journal:
        rules.read(entry for batch in journal.batches(after=0) for entry in batch.entries())
    for finding in rules.found:
        counts[finding.kind, finding.subject] += finding.count
    return counts


def alerts_on_record(data):
    """Without those that depend on this machine and the time of day."""
    query = "SELECT kind, subject, count FROM alerts_alert WHERE subject != 'Nothing today'"
    with closing(sqlite3.connect(data.database)) as database:
        return Counter({(kind, subject): n for kind, subject, n in database.execute(query) if kind not in SUBJECTS})


def test_whatever_was_acknowledged_is_there_afterwards_once(tmp_path):
    data = DataDirectory(tmp_path / "data")
    acknowledged = [line for number in range(KILLS) for line in acknowledged_before_a_kill(data.path, number)]
    with Server(data.path, "serve") as server:
        in_the_journal = alerts_in_the_journal(data)
        assert in_the_journal.total() > 10
        wait_for(lambda: alerts_on_record(data) >= in_the_journal)
        assert server.stop() == 0
    assert alerts_on_record(data) == in_the_journal

    with closing(Journal.reader(data.journal)) as journal:
        events = [event for batch in journal.batches(after=0) for entry in batch.entries() for event in entry.events]
    stored = Counter(map(msgspec.json.encode, events))
    assert Counter(acknowledged) - stored == Counter()
    assert [line for line, times in stored.items() if times > 1 and b"ReferencesChanged" not in line] == []
    entered = Counter(event.order.terms.client_order_id for event in events if isinstance(event, Accepted))
    assert set(entered.values()) == {1}
    assert sum(isinstance(event, DayStarted) for event in events) > 2

    with closing(sqlite3.connect(data.database)) as database:
        recorded = {trade_id for (trade_id,) in database.execute("SELECT id FROM records_trade")}
        scores = {indication for (indication,) in database.execute("SELECT indication_id FROM records_scoreevent")}
        serials = [serial for (serial,) in database.execute("SELECT serial FROM outbox_change ORDER BY serial")]
    told = [msgspec.json.decode(line, type=Event) for line in acknowledged]
    told_trades = {event.trade_id for event in told if isinstance(event, Trade)}
    assert len(told_trades) > 500
    assert told_trades <= recorded == {event.trade_id for event in events if isinstance(event, Trade)}
    told_books = Counter((event.book, event.buy.liquidity) for event in told if isinstance(event, Trade))
    assert {book for book, _ in told_books} == {"lit", "dark", "auction", "btf"}
    assert told_books["dark", "S"] > 0  # from Block Discovery
    assert scores == {event.indication_id for event in events if isinstance(event, Scored)} != set()
    assert len(serials) > KILLS
    assert [event.serial for event in events if isinstance(event, Configured)] == serials
    assert not any(isinstance(event, Repeated) for event in events)

    verified = teal("verify", "--data", data.path)
    assert verified.returncode == 0, verified.stderr
