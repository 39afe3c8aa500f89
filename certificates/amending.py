"""Lines on the reverse: short tests, and changes to the train on the way."""

from collections.abc import Mapping
from decimal import Decimal
from typing import Any, NamedTuple

from django.db import transaction
from django.utils import timezone

from brakeweb.accounts.models import AuditEvent, Member
from brakeweb.web.pdf import turn_to_render
from calculations.core.errors import FieldError
from calculations.core.messages import Message
from calculations.core.messages import message as _
from calculations.core.train.departure import Departure
from calculations.core.train.journey import Journey
from calculations.core.train.lines import follow
from calculations.portable.submission import Submission
from fleet import catalogue

from .form_strings import reverse_line
from .issuing import require_valid
from .models import Certificate, Checked, Counter, Entry
from .present import present_of
from .printing import certificate_pdf
from .standings import record_standing
from .storing import Conflict, as_stored, checked_fields, index_wagons, replayed, store_print

COMPARED = {
    "mass_t": _("Mass, t"),
    "axles": _("Axles"),
    "brake_axles": _("Braked axles"),
    "required_tf": _("Required, tf"),
    "actual_tf": _("Actual, tf"),
    "max_speed_kmh": _("Speed, km/h"),
}


class Proposal(NamedTuple):
    """A change worked out, and not yet on record."""

    change: dict[str, Any]
    words: Message | None
    request: dict[str, Any]
    submission: Submission
    departure: Departure
    journey: Journey


def compare(before: dict[str, Any], after: dict[str, Any]) -> list[tuple[Message, Any, Any]]:
    return [(label, before[name], after[name]) for name, label in COMPARED.items()]


def journey_of(certificate: Certificate) -> Journey:
    standing = certificate.standings.last()
    return Journey.resume(certificate.latest.request, standing.memory if standing else {"readings": {}})


def propose(certificate: Certificate, data: Any) -> Proposal:
    """Judge the train afresh under the certificate's own edition. A change that forbids it to go is still a fact."""
    norms, seen = catalogue.norms(certificate.edition_id), data.get("after_entry") if isinstance(data, dict) else None
    if type(seen) in (int, Decimal) and seen != certificate.entries.count():
        text = _("Someone has added a line since. Look at the train as it is now, and enter the change again")
        raise Conflict([FieldError("after_entry", "outdated", text)])
    change, words, journey, (train, result, given, departure) = follow(journey_of(certificate), data, norms)
    request = journey.plain_request | {"edition": certificate.edition_id}
    return Proposal(change, words, request, Submission(train, result, norms, given), departure, journey)


def amend(
    member: Member, certificate: Certificate, data: Any, key: str = "", record: dict[str, Any] | None = None
) -> tuple[Entry, bool]:
    """Add a line, with a guided test's `record`, and store the new print. Returns it, and whether this call made it."""
    with turn_to_render(), transaction.atomic():
        Counter.lock(member.depot)
        if earlier := replayed(certificate.entries.all(), key, data):
            return earlier, False
        require_valid(certificate)
        change, words, request, submission, departure, journey = propose(certificate, data)
        entries, now = list(certificate.entries.all()), timezone.now()
        before: Checked = entries[-1] if entries else certificate
        entry = Entry(
            certificate=certificate,
            sequence=len(entries) + 1,
            change=as_stored(data),
            request=as_stored(request),
            **checked_fields(submission, departure, member, now, key, data),
        )
        entry.printed = reverse_line(entry, change, words, submission, departure, before.result)
        if record:
            entry.printed["record"] = record
        entry.save()
        links: Mapping[str, Any] = certificate.standings.values("earlier_id", "successor_id").last() or {}
        record_standing(certificate, now, journey, submission.result, departure, **links)
        pdf = certificate_pdf(certificate, [*entries, entry], present_of(certificate, "ru"))
        store_print(certificate, entry.sequence, pdf)
        index_wagons(certificate, submission)
        states = [{name: each.result[name] for name in (*COMPARED, "verdict")} for each in (before, entry)]
        AuditEvent.record(member.user, "amend", str(entry), member.depot, before=states[0], after=states[1])
    return entry, True
