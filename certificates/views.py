"""A depot's pages: issuing, the journal, one certificate, and its public verification."""

from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, HttpResponseBase, JsonResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST, require_safe

from brakeweb.accounts.access import depot_page
from brakeweb.accounts.models import INSPECTOR, MANAGER, Member
from brakeweb.web.failures import failure, invalid
from brakeweb.web.language import say
from brakeweb.web.paging import page_of
from brakeweb.web.problems import input_problem
from brakeweb.web.sheets import sheet_response
from calculations.check.submitting import typed_request
from calculations.core.errors import InputError
from calculations.core.train.braketest import FAILED, NOT_MEASURED, STATUSES
from calculations.core.train.departure import shown_value
from calculations.core.train.model import INFO
from calculations.core.train.particulars import HEADING, IDENTITY
from calculations.core.train.request import TRAIN
from calculations.core.train.whole_test import label_of
from calculations.portable.exact_json import dumps
from calculations.portable.signs import SAID_IN_THE_SIGN, SEVERITIES, VERDICTS

from .amending import compare, journey_of
from .issuing import earlier_finding, issue, void
from .journal import Journal, export_rows
from .models import VOIDED, Certificate
from .pdf_delivery import print_response
from .present import Present, present_of, presents_of
from .standings import issued_lately
from .storing import result_in_language

# A workbook is built whole before its first byte is sent, at about ten thousand rows a second.
_MOST_XLSX_ROWS = 100_000


@require_POST
@depot_page(INSPECTOR, MANAGER)
def issue_draft(request: HttpRequest, member: Member) -> HttpResponse:
    try:
        data = {name: value for name, value in typed_request(request).items() if name not in HEADING.fields}
        wagons = data.get("wagons")
        if wagons and isinstance(wagons, list) and isinstance(wagons[-1], dict) and wagons[-1].get("number"):
            data.setdefault("tail_wagon", wagons[-1]["number"])
        certificate, _new = issue(member, data, request.POST.get("key", ""))
    except InputError as error:
        return JsonResponse(input_problem(error), status=error.status)
    messages.info(request, _("Certificate No %(number)s is issued.") % {"number": certificate.number})
    return JsonResponse({"url": certificate.get_absolute_url()}, status=201)


@require_safe
@depot_page()
def earlier(request: HttpRequest, member: Member) -> HttpResponse:
    """For the check page: the certificate that this train number was given lately, if any."""
    found = issued_lately(member.depot, request.GET.get("train", "")[:60].replace("\0", ""), timezone.now())
    answer = found and {"url": found.certificate.get_absolute_url(), "message": say(earlier_finding(found).message)}
    return JsonResponse({"earlier": answer})


@require_safe
@depot_page()
def journal(request: HttpRequest, member: Member) -> HttpResponse:
    search = Journal(request.GET, member.depot)
    rows, older = page_of(search.found(), "number", request.GET.get("before")) if search.is_valid() else ([], None)
    context = {"form": search.form, "rows": zip(rows, presents_of(rows), strict=True), "older": older}
    return render(request, "certificates/journal.html", context)


@require_safe
@depot_page()
def export(request: HttpRequest, member: Member, kind: str) -> HttpResponseBase:
    try:
        rows = Journal(request.GET, member.depot).found()
    except InputError as error:
        return invalid(request, error)
    if kind == "xlsx" and rows[_MOST_XLSX_ROWS:].exists():
        return failure(request, 400, "too_many", _("That is over 100,000 rows. Narrow the dates, or export CSV."))
    return sheet_response(export_rows(rows), "journal", kind)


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
    readings = journey_of(certificate).readings
    again["failed"] = {name: _as_typed(r.value) for name, r in readings.items() if r.status == FAILED}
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
        "again": dumps(again).decode(),
        "may_void": certificate.may_be_voided_by(member),
        "may_replace": member.may_issue and certificate.status == VOIDED,
        "member": member,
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
