"""What a phone's service worker and runtime ask for."""

import gzip
from pathlib import PurePath
from typing import Any

import brotli
from django.conf import settings
from django.http import FileResponse, Http404, HttpRequest, HttpResponse, HttpResponseBase, JsonResponse
from django.templatetags.static import static
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.cache import cache_control, never_cache
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.gzip import gzip_page
from django.views.decorators.http import require_POST, require_safe
from django.views.decorators.vary import vary_on_headers

from calculations.portable.verdict_view import stopping_html
from fleet import catalogue

from ..accounts.access import open_page
from ..web.language import voice
from . import interpreter, pages, release

_YEAR_S = 365 * 24 * 3600


def _accepts(request: HttpRequest, encoding: str) -> bool:
    return encoding in (name.strip() for name in request.headers.get("Accept-Encoding", "").split(","))


def _standing(request: HttpRequest) -> dict[str, Any]:
    return {
        "version": release.version(),
        "stamp": pages.stamp(request),
        "user": request.user.get_username(),
        "admitted": settings.OPEN_CHECKS or request.user.is_authenticated,
        "now_ms": round(timezone.now().timestamp() * 1000),
    }


@require_safe
@never_cache
def version(request: HttpRequest) -> HttpResponse:
    """Needs no login, so that a phone whose login has expired still learns that its norms are old."""
    return JsonResponse(_standing(request))


@require_safe
@never_cache
@open_page
@gzip_page
def whole_release(request: HttpRequest) -> HttpResponse:
    """The list of files, with this user's pages. It repeats nothing of the request, so compressing it leaks nothing."""
    answer = _standing(request) | release.manifest()
    answer |= {"pages": pages.kept_pages(request), "needs_server": pages.needs_server_pages()}
    answer |= {"depot": pages.depot_data(request), "language": request.COOKIES.get(settings.LANGUAGE_COOKIE_NAME)}
    if answer["language"] not in answer["pages"]:
        answer["language"] = settings.LANGUAGE_CODE
    return JsonResponse(answer, json_dumps_params={"ensure_ascii": False})


@require_safe
@never_cache
@open_page
def part(request: HttpRequest, name: str) -> HttpResponse:
    if name not in release.PARTS:
        raise Http404
    packed, kind = release.PARTS[name]().gzipped, interpreter.TYPES[PurePath(name).suffix]
    if _accepts(request, "gzip"):
        return HttpResponse(packed, kind, headers={"Content-Encoding": "gzip"})
    return HttpResponse(gzip.decompress(packed), kind)


@require_safe
@cache_control(max_age=_YEAR_S, immutable=True)
@vary_on_headers("Accept-Encoding")
def pyodide(request: HttpRequest, version: str, name: str) -> HttpResponseBase:
    if version != interpreter.VERSION or name not in interpreter.FILES:
        raise Http404
    path, kind = interpreter.compressed(name), interpreter.TYPES[PurePath(name).suffix]
    if _accepts(request, "br"):
        return FileResponse(path.open("rb"), filename=name, content_type=kind, headers={"Content-Encoding": "br"})
    return HttpResponse(brotli.decompress(path.read_bytes()), kind)


@csrf_exempt
@require_POST
@open_page
@gzip_page
def stopping(request: HttpRequest) -> HttpResponse:
    """What a verdict from the phone lacks. It stores nothing."""
    html = stopping_html(request.POST.get("draft", ""), catalogue.norms, voice())
    return JsonResponse({"version": release.version(), "html": html})


@require_safe
@cache_control(no_cache=True)
def service_worker(request: HttpRequest) -> HttpResponse:
    """A service worker controls only what lies under its own address."""
    return HttpResponse(f'import "{static("js/offline/workers/service.js")}";\n', "text/javascript")


@require_safe
@cache_control(max_age=24 * 3600)
def app_manifest(request: HttpRequest) -> HttpResponse:
    icons = [
        {"src": static(f"icons/{size}.png"), "sizes": f"{size}x{size}", "type": "image/png", "purpose": "any maskable"}
        for size in (192, 512)
    ]
    described = {"id": "/", "name": "Brakeweb", "description": _("Brake check"), "icons": icons}
    shown = {"start_url": "/", "display": "standalone", "theme_color": "#10283f", "background_color": "#10283f"}
    return JsonResponse(described | shown, content_type="application/manifest+json")
