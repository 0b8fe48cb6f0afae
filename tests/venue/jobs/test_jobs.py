"""A job takes effect once, whatever happens to its wake-ups and its worker."""

from datetime import timedelta

import pytest
from django.db import transaction
from django.utils import timezone

from venue.errors import VenueError
from venue.jobs import queue, running
from venue.jobs.models import Job, Worker
from venue.records.audit import Actor, record
from venue.records.models import AuditEntry

pytestmark = pytest.mark.django_db(transaction=True)


@pytest.fixture
def job(monkeypatch):
    """Gives a queued job that first does `before`, and then writes an audit entry."""

    def job(before=lambda run: None):
        def handler(run):
            before(run)
            with run.concluding():
                record(Actor("a job", "", 0), "effect", run.arguments["name"])

        monkeypatch.setitem(running._HANDLERS, "test", handler)
        return queue.enqueue("test", "key", name="one")

    return job


def standing():
    return (*Job.objects.values_list("state", "attempt", "message").get(), AuditEntry.objects.count())


def wake_ups(settings):
    return len(list(settings.BROKER_FOLDER.glob("*.msg")))


def test_asked_for_twice_and_woken_twice_it_runs_once(job):
    first, second = job(), job()
    running.run(first.pk)
    running.run(second.pk)
    assert standing() == ("done", 1, "", 1)


def test_a_job_whose_transaction_is_undone_never_was(job, settings):
    before = wake_ups(settings)
    with transaction.atomic():
        job()
        transaction.set_rollback(True)
    assert (Job.objects.count(), wake_ups(settings)) == (0, before)


def test_a_run_that_was_given_up_for_dead_has_no_effect(job):
    def stall_until_replaced(run):
        if run.job.attempt == 1:
            queue.wake_forgotten()  # no worker has been heard from
            running.run(run.job.pk)

    running.run(job(stall_until_replaced).pk)
    assert standing() == ("done", 2, "", 1)


def test_a_job_of_a_worker_that_is_heard_from_is_left_alone(job):
    def be_swept(run):
        Worker.objects.create(name=run.job.worker, process=1, heard_at=timezone.now())
        queue.wake_forgotten()

    running.run(job(be_swept).pk)
    assert standing() == ("done", 1, "", 1)


def test_a_lost_wake_up_is_sent_again(job, settings):
    job()
    Worker.objects.create(name="a worker", process=1, heard_at=timezone.now())
    before = wake_ups(settings)
    Job.objects.update(changed_at=timezone.now() - timedelta(minutes=1))
    queue.wake_forgotten()
    assert wake_ups(settings) == before + 1


def failing(error):
    def fail(run):
        raise error

    return fail


def test_a_failure_with_a_sentence_is_final(job):
    running.run(job(failing(VenueError("The file has gone."))).pk)
    assert standing() == ("failed", 1, "The file has gone.", 0)


def test_any_other_failure_is_tried_again_later_five_times_in_all(job):
    number = job(failing(OSError("disk"))).pk
    running.run(number)
    running.run(number)
    assert standing() == ("queued", 1, "OSError: disk", 0)
    for _ in range(6):
        Job.objects.update(due_at=timezone.now())
        running.run(number)
    assert standing() == ("failed", 5, "OSError: disk", 0)


def test_progress_is_kept_in_the_row_and_moves_the_mark(job):
    seen = []

    def report(run):
        before = queue.jobs_mark()
        run.progress(40, "Reading")
        seen.append((*Job.objects.values_list("percent", "message").get(), queue.jobs_mark() != before))

    running.run(job(report).pk)
    assert seen == [(40, "Reading", True)]


def test_a_job_whose_end_could_not_be_recorded_is_taken_back_but_not_one_in_hand(job, monkeypatch):
    def work_long_and_fail(run):
        Job.objects.update(changed_at=timezone.now() - timedelta(minutes=1))
        running.take_back_dropped()
        raise OSError

    with monkeypatch.context() as patch:
        number = job(work_long_and_fail).pk
        patch.setattr(running, "give_up_or_requeue", lambda job, cause, delay: causes.append(cause))
        causes = []
        running.run(number)
    assert causes == ["OSError: "]
    running.take_back_dropped()
    assert standing() == ("queued", 1, "The database could not be written.", 0)
