"""How a train leaves the board: with a certificate or a line on its reverse, or for a reason."""

from collections.abc import Sequence
from typing import Any

from django.db import transaction
from django.utils import timezone

from brakeweb.accounts.models import AuditEvent, Member
from brakeweb.web.pdf import turn_to_render
from calculations.core.errors import FieldError
from calculations.core.fields import Flag, Record, Text
from calculations.core.messages import Message
from calculations.core.messages import message as _
from calculations.core.yard.state import State
from calculations.portable.yard.review_view import missing
from calculations.portable.yard.sheet import Sheet, blank_handed, figures_seen, minutes_overdue, overdue_words
from certificates.issuing import issue
from certificates.models import VOIDED, Certificate
from certificates.storing import Conflict, Unfit
from fleet import catalogue

from .kept_record import kept_record
from .models import CANCELLED, ISSUED, Train
from .reverse_lines import write_abandoned, write_finished
from .sheets import blank_sheet, sheet_of

ISSUING = Record(
    {
        "seen": Text(
            _("Figures that were seen"), 64, hint=_("The train's `figures`. Refused if they have changed since")
        ),
        "late": Flag(_("Issue it however long ago the test ended"), default=True),
    }
)
CANCELLING = Record({"reason": Text(_("Reason"), 200, required=True)})


def _close(train: Train) -> None:
    train.closed_at, train.version = timezone.now(), train.version + 1
    train.save()


def _remarks(state: State, asked: dict[str, Any]) -> list[Message]:
    """Raises unless the test is complete, and is what the inspector saw."""
    if not state.ready:
        raise Unfit(FieldError(item["field"], item["code"], item["text"]) for item in missing(state))
    if asked["seen"] not in (None, figures_seen(state)):
        text = _("The figures have changed since you saw them. Look at them again.")
        raise Conflict([FieldError("seen", "outdated", text)])
    if (minutes := minutes_overdue(state, timezone.now())) is None:
        return []
    text = overdue_words(minutes)
    if not asked["late"]:
        raise Conflict([FieldError("late", "test_too_old", text)])
    return [_("Issued {minutes} min after the test ended", minutes=minutes) if minutes > 0 else text]


def _certify(member: Member, train: Train, sheet: Sheet, state: State, remarks: Sequence[Message]) -> Certificate:
    old = train.certificate
    replaces = old.pk if old and old.status == VOIDED else None if old else state.request["replaces"]
    body = state.body | {"edition": state.bench.norms.edition} | ({"replaces": replaces} if replaces else {})
    handed_at, holds = blank_handed(state)
    body |= {"handed_at": handed_at.isoformat()} if handed_at and holds else {}
    return issue(member, body, record=kept_record(train, sheet, state, remarks))[0]


def finish(member: Member, train: Train, data: Any) -> tuple[Certificate, bool]:
    """Returns the certificate, and whether this call issued it or wrote on it."""
    asked = ISSUING.clean(data)
    with turn_to_render(), transaction.atomic():
        train = train.locked()
        if train.state == CANCELLED:
            raise Conflict([FieldError("", "cancelled", _("This train has been taken off the board"))])
        if train.state == ISSUED and train.certificate:
            return train.certificate, False
        sheet = sheet_of(train, blank_sheet(member))
        state = sheet.state(catalogue.norms)
        remarks = _remarks(state, asked)
        if train.way and train.certificate:
            write_finished(member, train, sheet, state, remarks)
        else:
            train.certificate = _certify(member, train, sheet, state, remarks)
        _close(train)
    return train.certificate, True


def cancel(member: Member, train: Train, data: Any) -> None:
    reason = CANCELLING.clean(data)["reason"]
    with turn_to_render(), transaction.atomic():
        train = train.locked()
        if train.state == ISSUED:
            raise Conflict([FieldError("", "issued", _("This train has its certificate already"))])
        if train.state == CANCELLED:
            return
        if train.way:
            sheet = sheet_of(train, blank_sheet(member))
            write_abandoned(member, train, sheet, sheet.state(catalogue.norms))
        train.reason = reason
        _close(train)
        AuditEvent.record(
            member.user, "cancel", str(train), member.depot, after={"reason": reason, "failed": train.failed}
        )


@transaction.atomic
def reopen(certificate: Certificate) -> Train:
    """After a certificate was voided for a slip, its test need not be made again. A line since would be lost."""
    train = certificate.trains.filter(way__isnull=True).first()
    if train is None or certificate.status != VOIDED or certificate.entries.exists():
        text = _("Only a voided certificate with a guided test and a blank reverse can go back on the board")
        raise Conflict([FieldError("", "not_replaceable", text)])
    train = train.locked()
    if train.state == ISSUED and train.certificate_id == certificate.pk:
        train.closed_at, train.version = None, train.version + 1
        train.save()
    return train
