"""Pieces for writing the OpenAPI description."""

from typing import Any

from calculations.portable.signs import SEVERITIES

from .problems import MEDIA_TYPE

Schema = dict[str, Any]

STRING: Schema = {"type": "string"}
INTEGER: Schema = {"type": "integer"}
NUMBER: Schema = {"type": "number"}
BOOLEAN: Schema = {"type": "boolean"}
ANY_OBJECT: Schema = {"type": "object", "additionalProperties": True}
BINARY: Schema = {"type": "string", "format": "binary"}

_components: dict[str, Schema] = {}


def object_of(**properties: Schema) -> Schema:
    return {"type": "object", "properties": properties, "required": list(properties)}


def array_of(items: Schema) -> Schema:
    return {"type": "array", "items": items}


def nullable(schema: Schema) -> Schema:
    return schema | {"nullable": True}


def one_of(*codes: str) -> Schema:
    return {"type": "string", "enum": list(codes)}


def component(name: str, schema: Schema) -> Schema:
    """Register a schema under a name, and return a reference to it."""
    _components[name] = schema
    return {"$ref": f"#/components/schemas/{name}"}


def add_components(result: Schema, **kwargs: Any) -> Schema:
    result.setdefault("components", {}).setdefault("schemas", {}).update(_components)
    return result


PROBLEM = component(
    "Problem",
    object_of(
        type=STRING,
        title=STRING,
        status=INTEGER,
        detail=STRING,
        errors=array_of(object_of(field=STRING, code=STRING, message=STRING)),
    ),
)
FINDING = component(
    "Finding", object_of(code=STRING, severity=one_of(*SEVERITIES), message=STRING, positions=array_of(INTEGER))
)
BODY_ERRORS = (400, 413, 415)


def responses(schema: Schema, *errors: int, status: int = 200, media_type: str = "application/json") -> dict[Any, Any]:
    """A route's answer, with its own errors and those that any route can give."""
    return {(status, media_type): schema} | {(code, MEDIA_TYPE): PROBLEM for code in (*errors, 401, 429, 503)}
