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
from ..consists.memory import FORGET
from ..consists.reading import MAX_BYTES
from ..core.errors import refusal
from ..core.fields import Record
from ..core.messages import message as _
from ..core.train.request import WAGON
from ..portable.importing.answers import CHOICES, DESCRIPTIONS, reading_with
from . import remembered_layouts

UNFINISHED_WAGON = Record(dict(WAGON.fields) | {"shoes": replace(WAGON.fields["shoes"], required=False)})
ANSWERS = {
    name: (schema.one_of(*codes) if codes else schema.STRING)
    | ({"description": DESCRIPTIONS[name]} if name in DESCRIPTIONS else {})
    for name, codes in CHOICES.items()
}


def start_reading(answers: dict[str, str], user: Any = None) -> Reading:
    """A member of a depot is offered what the depot has answered before."""
    reading = reading_with(answers, catalogue.norms())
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
