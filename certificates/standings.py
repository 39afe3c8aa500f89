"""Writing down where a certificate stands. Call these under the depot's lock."""

import re
from datetime import datetime, timedelta
from typing import Any

from django.conf import settings
from django.db.models import Exists, OuterRef, QuerySet

from brakeweb.accounts.models import Depot
from brakeweb.web.language import voice
from calculations.core.messages import message as _
from calculations.core.norms import series_key
from calculations.core.train.departure import GO, STOP, UNPROVEN, Departure
from calculations.core.train.journey import Journey
from calculations.core.train.model import INFO, WARNING, Finding, Result
from calculations.portable.signs import departure_findings

from .models import CLEARED, FORBIDDEN, SUPERSEDED, Certificate, Standing
from .storing import as_stored

SAME_TRAIN_WITHIN = timedelta(hours=12)
_MOST_LOOKED_AT = 5


def train_stem(number: str) -> str:
    """A train's number without its leading zeros and its suffix.

    >>> train_stem("0015"), train_stem("2043 м"), train_stem("хоз")
    ('15', '2043', 'ХОЗ')
    """
    key = series_key(number)
    digits = re.match("№?0*([0-9]+)", key)
    return digits[1] if digits else key


def newest(depot: Depot) -> QuerySet[Standing]:
    """Each certificate's newest standing."""
    later = Standing.objects.filter(certificate=OuterRef("certificate"), pk__gt=OuterRef("pk"))
    return Standing.objects.filter(~Exists(later), depot=depot)


def issued_lately(depot: Depot, train_number: str, now: datetime) -> Standing | None:
    """The last recent certificate for this train number that is still in use, or that was voided under a ban."""
    rows = newest(depot).filter(train_stem=train_stem(train_number), certificate__at__gte=now - SAME_TRAIN_WITHIN)
    rows = rows.select_related("certificate__void").defer(*(f"certificate__{name}" for name in Certificate.BULKY))
    for row in rows.order_by("-certificate_number")[:_MOST_LOOKED_AT]:
        if row.state == FORBIDDEN or (row.state == CLEARED and not hasattr(row.certificate, "void")):
            return row
    return None


def doubt(earlier: Standing, certificate: Certificate) -> None:
    """The same number with another tail wagon may well be the same train, so the earlier one stops showing green."""
    text = _("Certificate No {number} has since been issued for this train number.", number=certificate.number)
    earlier.reasons = [_reason(Finding("issued_again", WARNING, text)), *earlier.reasons]
    earlier.pk, earlier.signal = None, UNPROVEN if earlier.signal == GO else earlier.signal
    earlier.save(force_insert=True)


def _reason(finding: Finding) -> dict[str, Any]:
    said = {language: voice(language).say(finding.message) for language, _name in settings.LANGUAGES}
    return finding._asdict() | {"message": said}


def supersede(certificate: Certificate, tail_wagon: str) -> None:
    """End the depot's other certificates for this train: the same number, with this tail wagon now or before."""
    same = Standing.objects.filter(
        depot=certificate.depot_id, train_stem=train_stem(certificate.train_number), tail_wagon=tail_key(tail_wagon)
    )
    rows = list(same.values_list("certificate_id", "state"))
    for pk in {pk for pk, _state in rows} - {pk for pk, state in rows if state == SUPERSEDED}:
        row = Standing.objects.filter(certificate=pk).latest("pk")
        if row.state == SUPERSEDED:
            continue
        row.pk, row.at, row.successor = None, certificate.at, certificate
        row.state, row.signal, row.max_speed_kmh = SUPERSEDED, STOP, None
        row.save(force_insert=True)


def tail_key(tail_wagon: str | None) -> str:
    text = tail_wagon or ""
    return digits if (digits := "".join(text.split())).isdigit() else text


def record_standing(
    certificate: Certificate, at: datetime, journey: Journey, result: Result, departure: Departure, **links: Any
) -> Standing:
    """`links` are the ids `earlier_id` and `successor_id`. No line revives a certificate that has a successor."""
    ended = bool(links.get("successor_id"))
    findings = departure_findings(result, departure)
    reasons = [_reason(finding) for finding in findings if finding.severity != INFO or finding.code == "green_signal"]
    return certificate.standings.create(
        depot_id=certificate.depot_id,
        certificate_number=certificate.number,
        train_stem=train_stem(certificate.train_number),
        at=at,
        state=SUPERSEDED if ended else CLEARED if departure.may_go else FORBIDDEN,
        signal=STOP if ended else departure.signal,
        verdict=result.verdict,
        max_speed_kmh=None if ended else departure.max_speed_kmh,
        test_state=departure.test_state,
        tail_wagon=tail_key(journey.request["tail_wagon"]),
        reasons=reasons,
        memory=as_stored(journey.memory),
        **links,
    )
