"""Certificates that wait for the office's printer."""

from datetime import timedelta

from django.db.models import QuerySet
from django.utils import timezone

from brakeweb.accounts.models import Depot
from certificates.models import CLEARED, FORBIDDEN, Certificate, Standing
from certificates.standings import newest

_WAITS_FOR = timedelta(hours=24)
_MOST_SHOWN = 50


def waiting(depot: Depot) -> QuerySet[Standing]:
    """The newest first. Each is a live certificate as it now stands, which nobody has said is printed."""
    rows = newest(depot).filter(state__in=(CLEARED, FORBIDDEN), at__gte=timezone.now() - _WAITS_FOR)
    rows = rows.filter(printed__isnull=True, certificate__void__isnull=True).select_related("certificate")
    return rows.defer(*(f"certificate__{name}" for name in Certificate.BULKY)).order_by("-id")[:_MOST_SHOWN]
