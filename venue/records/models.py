"""Prices have 8 implied decimals. `batch` is the journal batch that last changed a row."""

from django.db import models


class Cursor(models.Model):
    """One row: the last batch projected. It moves in the same transaction as the rows."""

    batch = models.BigIntegerField()


class Trade(models.Model):
    id = models.BigIntegerField(primary_key=True)
    batch = models.BigIntegerField()
    at = models.DateTimeField(db_index=True)
    market = models.CharField(max_length=4)
    symbol = models.CharField(max_length=128)
    book = models.CharField(max_length=10)
    currency = models.CharField(max_length=3)
    price = models.BigIntegerField()
    quantity = models.IntegerField()
    buy_order_id = models.BigIntegerField(db_index=True)
    buy_firm = models.CharField(max_length=128)
    buy_user = models.CharField(max_length=128)
    buy_client_order_id = models.CharField(max_length=128)
    buy_liquidity = models.CharField(max_length=1)
    sell_order_id = models.BigIntegerField(db_index=True)
    sell_firm = models.CharField(max_length=128)
    sell_user = models.CharField(max_length=128)
    sell_client_order_id = models.CharField(max_length=128)
    sell_liquidity = models.CharField(max_length=1)
    hidden = models.BooleanField()
    cancelled_at = models.DateTimeField(null=True)
    cancelled_by = models.CharField(max_length=128)
    cancel_reason = models.CharField(max_length=500)

    class Meta:
        indexes = [
            models.Index(fields=["symbol", "id"], name="trade_by_symbol"),
            models.Index(fields=["id"], condition=models.Q(cancelled_at__isnull=False), name="trade_cancelled"),
        ]

    @property
    def value(self) -> int:
        return self.price * self.quantity


class Order(models.Model):
    """An order as it now stands."""

    id = models.BigIntegerField(primary_key=True)
    batch = models.BigIntegerField()
    entered_at = models.DateTimeField()
    updated_at = models.DateTimeField()
    market = models.CharField(max_length=4)
    symbol = models.CharField(max_length=128)
    book = models.CharField(max_length=10)
    firm = models.CharField(max_length=128)
    user = models.CharField(max_length=128)
    client_order_id = models.CharField(max_length=128, db_index=True)
    side = models.CharField(max_length=4)
    time_in_force = models.CharField(max_length=3)
    price = models.BigIntegerField(null=True)
    quantity = models.BigIntegerField()
    display = models.BigIntegerField(null=True)
    filled = models.IntegerField()
    leaves = models.IntegerField()
    status = models.CharField(max_length=15)
    note = models.TextField()  # why it was rejected or expired


class PriceBand(models.Model):
    """A primary quote or a collar, as it stood at the end of a ten-second slot in which it changed."""

    class Kind(models.TextChoices):
        QUOTE = "quote"
        COLLAR = "collar"

    pk = models.CompositePrimaryKey("market", "symbol", "kind", "slot")
    market = models.CharField(max_length=4)
    symbol = models.CharField(max_length=128)
    kind = models.CharField(max_length=6, choices=Kind)
    slot = models.BigIntegerField()  # its start, in seconds since the Unix epoch
    batch = models.BigIntegerField()
    at = models.BigIntegerField()  # of the change, in microseconds
    low = models.BigIntegerField(null=True)
    high = models.BigIntegerField(null=True)


class AuditEntry(models.Model):
    """Holds names, not keys, so that it outlives accounts and instruments.

    Operators' commands are projected from the journal. Everything else is written here directly,
    and has no `batch` or `entry`.
    """

    at = models.DateTimeField(db_index=True)
    who = models.CharField(max_length=150)
    action = models.CharField(max_length=40)
    subject = models.CharField(max_length=200)
    why = models.CharField(max_length=500)
    refusal = models.TextField()  # empty if it was carried out
    before = models.JSONField(null=True)
    after = models.JSONField(null=True)
    request_id = models.CharField(max_length=128)
    batch = models.BigIntegerField(null=True)
    entry = models.IntegerField(null=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["batch", "entry"], name="audit_entry_once")]
