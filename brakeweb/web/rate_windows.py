"""The table in which rates are counted."""

from django.db import models


class RateWindow(models.Model):
    """What one client has used of the current minute. `rates.py` works it by SQL."""

    key = models.CharField(max_length=80, primary_key=True)
    ends = models.FloatField()
    used = models.BigIntegerField()

    def __str__(self) -> str:
        return self.key
