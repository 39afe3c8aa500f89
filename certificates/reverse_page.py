"""The page that adds a line to the reverse: enter the change, see what follows from it, then confirm."""

import secrets
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from brakeweb.access import depot_page, require_member
from brakeweb.models import INSPECTOR, MANAGER, Member
from brakeweb.widgets import filled_controls
from calculations.core.errors import FieldError, InputError
from calculations.core.fields import Items
from calculations.core.messages import message as _
from calculations.core.train.changes import CHANGE, KINDS, consist_fields
from calculations.core.train.particulars import MEASUREMENTS
from calculations.core.train.request import GROUP, MODES, WAGON
from calculations.presenting import SEVERITIES, result_json, stored_verdict
from fleet import catalogue

from .amending import amend, compare, propose
from .models import Certificate
from .records import fingerprint

_ROW_FIELDS = {
    "wagons": ("number", "shoes", "tare_t", "load_t", "type", "axles", "mode", "pressing_tf", "brake_on"),
    "groups": tuple(GROUP.fields),
}
_YES_NO = {"true": _("yes"), "false": _("no")}


def _typed_rows(request: HttpRequest, name: str) -> list[dict[str, str]]:
    """The rows of a list, but for those left as they were offered."""
    columns = [request.POST.getlist(f"{name}.{field}") for field in _ROW_FIELDS[name]]
    rows = [dict(zip(_ROW_FIELDS[name], values, strict=True)) for values in zip(*columns, strict=False)]
    fields = (WAGON if name == "wagons" else GROUP).fields
    return [row for row in rows if any(text.strip() and fields[f].default is None for f, text in row.items())]


def _row_controls(name: str, rows: list[dict[str, str]], certificate: Certificate) -> list[list[dict[str, Any]]]:
    """Controls for the rows typed so far, and for one more."""
    types = {code: car.name for code, car in catalogue.norms(certificate.edition_id).car_types.items()}
    options: dict[str, Any] = (
        {"type": types, "mode": {"": _("as the payload calls for"), **MODES}} if name == "wagons" else {}
    )
    made = []
    for row in [*rows, {}]:
        controls = filled_controls(WAGON if name == "wagons" else GROUP, row, [], **options)
        if name == "wagons":
            controls["brake_on"] |= {"kind": "select", "options": _YES_NO.items(), "value": row.get("brake_on", "true")}
        made.append([controls[field] | {"name": f"{name}.{field}"} for field in _ROW_FIELDS[name]])
    return made


def _outcome(certificate: Certificate, data: dict[str, Any]) -> dict[str, Any]:
    submission = propose(certificate, data).submission
    after = result_json(submission)
    return stored_verdict(after) | {
        "changes": compare(certificate.latest.result, after),
        "findings": [(finding, SEVERITIES[finding.severity]) for finding in submission.result.findings],
        "advice": submission.result.advice,
        "seen": fingerprint(data),
    }


@depot_page()
def add_entry(request: HttpRequest, member: Member, pk: int) -> HttpResponse:
    certificate = get_object_or_404(member.depot.certificates, pk=pk)
    require_member(request.user, INSPECTOR, MANAGER)
    latest = certificate.latest
    kind = request.GET.get("kind", "") if request.GET.get("kind") in KINDS else "short_test"
    own = consist_fields(kind, bool(latest.request.get("wagons")))
    list_name = next((name for name in own if isinstance(CHANGE.fields[name], Items)), None)
    rows = _typed_rows(request, list_name) if list_name else []
    typed: dict[str, Any] = CHANGE.pick(request.POST.dict()) | ({list_name: rows} if list_name else {})
    errors: list[FieldError] = []
    context: dict[str, Any] = {"key": request.POST.get("key") or secrets.token_hex(16)}
    if request.method == "POST" and "more" not in request.POST:
        data = CHANGE.from_text(typed | {"kind": kind})
        try:
            # Only what was shown can be confirmed. A form edited since is shown again.
            if request.POST.get("confirm") == fingerprint(data):
                amend(member, certificate, data, context["key"])
                return redirect(certificate)
            context["outcome"] = _outcome(certificate, data)
        except InputError as error:
            errors = error.errors
    categories = {code: category.name for code, category in catalogue.norms(certificate.edition_id).categories.items()}
    controls = filled_controls(CHANGE, typed, errors, category={"": _("unchanged")} | categories)
    others = ("hand_brake_axles", "skid_shoes", "category", "ground", "ground_note")
    context |= {
        "certificate": certificate,
        "train": latest.request,
        "lines": getattr(latest, "sequence", 0),
        "kind": kind,
        "kinds": KINDS,
        "errors": errors,
        "main": [controls[name] for name in ("place", *own, "tail_wagon") if name != list_name],
        "list_label": list_name and CHANGE.fields[list_name].label,
        "rows": _row_controls(list_name, rows, certificate) if list_name else [],
        "measurements": [controls[name] for name in MEASUREMENTS.fields],
        "others": [controls[name] for name in others],
    }
    return render(request, "certificates/entry.html", context)
