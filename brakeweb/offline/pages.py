"""The pages that a phone keeps, and the little else that depends on who is logged in."""

import copy
from importlib.resources import files
from typing import Any

from django.conf import settings
from django.core.exceptions import PermissionDenied
from django.forms.models import model_to_dict
from django.http import HttpRequest, QueryDict
from django.middleware.csrf import get_token
from django.template.loader import render_to_string
from django.template.response import SimpleTemplateResponse
from django.urls import resolve
from django.utils import timezone, translation
from django.utils.crypto import salted_hmac

from calculations.check.remembered_layouts import may_remember
from calculations.portable.phone.site import export_depot
from fleet import catalogue

from ..accounts.access import member_of
from . import release

# Each is rendered with no query, and is shown whatever query its address has.
OPEN_PAGES = ("/", "/holding/", "/guide/")
MEMBERS_PAGES: tuple[str, ...] = ("/yard/", "/yard/new/", "/yard/train/")
_WITHOUT_PYTHON = ("/guide/",)


def _render(request: HttpRequest, path: str) -> str | None:
    """As its own view makes it for this user, less any waiting notice; None if the view refuses."""
    asking: Any = copy.copy(request)
    asking.path = asking.path_info = path
    asking.META, asking.GET = request.META | {"QUERY_STRING": ""}, QueryDict()
    asking.resolver_match = match = resolve(path)
    asking._messages, asking.kept_code = [], release.code()
    asking.starts_python = path not in _WITHOUT_PYTHON
    try:
        response = match.func(asking, *match.args, **match.kwargs)
    except PermissionDenied:
        return None
    if isinstance(response, SimpleTemplateResponse):
        response.render()
    return response.text if response.status_code == 200 else None


def kept_pages(request: HttpRequest) -> dict[str, dict[str, str]]:
    """By language and path."""
    paths = OPEN_PAGES + (MEMBERS_PAGES if member_of(request.user) else ())
    pages = {}
    for language, _name in settings.LANGUAGES:
        with translation.override(language):
            pages[language] = {path: html for path in paths if (html := _render(request, path))}
    return pages


def needs_server_pages() -> dict[str, str]:
    """What stands in for every other page, by language. It names nobody, so it outlasts a log-out."""
    pages: dict[str, str] = {}
    for language, _name in settings.LANGUAGES:
        with translation.override(language):
            pages[language] = render_to_string("offline/needs_server.html")
    return pages


def depot_data(request: HttpRequest) -> str:
    member = member_of(request.user)
    zone = files("tzdata.zoneinfo").joinpath(timezone.get_current_timezone_name())
    layouts = dict(member.depot.layouts.order_by("key").values_list("key", "answers")) if member else {}
    return export_depot(zone.read_bytes(), layouts, may_remember=may_remember(request.user))


def stamp(request: HttpRequest) -> str:
    """Changes when this browser's pages or depot data would, though the version does not."""
    get_token(request)
    user, member = request.user, member_of(request.user)
    place = member and (str(member), member.role, model_to_dict(member.depot))
    facts = (user.get_username(), place, request.META["CSRF_COOKIE"], catalogue.code_in_force(), depot_data(request))
    return salted_hmac("offline pages", repr(facts), algorithm="sha256").hexdigest()[:16]
