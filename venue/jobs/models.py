from django.db import models


class Job(models.Model):
    """Its times are the wall clock's."""

    class State(models.TextChoices):
        QUEUED = "queued"
        RUNNING = "running"
        DONE = "done"
        FAILED = "failed"

    kind = models.CharField(max_length=60)
    key = models.CharField(max_length=200)  # with `kind`, what makes asking twice one job
    arguments = models.JSONField()
    state = models.CharField(max_length=10, choices=State, default=State.QUEUED, db_index=True)
    attempt = models.IntegerField(default=0)  # also fences a run that was given up for dead
    percent = models.IntegerField(default=0)
    message = models.TextField()  # what it is doing, or why it failed
    due_at = models.DateTimeField()
    changed_at = models.DateTimeField(db_index=True)
    worker = models.CharField(max_length=32)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["kind", "key"], name="one_job_per_key")]


class Worker(models.Model):
    name = models.CharField(primary_key=True, max_length=32)
    process = models.IntegerField()
    heard_at = models.DateTimeField()
