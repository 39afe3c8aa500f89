"""The page and the route for holding a stalled train."""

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
from brakeweb.web.language import voice
from brakeweb.web.widgets import filled_controls
from fleet import catalogue

from ..portable.stalled_train import EXAMPLE, STALLED, solve, typed_context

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
        return Response(solve(request.data, catalogue.norms(), voice()))


@require_safe
@open_page
def page(request: HttpRequest) -> HttpResponse:
    typed = STALLED.pick(request.GET.dict())
    context = typed_context(typed, catalogue.norms(), voice())
    context |= {"controls": filled_controls(STALLED, typed, context["errors"]).values(), "example": urlencode(EXAMPLE)}
    return render(request, "check/stalled.html", context)
