"""From the journal to the alerts on record."""

from random import Random

import pytest
from django.db import OperationalError

from engine.london import utc
from engine.messages.commands import FeedStatus, PrimaryQuote
from engine.messages.vocabulary import Market
from tests.engine.desk import at, new_order, p
from tests.processes import wait_for
from tests.venue.alerts.watching import alerts, counted, self_trade
from tests.venue.simulator.market import start, stock
from venue.alerts.findings import REPEATS_KEPT
from venue.alerts.models import Alert, Cursor
from venue.simulator.instruments import invented_instruments
from venue.simulator.mishaps import Mishaps
from venue.simulator.sandbox import choose_sandbox


def test_repeats_fold_unasked_and_a_closed_alert_that_recurs_is_new(running):
    self_trade(running)
    running.skip_to(at("09:05"))
    self_trade(running)
    alert = wait_for(Alert.objects.filter(count=2).first)
    assert (alert.first_at, alert.last_at) == (utc(at("09:00")), utc(at("09:05")))
    Alert.objects.update(state="closed")
    self_trade(running)
    assert counted(running) == [("self_trade", "A", 2), ("self_trade", "A", 1)]


def test_an_acknowledged_trouble_that_passes_and_returns_needs_acknowledging_again(running):
    running.submit(FeedStatus("XPAR", stale=True))
    alerts(running)
    Alert.objects.update(state="acknowledged")
    running.submit(FeedStatus("XPAR"))
    assert [(each.state, each.over_at) for each in alerts(running)] == [("acknowledged", utc(at("09:00")))]
    running.submit(FeedStatus("XPAR", stale=True))
    assert [(each.state, each.over_at, each.count) for each in alerts(running)] == [("new", None, 2)]


def test_a_flood_is_one_alert_with_a_bounded_history(running):
    for _ in range(3):
        running.client.submit_all([new_order("buy", "wild", 1, 106)] * 1_000)
        (alert,) = alerts(running)
    assert (alert.count, alert.steps.count()) == (3_000, REPEATS_KEPT + 1)


def test_a_restart_remembers_the_quote_and_a_run_in_progress(running):
    running.submit(PrimaryQuote("ACME", p(96), p(97)))
    running.client.submit_all([new_order("buy", "wild", 1, 120)] * 4)
    self_trade(running)
    assert counted(running) == [("far_trade", "ACME TRQX", 1), ("self_trade", "A", 1)]
    running.stop()
    running.start()
    running.order("buy", "wild", 1, 120)
    running.trade()
    assert counted(running) == [
        ("far_trade", "ACME TRQX", 2),
        ("self_trade", "A", 1),
        ("collar_rejections", "ACME TRQX", 5),
    ]


def test_after_catching_up_the_journal_can_be_trimmed_with_nothing_forgotten(running):
    alerts(running)
    running.submit(PrimaryQuote("ACME", p(96), p(97)))
    alerts(running)
    running.project()
    running.run(running.sequencer.trim_journal(running.sequencer.head.number))
    running.stop()
    running.start()
    running.trade()
    assert counted(running) == [("far_trade", "ACME TRQX", 1)]


@pytest.mark.parametrize("restart", [False, True])
def test_a_save_that_fails_at_its_last_step_is_made_good_once(running, monkeypatch, restart):
    def fail(cursor):
        raise OperationalError("disk I/O error")

    alerts(running)
    with monkeypatch.context() as patch:
        patch.setattr(Cursor, "save", fail)
        self_trade(running)
        with pytest.raises(OperationalError):
            alerts(running)
        assert not Alert.objects.exists()
        assert [each.kind for each in running.client.unsaved_findings()] == ["self_trade"]
        if restart:
            running.stop()
    if restart:
        running.start()
    assert counted(running) == [("self_trade", "A", 1)]
    assert running.client.unsaved_findings() == []


def test_a_new_demo_has_a_handful_of_alerts_and_the_night_adds_none(idle):
    stock(invented_instruments(), Market.TRQX)
    idle.clock.skip_to(at("16:29"))
    simulation = start(idle)
    idle.run(simulation.fast_forward(20))
    assert counted(idle) == []
    mishaps = Mishaps(idle.sequencer, idle.client.ask(choose_sandbox), Random(1), new=True)
    for _ in range(6):
        idle.run(mishaps.step())
    handful = ["collar_rejections", "far_trade", "rejections", "self_trade"]
    assert sorted(alert.kind for alert in alerts(idle)) == handful
    idle.run(simulation.fast_forward(50))
    idle.skip_to(at("23:00"))
    idle.run(mishaps.step())
    assert sorted(alert.kind for alert in alerts(idle)) == handful
