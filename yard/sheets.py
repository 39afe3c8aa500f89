"""A stored train as the plain sheet that its state and its screens are worked out from."""

from collections import defaultdict
from dataclasses import replace
from typing import Any

from django.db.models import Q, QuerySet
from django.utils import timezone

from brakeweb.accounts.models import Depot, Member
from brakeweb.web.language import say
from calculations.core.messages import Message
from calculations.core.messages import message as _
from calculations.portable.yard.sheet import Sheet
from certificates.issuing import earlier_finding
from certificates.models import FORBIDDEN, SUPERSEDED, VALID, Certificate, Standing
from certificates.standings import SAME_TRAIN_WITHIN, issued_lately

from .models import ISSUED, Train


def blank_sheet(member: Member) -> Sheet:
    """What the sheets of all a depot's trains have in common."""
    depot, reservoirs = member.depot, defaultdict[str, dict[str, int]](dict)
    for row in depot.reservoirs.all():
        reservoirs[row.series][row.number] = row.volume_l
    offset = timezone.now().astimezone(depot.zone).utcoffset()
    return Sheet(
        {},
        directions={direction.name: direction.figures for direction in depot.directions.all()},
        reservoirs=dict(reservoirs),
        utc_offset_min=int(offset.total_seconds()) // 60 if offset else 0,
        station=depot.station,
        me=str(member),
        may_act=member.may_issue,
        strict=depot.requires_test,
    )


def sheet_of(train: Train, blank: Sheet) -> Sheet:
    request, certificate = train.request, train.certificate
    closed: dict[str, Any] | None = None
    if train.closed_at:
        closed = {"reason": train.reason, "url": None, "number": None}
        if certificate:
            closed |= {"url": certificate.get_absolute_url(), "number": certificate.number}
            request = request | {"edition": certificate.edition_id}
    way = (
        train.way and certificate and train.way | {"overtaken": not train.closed_at and _overtaken(train, certificate)}
    )
    events = [event.body | {"by": event.by_name} for event in train.events.all()]
    strict = not closed and (blank.strict or _has_failed_before(train))
    return replace(blank, request=request, events=events, way=way or None, closed=closed, strict=strict)


def _earlier(train: Train) -> Standing | None:
    return issued_lately(train.depot, train.train_stem, timezone.now()) if train.train_stem else None


def _has_failed_before(train: Train) -> bool:
    if train.way:
        return bool(train.way.get("forbidden"))
    earlier = _earlier(train)
    others = failed_namesakes(train.depot, train.train_stem).exclude(pk=train.pk)
    return (earlier is not None and earlier.state == FORBIDDEN) or others.exists()


def _overtaken(train: Train, certificate: Certificate) -> bool:
    lines = (train.way or {})["lines"] + train.written.get("lines", 0)
    ended = certificate.status != VALID or certificate.standings.filter(state=SUPERSEDED).exists()
    return ended or certificate.entries.count() != lines


def failed_namesakes(depot: Depot, stem: str) -> QuerySet[Train]:
    """Trains of this number whose test stands failed: on the board, or lately taken off it."""
    lately = Q(closed_at=None) | Q(closed_at__gte=timezone.now() - SAME_TRAIN_WITHIN)
    return depot.trains.filter(lately, train_stem=stem, failed=True).exclude(train_stem="")


def with_notices(sheet: Sheet, train: Train) -> Sheet:
    """Add what other records say of this train."""
    notices: list[Message] = []
    if not train.way and train.state != ISSUED:
        if failed_namesakes(train.depot, train.train_stem).exclude(pk=train.pk).exists():
            notices.append(_("Another test of a train with this number has failed lately. Ask what was found."))
        if old := train.certificate:
            notices.append(_("Certificate No {number} is voided: {why}", number=old.number, why=old.void.reason))
        elif earlier := _earlier(train):
            notices.append(earlier_finding(earlier).message)
    return replace(sheet, notices=[say(notice) for notice in notices])
