"""Writing down where a certificate stands. Call these under the depot's lock."""

import re
from datetime import datetime, timedelta
from typing import Any

from django.conf import settings
from django.db.models import Exists, OuterRef, QuerySet

from brakeweb.language import voice
from brakeweb.models import Depot
from calculations.core.norms import series_key
from calculations.core.train.departure import STOP, Departure
from calculations.core.train.journey import Journey
from calculations.core.train.model import INFO, Result
from calculations.signs import departure_findings

from .models import CLEARED, FORBIDDEN, SUPERSEDED, Certificate, Standing
from .records import as_stored

SAME_TRAIN_WITHIN = timedelta(hours=12)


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


def _live(depot: Depot, train_number: str) -> QuerySet[Standing]:
    rows = newest(depot).filter(train_stem=train_stem(train_number), certificate__void__isnull=True)
    return rows.exclude(state=SUPERSEDED).order_by("-certificate_number")


def issued_lately(depot: Depot, train_number: str, now: datetime) -> Standing | None:
    """The last certificate for this train number that is still in use, if it is a recent one."""
    rows = _live(depot, train_number).filter(certificate__at__gte=now - SAME_TRAIN_WITHIN)
    return rows.select_related("certificate").defer(*(f"certificate__{name}" for name in Certificate.BULKY)).first()


def supersede(certificate: Certificate, tail_wagon: str) -> None:
    """End the depot's other certificates for this train: the same number, with this tail wagon now or before."""
    same_tail = Standing.objects.filter(certificate=OuterRef("certificate"), tail_wagon=_tail_key(tail_wagon))
    for row in _live(certificate.depot, certificate.train_number).filter(Exists(same_tail)):
        row.pk, row.at, row.successor = None, certificate.at, certificate
        row.state, row.signal, row.max_speed_kmh = SUPERSEDED, STOP, None
        row.save(force_insert=True)


def _tail_key(tail_wagon: str | None) -> str:
    text = tail_wagon or ""
    return digits if (digits := "".join(text.split())).isdigit() else text


def record_standing(
    certificate: Certificate, at: datetime, journey: Journey, result: Result, departure: Departure, **links: Any
) -> Standing:
    """`links` are the ids `earlier_id` and `successor_id`. No line revives a certificate that has a successor."""
    ended = bool(links.get("successor_id"))
    reasons = [
        {"code": code, "severity": severity, "positions": positions}
        | {"message": {language: voice(language).say(text) for language, _name in settings.LANGUAGES}}
        for code, severity, text, positions in departure_findings(result, departure)
        if severity != INFO or code == "green_signal"
    ]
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
        tail_wagon=_tail_key(journey.request["tail_wagon"]),
        reasons=reasons,
        memory=as_stored(journey.memory),
        **links,
    )
