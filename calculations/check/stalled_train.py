"""The calculator for holding a train stalled on the line."""

from typing import Any
from urllib.parse import urlencode

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from brakeweb.accounts.access import open_page
from brakeweb.web import schema
from brakeweb.web.api_views import OpenView
from brakeweb.web.language import say
from brakeweb.web.widgets import filled_controls
from fleet import catalogue

from ..core.errors import InputError
from ..core.fields import Integer, Invalid, Number, Record
from ..core.messages import message as _
from ..core.train.holding import hold_stalled
from ..core.train.plausibility import require_possible
from ..core.train.request import MAX_AXLES, MAX_MASS_T
from ..portable.typed_text import query_fraction

STALLED = Record(
    {
        "mass_t": Number(_("Mass of the wagons, t"), 5, MAX_MASS_T, required=True),
        "axles": Integer(_("Axles of the wagons"), 2, MAX_AXLES, required=True),
        "locomotive_mass_t": Number(_("Mass of the locomotives, t"), 0, 3000, required=True),
        "descent_permille": Number(_("Grade where it stands, ‰"), 0, 40, required=True),
        "skid_shoes": Integer(_("Skid shoes present"), 0, 2000, required=True),
    }
)
EXAMPLE = {"mass_t": 7100, "axles": 304, "locomotive_mass_t": 300, "descent_permille": 18, "skid_shoes": 5}


def solve(data: Any) -> dict[str, Any]:
    given, norms = STALLED.clean(data), catalogue.norms()
    mass, axles = given["mass_t"], given["axles"]
    try:
        require_possible(mass, axles)
    except Invalid as fault:
        raise InputError([STALLED.error("mass_t", fault.code, fault.text)]) from None
    heavy = mass >= norms["heavy_axle_t"] * axles
    held = hold_stalled(mass, given["locomotive_mass_t"], given["descent_permille"], heavy, given["skid_shoes"], norms)
    figures = {name: value for name, value in held._asdict().items() if name != "basis"}
    possible = held.hand_brake_axles is not None and held.hand_brake_axles <= axles
    return figures | {"can_be_held": possible, "source": say(held.basis.source), "grade": held.basis.grade}


_ANSWER = schema.object_of(
    skid_shoes_required=schema.INTEGER,
    held_by_shoes_t=schema.NUMBER,
    hand_brake_axles=schema.nullable(schema.INTEGER),
    hand_brake_wagons=schema.nullable(schema.INTEGER),
    can_be_held=schema.BOOLEAN,
    source=schema.STRING,
    grade=schema.STRING,
)


class Stalled(OpenView):
    @extend_schema(
        operation_id="holding",
        tags=["checks"],
        request={"application/json": STALLED.schema() | {"example": EXAMPLE}},
        responses=schema.responses(_ANSWER, *schema.BODY_ERRORS),
    )
    def post(self, request: Request) -> Response:
        """The skid shoes that hold a stalled train, and the hand brakes that make up for those it lacks."""
        return Response(solve(request.data))


@require_safe
@open_page
def page(request: HttpRequest) -> HttpResponse:
    typed = STALLED.pick(request.GET.dict())
    context: dict[str, Any] = {"errors": []}
    if typed:
        try:
            context["held"] = solve(query_fraction(STALLED.from_text(typed)))
        except InputError as error:
            context["errors"] = error.errors
    context |= {"controls": filled_controls(STALLED, typed, context["errors"]).values(), "example": urlencode(EXAMPLE)}
    return render(request, "check/stalled.html", context)
