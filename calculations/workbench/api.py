"""A route for each calculation."""

from django.urls import URLPattern, path
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from brakeweb.web import schema
from brakeweb.web.api_views import OpenView
from brakeweb.web.language import say
from fleet import catalogue

from .declaration import Calculation
from .index import CALCULATIONS
from .report_output import report_json, report_schema

_ENTRY = schema.object_of(name=schema.STRING, title=schema.STRING, question=schema.STRING, example=schema.ANY_OBJECT)


class Index(OpenView):
    @extend_schema(operation_id="calculations_list", responses=schema.responses(schema.array_of(_ENTRY)))
    def get(self, request: Request) -> Response:
        """The calculations, each with a valid body."""
        return Response(
            [
                {"name": name, "title": say(each.title), "question": say(each.question), "example": each.example}
                for name, each in CALCULATIONS.items()
            ]
        )


def _route(calculation: Calculation) -> URLPattern:
    class Calculate(OpenView):
        @extend_schema(
            operation_id=calculation.name.replace("-", "_"),
            summary=str(calculation.title),
            description=f"{calculation.question} Source: {calculation.source.en}.",
            request={"application/json": calculation.inputs.schema() | {"example": calculation.example}},
            responses=schema.responses(report_schema(calculation), *schema.BODY_ERRORS),
        )
        def post(self, request: Request) -> Response:
            return Response(report_json(calculation, calculation(request.data, catalogue.norms())))

    return path(f"calculations/{calculation.name}/", Calculate.as_view())


routes = [path("calculations/", Index.as_view()), *map(_route, CALCULATIONS.values())]
