"""Issuing and voiding. Each is one transaction: it leaves a whole record or none, and uses no number otherwise."""

import secrets
from dataclasses import replace
from datetime import datetime, timedelta
from typing import Any

from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.utils import timezone

from brakeweb.accounts.models import AuditEvent, Member
from brakeweb.web.pdf import turn_to_render
from calculations.check.submitting import read_submission
from calculations.core.errors import FieldError, InputError
from calculations.core.fields import Integer, Moment, Record, Text
from calculations.core.messages import Name
from calculations.core.messages import message as _
from calculations.core.norms import series_key
from calculations.core.train.braketest import FAILED, PASSED
from calculations.core.train.departure import Departure
from calculations.core.train.journey import Journey
from calculations.core.train.model import WARNING, Finding
from calculations.core.train.particulars import IDENTITY, PARTICULARS
from calculations.portable.submission import Submission
from fleet import catalogue

from .form_strings import front, issued_heading
from .models import CLEARED, FORBIDDEN, VALID, VOIDED, Certificate, Counter, Standing, Void
from .printing import certificate_pdf
from .standings import SAME_TRAIN_WITHIN, doubt, issued_lately, record_standing, supersede, tail_key
from .storing import Conflict, Unfit, as_stored, checked_fields, index_wagons, replayed, store_print

ISSUE = PARTICULARS | Record(
    {name: replace(spec, required=True) for name, spec in IDENTITY.fields.items()}
    | {"replaces": Integer(_("Replaces certificate"), 1, 2**62, hint=_("The id of a voided certificate"))}
    | {
        "handed_at": Moment(
            _("A blank was handed over by hand at"), hint=_("For a certificate that is entered afterwards")
        )
    }
)
_CLOCKS_DIFFER_BY = timedelta(minutes=2)
_UNTESTED = ("test_not_recorded", "test_incomplete", "steps_omitted")
VOIDING = Record({"reason": Text(_("Reason"), 300, required=True)})


def obstacles(submission: Submission, departure: Departure | None = None) -> list[FieldError]:
    """Why this train may not be given a certificate."""
    found = [ban.error for ban in (departure or submission.departure).bans]
    if not catalogue.may_certify_by(submission.result.edition):
        found.append(FieldError("edition", "not_in_force", _("This edition of the norms is not in force")))
    return found


def earlier_finding(earlier: Standing) -> Finding:
    certificate = earlier.certificate
    text = _(
        "Certificate No {number} was issued for train {train} at {time}.",
        number=certificate.number,
        train=certificate.train_number,
        time=certificate.local_time,
    )
    if earlier.state == FORBIDDEN:
        why = Name(**earlier.reasons[0]["message"])
        text = _("{issued} Its last line forbids departure: {why}", issued=text, why=why)
    return Finding("issued_before", WARNING, text)


class _FailedTest(Unfit):
    """Carries the failed readings out of the transaction that refused them."""

    def __init__(self, errors: list[FieldError], train_number: str, readings: dict[str, Any]) -> None:
        super().__init__(errors)
        self.train_number, self.readings = train_number, readings


def _replaced(member: Member, pk: int | None) -> Certificate | None:
    if pk is None:
        return None
    old = member.depot.certificates.filter(pk=pk).first()
    if old is None or old.status != VOIDED:
        text = _("it must be a voided certificate of your depot that has no replacement yet")
        raise Conflict([ISSUE.error("replaces", "not_replaceable", text)])
    return old


def _require_latest(handed_at: datetime, before: Standing | None, now: datetime) -> None:
    """A blank that is entered late must not take the place of what has been recorded since."""
    if handed_at > now + _CLOCKS_DIFFER_BY:
        raise InputError([ISSUE.error("handed_at", "out_of_range", _("it is in the future"))])
    if handed_at < now - SAME_TRAIN_WITHIN or (before and before.at > handed_at):
        text = _("it is over 12 h ago, or this train has had another certificate or line since")
        raise Conflict([ISSUE.error("handed_at", "outdated", text)])


def issue(member: Member, data: Any, key: str = "", record: dict[str, Any] | None = None) -> tuple[Certificate, bool]:
    """Check the train again and certify it. Returns the certificate, and whether this call made it.

    `record` is that of a guided test, which the certificate keeps and its annex prints.
    """
    try:
        return _issue(member, data, key, record)
    except _FailedTest as failed:
        AuditEvent.record(member.user, "refuse", failed.train_number, member.depot, after=as_stored(failed.readings))
        raise


def _issue(member: Member, data: Any, key: str, record: dict[str, Any] | None) -> tuple[Certificate, bool]:
    depot = member.depot
    with turn_to_render(), timezone.override(depot.zone), transaction.atomic():
        counter = Counter.lock(depot)
        if earlier := replayed(depot.certificates.all(), key, data):
            return earlier, False
        edition = catalogue.freeze(data.get("edition") if isinstance(data, dict) else None)
        submission = read_submission(
            {**data, "edition": edition} if edition and isinstance(data, dict) else data, ISSUE
        )
        given, result, departure, now = submission.particulars, submission.result, submission.departure, timezone.now()
        if reasons := obstacles(submission, departure):
            failed = {m.field: m.value for m in departure.test if m.status == FAILED}
            raise _FailedTest(reasons, given["train_number"], failed) if failed else Unfit(reasons)
        if depot.requires_test and not record and any(gap.code in _UNTESTED for gap in departure.gaps):
            text = _("Your depot issues certificates only with the brake test on record.")
            raise Unfit([FieldError("", "test_required", text)])
        if before := issued_lately(depot, given["train_number"], now):
            result.findings.insert(0, earlier_finding(before))
        if given["handed_at"]:
            _require_latest(given["handed_at"], before, now)
        counter.last_number += 1
        counter.save()
        certificate = Certificate(
            depot=depot,
            number=counter.last_number,
            local_date=timezone.localdate(now),
            time_zone=depot.time_zone,
            edition_id=result.edition,
            token=secrets.token_urlsafe(16),
            replaces=_replaced(member, given["replaces"]),
            train_number=given["train_number"],
            train_key=series_key(given["train_number"]),
            locomotive=f"{given['locomotive_series']} {given['locomotive_number']}",
            verdict=result.verdict,
            max_speed_kmh=result.max_speed_kmh,
            mass_t=round(result.totals.mass_t, 3),
            axles=result.totals.axles,
            required_tf=result.required_tf,
            actual_tf=round(result.totals.actual_tf, 3),
            request=as_stored(data),
            **checked_fields(submission, departure, member, now, key, data),
        )
        certificate.printed = front(submission, departure) | issued_heading(certificate)
        if given["handed_at"]:
            times = (f"{certificate.local(at):%d.%m %H:%M}" for at in (given["handed_at"], now))
            certificate.printed["marks"].append("Выдана от руки {}, внесена {}".format(*times))
        if record:
            certificate.printed["record"] = record
        if before and before.state == FORBIDDEN and departure.test_state != PASSED:
            certificate.printed["marks"].append(f"В справке № {before.certificate_number} был запрет")
        certificate.save()
        if before and before.state == CLEARED and before.tail_wagon != tail_key(given["tail_wagon"]):
            doubt(before, certificate)
        supersede(certificate, given["tail_wagon"])
        # Only its memory is stored, so the request need not be read a second time.
        start = Journey(given).after(departure)
        record_standing(certificate, now, start, result, departure, earlier_id=before and before.certificate_id)
        stored = store_print(certificate, 0, certificate_pdf(certificate, []))
        index_wagons(certificate, submission)
        after = {"train": certificate.train_number, "verdict": result.verdict, "sha256": stored.sha256}
        AuditEvent.record(member.user, "issue", str(certificate), depot, after=after)
    return certificate, True


def require_valid(certificate: Certificate) -> None:
    """Call it under the depot's lock."""
    if Certificate.objects.select_related("void").get(pk=certificate.pk).status != VALID:
        raise Conflict([FieldError("", "voided", _("This certificate has been voided"))])


def void(member: Member, certificate: Certificate, data: Any) -> None:
    if not certificate.may_be_voided_by(member):
        raise PermissionDenied
    withdraw(member, certificate, VOIDING.clean(data)["reason"])


def withdraw(member: Member, certificate: Certificate, reason: str) -> None:
    """Void it, whoever issued it."""
    with transaction.atomic():
        Counter.lock(member.depot)
        require_valid(certificate)
        Void.objects.create(
            certificate=certificate, reason=reason, at=timezone.now(), by=member.user, by_name=str(member)
        )
        AuditEvent.record(member.user, "void", str(certificate), member.depot, after={"reason": reason})
