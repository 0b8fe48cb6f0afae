import asyncio
import sqlite3
import threading
from contextlib import closing
from datetime import date

import pytest

from engine.messages.commands import NewOrder, StartDay, Tick
from engine.messages.events import Accepted, Expired
from tests.engine.desk import at, new_order, sentence
from tests.running import recovered
from venue.errors import Malformed, Unavailable
from venue.host import sequencer
from venue.host.journal import Entry, Journal


def journalled(running):
    with closing(Journal.reader(running.data.journal)) as journal:
        return [batch.entries() for batch in journal.batches(after=0)]


def test_commands_that_arrive_together_are_committed_together_in_order(running):
    orders = [new_order("buy", f"b{number}", 10, 99) for number in range(50)]

    async def burst():
        return await asyncio.gather(*map(running.sequencer.submit, orders))

    answers = running.run(burst())
    assert [(entry.command, entry.events) for entry in journalled(running)[-1]] == list(
        zip(orders, answers, strict=True)
    )


def test_nothing_is_acknowledged_shown_or_announced_before_its_commit(running, monkeypatch):
    writing, allowed, append, heard = threading.Event(), threading.Event(), Journal.append, []

    def slow_append(*arguments):
        writing.set()
        allowed.wait(30)
        return append(*arguments)

    async def look_during_the_commit():
        running.sequencer.listen(heard.append)
        answer = running.sequencer.submit(new_order("buy", "b", 10, 99))
        await asyncio.to_thread(writing.wait, 30)
        view = asyncio.create_task(running.sequencer.read(lambda state: len(state.lit_books[0].orders())))
        for _ in range(10):
            await asyncio.sleep(0)
        during = answer.done(), view.done(), len(heard)
        allowed.set()
        return during, (sentence((await answer)[0]), await view, len(heard))

    monkeypatch.setattr(Journal, "append", slow_append)
    assert running.run(look_during_the_commit()) == ((False, False, 0), ("accepted b", 1, 1))


def test_a_second_writer_is_fenced_and_the_venue_that_cannot_write_stops(running):
    running.order("buy", "kept", 10, 99)
    with closing(Journal.writer(running.data.journal)) as rival:
        head = rival.head()
        rival.append(head, [Entry(at("09:00"), Tick(), [])])
        with pytest.raises(sqlite3.IntegrityError):
            rival.append(head, [Entry(at("09:00"), Tick(), [])])
    with pytest.raises(Unavailable, match="stopped accepting"):
        running.order("buy", "lost", 10, 99)
    for attempt in (lambda: running.submit(Tick()), running.snapshot):
        with pytest.raises(Unavailable, match="stopped accepting"):
            attempt()
    running.stop()
    assert [order.client_order_id for order in recovered(running.data).engine.state.lit_books[0].orders()] == ["kept"]


@pytest.mark.parametrize(
    "command",
    [
        new_order("buy", "b", 2**63, 99),
        new_order("buy", "b" * 129, 10, 99),
        new_order("buy", "\ud800", 10, 99),
        NewOrder("B1", "b", "ACME", "sideways", 10),
        "not a command",
    ],
)
def test_a_command_that_could_not_be_read_back_never_reaches_the_engine(running, command):
    before = running.sequencer.head
    with pytest.raises(Malformed):
        running.submit(command)
    assert running.sequencer.head == before
    assert isinstance(running.order("buy", "b", 10, 99)[0], Accepted)


def test_a_flood_is_refused_at_the_limit_and_the_rest_is_served(running, monkeypatch):
    monkeypatch.setattr(sequencer, "MAX_WAITING", 5)

    async def flood():
        answers = [running.sequencer.submit(Tick()) for _ in range(5)]
        with pytest.raises(Unavailable, match="overloaded"):
            running.sequencer.submit(Tick())
        return await asyncio.gather(*answers)

    assert running.run(flood()) == [[]] * 5


def test_a_timer_fires_with_no_command_to_prompt_it(running):
    running.order("buy", "b", 10, 99, tif="gtt", expire_at=at("10:00"))
    heard, fired = [], threading.Event()
    running.sequencer.listen(lambda entries: (heard.extend(entries), fired.set()))
    running.clock.skip_to(at("10:00"))
    assert fired.wait(30)
    assert [(type(event), event.at) for event in heard[0].events] == [(Expired, at("10:00"))]


def test_a_listener_that_fails_stops_nothing(running):
    running.sequencer.listen(lambda entries: 1 / 0)
    assert running.trade().quantity == 10


def test_each_day_gets_a_fresh_seed_and_weekends_stay_closed(running):
    running.skip_to(at("09:00", date(2025, 7, 8)))
    running.skip_to(at("09:00", date(2025, 7, 12)))
    starts = [batch[0].command for batch in journalled(running) if isinstance(batch[0].command, StartDay)]
    assert [start.trading for start in starts] == [True, True, False]
    assert len({start.seed for start in starts}) == 3
    assert sentence(running.order("buy", "b", 10, 99)[0]) == "rejected b CLOSED"


def test_a_stop_commits_what_was_already_taken(running):
    async def submit_and_stop():
        answer = running.sequencer.submit(new_order("buy", "b", 10, 99))
        running.sequencer.stop()
        with pytest.raises(Unavailable, match="shutting down"):
            running.sequencer.submit(Tick())
        return await answer

    assert sentence(running.run(submit_and_stop())[0]) == "accepted b"
