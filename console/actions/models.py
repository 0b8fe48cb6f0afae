from django.db import models


class Request(models.Model):
    """An action that waits for approval or changed the database. Its key is what makes a repeat act once."""

    class State(models.TextChoices):
        WAITING = "waiting"
        APPROVED = "approved"  # and on its way to the engine
        DONE = "done"
        FAILED = "failed"
        DECLINED = "declined"
        WITHDRAWN = "withdrawn"
        LAPSED = "lapsed"

    request_id = models.CharField(max_length=32, unique=True)
    action = models.CharField(max_length=60)
    state = models.CharField(max_length=10, choices=State, db_index=True)
    who = models.CharField(max_length=150)
    why = models.CharField(max_length=500)
    at = models.DateTimeField()
    outcome = models.TextField()
    url = models.CharField(max_length=500)

    # The rest is set only for an action that needs approval.
    firm = models.CharField(max_length=11, default="")  # of the member who asks for the venue's consent
    title = models.CharField(max_length=100)
    data = models.JSONField(null=True)  # the form, as it was sent
    preview = models.JSONField(null=True)
    lapses_at = models.DateTimeField(null=True)
    decided_by = models.CharField(max_length=150)
    decided_at = models.DateTimeField(null=True)
    note = models.CharField(max_length=500)


class Policy(models.Model):
    """One row, or none while approvals have never been turned off."""

    approvals = models.BooleanField()

    @classmethod
    def wants_approvals(cls) -> bool:
        return not cls.objects.filter(approvals=False).exists()
