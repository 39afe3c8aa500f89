"""One certificate: the depot's page of it, its PDF, and its public verification."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from brakeweb.accounts.access import depot_page
from brakeweb.accounts.models import Member
from brakeweb.web.failures import invalid
from brakeweb.web.language import say
from calculations.core.errors import InputError
from calculations.core.train.braketest import FAILED, NOT_MEASURED, STATUSES
from calculations.core.train.departure import shown_value
from calculations.core.train.model import INFO
from calculations.core.train.particulars import IDENTITY
from calculations.core.train.request import TRAIN
from calculations.core.train.whole_test import label_of
from calculations.portable.exact_json import dumps
from calculations.portable.signs import SAID_IN_THE_SIGN, SEVERITIES, VERDICTS

from .amending import compare, journey_of
from .issuing import void
from .journal import listed
from .models import VOIDED, Certificate
from .pdf_delivery import print_response
from .present import Present, present_of
from .printing import latest_records
from .storing import result_in_language


def _state_context(certificate: Certificate, present: Present) -> dict[str, Any]:
    shown = present.sign
    reasons = [r for r in present.reasons if r["code"] not in SAID_IN_THE_SIGN and r["message"] not in shown["notes"]]
    findings = [reason | {"name": SEVERITIES[reason["severity"]]} for reason in reasons]
    return {"certificate": certificate, "present": present, "sign": shown, "findings": findings}


def _as_typed(value: Any) -> str:
    return dumps(value).decode() if isinstance(value, bool) else say(value)


def _detail_context(certificate: Certificate, member: Member) -> dict[str, Any]:
    entries = list(certificate.entries.all())
    records = [certificate, *entries]
    results = [result_in_language(record) for record in records]
    latest = records[-1].request
    # A new check keeps the train, and none of the old test's measurements.
    again = {name: value for name, value in (TRAIN.pick(latest) | IDENTITY.pick(latest)).items() if name != "edition"}
    # A failed one goes with it all the same, until it is measured again.
    journey = journey_of(certificate)
    readings = journey.readings
    again["failed"] = {name: _as_typed(r.value) for name, r in readings.items() if r.status == FAILED}
    # The board takes faulty wagons over by their numbers. A check has no such thing, and counts them as cut out.
    wagons = [w | {"brake_on": False} if w.get("number") in journey.faulty else w for w in again.get("wagons", ())]
    hashes = list(certificate.prints.values_list("sha256", flat=True))
    present = present_of(certificate)
    return _state_context(certificate, present) | {
        "result": results[0],
        "notes": [
            f["message"] for f in results[-1]["findings"] if f["severity"] == INFO and f["code"] != "green_signal"
        ],
        "test": [
            m | {"label": label_of(m["field"]), "value": shown_value(m["value"]), "name": STATUSES[m["status"]]}
            for m in results[0]["test"]
            if m["status"] != NOT_MEASURED
        ],
        "entries": [
            {"entry": entry, "changes": compare(before, after), "sha256": sha256, "verdict": VERDICTS[after["verdict"]]}
            for entry, before, after, sha256 in zip(entries, results, results[1:], hashes[1:], strict=False)
        ],
        "sha256": hashes[0],
        "again": dumps(again | ({"wagons": wagons} if wagons else {})).decode(),
        "for_the_board": dumps(again).decode(),
        "may_void": certificate.may_be_voided_by(member),
        "may_replace": member.may_issue and certificate.status == VOIDED,
        "member": member,
        "stamp": _stamp(certificate, present),
        "records": latest_records([record.printed for record in records]),
    }


@depot_page()
def detail(request: HttpRequest, member: Member, pk: int) -> HttpResponse:
    """A POST voids the certificate."""
    certificate = get_object_or_404(member.depot.certificates, pk=pk)
    errors, status = [], 200
    if request.method == "POST":
        try:
            void(member, certificate, {"reason": " ".join(request.POST.get("reason", "").split())})
        except InputError as error:
            errors, status = error.errors, error.status
        else:
            return redirect(certificate)
    context = _detail_context(certificate, member) | {"errors": errors}
    return render(request, "certificates/detail.html", context, status=status)


def _stamp(certificate: Certificate, present: Present) -> str:
    return f"{certificate.standings.count()} {present.state}"


@require_safe
@depot_page()
def stamp(request: HttpRequest, member: Member, pk: int) -> HttpResponse:
    """It differs once the page would, so that an open page does not go on showing green."""
    certificate = get_object_or_404(listed(member.depot), pk=pk)
    return HttpResponse(_stamp(certificate, present_of(certificate)), "text/plain")


@require_safe
@depot_page()
def pdf(request: HttpRequest, member: Member, pk: int) -> HttpResponse:
    try:
        return print_response(request, get_object_or_404(member.depot.certificates, pk=pk))
    except InputError as error:
        return invalid(request, error)


@require_safe
@never_cache
def verify(request: HttpRequest, token: str) -> HttpResponse:
    """Open to whoever holds the paper. It shows no names, and no reason for voiding, which may hold some."""
    certificate = get_object_or_404(Certificate, token=token)
    latest = certificate.latest
    present = present_of(certificate)
    context = _state_context(certificate, present) | {
        "figures": compare(certificate.result, latest.result | {"max_speed_kmh": present.max_speed_kmh}),
        "lines": getattr(latest, "sequence", 0),
        "sha256": certificate.prints.values_list("sha256", flat=True).last(),
    }
    response = render(request, "certificates/verify.html", context)
    response["X-Robots-Tag"] = "noindex"
    return response
