"""Depots, the people who work in them, and the audit trail."""

import hashlib
import secrets
import zoneinfo
from functools import cache
from typing import Any, Self

from django.conf import settings
from django.core.exceptions import ValidationError
from django.db import models
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from ..web.immutability import Permanent

INSPECTOR, MANAGER, VIEWER = "inspector", "manager", "viewer"
ROLES = {INSPECTOR: _("inspector"), MANAGER: _("manager"), VIEWER: _("viewer")}


@cache
def time_zones() -> list[str]:
    return sorted(zoneinfo.available_timezones() - {"localtime", "Factory"})


def validate_time_zone(name: str) -> None:
    if name not in time_zones():
        raise ValidationError(_("Enter a time zone such as Europe/Moscow or Asia/Almaty."))


def digest(secret: str) -> str:
    """Secrets here are long and random, so a fast hash protects them."""
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()


def printed_name(user: Any) -> str:
    return f"{user.last_name} {user.first_name}".strip() or str(user.get_username())


class Depot(models.Model):
    code = models.SlugField(_("depot code"), max_length=40, unique=True, allow_unicode=True)
    railway = models.CharField(_("Railway"), max_length=120, blank=True)
    station = models.CharField(_("Station"), max_length=120)
    time_zone = models.CharField(_("time zone"), max_length=60, validators=[validate_time_zone])
    requires_test = models.BooleanField(_("Issue certificates only with the brake test on record"), default=False)

    class Meta:
        verbose_name = _("depot")
        verbose_name_plural = _("depots")
        ordering = ("code",)

    def __str__(self) -> str:
        return self.code

    @property
    def zone(self) -> zoneinfo.ZoneInfo:
        return zoneinfo.ZoneInfo(self.time_zone)


class Member(models.Model):
    """A user's place in one depot."""

    user = models.OneToOneField(settings.AUTH_USER_MODEL, models.CASCADE, related_name="member")
    depot = models.ForeignKey(Depot, models.PROTECT, verbose_name=_("depot"), related_name="members")
    role = models.CharField(_("role"), max_length=20, choices=ROLES)

    class Meta:
        verbose_name = _("place in a depot")
        verbose_name_plural = _("places in depots")

    def __str__(self) -> str:
        return printed_name(self.user)

    @property
    def may_issue(self) -> bool:
        return self.role in (INSPECTOR, MANAGER)

    @property
    def manages(self) -> bool:
        return self.role == MANAGER


class Token(models.Model):
    """An API token. Only its hash, and a few characters to know it by, are kept."""

    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.CASCADE, related_name="tokens")
    label = models.CharField(_("what it is for"), max_length=60)
    digest = models.CharField(max_length=64, unique=True)
    prefix = models.CharField(max_length=6)
    created_at = models.DateTimeField(default=timezone.now)
    revoked_at = models.DateTimeField(null=True)

    class Meta:
        ordering = ("-id",)

    def __str__(self) -> str:
        return f"{self.label} ({self.prefix}…)"

    @classmethod
    def make(cls, user: Any, label: str) -> str:
        secret = secrets.token_hex(24)
        cls.objects.create(user=user, label=label, digest=digest(secret), prefix=secret[:6])
        return secret


class SetupLink(models.Model):
    """A link that creates the first administrator. All of them end when one is used."""

    digest = models.CharField(max_length=64, unique=True)

    def __str__(self) -> str:
        return str(self.pk)


class AuditEvent(Permanent):
    """Who did what. An event with no depot concerns reference data, which all depots share."""

    ACTIONS = (
        ("issue", _("issued")),
        ("refuse", _("was refused a certificate")),
        ("amend", _("added a line on the reverse")),
        ("void", _("voided")),
        ("cancel", _("took off the board")),
        ("add", _("added")),
        ("change", _("changed")),
        ("delete", _("deleted")),
        ("copy", _("copied")),
        ("load", _("loaded")),
    )

    at = models.DateTimeField(default=timezone.now)
    depot = models.ForeignKey(Depot, models.PROTECT, null=True, db_index=False)
    actor = models.CharField(max_length=150, blank=True)
    action = models.CharField(max_length=20, choices=ACTIONS)
    subject = models.CharField(max_length=300)
    before = models.JSONField(default=dict)
    after = models.JSONField(default=dict)

    class Meta:
        indexes = (models.Index(fields=["depot", "-id"], name="audit_by_depot"),)

    def __str__(self) -> str:
        return f"{self.actor} {self.action} {self.subject}"

    @classmethod
    def record(cls, user: Any, action: str, subject: str, depot: Depot | None = None, **states: Any) -> Self:
        """`user` is None for the command line. `states` are `before` and `after`."""
        actor = user.get_username() if user else ""
        return cls.objects.create(actor=actor, action=action, subject=subject[:300], depot=depot, **states)

    @property
    def changes(self) -> list[tuple[str, Any, Any]]:
        pairs = ((name, self.before.get(name), self.after.get(name)) for name in self.before | self.after)
        return [(name, old, new) for name, old, new in pairs if old != new]
