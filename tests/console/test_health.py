"""The venue's own troubles, on the health page, in the metrics and as alerts."""

import sqlite3
import threading
from datetime import timedelta

import pytest
from django.db import OperationalError
from django.test import Client
from django.utils import timezone
from prometheus_client.parser import text_string_to_metric_families

from engine.london import SECOND
from engine.messages.commands import FeedStatus, Tick
from engine.messages.settings import Settings
from tests.engine.desk import at
from tests.processes import wait_for
from tests.venue.alerts.watching import alerts, counted, self_trade
from venue.alerts.conditions import Conditions, report_failed_jobs
from venue.alerts.models import Thresholds
from venue.errors import Unavailable
from venue.host.journal import Journal
from venue.jobs.models import Job, Worker


def healthz():
    response = Client().get("/healthz")
    return response.status_code, response.json()


def scrape(client):
    families = text_string_to_metric_families(client.get("/metrics").text)
    return {" ".join([each.name, *each.labels.values()]): each.value for family in families for each in family.samples}


def standing(running):
    return [(alert.kind, alert.count, "over" if alert.over_at else "on") for alert in alerts(running)]


def test_the_metrics_and_the_api_count_what_happened(running, api):
    auditor = api("auditor")
    before = scrape(auditor)
    running.client.submit_all([Tick()] * 6 + [FeedStatus("XPAR")])
    self_trade(running)
    running.clock.skip_to(running.clock.now() + 12 * SECOND)
    alerts(running)
    after = scrape(auditor)
    grown = {name: after[name] - before[name] for name in before if name.startswith("teal_comm")}
    assert (grown["teal_commands_total"], grown["teal_commit_seconds_count"]) == (9, 3)
    assert grown["teal_commit_seconds_sum"] > 0
    assert [after[name] for name in ("teal_up", "teal_feed_age_seconds XPAR", "teal_alerts_open self_trade")] == [
        1,
        12,
        1,
    ]
    report = auditor.get("/api/v1/health").json()
    assert report["feeds"] == [{"primary": "XPAR", "state": "live", "instruments": 1, "age_seconds": 12}]
    assert report["commands_per_second"] > 0
    assert healthz() == (200, {"status": "ok"})


def test_a_token_for_the_metrics_must_be_good_and_may_watch(api):
    assert api("feed").get("/metrics").status_code == 403
    assert Client(headers={"Authorization": "Bearer teal_wrong"}).get("/metrics").status_code == 401


def test_a_journal_that_fails_is_down_everywhere_and_over_after_the_restart(running, operator, api, monkeypatch):
    def fail(*arguments):
        raise sqlite3.OperationalError("database or disk is full")

    with monkeypatch.context() as patch:
        patch.setattr(Journal, "append", fail)
        with pytest.raises(Unavailable):
            running.submit(Tick())
    Conditions().check()
    assert standing(running) == [("journal", 1, "on")]
    assert healthz() == (503, {"status": "down"})
    assert "<b>Journal trouble.</b>" in operator.get("/health/").text
    assert scrape(operator)["teal_up"] == 0
    assert api("auditor").get("/api/v1/health").json()["feeds"] is None
    running.stop()
    assert healthz() == (503, {"status": "down"})
    running.start()
    Conditions().check()
    assert standing(running) == [("journal", 1, "over")]


def test_a_commit_that_hangs_is_down_until_it_ends(running, monkeypatch):
    let_go, append = threading.Event(), Journal.append
    monkeypatch.setattr(Journal, "append", lambda *arguments: let_go.wait(60) and append(*arguments))
    monkeypatch.setattr("venue.alerts.vitals.STUCK_AFTER", 0)
    running.loop.call_soon_threadsafe(running.sequencer.submit, Tick())
    try:
        wait_for(lambda: healthz()[0] == 503)
    finally:
        let_go.set()
    running.submit(Tick())
    assert healthz()[0] == 200


def test_records_that_cannot_be_written_or_lag_are_trouble_but_not_down(running, monkeypatch):
    def fail(journal):
        raise OperationalError("no room")

    conditions = Conditions()
    with monkeypatch.context() as patch:
        patch.setattr("venue.records.projection.project_some", fail)
        running.trade()
        with pytest.raises(OperationalError):
            running.project()
        conditions.check()
        assert "(no room)" in alerts(running)[0].text
        assert healthz() == (200, {"status": "degraded"})
    running.project()
    conditions.check()
    assert standing(running) == [("records", 1, "over")]

    Thresholds(pk=1, records_lag_seconds=0).save()
    busy = threading.Event()
    running.venue._database_thread.submit(busy.wait, 60)
    running.trade()
    conditions.check()
    busy.set()
    assert standing(running) == [("records", 2, "on")]


def test_a_lasting_trouble_is_reported_when_it_starts_and_ends_and_not_between(running, monkeypatch):
    conditions = Conditions()
    conditions.check()
    assert standing(running) == []  # the worker has had no time to start
    running.sequencer.meter.started -= 60
    Worker("one", 1, timezone.now() - timedelta(seconds=21)).save()
    Thresholds(pk=1, low_disk_megabytes=10**9).save()
    with monkeypatch.context() as patch:
        patch.setattr(running.clock, "now", lambda: at("08:59"))
        conditions.check()
        conditions.check()
    assert standing(running) == [("worker", 1, "on"), ("disk", 1, "on"), ("clock", 1, "on")]
    Worker.objects.update(heard_at=timezone.now())
    conditions.check()
    assert standing(running) == [("worker", 1, "over"), ("disk", 1, "on"), ("clock", 1, "over")]


@pytest.mark.parametrize(("clock", "expected"), [("09:00", [("stale_feed", "Nothing today", 1)]), ("17:00", [])])
def test_a_feed_that_never_came_is_missed_while_the_market_is_open(running, clock, expected):
    running.configure(Settings())
    running.skip_to(at(clock))
    Conditions().check()
    assert counted(running) == expected


def test_each_failed_job_is_counted_once_and_shown(running, operator, api):
    now = timezone.now()
    for key, state in enumerate(("failed", "done", "failed")):
        Job.objects.create(
            kind="billing", key=key, arguments={}, state=state, message="No tariff", due_at=now, changed_at=now
        )
        report_failed_jobs()
    assert counted(running) == [("failed_job", "billing", 2)]
    assert "0 queued, 0 running, 2 failed" in operator.get("/health/").text
    assert len(api("auditor").get("/api/v1/jobs?state=failed").json()["items"]) == 2
