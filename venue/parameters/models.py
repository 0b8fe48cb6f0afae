from django.db import models


class StoredSettings(models.Model):
    """One row, from the first change on. It holds every setting, so that it stays what the engine was told."""

    encoded = models.TextField()
