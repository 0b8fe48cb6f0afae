"""Pause, speed and jumps."""

from datetime import timedelta

import pytest

from engine.core import Engine
from engine.london import SECOND
from engine.messages import events
from engine.messages.commands import Tick
from engine.messages.vocabulary import Book, ClosingSource, Market
from tests.engine.desk import DAY, at
from tests.venue.simulator.market import few, on_trqx, play, simulate
from venue.errors import VenueError
from venue.host import clock as clocks
from venue.simulator.cast import Cast
from venue.simulator.remote import Remote, Setting


def remote_of(running):
    simulation = simulate(running, few("HRNl", "AVOp"), watched=on_trqx("HRNl"))
    play(running, simulation, 4)
    return Remote(running.venue, running.clock, simulation), play(running, simulation, 0)


def steps(running, remote, count):
    for _ in range(count):
        running.run(remote.step())


def test_a_paused_clock_stands_still_and_carries_on_from_there(monkeypatch):
    machine = [0]
    monkeypatch.setattr(clocks, "_elapsed", lambda moving: machine[0] if moving else 0)
    clock, readings = clocks.MarketClock(100), []
    for press in (clock.resume, clock.pause, clock.pause, clock.resume):
        press()
        machine[0] += 7
        readings.append(clock.now())
    assert readings == [107, 107, 107, 114]


def test_nothing_happens_while_paused(idle):
    remote, heard = remote_of(idle)
    idle.run(remote.set_speed(20))
    idle.run(remote.pause())
    paused_at = idle.clock.now()
    steps(idle, remote, 5)
    assert (idle.clock.now(), heard(events.Event), remote.setting) == (paused_at, [], Setting(True, 20))
    idle.run(remote.resume())
    steps(idle, remote, 5)
    assert heard(events.Accepted)


def test_at_speed_the_reliable_traders_still_firm_up_in_time_and_no_feed_falls_silent(idle, monkeypatch):
    remote, heard = remote_of(idle)
    monkeypatch.setattr(idle.venue, "records_lag_seconds", lambda: 0)
    start = idle.clock.now()
    idle.run(remote.set_speed(20))
    steps(idle, remote, 60)
    assert idle.clock.now() - start == pytest.approx(60 * 1.9 * SECOND, abs=SECOND)  # a running clock adds the rest
    scores = [each for each in heard(events.Scored) if each.user in Cast(Market.TRQX).reliable]
    assert scores
    assert all(each.score >= 50 for each in scores)
    assert heard(events.FeedChanged) == []


def test_it_slows_down_for_the_records(idle, monkeypatch):
    remote, _ = remote_of(idle)
    monkeypatch.setattr(idle.venue, "records_lag_seconds", lambda: 2)
    start = idle.clock.now()
    idle.run(remote.set_speed(20))
    steps(idle, remote, 3)
    assert idle.clock.now() == start


def test_a_jump_stops_just_before_the_close_with_the_feeds_fresh_and_the_market_playing(idle):
    idle.clock.skip_to(at("16:00"))
    remote, heard = remote_of(idle)
    idle.run(remote.pause())

    async def jump_twice():
        await remote.jump_to_close()
        with pytest.raises(VenueError, match="on its way to the close"):
            await remote.jump_to_open()
        await remote.arrival()

    idle.run(jump_twice())
    assert (idle.clock.now(), remote.setting, heard(events.FeedChanged)) == (at("16:29:40"), Setting(), [])


def test_a_jump_to_the_open_ends_the_day_on_its_way(idle):
    idle.clock.skip_to(at("16:25"))
    remote, heard = remote_of(idle)
    idle.run(remote.jump_to_open())
    idle.run(remote.arrival())
    assert idle.clock.now() == at("08:00", DAY + timedelta(days=1))
    assert {each.source for each in heard(events.ClosingPriceSet)} == {ClosingSource.PRIMARY}
    assert [each for each in heard(events.FeedChanged) if each.stale and each.at < at("17:30")] == []
    idle.run(remote.set_speed(20))
    steps(idle, remote, 20)
    assert Book.LIT in {trade.book for trade in heard(events.Trade) if trade.at > at("17:30")}


def test_a_jump_leaves_the_timed_snapshot_until_it_has_arrived(idle, monkeypatch):
    idle.clock.skip_to(at("15:30"))
    remote, _ = remote_of(idle)
    taken = []
    monkeypatch.setattr(Engine, "snapshot", lambda engine, real=Engine.snapshot: taken.append(1) or real(engine))
    idle.run(remote.jump_to_close())
    idle.run(remote.arrival())
    assert taken == []
    steps(idle, remote, 1)
    idle.submit(Tick())
    assert taken == [1]
