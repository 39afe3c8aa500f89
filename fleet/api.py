"""Reference data over REST."""

from collections.abc import Callable
from typing import Any, TypeVar

from django.http import Http404
from django.utils.http import parse_etags
from drf_spectacular.utils import extend_schema
from rest_framework.request import Request
from rest_framework.response import Response

from brakeweb.web.api_views import OpenView
from brakeweb.web.schema import array_of, object_of, responses

from . import catalogue, models
from .tables import OF_EDITION, columns, row_values

Method = TypeVar("Method", bound=Callable[..., Any])
_JSON_TYPES = {"DecimalField": "number", "PositiveIntegerField": "integer", "BooleanField": "boolean"}


def _row_schema(model: type[Any], **more: Any) -> dict[str, Any]:
    properties = {
        field.name: {"type": _JSON_TYPES.get(field.get_internal_type(), "string"), "nullable": field.null}
        for field in columns(model)
        if field.name != "frozen"
    }
    if hasattr(model, "source"):
        properties["source"] = _row_schema(models.Source)
    return object_of(**properties, **more)


def _rows(model: type[Any], **filters: Any) -> list[dict[str, Any]]:
    rows = model.objects.filter(**filters)
    if not hasattr(model, "source"):
        return [row_values(row) for row in rows]
    return [row_values(row) | {"source": row_values(row.source)} for row in rows.select_related("source")]


def _edition(edition: models.Edition) -> dict[str, Any]:
    values = {name: value for name, value in row_values(edition).items() if name != "frozen"}
    return values | {"default": edition.code == catalogue.code_in_force()}


class ReferenceView(OpenView):
    def tagged(self, request: Request, build: Callable[[], Any]) -> Response:
        tag = f'"{catalogue.revision()}-{catalogue.code_in_force()}"'
        known = [etag.removeprefix("W/") for etag in parse_etags(request.headers.get("If-None-Match", ""))]
        headers = {"ETag": tag, "Cache-Control": "no-cache"}
        if tag in known or "*" in known:
            return Response(status=304, headers=headers)
        return Response(catalogue.remembered((request.path, tag), build), headers=headers)


_EDITION = _row_schema(models.Edition, default={"type": "boolean"})
_TABLES = {name: array_of(_row_schema(model)) for name, model in OF_EDITION.items()}
_PRESSING = {name: _TABLES[name] for name in ("wagon_pressing", "coach_pressing")}
_PRESSING["calculated_pressing"] = array_of(_row_schema(models.CalculatedPressing))


def _documented(operation: str, schema: dict[str, Any], *errors: int) -> Callable[[Method], Method]:
    return extend_schema(operation_id=operation, tags=["reference"], responses=responses(schema, *errors) | {304: None})


class Editions(ReferenceView):
    @_documented("editions_list", array_of(_EDITION))
    def get(self, request: Request) -> Response:
        """The editions of the norms."""
        return self.tagged(request, lambda: [_edition(edition) for edition in catalogue.editions().values()])


class EditionDetail(ReferenceView):
    @_documented("editions_read", object_of(**_EDITION["properties"], **_TABLES), 404)
    def get(self, request: Request, code: str) -> Response:
        """Every table of one edition, each row with its source and grade."""
        if (edition := catalogue.editions().get(code)) is None:
            raise Http404
        return self.tagged(
            request,
            lambda: _edition(edition) | {name: _rows(model, edition=edition) for name, model in OF_EDITION.items()},
        )


class CarTypes(ReferenceView):
    @_documented("car_types_list", array_of(_row_schema(models.CarType, **_PRESSING)))
    def get(self, request: Request) -> Response:
        """Car types, with their pressing in the edition in force."""

        def build() -> list[dict[str, Any]]:
            tables = {
                name: _rows(OF_EDITION[name], edition=catalogue.code_in_force())
                for name in _PRESSING
                if name in OF_EDITION
            }
            tables["calculated_pressing"] = _rows(models.CalculatedPressing)
            return [
                car | {name: [row for row in rows if row["car_type"] == car["code"]] for name, rows in tables.items()}
                for car in _rows(models.CarType)
            ]

        return self.tagged(request, build)


class ShoeTypes(ReferenceView):
    @_documented("shoe_types_list", array_of(_row_schema(models.ShoeType)))
    def get(self, request: Request) -> Response:
        """Brake shoes and their friction coefficients."""
        return self.tagged(request, lambda: _rows(models.ShoeType))


class Locomotives(ReferenceView):
    @_documented("locomotives_list", array_of(_row_schema(models.Locomotive)))
    def get(self, request: Request) -> Response:
        """Locomotive series."""
        return self.tagged(request, lambda: _rows(models.Locomotive))
