"""The workbench's pages. The inputs live in the address, so every result can be shared as a link."""

from typing import Any
from urllib.parse import urlencode

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.template.loader import render_to_string
from django.views.decorators.http import require_safe

from brakeweb.accounts.access import open_page
from brakeweb.web.failures import invalid
from brakeweb.web.pdf import pdf_response, render_pdf
from brakeweb.web.widgets import filled_controls
from fleet import catalogue

from ..core.errors import InputError
from ..portable.typed_text import query_fraction
from .declaration import Calculation
from .index import CALCULATIONS, GROUPS
from .report_output import inputs_shown, report_context, typed_example


def typed_inputs(request: HttpRequest, name: str) -> tuple[Calculation, dict[str, str]]:
    """The calculation and what the address says of its inputs; with none, its example."""
    if (calculation := CALCULATIONS.get(name)) is None:
        raise Http404
    return calculation, calculation.inputs.pick(request.GET.dict()) or typed_example(calculation)


def as_request(calculation: Calculation, typed: dict[str, str]) -> dict[str, Any]:
    return query_fraction(calculation.inputs.from_text(typed))


@require_safe
@open_page
def index(request: HttpRequest) -> HttpResponse:
    return render(request, "workbench/index.html", {"groups": GROUPS.items()})


def page_context(calculation: Calculation, typed: dict[str, str]) -> dict[str, Any]:
    context: dict[str, Any] = {"calculation": calculation, "errors": [], "query": urlencode(typed)}
    try:
        context["report"] = report_context(calculation, calculation(as_request(calculation, typed), catalogue.norms()))
    except InputError as error:
        context["errors"] = error.errors
    norms = catalogue.norms()
    options = {name: {"": "—"} | {v: v for v in listed(norms)} for name, listed in calculation.suggestions.items()}
    return context | {"controls": filled_controls(calculation.inputs, typed, context["errors"], **options).values()}


@require_safe
@open_page
def page(request: HttpRequest, name: str) -> HttpResponse:
    return render(request, "workbench/page.html", page_context(*typed_inputs(request, name)))


@require_safe
@open_page
def report_pdf(request: HttpRequest, name: str) -> HttpResponse:
    calculation, typed = typed_inputs(request, name)
    norms = catalogue.norms()
    try:
        data = as_request(calculation, typed)
        context = {
            "report": report_context(calculation, calculation(data, norms)),
            "inputs": inputs_shown(calculation, data),
        }
    except InputError as error:
        return invalid(request, error)
    html = render_to_string("print/report.html", context | {"calculation": calculation, "edition": norms.name})
    return pdf_response(render_pdf(html, "report"), f"{name}.pdf")
