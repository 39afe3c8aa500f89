"""What the route, the page and the command line share: the answers that they take, and one reading."""

from dataclasses import replace
from typing import Any

from django.core.exceptions import RequestDataTooBig
from django.http import HttpRequest
from rest_framework.request import Request

from brakeweb.web import schema
from fleet import catalogue
from fleet.models import RegisteredWagon

from ..consists import Consist, Reading, read_consist
from ..consists.captions import FIELDS
from ..consists.crosschecks import DOUBTFUL_AXLES, LOCOMOTIVES
from ..consists.loads import MISSING_LOADS
from ..consists.memory import FORGET, USE
from ..consists.reading import DIRECTIONS, MAX_BYTES, column_answer
from ..consists.repeats import REPEATED_ROWS
from ..consists.rows import BRAKE_MARKS
from ..consists.units import UNITS
from ..core.errors import refusal
from ..core.fields import Record, quoted
from ..core.messages import message as _
from ..core.train.request import SHOES, WAGON
from . import remembered_layouts

UNFINISHED_WAGON = Record(dict(WAGON.fields) | {"shoes": replace(WAGON.fields["shoes"], required=False)})
ANSWERS = {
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
    "brake_marks": schema.one_of(*BRAKE_MARKS),
    "repeated_rows": schema.one_of(*REPEATED_ROWS),
    "remembered": schema.one_of(USE, FORGET) | {"description": "What to do with the depot's answers for this layout"},
    **{column_answer(field): schema.STRING | {"description": "One of the rival columns, from 1"} for field in FIELDS},
}


def start_reading(answers: dict[str, str], user: Any = None) -> Reading:
    """A member of a depot is offered what the depot has answered before."""
    for name in answers:
        if name not in ANSWERS and not name.startswith(("column_", "axles_")):
            raise refusal(quoted(name), "unknown_field", _("Unknown field “{name}”", name=quoted(name)))
    if answers.get("remembered", "") not in ("", USE, FORGET):
        raise refusal("remembered", "unknown_code", _("choose one of: {codes}", codes=[USE, FORGET]))
    reading = Reading(catalogue.norms(), answers)
    remembered_layouts.let_recall(reading, user)
    return reading


def import_consist(content: bytes, reading: Reading) -> Consist:
    return read_consist(content, reading, RegisteredWagon.look_up)


def uploaded(request: HttpRequest | Request) -> bytes:
    file: Any = request.FILES.get("file")
    if file is None:
        raise refusal("file", "required", _("Attach the file"))
    if file.size > MAX_BYTES:
        raise RequestDataTooBig
    return bytes(file.read())


def import_for(user: Any, content: bytes, reading: Reading, *, remember: bool) -> Consist:
    try:
        consist = import_consist(content, reading)
    finally:
        if reading.answers.get("remembered") == FORGET:
            remembered_layouts.forget(reading, user)
    if remember:
        remembered_layouts.remember(reading, user)
    return consist


def consist_json(consist: Consist) -> dict[str, Any]:
    return {
        "wagons": consist.wagons,
        "mass_t": consist.mass_t,
        "documented_mass_t": consist.documented_mass_t,
        "axles": consist.axles,
        "train_number": consist.train_number,
    }
