from django.db import models


class Change(models.Model):
    """A change of configuration on its way to the engine, which remembers the last serial it saw."""

    serial = models.BigIntegerField(primary_key=True)
    definitions = models.BinaryField()
