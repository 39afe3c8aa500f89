"""The import dialog's preview."""

from django.http import HttpRequest, HttpResponse
from django.views.decorators.csrf import csrf_exempt, csrf_protect
from django.views.decorators.http import require_POST

from brakeweb.accounts.access import open_page
from brakeweb.web.language import voice

from ..consists.memory import FORGET
from ..portable.importing.preview import preview_html
from . import remembered_layouts
from .importing import import_for, start_reading, uploaded


@csrf_exempt
@require_POST
@open_page
def preview(request: HttpRequest) -> HttpResponse:
    """Reading changes nothing. Keeping or forgetting the depot's answers does, and needs the page's CSRF token."""
    writes = "taken" in request.POST or request.POST.get("remembered") == FORGET
    return csrf_protect(_preview)(request) if writes else _preview(request)


def _preview(request: HttpRequest) -> HttpResponse:
    answers, user = request.POST.dict(), request.user
    taken = answers.pop("taken", None) is not None
    html = preview_html(
        lambda: start_reading(answers, user),
        lambda reading: import_for(user, uploaded(request), reading, remember=taken),
        voice(),
        may_remember=remembered_layouts.may_remember(user),
    )
    return HttpResponse(html)
