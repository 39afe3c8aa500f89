"""The check page."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_POST, require_safe

from brakeweb.accounts.access import open_page
from brakeweb.web.language import voice
from brakeweb.web.widgets import controls
from fleet import catalogue

from ..core.messages import message as _
from ..core.train.request import CONSIST, GROUP, LOCOMOTIVE, MODES, WAGON
from ..portable.examples import SPECIMEN, specimen_wagons
from ..portable.in_force import in_force_label
from ..portable.typed_text import TYPED
from ..portable.verdict_view import verdict_html


def entry_context() -> dict[str, Any]:
    """The controls with which a train is entered."""
    norms, editions = catalogue.norms(), catalogue.editions()
    categories = {code: category.name for code, category in norms.categories.items()}
    for code in editions:
        categories |= {c.code: c.name for c in catalogue.norms(code).categories.values() if c.code not in categories}
    car_types = {code: car.name for code, car in norms.car_types.items()}
    return {
        "train": controls(
            TYPED,
            category=categories,
            edition={"": in_force_label(norms)} | {code: edition.name for code, edition in editions.items()},
        ),
        "wagon": controls(WAGON, type=car_types, mode={"": _("as the payload calls for"), **MODES}),
        "group": controls(GROUP),
        "consist": controls(CONSIST),
        "locomotive": controls(
            LOCOMOTIVE, series={"": _("not listed")} | {s.name: s.name for s in norms.series.values()}
        ),
        "setup": {
            "examples": {"groups": SPECIMEN, "wagons": specimen_wagons()},
            "countsLocomotives": [code for code, category in norms.categories.items() if category.counts_locomotives],
            "joined": [code for code, category in norms.categories.items() if category.joined],
        },
    }


@require_safe
@open_page
def check_page(request: HttpRequest) -> HttpResponse:
    return render(request, "check/page.html", entry_context())


@csrf_exempt
@require_POST
@open_page
def check_result(request: HttpRequest) -> HttpResponse:
    """The verdict for what is typed so far. It stores nothing, so it needs no CSRF token that could expire."""
    return HttpResponse(verdict_html(request.POST.get("draft", ""), catalogue.norms, voice()))
