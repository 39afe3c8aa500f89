"""The reference page."""

from decimal import Decimal
from typing import Any

from django.db.models import Field
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.text import capfirst
from django.utils.translation import gettext as _

from brakeweb.accounts.access import open_page
from brakeweb.web.language import say

from . import catalogue, models
from .models.base import GRADES
from .tables import OF_EDITION, columns

_HIDDEN = ("name_ru", "name_en", "source", "grade", "family")
# The most columns that fit side by side: on a phone, only if each holds a short figure.
_PHONE_COLUMNS, _DESKTOP_COLUMNS = 4, 10
_SHORT_FIGURE = 6


def cell(row: Any, field: "Field[Any, Any]") -> str:
    """A stored value as a reader sees it."""
    value = getattr(row, field.name)
    if isinstance(value, bool):
        return _("yes") if value else _("no")
    if value is None or value == "":
        return "—"
    if field.choices and not field.name.endswith("grade"):
        return str(getattr(row, f"get_{field.name}_display")())
    return say(value) if isinstance(value, Decimal) else str(value)


def _table(name: str, model: type[Any], rows: Any) -> dict[str, Any]:
    """A table, and how to lay it out so that it never scrolls sideways. A citation common to all is given once."""
    fields = [field for field in columns(model) if field.name not in _HIDDEN]
    named = hasattr(model, "name_ru")
    rows = list(rows.select_related())
    captions = [capfirst(field.verbose_name) for field in fields]
    shared = rows[0] if len({(row.grade, row.source_id) for row in rows}) == 1 else None
    width = len(fields) + named + (shared is None)
    cells = [[cell(row, field) for field in fields] for row in rows]
    worded = named or any(len(value) > _SHORT_FIGURE for values in cells for value in values)
    return {
        "name": name,
        "title": capfirst(model._meta.verbose_name_plural),
        "named": named,
        "shared": shared,
        "reflows": worded or width > _PHONE_COLUMNS,
        "folded": named and width > _DESKTOP_COLUMNS,
        "captions": captions,
        "rows": [(row, [*zip(captions, values, strict=True)]) for row, values in zip(rows, cells, strict=True)],
    }


@open_page
def reference(request: HttpRequest) -> HttpResponse:
    editions = catalogue.editions()
    edition = editions.get(request.GET.get("edition") or catalogue.code_in_force())
    if edition is None:
        raise Http404
    tables = [_table(name, model, model.objects.filter(edition=edition)) for name, model in OF_EDITION.items()]
    tables += [
        _table(name, model, model.objects.all())
        for name, model in (("locomotives", models.Locomotive), ("shoe_types", models.ShoeType))
    ]
    context = {"editions": editions.values(), "edition": edition, "tables": tables, "grades": GRADES}
    return render(request, "fleet/reference.html", context | {"sources": models.Source.objects.all()})
