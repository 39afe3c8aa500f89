"""Putting a train on the board: a new one, or one that is on the way and needs a short test."""

import uuid
from typing import Any

from django.db import transaction

from brakeweb.accounts.models import Member
from calculations.core.errors import FieldError
from calculations.core.messages import message as _
from calculations.portable.yard.starting import starting_request
from certificates.amending import journey_of
from certificates.models import CLEARED, FORBIDDEN, Certificate, Counter
from certificates.present import present_of
from certificates.storing import Conflict, as_stored, fingerprint
from fleet import catalogue

from .inheriting import inherited
from .models import Train
from .recording import note_state, record, remember_reservoir
from .sheets import blank_sheet, sheet_of


@transaction.atomic
def start_train(member: Member, data: Any, uid: uuid.UUID | None = None) -> tuple[Train, bool]:
    """Returns the train, and whether this call made it. The same `uid` and data make no second one."""
    blank = blank_sheet(member)
    request = as_stored(starting_request(data, blank.directions, catalogue.norms))
    own = {"depot": member.depot, "by": member.user, "request": request}
    train, new = Train.objects.get_or_create(uid=uid or uuid.uuid4(), defaults=own)
    if new:
        state = sheet_of(train, blank).state(catalogue.norms)
        remember_reservoir(train, state)
        note_state(train, state)
        if old_news := inherited(train, blank):
            record(member, train, old_news)
    elif train.depot_id != member.depot_id or fingerprint(train.request) != fingerprint(request):
        text = _("This request was sent before with other data, and made {record}", record=_("another train"))
        raise Conflict([FieldError("Idempotency-Key", "key_reused", text)])
    return train, new


def _attached(certificate: Certificate) -> list[str]:
    """The wagons that have joined since the last guided short test."""
    numbers: list[str] = []
    for entry in certificate.entries.all():
        if entry.change.get("steps_omitted") is False:
            numbers = []
        numbers += [wagon["number"] for wagon in entry.change.get("wagons") or () if wagon.get("number")]
    return [f"{number:08}" if isinstance(number, int) else number for number in numbers]


@transaction.atomic
def start_short_test(member: Member, certificate: Certificate) -> tuple[Train, bool]:
    """Whoever comes second joins the test that is under way."""
    Counter.lock(member.depot)
    present, blank = present_of(certificate), blank_sheet(member)
    if present.state not in (CLEARED, FORBIDDEN):
        text = _("{state}. This train needs a full test.", state=present.name)
        raise Conflict([FieldError("certificate", "full_test_due", text)])
    for train in certificate.trains.filter(closed_at=None, way__isnull=False):
        if not (sheet_of(train, blank).way or {})["overtaken"]:
            return train, False
    journey = journey_of(certificate)
    way = {"memory": journey.memory, "place": member.depot.station[:80], "attached": _attached(certificate)}
    train = member.depot.trains.create(
        by=member.user,
        request=as_stored(journey.plain_request | {"edition": certificate.edition_id}),
        way=as_stored(way | {"lines": certificate.entries.count(), "forbidden": present.state == FORBIDDEN}),
        certificate=certificate,
    )
    note_state(train, sheet_of(train, blank).state(catalogue.norms))
    return train, True
