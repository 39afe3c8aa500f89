"""Consist files over REST and on the page: reading, the template, export, and loading the register."""

from dataclasses import replace
from typing import Any

from django.contrib import messages
from django.contrib.auth.decorators import login_required, permission_required
from django.core.exceptions import RequestDataTooBig
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import render
from django.utils.translation import gettext
from django.views.decorators.csrf import csrf_exempt, csrf_protect
from django.views.decorators.http import require_POST, require_safe
from drf_spectacular.utils import extend_schema
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from brakeweb.access import open_page
from brakeweb.api import schema
from brakeweb.api.json import dumps, loads
from brakeweb.api.problems import MEDIA_TYPE, input_problem
from brakeweb.api.views import OpenView
from brakeweb.language import say
from brakeweb.models import AuditEvent
from brakeweb.sheets import sheet_response
from brakeweb.views import invalid
from fleet import catalogue
from fleet.models import RegisteredWagon

from . import remembering
from .consists import Consist, Reading, read_consist, read_register
from .consists.captions import FIELDS
from .consists.crosschecks import DOUBTFUL_AXLES, LOCOMOTIVES
from .consists.loads import MISSING_LOADS
from .consists.memory import FORGET, USE, described
from .consists.reading import DIRECTIONS, MAX_BYTES, column_answer
from .consists.units import UNITS
from .consists.writing import TEMPLATE, WORDS, consist_rows
from .core.errors import InputError, refusal
from .core.fields import Record, quoted
from .core.messages import message as _
from .core.train.particulars import IDENTITY
from .core.train.request import MODES, SHOES, TRAIN, WAGON, WAGONS
from .presenting import FINDING, SEVERITIES, findings_json

_UNFINISHED_WAGON = Record(dict(WAGON.fields) | {"shoes": replace(WAGON.fields["shoes"], required=False)})
_EXPORT = Record(
    {
        "wagons": replace(WAGONS, record=_UNFINISHED_WAGON, required=True),
        "mass_t": TRAIN.fields["mass_t"],
        "train_number": IDENTITY.fields["train_number"],
    }
)
_CHOICES = {chr(ord("A") + list(TEMPLATE).index(name)): list(words.values()) for name, words in WORDS.items()}
_ANSWERS = {
    "shoes": schema.one_of(*SHOES),
    "train": schema.STRING | {"description": "Which train of the file, from 1"},
    "direction": schema.one_of(*DIRECTIONS),
    **{f"{name}_unit": schema.one_of(*UNITS) for name in ("tare", "load", "gross")},
    "blank_loads": schema.one_of("empty", "refuse"),
    "stale_loads": schema.one_of("drop", "keep"),
    "gaps": schema.one_of("accept", "refuse"),
    "missing_loads": schema.one_of(*MISSING_LOADS),
    "locomotives": schema.one_of(*LOCOMOTIVES),
    "doubtful_axles": schema.one_of(*DOUBTFUL_AXLES),
    "remembered": schema.one_of(USE, FORGET) | {"description": "What to do with the depot's answers for this layout"},
    **{column_answer(field): schema.STRING | {"description": "One of the rival columns, from 1"} for field in FIELDS},
}


def start_reading(answers: dict[str, str], user: Any = None) -> Reading:
    """A member of a depot is offered what the depot has answered before."""
    for name in answers:
        if name not in _ANSWERS and not name.startswith(("column_", "axles_")):
            raise refusal(quoted(name), "unknown_field", _("Unknown field “{name}”", name=quoted(name)))
    if answers.get("remembered", "") not in ("", USE, FORGET):
        raise refusal("remembered", "unknown_code", _("choose one of: {codes}", codes=[USE, FORGET]))
    reading = Reading(catalogue.norms(), answers)
    remembering.let_recall(reading, user)
    return reading


def import_consist(content: bytes, reading: Reading) -> Consist:
    return read_consist(content, reading, RegisteredWagon.look_up)


def _upload(request: HttpRequest | Request) -> bytes:
    file: Any = request.FILES.get("file")
    if file is None:
        raise refusal("file", "required", _("Attach the file"))
    if file.size > MAX_BYTES:
        raise RequestDataTooBig
    return bytes(file.read())


def _questions_json(reading: Reading) -> dict[str, Any]:
    questions = [
        {
            "name": name,
            "message": say(text),
            "options": {code: say(meaning) for code, meaning in options.items()},
            "chosen": chosen,
        }
        for name, text, options, chosen in reading.questions
    ]
    remembered = [
        {"name": name, "value": reading.remembered[name], "message": say(text), "used": name in reading.recalled}
        for name, text in described(reading.remembered, reading).items()
    ]
    return {
        "questions": questions,
        "columns": [column._asdict() for column in reading.columns],
        "remembered": remembered,
    }


def _import_for(user: Any, content: bytes, reading: Reading, *, remember: bool) -> Consist:
    try:
        consist = import_consist(content, reading)
    finally:
        if reading.answers.get("remembered") == FORGET:
            remembering.forget(reading, user)
    if remember:
        remembering.remember(reading, user)
    return consist


def _consist_json(consist: Consist) -> dict[str, Any]:
    return {
        "wagons": consist.wagons,
        "mass_t": consist.mass_t,
        "documented_mass_t": consist.documented_mass_t,
        "axles": consist.axles,
        "train_number": consist.train_number,
    }


_PARSED = schema.object_of(
    wagons=schema.array_of(_UNFINISHED_WAGON.schema()),
    mass_t=schema.nullable(schema.NUMBER),
    documented_mass_t=schema.nullable(schema.NUMBER),
    axles=schema.INTEGER,
    train_number=schema.nullable(schema.STRING),
    findings=schema.array_of(FINDING),
    questions=schema.array_of(schema.ANY_OBJECT),
    columns=schema.array_of(schema.ANY_OBJECT),
    remembered=schema.array_of(schema.ANY_OBJECT),
)


class Parse(OpenView):
    parser_classes = (MultiPartParser,)

    @extend_schema(
        operation_id="consists_parse",
        tags=["checks"],
        request={"multipart/form-data": schema.object_of(file=schema.BINARY, **_ANSWERS) | {"required": ["file"]}},
        responses=schema.responses(_PARSED, *schema.BODY_ERRORS),
    )
    def post(self, request: Request) -> HttpResponseBase:
        """Read a telegram or a spreadsheet. A 400 may carry `questions`: send the file again with their answers.

        With a token, answers about the layout are kept for the depot, and offered next time under `remembered`.
        """
        content, reading = _upload(request), start_reading(request.POST.dict(), request.user)
        try:
            consist = _import_for(request.user, content, reading, remember=True)
        except InputError as error:
            return HttpResponse(dumps(input_problem(error) | _questions_json(reading)), MEDIA_TYPE, 400)
        return Response(
            _consist_json(consist) | {"findings": findings_json(reading.findings)} | _questions_json(reading)
        )


def _preview_context(consist: Consist, reading: Reading) -> dict[str, Any]:
    lasting = [finding for finding in reading.findings if finding.code != "shoes_needed"]
    cars = reading.norms.car_types
    return {
        "consist": consist,
        "rows": [
            (wagon, cars[wagon["type"]].name, SHOES.get(wagon.get("shoes", "")), MODES.get(wagon.get("mode", "")))
            for wagon in consist.wagons
        ],
        # A unit is shown by its own control.
        "findings": [(finding, SEVERITIES[finding.severity]) for finding in lasting if finding.code != "unit"],
        "needs_shoes": len(lasting) < len(reading.findings),
        "payload": dumps(_consist_json(consist) | {"findings": findings_json(lasting)}).decode(),
    }


def _answers_context(reading: Reading) -> dict[str, Any]:
    asked = {question.name for question in reading.questions}
    untried = {name: value for name, value in reading.remembered.items() if reading.answers.get(name) != value}
    return {
        "questions": reading.questions,
        "unanswered": any(question.chosen is None for question in reading.questions),
        "columns": [column for column in reading.columns if f"column_{column.number}" not in asked],
        "offered": [] if reading.answers.get("remembered") == USE else list(described(untried, reading).values()),
    }


@csrf_exempt
@require_POST
@open_page
def preview(request: HttpRequest) -> HttpResponse:
    """Reading changes nothing. Keeping or forgetting the depot's answers does, and needs the page's CSRF token."""
    writes = "taken" in request.POST or request.POST.get("remembered") == FORGET
    return csrf_protect(_preview)(request) if writes else _preview(request)


def _preview(request: HttpRequest) -> HttpResponse:
    context: dict[str, Any] = {"fields": FIELDS, "may_remember": remembering.may_remember(request.user)}
    answers, reading = request.POST.dict(), None
    taken = answers.pop("taken", None) is not None
    try:
        reading = start_reading(answers, request.user)
        context |= _preview_context(_import_for(request.user, _upload(request), reading, remember=taken), reading)
    except InputError as error:
        # A question is shown with its choices, so the error that repeats it is not.
        asked = {question.name for question in reading.questions} if reading else set()
        context["errors"] = [e for e in error.errors if not (e.code == "answer_needed" and e.field in asked)]
        context["needs_columns"] = any(e.code == "column_needed" or e.field.startswith("column_") for e in error.errors)
    if reading:
        context |= _answers_context(reading)
    return render(request, "check/preview.html", context)


@require_safe
@open_page
def template(request: HttpRequest, kind: str) -> HttpResponseBase:
    return sheet_response(consist_rows([], catalogue.norms()), "consist-template", kind, _CHOICES)


@csrf_exempt
@require_POST
@open_page
def export(request: HttpRequest, kind: str) -> HttpResponseBase:
    norms = catalogue.norms()
    try:
        draft = loads(request.POST.get("draft", ""))
        values = _EXPORT.clean(_EXPORT.from_text(_EXPORT.pick(draft) if isinstance(draft, dict) else draft))
    except InputError as error:
        return invalid(request, error)
    for wagon in values["wagons"]:
        if wagon["coach_class"]:
            wagon["load_t"] = max(wagon["load_t"] or 0, norms[f"coach_load_{wagon['coach_class']}_t"])
    rows = consist_rows(values["wagons"], norms, values["train_number"], values["mass_t"])
    return sheet_response(rows, "consist", kind, _CHOICES)


def load_register(content: bytes, reading: Reading, user: Any = None) -> str:
    """Load a file into the register, all or nothing, and say what was done."""
    wagons = [entry.values for entry in read_register(content, reading)]
    new = RegisteredWagon.load(wagons)
    AuditEvent.record(user, "load", gettext("Wagon register"), after={"added": new, "updated": len(wagons) - new})
    return gettext("Wagons added: %(new)s. Updated: %(updated)s.") % {"new": new, "updated": len(wagons) - new}


@login_required
@permission_required("fleet.change_registeredwagon", raise_exception=True)
def register_page(request: HttpRequest) -> HttpResponse:
    context: dict[str, Any] = {}
    if request.method == "POST":
        context["reading"] = reading = start_reading({})
        try:
            messages.success(request, load_register(_upload(request), reading, request.user))
        except InputError as error:
            context["errors"] = error.errors
    return render(request, "fleet/register.html", context | {"count": RegisteredWagon.objects.count()})
