"""Who may open a page, and as whom."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.conf import settings
from django.contrib.auth.views import redirect_to_login
from django.core.exceptions import PermissionDenied
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.utils import timezone
from django.utils.cache import add_never_cache_headers

from ..web.language import Handler
from .models import ROLES, Member

View = Callable[..., HttpResponseBase]


def member_of(user: Any) -> Member | None:
    return getattr(user, "member", None)


def require_member(user: Any, *roles: str) -> Member:
    """The user's place in a depot. Records are then reached only through that depot, so another's are a 404."""
    member = member_of(user)
    if member is None or member.role not in (roles or ROLES):
        raise PermissionDenied
    return member


def open_page(view: View) -> View:
    """A page that needs no login unless the operator has closed checks."""

    @wraps(view)
    def guarded(request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
        if settings.OPEN_CHECKS or request.user.is_authenticated:
            return view(request, *args, **kwargs)
        return redirect_to_login(request.get_full_path())

    return guarded


def depot_page(*roles: str) -> Callable[[View], View]:
    """A page for a depot's members, or for those in the given roles. The view takes the member after the request."""

    def decorate(view: View) -> View:
        @wraps(view)
        def guarded(request: HttpRequest, *args: Any, **kwargs: Any) -> HttpResponseBase:
            if not request.user.is_authenticated:
                return redirect_to_login(request.get_full_path())
            response = view(request, require_member(request.user, *roles), *args, **kwargs)
            add_never_cache_headers(response)
            return response

        return guarded

    return decorate


def depot_time_middleware(get_response: Handler) -> Handler:
    """Dates are the user's depot's. The API switches once it has read the token."""

    def middleware(request: HttpRequest) -> HttpResponse:
        by_session = settings.SESSION_COOKIE_NAME in request.COOKIES and not request.path_info.startswith("/api/")
        member = member_of(request.user) if by_session else None
        with timezone.override(member.depot.zone if member else None):
            return get_response(request)

    return middleware
