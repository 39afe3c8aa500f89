"""What a failed request looks like."""

import sys

from django.core.exceptions import RequestDataTooBig
from django.db import InterfaceError, OperationalError
from django.http import HttpRequest, HttpResponse
from django.template.loader import render_to_string
from django.utils.translation import gettext as _

from calculations.core.errors import InputError

from .language import say
from .problems import problem_response
from .rates import TryLater


def failure(request: HttpRequest, status: int, code: str, text: str) -> HttpResponse:
    """A refusal in the caller's own format. The page touches neither session nor database."""
    if request.path_info.startswith("/api/"):
        return problem_response(status, code, text)
    return HttpResponse(render_to_string("failure.html", {"status": status, "text": text}), status=status)


def try_later(request: HttpRequest, refusal: TryLater) -> HttpResponse:
    response = failure(request, refusal.status, refusal.code, refusal.text)
    response["Retry-After"] = str(refusal.seconds)
    return response


def unavailable(request: HttpRequest) -> HttpResponse:
    text = _("The database is not available. Whatever was confirmed is safe. Try again in a moment.")
    return try_later(request, TryLater(503, "database_unavailable", text, 5))


def invalid(request: HttpRequest, error: InputError) -> HttpResponse:
    return failure(request, error.status, "invalid", ". ".join(say(fault.message) for fault in error.errors))


def bad_request(request: HttpRequest, exception: Exception) -> HttpResponse:
    if isinstance(exception, RequestDataTooBig):
        return failure(request, 413, "too_large", _("The request is larger than 5 MB."))
    return failure(request, 400, "bad_request", _("The request could not be understood."))


def forbidden(request: HttpRequest, exception: Exception) -> HttpResponse:
    return failure(request, 403, "forbidden", _("Your role does not allow this."))


def csrf_failure(request: HttpRequest, reason: str = "") -> HttpResponse:
    return failure(request, 403, "expired", _("The page has expired. Go back, reload it and try again."))


def not_found(request: HttpRequest, exception: Exception) -> HttpResponse:
    return failure(request, 404, "not_found", _("There is nothing at this address."))


def server_error(request: HttpRequest) -> HttpResponse:
    """A database that fails under a middleware, as in reading the session, arrives here."""
    if isinstance(sys.exception(), OperationalError | InterfaceError):
        return unavailable(request)
    return failure(request, 500, "server_error", _("The server failed. Try again, and tell its operator if it recurs."))
