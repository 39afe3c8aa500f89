"""Trains in preparation, what happens to them, and what a depot keeps for preparing them."""

import uuid
from typing import Any

from django.conf import settings
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from brakeweb.accounts.models import Depot
from calculations.core.yard.details import OF_DIRECTION
from certificates.models import Certificate, Signed, Standing

PREPARING, ISSUED, CANCELLED = "preparing", "issued", "cancelled"


class Direction(models.Model):
    depot = models.ForeignKey(Depot, models.PROTECT, related_name="directions")
    name = models.CharField(_("Name"), max_length=60)
    descent_permille = models.DecimalField(
        _("Ruling descent, ‰"), max_digits=4, decimal_places=2, validators=[MinValueValidator(0), MaxValueValidator(40)]
    )
    three_aspect_block = models.BooleanField(_("Three-aspect automatic block"), default=False)
    long_steep_descent = models.BooleanField(_("A steep long descent lies ahead"), default=False)
    within_one_railway = models.BooleanField(_("Stays within one railway"), default=False)

    class Meta:
        ordering = ("name",)
        constraints = (models.UniqueConstraint(fields=["depot", "name"], name="direction_named_once"),)

    def __str__(self) -> str:
        return self.name

    @property
    def figures(self) -> dict[str, Any]:
        return {name: getattr(self, name) for name in OF_DIRECTION}


class Reservoir(models.Model):
    """The volume last entered for one locomotive. `series` and `number` are as `series_key` gives them."""

    depot = models.ForeignKey(Depot, models.PROTECT, related_name="reservoirs")
    series = models.CharField(max_length=180)
    number = models.CharField(max_length=180, blank=True)
    volume_l = models.PositiveIntegerField()

    class Meta:
        ordering = ("series", "number")
        constraints = (models.UniqueConstraint(fields=["depot", "series", "number"], name="reservoir_known_once"),)

    def __str__(self) -> str:
        return f"{self.series} {self.number}".strip()


class Train(models.Model):
    """`request` and `way` are its start, and never change. Its row lock makes those who write to it take turns."""

    depot = models.ForeignKey(Depot, models.PROTECT, related_name="trains", db_index=False)
    uid = models.UUIDField(unique=True, default=uuid.uuid4, help_text="Given by the phone that starts the train")
    at = models.DateTimeField(default=timezone.now)
    by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    request = models.JSONField()
    way = models.JSONField(null=True, help_text="For a short test: the certificate as it stood")
    certificate = models.ForeignKey(Certificate, models.PROTECT, null=True, related_name="trains")
    written = models.JSONField(default=dict, help_text="What a short test has put on the reverse so far")
    version = models.PositiveIntegerField(default=0)
    closed_at = models.DateTimeField(null=True)
    reason = models.CharField(max_length=200, blank=True, help_text="Why it was taken off the board")
    # Copied from its state, so that another train or certificate with its number can find it.
    train_stem = models.CharField(max_length=180, blank=True)
    failed = models.BooleanField(default=False)

    class Meta:
        indexes = (
            models.Index(fields=["depot", "closed_at"], name="train_by_closing"),
            models.Index(fields=["depot", "-id"], name="train_by_depot"),
        )

    def __str__(self) -> str:
        return self.train_stem or str(self.uid)

    def get_absolute_url(self) -> str:
        return f"{reverse('train')}?id={self.uid}"

    def locked(self) -> "Train":
        """Take this lock after the turn to render, and before the depot's."""
        return Train.objects.select_for_update().get(pk=self.pk)

    @property
    def state(self) -> str:
        return PREPARING if self.closed_at is None else CANCELLED if self.reason else ISSUED


class Event(Signed):
    """`at` is when the server received it. The sender's own time is in `body`."""

    train = models.ForeignKey(Train, models.PROTECT, related_name="events", db_index=False)
    uid = models.UUIDField()
    body = models.JSONField()
    request_sha256 = models.CharField(max_length=64)

    class Meta:
        ordering = ("id",)
        constraints = (models.UniqueConstraint(fields=["train", "uid"], name="event_counted_once"),)

    def __str__(self) -> str:
        return str(self.uid)


class Printed(models.Model):
    """The office has printed a certificate as it then stood. A later line puts it back in the queue."""

    standing = models.OneToOneField(Standing, models.PROTECT, related_name="printed")
    at = models.DateTimeField(default=timezone.now)
    by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")

    def __str__(self) -> str:
        return str(self.standing_id)
