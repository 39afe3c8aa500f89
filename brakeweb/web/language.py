"""The user's language, and the core's messages put into it."""

from collections.abc import Callable
from functools import cache

from django.conf import settings
from django.http import HttpRequest, HttpResponse
from django.utils import translation
from django.utils.cache import patch_vary_headers
from django.utils.translation import trans_real

from calculations.core.messages import Voice

Handler = Callable[[HttpRequest], HttpResponse]


@cache
def _voice(language: str) -> Voice:
    if language == "en":
        return Voice(language, str)
    return Voice(language, cache(trans_real.translation(language).gettext))


def voice(language: str | None = None) -> Voice:
    return _voice(language or translation.get_language() or settings.LANGUAGE_CODE)


def say(value: object) -> str:
    """A message, a name or a number in the active language."""
    return voice().say(value)


def language_middleware(get_response: Handler) -> Handler:
    """The API follows Accept-Language. Pages are Russian until switched, whatever the phone's own language is."""
    offered = dict(settings.LANGUAGES)

    def middleware(request: HttpRequest) -> HttpResponse:
        by_header = request.path_info.startswith("/api/")
        if by_header:
            language = translation.get_language_from_request(request)
        else:
            language = request.COOKIES.get(settings.LANGUAGE_COOKIE_NAME, "")
        language = language if language in offered else settings.LANGUAGE_CODE
        translation.activate(language)
        response = get_response(request)
        response.headers["Content-Language"] = language
        patch_vary_headers(response, ("Accept-Language",) if by_header else ("Cookie",))
        return response

    return middleware
