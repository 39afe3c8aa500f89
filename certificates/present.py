"""A certificate's present state, which every page, list and print follows."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from django.conf import settings
from django.db.models import Exists, F, OuterRef, QuerySet
from django.utils import timezone

from brakeweb.accounts.models import Depot
from brakeweb.web.language import voice
from calculations.core.messages import Message
from calculations.core.messages import message as _
from calculations.core.train.departure import STOP
from calculations.core.train.model import BLOCKING, REFUSED
from calculations.core.train.whole_test import NOT_RECORDED, TEST_STATES
from calculations.portable.signs import sign

from .models import CLEARED, FORBIDDEN, REPLACED, STALE, SUPERSEDED, UNCONFIRMED, VOIDED, Certificate, Standing
from .standings import newest

STATES = {
    CLEARED: _("Valid"),
    FORBIDDEN: _("Departure forbidden"),
    VOIDED: _("Voided"),
    SUPERSEDED: _("Superseded"),
    STALE: _("Out of date"),
    UNCONFIRMED: _("Unconfirmed"),
}
_READ = (
    *("certificate_id", "at", "state", "signal", "verdict", "max_speed_kmh", "test_state", "tail_wagon", "reasons"),
    *("earlier_id", "successor_id"),
)
_UNKNOWN = dict.fromkeys(_READ) | {"state": UNCONFIRMED, "test_state": NOT_RECORDED, "tail_wagon": "", "reasons": []}


class Present(NamedTuple):
    """`name` and `reasons` are in the language that was asked for."""

    state: str
    name: str
    signal: str
    verdict: str
    max_speed_kmh: int | None
    test_state: str
    reasons: list[dict[str, Any]]
    tail_wagon: str
    earlier_id: int | None
    successor_id: int | None
    successor_number: int | None

    @property
    def test_name(self) -> Message:
        return TEST_STATES[self.test_state]

    @property
    def bans(self) -> list[str]:
        return [reason["message"] for reason in self.reasons if reason["severity"] == BLOCKING]

    @property
    def sign(self) -> dict[str, Any]:
        found = [(reason["code"], reason["severity"], reason["message"]) for reason in self.reasons]
        shown = sign(self.signal, self.verdict, self.max_speed_kmh, self.test_state, found) | {"state": self.state}
        return shown if self.state == CLEARED else shown | {"verdict": self.name, "warnings": 0}


def present_of(certificate: Certificate, language: str | None = None) -> Present:
    return presents_of([certificate], language)[0]


def presents_of(certificates: Sequence[Certificate], language: str | None = None) -> list[Present]:
    """One query, however many they are."""
    rows = Standing.objects.filter(certificate__in=[certificate.pk for certificate in certificates])
    last = {row["certificate_id"]: row for row in rows.values(*_READ, successor_number=F("successor__number"))}
    return [_present(certificate, last.get(certificate.pk, _UNKNOWN), language) for certificate in certificates]


def _ending(certificate: Certificate, row: dict[str, Any]) -> tuple[str, Message] | None:
    """What has ended the certificate, whatever its last line said. A ban does not go stale."""
    if certificate.status == REPLACED:
        return VOIDED, _("Use certificate No {number} instead.", number=certificate.replacement.number)
    if certificate.status == VOIDED:
        return VOIDED, _("This certificate must not be used.")
    if row["state"] == SUPERSEDED:
        return SUPERSEDED, _("Use certificate No {number} instead.", number=row["successor_number"])
    if row["state"] == UNCONFIRMED:
        return UNCONFIRMED, _("Its state is not on record. Add a line for a short test.")
    if row["state"] == CLEARED and row["at"] < timezone.now() - settings.STALE_AFTER:
        hours = int(settings.STALE_AFTER.total_seconds()) // 3600
        return STALE, _("Nothing has been recorded on it for over {hours} h. The train needs a new test.", hours=hours)
    return None


def _present(certificate: Certificate, row: dict[str, Any], language: str | None) -> Present:
    speaker = voice(language)
    state, answer = row["state"], (row["signal"], row["verdict"], row["max_speed_kmh"])
    reasons = [reason | {"message": reason["message"][speaker.language]} for reason in row["reasons"]]
    if ending := _ending(certificate, row):
        state, answer = ending[0], (STOP, REFUSED, None)
        reason = {"code": state, "severity": BLOCKING, "message": speaker.say(ending[1]), "positions": []}
        reasons = [reason, *(each for each in reasons if each["severity"] == BLOCKING)]
    name = speaker.say(_("Replaced") if certificate.status == REPLACED else STATES[state])
    links = row["earlier_id"], row["successor_id"], row.get("successor_number")
    return Present(state, name, *answer, row["test_state"], reasons, row["tail_wagon"], *links)


def in_state(rows: QuerySet[Certificate], depot: Depot, state: str) -> QuerySet[Certificate]:
    """The same decision as `_ending`, made by the database."""
    rows = rows.filter(void__isnull=state != VOIDED)
    if state == VOIDED:
        return rows
    if state == UNCONFIRMED:
        return rows.filter(~Exists(Standing.objects.filter(certificate=OuterRef("pk"))))
    standings = newest(depot).filter(state=CLEARED if state == STALE else state)
    if state in (CLEARED, STALE):
        standings = standings.filter(
            **{"at__lt" if state == STALE else "at__gte": timezone.now() - settings.STALE_AFTER}
        )
    return rows.filter(pk__in=standings.values("certificate"))
