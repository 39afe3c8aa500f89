"""The journal's page and its exports."""

from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from brakeweb.accounts.access import depot_page
from brakeweb.accounts.models import Member
from brakeweb.web.failures import failure, invalid
from brakeweb.web.paging import page_of
from brakeweb.web.sheets import sheet_response
from calculations.core.errors import InputError

from .journal import Journal, export_rows
from .present import presents_of

# A workbook is built whole before its first byte is sent, at about ten thousand rows a second.
_MOST_XLSX_ROWS = 100_000


@require_safe
@depot_page()
def journal(request: HttpRequest, member: Member) -> HttpResponse:
    search = Journal(request.GET, member.depot)
    rows, older = page_of(search.found(), "number", request.GET.get("before")) if search.is_valid() else ([], None)
    context = {"form": search.form, "rows": zip(rows, presents_of(rows), strict=True), "older": older}
    return render(request, "certificates/journal.html", context)


@require_safe
@depot_page()
def export(request: HttpRequest, member: Member, kind: str) -> HttpResponseBase:
    try:
        rows = Journal(request.GET, member.depot).found()
    except InputError as error:
        return invalid(request, error)
    if kind == "xlsx" and rows[_MOST_XLSX_ROWS:].exists():
        return failure(request, 400, "too_many", _("That is over 100,000 rows. Narrow the dates, or export CSV."))
    return sheet_response(export_rows(rows), "journal", kind)
