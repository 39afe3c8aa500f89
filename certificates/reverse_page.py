"""The page that adds a line to the reverse: enter the change, see what follows from it, then confirm."""

import secrets
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from brakeweb.accounts.access import depot_page, require_member
from brakeweb.accounts.models import INSPECTOR, MANAGER, Member
from brakeweb.web.language import voice
from brakeweb.web.widgets import YES_NO, filled_controls
from calculations.core.errors import FieldError, InputError
from calculations.core.fields import Items
from calculations.core.messages import message as _
from calculations.core.norms import Norms
from calculations.core.train.braketest import FAILED
from calculations.core.train.changes import CHANGE, KINDS, consist_fields
from calculations.core.train.journey import Journey
from calculations.core.train.particulars import MEASUREMENTS
from calculations.core.train.request import GROUP, MODES, WAGON
from calculations.core.train.whole_test import FALL, READINGS, TIGHTNESS, VOLTAGE
from calculations.portable.result_json import result_json
from calculations.portable.signs import SEVERITIES, departure_sign, listed_findings
from fleet import catalogue

from .amending import amend, compare, journey_of, propose
from .models import Certificate
from .present import present_of
from .storing import fingerprint

_ROW_FIELDS = {
    "wagons": ("number", "shoes", "tare_t", "load_t", "type", "axles", "mode", "pressing_tf", "brake_on"),
    "groups": tuple(GROUP.fields),
}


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
            controls["brake_on"] |= {"kind": "select", "options": YES_NO.items(), "value": row.get("brake_on", "true")}
        made.append([controls[field] | {"name": f"{name}.{field}"} for field in _ROW_FIELDS[name]])
    return made


def _outcome(certificate: Certificate, data: dict[str, Any]) -> dict[str, Any]:
    proposal = propose(certificate, data)
    result, departure = proposal.submission.result, proposal.departure
    return {
        "sign": departure_sign(result, departure, on_the_way=True),
        "changes": compare(certificate.latest.result, result_json(proposal.submission, voice())),
        "findings": [(finding, SEVERITIES[finding.severity]) for finding in listed_findings(result, departure)],
        "advice": result.advice,
        "wanted": {ban.field for ban in departure.bans},
        "failed": [m.field for m in departure.test if m.status == FAILED and m.field in READINGS and m.field in data],
        "seen": fingerprint(data),
    }


def _failed(request: HttpRequest) -> dict[str, str]:
    """The readings that the last recalculation failed, unless they have been withdrawn as typing slips."""
    kept = {name: request.POST.get(f"failed.{name}", "") for name in READINGS}
    return {name: text for name, text in kept.items() if text and "slip" not in request.POST}


def _erased(request: HttpRequest) -> dict[str, str]:
    return {name: text for name, text in _failed(request).items() if not request.POST.get(name, "").strip()}


def _unused(journey: Journey, norms: Norms) -> set[str]:
    """The readings that say nothing of this kind of train, unless one of them is on its record."""
    category = norms.categories[journey.request["category"]]
    if category.kind == "passenger":
        return {TIGHTNESS, "tightness_iv_s"} - journey.readings.keys()
    electric = category.ep_loss_kmh or journey.request["ep_brake_used"] or VOLTAGE in journey.readings
    return {FALL} if electric else {FALL, VOLTAGE}


def _field_names(journey: Journey, own: tuple[str, ...], norms: Norms) -> tuple[list[str], list[str]]:
    """The fields in sight, and those folded away. What an earlier line left out is in sight."""
    category = norms.categories[journey.request["category"]]
    main = ["place", *sorted(own, key=lambda name: name != "numbers"), "tail_wagon", "tail_brakes_work"]
    main += ["not_applied", "not_released"] if not own or "reversed" in own else []
    main += ["fault_cleared"] if journey.faulty else []
    main += ["nothing_changed"] if journey.owed.keys() - CHANGE.fields.keys() else []
    main += ["consists"] if journey.request["consists"] else []
    main += ["ep_brake_failed"] if category.ep_loss_kmh or category.kind == "passenger" else []
    main += [name for name in journey.owed if name in CHANGE.fields and name not in main]
    others = ["hand_brake_axles", "skid_shoes", "category", "ground", "ground_note", "ep_brake_failed"]
    others += ["has_heavy_wagons"] if category.composite_allowance else []
    others += ["consists"] if category.kind == "freight" else []
    return main, [name for name in others if name not in main]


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
    typed |= (erased := _erased(request))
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
    norms = catalogue.norms(certificate.edition_id)
    categories = {code: category.name for code, category in norms.categories.items()}
    unchanged = {"": _("unchanged")}
    controls = filled_controls(
        CHANGE, typed, errors, category=unchanged | categories, ep_brake_failed=unchanged | YES_NO
    )
    journey = journey_of(certificate)
    main, others = _field_names(journey, own, norms)
    wanted = {error.field for error in errors} | context.get("outcome", {}).get("wanted", set())
    present, elsewhere = present_of(certificate), {*main, *_unused(journey, norms)}
    measured = any(typed.get(name) for name, spec in MEASUREMENTS.fields.items() if spec.default is None)
    context |= {
        "certificate": certificate,
        "train": latest.request,
        "lines": getattr(latest, "sequence", 0),
        "kind": kind,
        "kinds": KINDS,
        "errors": errors,
        "main": [controls[name] for name in main if name != list_name],
        "list_label": list_name and CHANGE.fields[list_name].label,
        "rows": _row_controls(list_name, rows, certificate) if list_name else [],
        "measurements": [controls[name] for name in MEASUREMENTS.fields if name not in elsewhere],
        "others": [controls[name] for name in others],
        "measuring": kind == "short_test" or measured or wanted & MEASUREMENTS.fields.keys(),
        "restating": wanted.intersection(others) or any(typed.get(name) for name in others),
        "present": present,
        "erased": [YES_NO.get(text, text) for text in erased.values()],
        "failed": {name: typed[name] for name in context["outcome"]["failed"]}
        if "outcome" in context
        else _failed(request),
    }
    return render(request, "certificates/entry.html", context)
