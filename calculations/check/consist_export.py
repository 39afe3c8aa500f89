"""The template, and a consist exported in it."""

from dataclasses import replace

from django.http import HttpRequest, HttpResponseBase
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_POST, require_safe

from brakeweb.accounts.access import open_page
from brakeweb.web.failures import invalid
from brakeweb.web.sheets import sheet_response
from fleet import catalogue

from ..consists.writing import TEMPLATE, WORDS, consist_rows
from ..core.errors import InputError
from ..core.fields import Record
from ..core.train.particulars import IDENTITY
from ..core.train.request import TRAIN, WAGONS
from ..core.train.wagons import coach_load_t
from ..portable.exact_json import loads
from .importing import UNFINISHED_WAGON

_EXPORT = Record(
    {
        "wagons": replace(WAGONS, record=UNFINISHED_WAGON, required=True),
        "mass_t": TRAIN.fields["mass_t"],
        "train_number": IDENTITY.fields["train_number"],
    }
)
_CHOICES = {chr(ord("A") + list(TEMPLATE).index(name)): list(words.values()) for name, words in WORDS.items()}


@require_safe
@open_page
def template(request: HttpRequest, kind: str) -> HttpResponseBase:
    return sheet_response(consist_rows([], catalogue.norms()), "consist-template", kind, _CHOICES)


@csrf_exempt
@require_POST
@open_page
def export(request: HttpRequest, kind: str) -> HttpResponseBase:
    norms = catalogue.norms()
    try:
        draft = loads(request.POST.get("draft", ""))
        values = _EXPORT.clean(_EXPORT.from_text(_EXPORT.pick(draft) if isinstance(draft, dict) else draft))
    except InputError as error:
        return invalid(request, error)
    for wagon in values["wagons"]:
        if wagon["coach_class"]:
            wagon["load_t"] = coach_load_t(wagon["load_t"], wagon["coach_class"], norms)
    rows = consist_rows(values["wagons"], norms, values["train_number"], values["mass_t"])
    return sheet_response(rows, "consist", kind, _CHOICES)
