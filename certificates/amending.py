"""Lines on the reverse: short tests, and changes to the train on the way."""

from decimal import Decimal
from typing import Any, NamedTuple

from django.db import transaction
from django.utils import timezone

from brakeweb.models import AuditEvent, Member
from brakeweb.pdf import turn_to_render
from calculations.checking import Submission, read_submission
from calculations.core.errors import FieldError, InputError
from calculations.core.messages import Message
from calculations.core.messages import message as _
from calculations.core.train.changes import CHANGE, apply_change
from calculations.core.train.model import REDUCED_SPEED, WARNING, Finding
from calculations.core.train.particulars import GROUND, IDENTITY, MEASUREMENTS, PARTICULARS
from calculations.core.train.request import TRAIN

from .form import reverse_line
from .issuing import missing_ground, require_valid
from .models import Certificate, Checked, Counter, Entry
from .printing import certificate_pdf
from .records import (
    Conflict,
    Unfit,
    as_stored,
    checked_fields,
    failed_measurements,
    index_wagons,
    replayed,
    store_print,
    without_blanks,
)

# Facts about the locomotive that a later measurement is still judged by.
_CARRIED = ("charging_pressure_kgf_cm2", "reservoir_l", "linked_locomotives")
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


def compare(before: dict[str, Any], after: dict[str, Any]) -> list[tuple[Message, Any, Any]]:
    return [(label, before[name], after[name]) for name, label in COMPARED.items()]


def _tail_wagon(change: dict[str, Any], train: dict[str, Any], previous: str) -> str:
    if change["tail_wagon"]:
        return str(change["tail_wagon"])
    if change["kind"] not in ("attach", "detach"):
        return previous
    if number := train["wagons"] and train["wagons"][-1]["number"]:
        return str(number)
    raise InputError([CHANGE.missing("tail_wagon")])


def _tightness_finding(certificate: Certificate, submission: Submission) -> list[Finding]:
    first, now = certificate.request.get("tightness_ii_s"), submission.particulars["tightness_ii_s"]
    share = submission.norms["tightness_change_percent"]
    if not first or now is None or abs(now - Decimal(str(first))) * 100 <= share * Decimal(str(first)):
        return []
    text = _(
        "Tightness differs by over {share} % from the front's {first} s, which calls for a short test.",
        share=share,
        first=first,
    )
    return [Finding("tightness_changed", WARNING, text)]


def propose(certificate: Certificate, data: Any) -> Proposal:
    """Recalculate the train under the certificate's own edition. A change that leaves it refused is still a fact."""
    change, latest = CHANGE.clean(data), certificate.latest
    lines = latest.sequence if isinstance(latest, Entry) else 0
    if change["after_entry"] not in (None, lines):
        text = _("Someone has added a line since. Look at the train as it is now, and enter the change again")
        raise Conflict([FieldError("after_entry", "outdated", text)])
    train, words = apply_change(TRAIN.clean(TRAIN.pick(latest.request)), change)
    given = IDENTITY.pick(latest.request) | {name: latest.request.get(name) for name in _CARRIED}
    given |= without_blanks(MEASUREMENTS.pick(change)) | GROUND.pick(change if change["ground"] else latest.request)
    given["tail_wagon"] = _tail_wagon(change, train, latest.request["tail_wagon"])
    if change["kind"] == "cut_out" and not given.get("ground"):
        given["ground"] = "cut_out_en_route"
    request = without_blanks(train | given | {"edition": certificate.edition_id})
    submission = read_submission(request, PARTICULARS)
    measured = [name for name, value in change.items() if value is not None and name != "hand_brake_axles"]
    reasons = failed_measurements(submission, measured)
    if submission.result.verdict == REDUCED_SPEED:
        reasons += missing_ground(submission.particulars)
    if reasons:
        raise Unfit(reasons)
    if submission.result.verdict != REDUCED_SPEED and change["kind"] != "cut_out":
        request = {name: value for name, value in request.items() if name not in GROUND.fields}
    submission.result.findings += _tightness_finding(certificate, submission)
    return Proposal(change, words, request, submission)


def amend(member: Member, certificate: Certificate, data: Any, key: str = "") -> tuple[Entry, bool]:
    """Add a line and store the new print. Returns the line, and whether this call made it."""
    with turn_to_render(), transaction.atomic():
        Counter.lock(member.depot)
        if earlier := replayed(certificate.entries.all(), key, data):
            return earlier, False
        require_valid(certificate)
        proposal, entries = propose(certificate, data), list(certificate.entries.all())
        entry = Entry(
            certificate=certificate,
            sequence=len(entries) + 1,
            change=as_stored(data),
            request=as_stored(proposal.request),
            **checked_fields(proposal.submission, member, timezone.now(), key, data),
        )
        entry.printed = reverse_line(entry, proposal.change, proposal.words, proposal.submission)
        entry.save()
        store_print(certificate, entry.sequence, certificate_pdf(certificate, [*entries, entry]))
        index_wagons(certificate, proposal.submission)
        before: Checked = entries[-1] if entries else certificate
        states = [{name: record.result[name] for name in (*COMPARED, "verdict")} for record in (before, entry)]
        AuditEvent.record(member.user, "amend", str(entry), member.depot, before=states[0], after=states[1])
    return entry, True
