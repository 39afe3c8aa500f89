"""What a new train takes over: entering a train again, or testing it anew, mends no wagon."""

import uuid
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from django.conf import settings
from django.utils import timezone

from calculations.core.errors import InputError
from calculations.core.yard.events import CUT_OUT
from calculations.portable.yard.sheet import Sheet
from certificates.models import FORBIDDEN
from certificates.standings import SAME_TRAIN_WITHIN, newest
from fleet import catalogue

from .late_news import to_pass_on
from .models import CANCELLED, Train
from .sheets import sheet_of


def _from_the_board(train: Train, blank: Sheet) -> Iterator[dict[str, Any]]:
    namesakes = train.depot.trains.filter(closed_at__gte=train.at - SAME_TRAIN_WITHIN, way__isnull=True)
    last = namesakes.filter(train_stem=train.train_stem).order_by("pk").last()
    if last is None or last.state != CANCELLED:
        return
    with suppress(InputError):
        state = sheet_of(last, blank).state(catalogue.norms)
        # Axle groups come with their cut-outs taken off already.
        counted = {mark.number for mark in state.marks.values() if mark.group and mark.state == CUT_OUT}
        yield from (event for event in to_pass_on(state.events, state) if event.get("wagon") not in counted)


def _from_the_way(train: Train) -> Iterator[dict[str, Any]]:
    lately = newest(train.depot).filter(train_stem=train.train_stem, at__gte=timezone.now() - settings.STALE_AFTER)
    last = lately.order_by("certificate_number").last()
    if last and last.state == FORBIDDEN:
        for number, fault in last.memory.get("faulty", {}).items():
            yield {"id": str(uuid.uuid4()), "at": last.at.isoformat(), "seen": [], "wagon": number, "state": fault}


def inherited(train: Train, blank: Sheet) -> list[dict[str, Any]]:
    """Events for it. Those about wagons that its list does not have are then refused."""
    return [*_from_the_board(train, blank), *_from_the_way(train)] if train.train_stem else []
