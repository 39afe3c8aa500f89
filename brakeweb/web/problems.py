"""Errors as application/problem+json."""

from http import HTTPStatus
from typing import Any

from django.core.exceptions import PermissionDenied, RequestDataTooBig
from django.http import Http404, HttpResponse
from django.utils.translation import gettext as _
from rest_framework import exceptions

from calculations.core.errors import InputError
from calculations.portable.exact_json import dumps

from .language import voice

MEDIA_TYPE = "application/problem+json"


def problem(status: int, errors: list[dict[str, str]]) -> dict[str, Any]:
    title = HTTPStatus(status).phrase
    return {"type": "about:blank", "title": title, "status": status, "detail": errors[0]["message"], "errors": errors}


def input_problem(error: InputError) -> dict[str, Any]:
    say = voice().say
    return problem(error.status, [{"field": e.field, "code": e.code, "message": say(e.message)} for e in error.errors])


def problem_response(status: int, code: str, text: str) -> HttpResponse:
    return HttpResponse(dumps(problem(status, [{"field": "", "code": code, "message": text}])), MEDIA_TYPE, status)


def handle(error: Exception, context: Any) -> HttpResponse | None:
    if isinstance(error, InputError):
        return HttpResponse(dumps(input_problem(error)), MEDIA_TYPE, error.status)
    if isinstance(error, RequestDataTooBig):
        return problem_response(413, "too_large", _("The request is larger than 5 MB."))
    if isinstance(error, Http404):
        return problem_response(404, "not_found", _("There is nothing at this address."))
    if isinstance(error, PermissionDenied):
        return problem_response(403, "forbidden", _("Your role does not allow this."))
    if not isinstance(error, exceptions.APIException):
        return None
    text = str(error.detail).encode(errors="replace").decode()
    response = problem_response(error.status_code, error.default_code, text)
    if challenge := getattr(error, "auth_header", None):
        response["WWW-Authenticate"] = challenge
    return response
