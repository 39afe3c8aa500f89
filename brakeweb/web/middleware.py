"""What stands between the network and every view."""

import logging
import re
import secrets
import time

from django.conf import settings
from django.db import InterfaceError, OperationalError, connection
from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext as _

from . import rates
from .failures import failure, try_later, unavailable
from .language import Handler
from .request_id import request_id

POLICY = (
    "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; style-src 'self'; img-src 'self' data:; "
    "font-src 'self'; connect-src 'self'; worker-src 'self'; manifest-src 'self'; "
    "form-action 'self'; frame-ancestors 'none'; base-uri 'none'"
)
_GIVEN_ID = re.compile(r"[A-Za-z0-9_-]{8,64}")
# A client that is still sending may never read the answer, so this much of a refused body is read and dropped.
_MOST_DRAINED_BYTES = 64 * 2**20
_OUTAGE_S = 1

log = logging.getLogger("brakeweb.requests")


def edge_middleware(get_response: Handler) -> Handler:
    """The client's address, the request's id and its log line, and the content security policy."""

    def middleware(request: HttpRequest) -> HttpResponse:
        started, meta = time.perf_counter(), request.META
        given = meta.get("HTTP_X_REQUEST_ID", "")
        request_id.set(identity := given if _GIVEN_ID.fullmatch(given) else secrets.token_hex(8))
        if settings.PROXIES and len(hops := meta.get("HTTP_X_FORWARDED_FOR", "").split(",")) >= settings.PROXIES:
            meta["REMOTE_ADDR"] = hops[-settings.PROXIES].strip() or meta["REMOTE_ADDR"]
        try:
            response = get_response(request)
        finally:
            rates.client.set(None)
        response.headers["X-Request-ID"] = identity
        # Browsers show a PDF in a page of their own making, which the policy would break.
        if response.headers.get("Content-Type") != "application/pdf":
            response.headers["Content-Security-Policy"] = POLICY
        # The route's pattern, since the address itself can hold a secret or what someone typed.
        route = f"/{request.resolver_match.route}" if request.resolver_match else "-"
        log.info(
            "%s %s %s %.0f ms", request.method, route, response.status_code, 1000 * (time.perf_counter() - started)
        )
        return response

    return middleware


class GuardMiddleware:
    """Quick refusals: too large a body, too many requests, and a database that is down."""

    def __init__(self, get_response: Handler) -> None:
        self.get_response = get_response
        self.down_until = 0.0

    def __call__(self, request: HttpRequest) -> HttpResponse:
        length = request.META.get("CONTENT_LENGTH") or "0"
        if length.isdecimal() and int(length) > settings.MAX_BODY_BYTES:
            for _piece in range(_MOST_DRAINED_BYTES // 2**16):
                if not request.read(2**16):
                    break
            return failure(request, 413, "too_large", _("The request is larger than 5 MB."))
        if time.monotonic() < self.down_until:
            return unavailable(request)
        return self.get_response(request)

    def process_view(self, request: HttpRequest, *args: object) -> HttpResponse | None:
        """The API counts a request once it has read the token."""
        if request.path_info.startswith(("/api/", "/healthz")):
            return None
        try:
            rates.admit(request, request.user)
        except (rates.TryLater, OperationalError, InterfaceError) as error:
            return self.process_exception(request, error)
        return None

    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        if isinstance(error, rates.TryLater):
            return try_later(request, error)
        if not isinstance(error, OperationalError | InterfaceError):
            return None
        log.error("The database is unavailable: %s", " ".join(str(error).split()))
        if time.monotonic() >= self.down_until and (pool := getattr(connection, "pool", None)):
            # Otherwise each dead connection in the pool would fail a request after the database is back.
            pool.drain()
        self.down_until = time.monotonic() + _OUTAGE_S
        return unavailable(request)
