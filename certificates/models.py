"""Issued certificates and all that happens to them. Only `Counter` is ever updated."""

import hashlib
from datetime import datetime
from typing import Self
from zoneinfo import ZoneInfo

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from brakeweb.accounts.models import Depot, Member
from brakeweb.web.immutability import Permanent
from fleet.models import Edition

DATE_AND_TIME = "%d.%m.%Y %H:%M"
VALID, VOIDED, REPLACED = "valid", "voided", "replaced"
STATUSES = {VALID: _("Valid"), VOIDED: _("Voided"), REPLACED: _("Replaced")}
CLEARED, FORBIDDEN, SUPERSEDED, STALE, UNCONFIRMED = "cleared", "forbidden", "superseded", "stale", "unconfirmed"


class Counter(models.Model):
    """A depot's last number. Its row lock makes the depot's writers take turns, and a rollback returns the number."""

    depot = models.OneToOneField(Depot, models.PROTECT, primary_key=True)
    last_number = models.PositiveBigIntegerField(default=0)

    def __str__(self) -> str:
        return str(self.last_number)

    @classmethod
    def lock(cls, depot: Depot) -> Self:
        return cls.objects.select_for_update().get_or_create(depot=depot)[0]


class Signed(Permanent):
    """The name is copied, so that later edits to the user leave the record as it was."""

    at = models.DateTimeField()
    by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    by_name = models.CharField(max_length=310)

    class Meta:
        abstract = True


class Checked(Signed):
    """A train as it was checked: the input, the answer in Russian, and the strings that were printed."""

    request = models.JSONField()
    result = models.JSONField()
    english = models.JSONField(help_text="The answer's texts in English, by their Russian")
    printed = models.JSONField()
    idempotency_key = models.CharField(max_length=255, blank=True)
    request_sha256 = models.CharField(max_length=64)

    class Meta:
        abstract = True


class Certificate(Checked):
    BULKY = ("request", "result", "english", "printed")

    depot = models.ForeignKey(Depot, models.PROTECT, related_name="certificates", db_index=False)
    number = models.PositiveBigIntegerField()
    local_date = models.DateField()
    time_zone = models.CharField(max_length=60)
    edition = models.ForeignKey(Edition, models.PROTECT, related_name="+")
    token = models.CharField(max_length=32, unique=True)
    replaces = models.OneToOneField("self", models.PROTECT, null=True, related_name="replacement")
    train_number = models.CharField(max_length=60)
    train_key = models.CharField(max_length=180)
    locomotive = models.CharField(max_length=130)
    verdict = models.CharField(max_length=20)
    max_speed_kmh = models.PositiveIntegerField(null=True)
    mass_t = models.DecimalField(max_digits=10, decimal_places=3)
    axles = models.PositiveIntegerField()
    required_tf = models.PositiveIntegerField()
    actual_tf = models.DecimalField(max_digits=10, decimal_places=3)

    class Meta:
        constraints = (
            models.UniqueConstraint(fields=["depot", "number"], name="certificate_number_once"),
            models.UniqueConstraint(
                fields=["depot", "idempotency_key"],
                condition=~models.Q(idempotency_key=""),
                name="certificate_key_once",
            ),
        )
        indexes = (
            models.Index(fields=["depot", "train_key", "number"], name="certificate_by_train"),
            models.Index(fields=["depot", "local_date", "number"], name="certificate_by_date"),
            models.Index(fields=["depot", "verdict", "number"], name="certificate_by_verdict"),
        )

    def __str__(self) -> str:
        return f"ВУ-45 № {self.number}"

    def get_absolute_url(self) -> str:
        return reverse("certificate", args=[self.pk])

    def local(self, at: datetime) -> datetime:
        """By the depot's clock as it was when this was issued."""
        return at.astimezone(ZoneInfo(self.time_zone))

    @property
    def local_time(self) -> str:
        return f"{self.local(self.at):{DATE_AND_TIME}}"

    @property
    def verification_url(self) -> str:
        return settings.PUBLIC_URL + reverse("verify", args=[self.token])

    @property
    def status(self) -> str:
        if not hasattr(self, "void"):
            return VALID
        return REPLACED if hasattr(self, "replacement") else VOIDED

    @property
    def latest(self) -> Checked:
        """The train as it is now."""
        return self.entries.last() or self

    def may_be_voided_by(self, member: Member) -> bool:
        return member.manages or (member.may_issue and member.user_id == self.by_id)


class Entry(Checked):
    """A line on the reverse. `request` is the whole train after `change`."""

    certificate = models.ForeignKey(Certificate, models.PROTECT, related_name="entries", db_index=False)
    sequence = models.PositiveIntegerField()
    change = models.JSONField()

    class Meta:
        ordering = ("sequence",)
        constraints = (models.UniqueConstraint(fields=["certificate", "sequence"], name="entry_sequence_once"),)

    def __str__(self) -> str:
        return f"{self.certificate}/{self.sequence}"


class Standing(Permanent):
    """Where a certificate stood after something happened to it. Its newest row holds, until it is voided or goes stale.

    The depot, the number and the train are repeated here so that the journal's filters need only this table's indexes.
    """

    certificate = models.ForeignKey(Certificate, models.PROTECT, related_name="standings")
    depot = models.ForeignKey(Depot, models.PROTECT, related_name="+", db_index=False)
    certificate_number = models.PositiveBigIntegerField()
    train_stem = models.CharField(max_length=180)
    at = models.DateTimeField()
    state = models.CharField(max_length=20)
    signal = models.CharField(max_length=20)
    verdict = models.CharField(max_length=20)
    max_speed_kmh = models.PositiveIntegerField(null=True)
    test_state = models.CharField(max_length=20)
    tail_wagon = models.CharField(max_length=60, blank=True)
    reasons = models.JSONField(help_text="Findings, each with its message by language")
    memory = models.JSONField(help_text="What the next line is judged by, besides the last request")
    earlier = models.ForeignKey(Certificate, models.PROTECT, null=True, related_name="+", db_index=False)
    successor = models.ForeignKey(Certificate, models.PROTECT, null=True, related_name="+", db_index=False)

    class Meta:
        ordering = ("id",)
        indexes = (
            models.Index(fields=["depot", "train_stem", "certificate_number"], name="standing_by_train"),
            models.Index(fields=["depot", "state", "at"], name="standing_by_state"),
        )

    def __str__(self) -> str:
        return self.state


class Print(Permanent):
    """The bytes that were handed out: print 0 as issued, and print N with N lines on the reverse."""

    certificate = models.ForeignKey(Certificate, models.PROTECT, related_name="prints", db_index=False)
    sequence = models.PositiveIntegerField()
    pdf = models.BinaryField()
    sha256 = models.CharField(max_length=64)

    class Meta:
        ordering = ("sequence",)
        constraints = (models.UniqueConstraint(fields=["certificate", "sequence"], name="print_sequence_once"),)

    def __str__(self) -> str:
        return f"{self.certificate}/{self.sequence}"

    @property
    def intact(self) -> bool:
        return hashlib.sha256(self.pdf).hexdigest() == self.sha256


class Void(Signed):
    certificate = models.OneToOneField(Certificate, models.PROTECT, related_name="void")
    reason = models.CharField(max_length=300)

    def __str__(self) -> str:
        return self.reason


class CertifiedWagon(Permanent):
    """The journal's index by wagon. It repeats the depot and the number so that one index range gives a page."""

    depot = models.ForeignKey(Depot, models.PROTECT, related_name="+", db_index=False)
    wagon_number = models.CharField(max_length=8)
    certificate_number = models.PositiveBigIntegerField()

    class Meta:
        constraints = (
            models.UniqueConstraint(fields=["depot", "wagon_number", "certificate_number"], name="wagon_listed_once"),
        )

    def __str__(self) -> str:
        return self.wagon_number
