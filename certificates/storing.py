"""What issuing and amending share: retries, and the parts of a stored record."""

import hashlib
import json
from datetime import datetime
from typing import Any, TypeVar

from django.db.models import QuerySet
from django.utils import translation

from brakeweb.accounts.models import Member
from brakeweb.web.language import voice
from calculations.core.errors import FieldError, InputError, refusal
from calculations.core.messages import message as _
from calculations.core.train.departure import Departure
from calculations.portable.exact_json import dumps
from calculations.portable.result_json import measurements_json, result_json
from calculations.portable.submission import Submission

from .models import Certificate, CertifiedWagon, Checked, Print

Stored = TypeVar("Stored", bound=Checked)
_MAX_KEY_LENGTH = 255
_DEEPEST = 10


class Unfit(InputError):
    """Sound input for something that may not be certified."""

    status = 422


class Conflict(InputError):
    """At odds with what is on record."""

    status = 409


def as_stored(data: Any) -> Any:
    return json.loads(dumps(data))


def fingerprint(data: Any) -> str:
    """The same for bodies that differ only in spacing, order of fields, or how a number is written."""

    def canonical(value: Any, depth: int = 0) -> Any:
        if depth > _DEEPEST:
            raise refusal("", "invalid_json", _("The JSON is nested too deeply"))
        if isinstance(value, dict):
            return {name: canonical(item, depth + 1) for name, item in value.items()}
        if isinstance(value, list):
            return [canonical(item, depth + 1) for item in value]
        return value if value is None or isinstance(value, str | bool) else [_plain_number(value)]

    return hashlib.sha256(json.dumps(canonical(data), sort_keys=True).encode()).hexdigest()


def _plain_number(value: Any) -> str:
    text = str(value)
    return text.rstrip("0").rstrip(".") if "." in text and "E" not in text.upper() else text


def replayed(records: QuerySet[Stored], key: str, data: Any) -> Stored | None:
    """What this key made before. Call it under the depot's lock."""
    if not key:
        return None
    if len(key) > _MAX_KEY_LENGTH or not (key.isascii() and key.isprintable()):
        raise refusal("Idempotency-Key", "bad_key", _("The idempotency key must be at most 255 ASCII characters"))
    earlier = records.exclude(idempotency_key="").filter(idempotency_key=key).first()
    if earlier and earlier.request_sha256 != fingerprint(data):
        text = _("This request was sent before with other data, and made {record}", record=str(earlier))
        raise Conflict([FieldError("Idempotency-Key", "key_reused", text)])
    return earlier


def checked_fields(
    submission: Submission, departure: Departure, member: Member, at: datetime, key: str, data: Any
) -> dict[str, Any]:
    """The columns of a `Checked` record, but for the request and what was printed."""
    answers = {}
    for language in ("ru", "en"):
        with translation.override(language):
            answers[language] = result_json(submission, voice()) | {"test": measurements_json(departure.test, voice())}
    english = {
        ours[name]: theirs[name]
        for part in ("steps", "findings", "advice", "test")
        for ours, theirs in zip(answers["ru"][part], answers["en"][part], strict=True)
        for name in ("message", "source", "limit")
        if ours.get(name)
    }
    signature = {"at": at, "by": member.user, "by_name": str(member)}
    retry = {"idempotency_key": key, "request_sha256": fingerprint(data)}
    return signature | retry | {"result": as_stored(answers["ru"]), "english": english}


def result_in_language(record: Checked) -> dict[str, Any]:
    """The stored answer, in the active language."""
    if translation.get_language() != "en":
        return dict(record.result)

    def translated(item: dict[str, Any]) -> dict[str, Any]:
        return item | {n: record.english.get(item[n], item[n]) for n in ("message", "source", "limit") if item.get(n)}

    parts = ("steps", "findings", "advice", "test")
    return dict(record.result) | {part: [translated(item) for item in record.result[part]] for part in parts}


def store_print(certificate: Certificate, sequence: int, pdf: bytes) -> Print:
    return certificate.prints.create(sequence=sequence, pdf=pdf, sha256=hashlib.sha256(pdf).hexdigest())


def index_wagons(certificate: Certificate, submission: Submission) -> None:
    numbers = {wagon.number for wagon in submission.train.wagons} | {submission.particulars.get("tail_wagon")}
    rows = [
        CertifiedWagon(depot_id=certificate.depot_id, wagon_number=number, certificate_number=certificate.number)
        for number in numbers
        if number and len(number) <= 8
    ]
    CertifiedWagon.objects.bulk_create(rows, ignore_conflicts=True)
