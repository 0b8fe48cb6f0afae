"""What stays on disk. The CSV files of every final revision do, as the proof of what may have been sent."""

import shutil

from django.conf import settings
from django.db import transaction

from venue.end_of_day import store
from venue.end_of_day.models import DayRun
from venue.end_of_day.runs import done_runs
from venue.jobs.models import Job

DAYS_IN_THE_DEMO = 3


def tidy_day(current: DayRun) -> None:
    for run in DayRun.objects.filter(day=current.day, pk__lte=current.pk):
        for folder in list(run.attempts_folder.glob("*")):
            if folder != run.folder or (run.provisional and run != current):
                shutil.rmtree(folder, ignore_errors=True)
            elif run != current:
                (folder / store.FILE_NAME).unlink(missing_ok=True)
    if settings.DEMO:
        _forget_old_days()


def _forget_old_days() -> None:
    for day in list(done_runs().order_by("-day").values_list("day", flat=True).distinct()[DAYS_IN_THE_DEMO:]):
        with transaction.atomic():
            runs = list(DayRun.objects.filter(day=day))
            DayRun.objects.filter(day=day).delete()
            Job.objects.filter(pk__in=[run.job_id for run in runs]).delete()
        for folder in {run.attempts_folder.parent for run in runs}:
            shutil.rmtree(folder, ignore_errors=True)
