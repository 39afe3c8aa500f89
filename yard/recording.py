"""Taking events in. Bad news is recorded whenever it comes, and reaches a certificate that it bears on."""

from collections.abc import Sequence
from typing import Any

from django.db import transaction
from django.utils import timezone

from brakeweb.accounts.models import Member
from calculations.core.errors import FieldError, InputError, refusal
from calculations.core.messages import message as _
from calculations.core.norms import series_key
from calculations.core.train.braketest import FAILED
from calculations.core.yard.events import MOST_EVENTS, Event
from calculations.core.yard.state import State
from calculations.portable.yard.sheet import Sheet
from certificates.standings import train_stem
from certificates.storing import Conflict, as_stored, fingerprint
from fleet import catalogue

from . import models
from .late_news import entered_again, take_back, to_pass_on, what_is_worse
from .models import CANCELLED, ISSUED, Train
from .reverse_lines import write_bad_news
from .sheets import blank_sheet, sheet_of


def note_state(train: Train, state: State) -> None:
    train.train_stem = train_stem(state.request["train_number"] or "")
    train.failed, train.version = state.departure.test_state == FAILED, train.version + 1
    train.save()


def remember_reservoir(train: Train, state: State) -> None:
    request = state.request
    possible = all(ban.field != "reservoir_l" for ban in state.departure.bans)
    if request["reservoir_l"] and request["locomotive_series"] and possible and not state.reservoir_remembered:
        series, number = (series_key(request[name] or "") for name in ("locomotive_series", "locomotive_number"))
        train.depot.reservoirs.update_or_create(
            series=series, number=number, defaults={"volume_l": request["reservoir_l"]}
        )


def _read(
    batch: Sequence[Any], sheet: Sheet, train: Train, typed: bool
) -> tuple[list[Event], dict[str, str], dict[int, InputError]]:
    """The new events, the digest of every event by its id, and the faults."""
    digests = {str(uid): digest for uid, digest in train.events.values_list("uid", "request_sha256")}
    events, faults = [], {}
    for index, data in enumerate(batch):
        try:
            digest = fingerprint(data)
            if digest in digests.values():
                continue
            event = sheet.accept(data, catalogue.norms, typed=typed)
            if event.id in digests:
                raise Conflict([FieldError("id", "id_reused", _("Another event was sent with this id before"))])
            if len(digests) >= MOST_EVENTS:
                raise refusal("", "too_many", _("A train takes at most {most} events", most=MOST_EVENTS))
        except InputError as error:
            faults[index] = error
        else:
            events.append(event)
            digests[event.id] = digest
    return events, digests, faults


def record(
    member: Member, train: Train, batch: Sequence[Any], *, typed: bool = False, whole: bool = False
) -> dict[int, InputError]:
    """Store the events that are new, and return the faults of the others by their place in `batch`.

    With `whole`, one faulty event keeps the rest out too, unless they bring bad news.
    """
    with transaction.atomic():
        train = train.locked()
        sheet = sheet_of(train, blank_sheet(member))
        events, digests, faults = _read(batch, sheet, train, typed)
        if events:
            after = sheet.state(catalogue.norms, events)
            weighed = train.closed_at or (whole and faults)
            worse = what_is_worse(sheet.state(catalogue.norms), after) if weighed else None
            if worse or not (whole and faults):
                _store(member, train, events, digests, after)
                if worse and train.state == ISSUED:
                    take_back(member, train, worse)
                note_state(train, after)
                if worse and train.state == CANCELLED and not train.way:
                    for other in entered_again(train):
                        record(member, other, list(to_pass_on(events, after)))
    if train.way:
        # Apart from the events, which must not wait for the printer. A retry comes here again.
        write_bad_news(member, train)
    return faults


def _store(member: Member, train: Train, events: list[Event], digests: dict[str, str], after: State) -> None:
    signed = {"train": train, "at": timezone.now(), "by": member.user, "by_name": str(member)}
    models.Event.objects.bulk_create(
        models.Event(uid=event.id, body=as_stored(event.plain), request_sha256=digests[event.id], **signed)
        for event in events
    )
    if any("reservoir_l" in event.values or "reservoir_l" in event.details for event in events):
        remember_reservoir(train, after)
