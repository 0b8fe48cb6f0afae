from django.db import models
from django.db.models import Q


class Kind(models.TextChoices):
    STALE_FEED = "stale_feed", "Stale feed"
    COLLAR_REJECTIONS = "collar_rejections", "Collar rejections"
    REJECTIONS = "rejections", "Run of rejections"
    FAR_TRADE = "far_trade", "Trade far from the quote"
    SELF_TRADE = "self_trade", "Self-trade"
    EXCLUSION = "exclusion", "Block Discovery exclusion"
    RISK_LIMIT = "risk_limit", "Risk limit reached"
    LOCKED_OUT = "locked_out", "Locked by wrong passwords"
    DROPPED = "dropped", "Session dropped"
    DISPUTED_TRADE = "disputed_trade", "Don't Know Trade"
    CHILD_IN_DOUBT = "child_in_doubt", "Child order in doubt"
    PROVIDER_FAULT = "provider_fault", "Provider's fault"
    PROVIDER_DOWN = "provider_down", "Provider down"
    CONFIGURATION = "configuration", "Configuration refused"
    JOURNAL = "journal", "Journal trouble"
    RECORDS = "records", "Records trouble"
    WORKER = "worker", "Silent worker"
    FAILED_JOB = "failed_job", "Failed job"
    DISK = "disk", "Low disk"
    CLOCK = "clock", "Clock behind"


# These stop trading somewhere, or soon will.
CRITICAL = frozenset({Kind.STALE_FEED, Kind.CONFIGURATION, Kind.JOURNAL, Kind.RECORDS, Kind.DISK, Kind.CLOCK})


class Involved(models.Model):
    """What an occurrence links to."""

    market = models.CharField(max_length=4, default="")
    symbol = models.CharField(max_length=128, default="")
    firm = models.CharField(max_length=128, default="")
    user = models.CharField(max_length=128, default="")
    trade_id = models.BigIntegerField(null=True)
    order_id = models.BigIntegerField(null=True)

    class Meta:
        abstract = True


class Alert(Involved):
    """Its text and links are those of its latest occurrence. Times are the venue's."""

    class State(models.TextChoices):
        NEW = "new"
        ACKNOWLEDGED = "acknowledged"
        CLOSED = "closed"

    kind = models.CharField(max_length=20, choices=Kind)
    subject = models.CharField(max_length=200)  # with `kind`, what makes an occurrence a repeat
    text = models.TextField()
    count = models.BigIntegerField(default=0)
    first_at = models.DateTimeField()
    last_at = models.DateTimeField()
    over_at = models.DateTimeField(null=True)  # when the trouble went, for the kinds that last
    state = models.CharField(max_length=12, choices=State, default=State.NEW)
    assignee = models.CharField(max_length=100, default="")
    closed_by = models.CharField(max_length=100, default="")
    closed_at = models.DateTimeField(null=True)
    note = models.CharField(max_length=500, default="")

    class Meta:
        indexes = [models.Index(fields=["state", "kind", "subject"], name="alerts_by_state")]
        constraints = [
            models.UniqueConstraint(fields=["kind", "subject"], condition=~Q(state="closed"), name="repeats_fold")
        ]

    @property
    def critical(self) -> bool:
        return self.kind in CRITICAL

    @classmethod
    def open(cls) -> "models.QuerySet[Alert]":
        return cls.objects.filter(state__in=(cls.State.NEW, cls.State.ACKNOWLEDGED))


class Step(Involved):
    """A line of an alert's history. Every change to an alert adds one."""

    class What(models.TextChoices):
        RAISED = "raised"
        REPEATED = "repeated"
        OVER = "over"
        ACKNOWLEDGED = "acknowledged"
        ASSIGNED = "assigned"
        CLOSED = "closed"

    alert = models.ForeignKey(Alert, models.CASCADE, related_name="steps")
    what = models.CharField(max_length=12, choices=What)
    at = models.DateTimeField()
    who = models.CharField(max_length=100, default="")
    text = models.TextField()


class Cursor(models.Model):
    """How far the journal has been read for alerts, and what the reader knew at that point."""

    batch = models.BigIntegerField()
    memory = models.BinaryField()


class ReportedJob(models.Model):
    job = models.OneToOneField("jobs.Job", models.CASCADE, primary_key=True)


class Thresholds(models.Model):
    """At most one row."""

    run_seconds = models.IntegerField(default=60)
    collar_rejections = models.IntegerField(default=5)
    other_rejections = models.IntegerField(default=10)
    far_basis_points = models.IntegerField(default=200)
    records_lag_seconds = models.IntegerField(default=30)
    low_disk_megabytes = models.IntegerField(default=1000)

    @classmethod
    def current(cls) -> "Thresholds":
        return cls.objects.first() or cls(pk=1)
