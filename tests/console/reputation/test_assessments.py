"""The venue starts on Monday 7 July 2025."""

from datetime import date, timedelta

import pytest
from django.utils import timezone
from msgspec.structs import replace

from console.operations.reputation.chores import assess_tiers
from engine.messages.commands import OverrideTier, VoidScore
from tests.console.acting import act, work
from tests.console.reputation.scoring import answer_cbi, preview, reputation, rows, words
from tests.engine.desk import at, by
from venue.jobs import queue
from venue.jobs import running as jobs
from venue.jobs.models import Job
from venue.parameters.changes import change_settings
from venue.parameters.current import current_settings
from venue.records.audit import Actor
from venue.records.models import AuditEntry
from venue.reputation import jobs as assessing
from venue.reputation.models import Assessment

MONDAY = date(2025, 7, 14)


@pytest.fixture(autouse=True)
def two_events_make_a_tier(running):
    few = {"tier_least_events": 2, "tier_recent_events": 2, "feed_stale_after": 0}
    change_settings(Actor("a test", "", running.clock.now()), replace(current_settings(), **few), "Reputation", {}, few)
    running.run(running.venue.feed_outbox())


def answer(running, *answers):
    ids = [answer_cbi(running, well) for well in answers]
    running.project()
    return ids


def run_what_is_due():
    assess_tiers()
    while Assessment.unfinished().exists():
        work()
        assess_tiers()


def tier(running):
    return reputation(running, "A-FUND").tier


def times_applied():
    return AuditEntry.objects.filter(action="assess tiers").count()


@pytest.fixture
def due(running):
    """The job that is to put A-FUND in tier 3."""
    answer(running, False, False)
    running.skip_to(at("00:00", MONDAY))
    assess_tiers()
    return Job.objects.get()


@pytest.mark.parametrize("monday", [MONDAY, date(2025, 10, 27), date(2026, 3, 30)], ids=["summer", "back", "forward"])
def test_it_is_due_at_londons_midnight_and_judges_that_week(running, monday):
    running.skip_to(at("09:00", monday - timedelta(days=7)))
    answer(running, False, False)
    running.skip_to(at("00:00", monday) - 1)
    run_what_is_due()
    assert (Assessment.objects.count(), tier(running)) == (0, 2)
    running.skip_to(at("00:00", monday))
    run_what_is_due()
    assert (Assessment.objects.get().until, tier(running)) == (at("00:00", monday), 3)


def test_a_late_run_judges_each_week_that_was_due_and_not_what_came_after(running, operator):
    answer(running, False, False)
    running.skip_to(at("09:00", MONDAY))
    answer(running, True, False)
    running.skip_to(at("09:00", MONDAY + timedelta(days=9)))
    answer(running, True, True, True)
    run_what_is_due()
    first, second = (
        words(operator.get(f"/reputation/assessments/{each.pk}/").text) for each in Assessment.objects.order_by("until")
    )
    assert "A-FUND 2 events of the week 0.0 Tier 3 From tier 2 to tier 3" in first
    assert "A-FUND 2 events of the week 50.0 Tier 2 From tier 3 to tier 2" in second
    assert tier(running) == 2


def test_it_acts_once_if_every_step_runs_twice_and_the_server_dies_before_noting_it(running, due):
    assess_tiers()
    jobs.run(due.pk), jobs.run(due.pk)
    assess_tiers()
    running.submit(OverrideTier(by(), "A-FUND", 1))
    Assessment.objects.update(state=Assessment.State.JUDGED)
    running.stop(), running.start()
    run_what_is_due()
    assert (Job.objects.count(), Assessment.objects.get().state, times_applied()) == (1, "applied", 1)
    assert (tier(running), reputation(running, "A-FUND").assessed_tier) == (1, 3)


def test_a_dead_workers_job_is_done_again_and_its_own_late_result_is_dropped(running, due):
    Job.objects.update(state=Job.State.RUNNING, attempt=1, worker="dead")
    given_up = jobs.Run(Job.objects.get())
    queue.wake_forgotten()
    with pytest.raises(jobs.Superseded):
        assessing.assess_tiers(given_up)
    assess_tiers()
    assert tier(running) == 2
    jobs.run(due.pk)
    assess_tiers()
    assert (tier(running), times_applied()) == (3, 1)


def test_a_job_that_failed_for_good_is_shown_and_tried_again_later(running, operator, due):
    Job.objects.update(state=Job.State.FAILED, message="Disk full")
    assess_tiers()
    assert "Failed, and will be tried again: Disk full" in rows(operator.get("/reputation/"), "assessments")[0]
    Job.objects.update(changed_at=timezone.now() - timedelta(minutes=10))
    run_what_is_due()
    assert tier(running) == 3


def test_the_worker_is_not_asked_while_the_records_are_behind(running, monkeypatch):
    answer(running, False)
    with monkeypatch.context() as patch:
        patch.setattr("venue.records.projection.project_some", lambda journal: running.sequencer.head.number)
        answer_cbi(running, False)
        running.skip_to(at("00:00", MONDAY))
        assess_tiers()
        assert (Assessment.objects.count(), Job.objects.count()) == (1, 0)
    running.stop(), running.start()
    run_what_is_due()
    assert tier(running) == 3


def test_run_now_does_what_its_preview_said_without_voided_scores_and_monday_still_follows(running, operator, api):
    *_, missed = answer(running, True, True, False, False)
    running.submit(VoidScore(by(), "A-FUND", missed))
    assert "A-FUND 3 66.7 From tier 2 to tier 1 Changes 1 tier." in preview(operator, "assess-tiers")
    act(operator, "assess-tiers")
    assert act(operator, "assess-tiers") == "Not done. An assessment is already under way. Wait for it to finish."
    run_what_is_due()
    assert tier(running) == 1
    running.skip_to(at("09:00", MONDAY))
    run_what_is_due()
    items = api("auditor").get("/api/v1/reputation/assessments").json()["items"]
    assert [(each["weekly"], each["who"], each["changed"]) for each in items] == [
        (True, "the venue", 0),
        (False, "operator", 1),
    ]
    assert len(rows(operator.get("/reputation/assessments/"), "assessments")) == 2


def test_an_override_ends_on_its_monday_though_nothing_was_ever_scored(running):
    running.submit(OverrideTier(by(), "A-FUND", 3))
    running.skip_to(at("00:00", MONDAY))
    running.project()
    run_what_is_due()
    assert tier(running) == 2
