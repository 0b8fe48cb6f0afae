from django.db import models

from venue.jobs.models import Job


class Assessment(models.Model):
    """Its times are the engine's timestamps."""

    class State(models.TextChoices):
        DUE = "due"
        JUDGED = "judged"
        APPLIED = "applied"
        REFUSED = "refused"

    until = models.BigIntegerField(unique=True)  # the end of the week that it judges
    weekly = models.BooleanField()  # otherwise someone asked for it
    who = models.CharField(max_length=150)
    why = models.CharField(max_length=500)
    state = models.CharField(max_length=10, choices=State, default=State.DUE, db_index=True)
    job = models.ForeignKey(Job, models.SET_NULL, null=True)
    verdicts = models.JSONField(default=dict)  # the fields of a `Verdict`, by user
    ended_at = models.BigIntegerField(null=True)
    refusal = models.TextField()

    @classmethod
    def unfinished(cls) -> "models.QuerySet[Assessment]":
        return cls.objects.filter(state__in=(cls.State.DUE, cls.State.JUDGED)).order_by("until")
