"""Bad news that comes after a train has left the board, as from a phone that had no signal."""

from collections.abc import Iterator
from typing import Any

from django.db.models import QuerySet

from brakeweb.accounts.models import Member
from brakeweb.web.language import voice
from calculations.core.messages import Message
from calculations.core.messages import message as _
from calculations.core.train.braketest import FAILED
from calculations.core.train.faulty import FAULTS
from calculations.core.yard.events import CUT_OUT, Event
from calculations.core.yard.state import State
from calculations.core.yard.steps import AGAIN, TAIL_WAGON
from calculations.portable.yard.review_view import missing
from certificates.issuing import withdraw
from certificates.models import VALID
from certificates.standings import SAME_TRAIN_WITHIN

from .models import Train


def what_is_worse(before: State, after: State) -> Message | None:
    known = {(ban.field, ban.finding.code) for ban in before.departure.bans}
    if bans := [ban for ban in after.departure.bans if (ban.field, ban.finding.code) not in known]:
        return bans[0].finding.message
    was, now = before.bench.result, after.bench.result
    slower = (after.departure.max_speed_kmh or 0) < (before.departure.max_speed_kmh or 0)
    if slower or now.totals.actual_tf < was.totals.actual_tf:
        return _("The train has less brake than was counted.")
    if after.fresh_start != before.fresh_start:
        return _("The test begins again")
    return missing(after)[0]["text"] if before.ready and not after.ready else None


def take_back(member: Member, train: Train, worse: Message) -> None:
    """The certificate was issued on a record that lacked this. The train returns to the board, if it is as it was."""
    certificate = train.certificate
    if certificate is None or certificate.status != VALID:
        return
    if not train.way:
        reason = voice("ru").say(_("After it was issued, the test's record gained this: {news}", news=worse))
        withdraw(member, certificate, reason[:300])
    if train.way or not certificate.entries.exists():
        train.closed_at = None


def entered_again(train: Train) -> QuerySet[Train]:
    """The trains that took the place of one that was taken off the board."""
    later = train.depot.trains.filter(pk__gt=train.pk, train_stem=train.train_stem, way__isnull=True, reason="")
    return later.exclude(train_stem="").filter(at__lte=(train.closed_at or train.at) + SAME_TRAIN_WITHIN).order_by("pk")


def to_pass_on(events: list[Event], after: State) -> Iterator[dict[str, Any]]:
    """As events for another list of the same train, which have seen nothing there and so replace nothing."""
    for event in events:
        standing = {name: each.measurement for name, each in after.readings.taken.items() if each.event.id == event.id}
        failed = {name: each.value for name, each in standing.items() if each.status == FAILED and name != TAIL_WAGON}
        own = {"id": event.id, "at": event.at.isoformat(), "seen": []}
        if failed:
            yield own | {"step": AGAIN, "values": failed}
        elif mark := next((mark for mark in after.marks.values() if event in mark.events and mark.number), None):
            if event.state in (*FAULTS, CUT_OUT) and event.state == mark.state:
                yield own | {"wagon": mark.number, "state": event.state}
            elif weaker := {name: mark.corrected[name] for name in ("mode", "shoes") if name in event.values}:
                yield own | {"wagon": mark.number, "values": weaker}
