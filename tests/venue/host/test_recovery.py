import gzip
import sqlite3
from contextlib import closing
from datetime import date

import pytest
from msgspec.structs import replace

from engine.messages.commands import Tick
from engine.messages.events import Repeated
from tests.engine.desk import at
from tests.processes import wait_for
from tests.running import recovered
from venue.errors import Damaged, VenueError
from venue.host.journal import Entry, Journal
from venue.host.snapshots import KEPT, SnapshotStore
from venue.outbox.models import Change
from venue.verification import verify


@pytest.fixture
def stopped(running):
    """With snapshots from the start of the day, a stop halfway, and the end."""
    running.trade()
    running.stop()
    running.start()
    running.order("sell", "ice", 1000, 100, display=100, random_peak=True)
    running.order("buy", "b", 100, 100)
    running.last_state = running.snapshot()
    running.stop()
    running.store = SnapshotStore(running.data.snapshots)
    return running


def tamper(data, statement):
    with closing(sqlite3.connect(data.journal)) as connection, connection:
        connection.execute(statement)


def test_a_clean_stop_leaves_nothing_to_replay(stopped):
    state = recovered(stopped.data)
    assert (state.replayed, state.engine.snapshot()) == (0, stopped.last_state)


@pytest.mark.parametrize("lost", [1, 2, 3])
def test_any_snapshot_or_none_leads_to_the_same_state(stopped, lost):
    for number in stopped.store.numbers()[-lost:]:
        stopped.store.path(number).unlink()
    state = recovered(stopped.data)
    assert state.replayed > 0
    assert state.engine.snapshot() == stopped.last_state


@pytest.mark.parametrize("damage", [lambda b: b[:-9], lambda b: b[:200] + b"!" + b[201:], lambda b: b""])
def test_a_damaged_snapshot_falls_back_to_the_one_before(stopped, damage, caplog):
    path = stopped.store.path(stopped.store.numbers()[-1])
    path.write_bytes(damage(path.read_bytes()))
    assert recovered(stopped.data).engine.snapshot() == stopped.last_state
    assert "Going back to the one before" in caplog.text
    with pytest.raises(Damaged, match="snapshot"):
        verify(stopped.data)


@pytest.mark.parametrize(
    ("statement", "message"),
    [
        ("UPDATE batch SET entries = entries || x'00' WHERE number = 3", "batch 3 does not match its hash"),
        ("UPDATE batch SET hash = x'00' WHERE number = 4", "batch 4 does not match its hash"),
        ("DELETE FROM batch WHERE number = 1", "batch 1 is missing"),
        ("DELETE FROM batch WHERE number = 4", "batch 4 is missing"),
        ("DELETE FROM batch WHERE number > 6", "ends at batch 6"),
        ("DROP TABLE batch", "no such table"),
        ("PRAGMA user_version = 2", "later release"),
    ],
)
def test_damage_anywhere_in_the_journal_is_named(stopped, statement, message):
    tamper(stopped.data, statement)
    for check in (recovered, verify):
        with pytest.raises(VenueError, match=message):
            check(stopped.data)


def test_stored_events_that_the_rules_do_not_give_stop_recovery(stopped):
    with closing(Journal.writer(stopped.data.journal)) as journal:
        number, _ = journal.append(journal.head(), [Entry(at("09:00"), Tick(), [Repeated(0)])])
    with pytest.raises(Damaged, match=f"Replaying batch {number} does not give the events"):
        recovered(stopped.data)


def test_verify_notices_a_snapshot_that_is_well_formed_but_wrong(stopped):
    assert verify(stopped.data).snapshots == 3
    position, snapshot = stopped.store.read(stopped.store.numbers()[1])
    stopped.store.write(position, replace(snapshot, draws=99))
    with pytest.raises(Damaged, match="differs from the state"):
        verify(stopped.data)


def test_a_snapshot_of_another_journal_or_a_later_release_is_refused(stopped):
    number = stopped.store.numbers()[-1]
    position, snapshot = stopped.store.read(number)
    stopped.store.write(position._replace(hash=b"other"), snapshot)
    with pytest.raises(Damaged, match="not the one that its snapshot followed"):
        recovered(stopped.data)
    stopped.store.path(number).write_bytes(gzip.compress(b'{"format":2,"batch":1,"hash":""}\n[]'))
    with pytest.raises(VenueError, match="later release"):
        recovered(stopped.data)


def test_a_database_from_before_the_journals_configuration_is_refused(stopped):
    Change.objects.all().delete()
    with pytest.raises(Damaged, match="older than the journal"):
        stopped.start()


def test_snapshots_come_with_time_and_with_the_roll_and_old_ones_go(running):
    store = SnapshotStore(running.data.snapshots)

    def tick_until_one_follows(batch):
        wait_for(lambda: (running.submit(Tick()), store.numbers() and store.numbers()[-1] >= batch)[1])

    for moment in [*(at(f"1{hour}:00") for hour in range(KEPT)), at("00:00", date(2025, 7, 8))]:
        running.submit(Tick())
        running.submit(Tick())
        before = running.sequencer.head.number
        running.skip_to(moment)
        tick_until_one_follows(before + 1)
    running.stop()
    assert len(store.numbers()) == KEPT
