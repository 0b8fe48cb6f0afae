"""Keeps the demo's reference data bounded. A real venue forgets nothing."""

import shutil

from django.db import transaction

from venue.jobs.models import Job
from venue.refdata.versions import history
from venue.uploads.kinds import DATASETS
from venue.uploads.models import Publication, Scheduled, Upload

UPLOADS_KEPT = 20
PUBLICATIONS_KEPT = 10
VERSIONS_KEPT = 50

_ENDED = (Job.State.DONE, Job.State.FAILED)


def trim() -> None:
    uploads = Upload.objects.filter(job__state__in=_ENDED).exclude(scheduled__state=Scheduled.State.WAITING)
    publications = Publication.objects.filter(job__state__in=_ENDED)
    old: list[Upload | Publication] = [*uploads.order_by("-pk")[UPLOADS_KEPT:]]
    for each in [*old, *publications.order_by("-pk")[PUBLICATIONS_KEPT:]]:
        folder = each.folder
        with transaction.atomic():
            each.delete()
            Job.objects.filter(pk=each.job_id or 0).delete()
        shutil.rmtree(folder, ignore_errors=True)
    for dataset in DATASETS:
        versions = history(dataset)
        for oldest in versions[VERSIONS_KEPT : VERSIONS_KEPT + 1]:
            start = versions.filter(whole=True, pk__lte=oldest.pk)[0]  # which the later ones are built on
            versions.filter(pk__lt=start.pk).delete()
