"""A manager's page: the depot's directions, and the reservoirs that it remembers."""

from typing import Any

from django import forms
from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from brakeweb.accounts.access import depot_page
from brakeweb.accounts.models import MANAGER, AuditEvent, Member
from brakeweb.web.language import say
from calculations.core.errors import InputError
from calculations.core.fields import Record
from calculations.core.yard.details import OF_DIRECTION, START
from calculations.portable.typed_text import query_fraction
from certificates.storing import as_stored
from fleet import catalogue

from .models import Direction


def _read(field: str, text: str) -> Any:
    """As a train's own field is read."""
    record = Record({field: START.fields[field]})
    try:
        return query_fraction(record.clean(record.from_text({field: text})))[field]
    except InputError as error:
        raise forms.ValidationError(say(error.errors[0].message)) from None


class DirectionForm(forms.ModelForm):  # type: ignore[type-arg]
    descent_permille = forms.CharField(
        label=gettext_lazy("Ruling descent, ‰"), widget=forms.TextInput({"inputmode": "decimal"})
    )

    class Meta:
        model = Direction
        fields = ("name", *OF_DIRECTION)

    def clean_name(self) -> str:
        name = str(_read("direction", self.cleaned_data["name"]))
        if self.instance.depot.directions.filter(name=name).exclude(pk=self.instance.pk).exists():
            raise forms.ValidationError(_("The depot has a direction of this name already."))
        return name

    def clean_descent_permille(self) -> Any:
        return _read("descent_permille", self.cleaned_data["descent_permille"])

    def clean(self) -> dict[str, Any]:
        data, steep = self.cleaned_data, catalogue.norms()["long_hold_permille"]
        if data.get("long_steep_descent") and data.get("descent_permille", steep) < steep:
            text = _("A steep long descent is at least %(steep)s ‰, and the ruling descent cannot be less.")
            self.add_error("descent_permille", text % {"steep": say(steep)})
        return data


def _pk(text: str) -> int:
    return int(text) if text.isdecimal() and len(text) < 18 else 0


@depot_page(MANAGER)
@transaction.atomic
def directions(request: HttpRequest, member: Member) -> HttpResponse:
    depot, chosen = member.depot, request.GET.get("id")
    direction = get_object_or_404(depot.directions, pk=_pk(chosen)) if chosen else Direction(depot=depot)
    before = as_stored({"name": direction.name} | direction.figures) if chosen else {}
    initial = {"descent_permille": say(direction.descent_permille)} if chosen else {}
    form = DirectionForm(request.POST if "name" in request.POST else None, instance=direction, initial=initial)
    if "forget" in request.POST:
        known = get_object_or_404(depot.reservoirs, pk=_pk(request.POST["forget"]))
        AuditEvent.record(request.user, "delete", str(known), depot, before={"reservoir_l": known.volume_l})
        known.delete()
    elif chosen and "delete" in request.POST:
        AuditEvent.record(request.user, "delete", before["name"], depot, before=before)
        direction.delete()
    elif form.is_valid():
        after = as_stored({"name": form.save().name} | direction.figures)
        AuditEvent.record(
            request.user, "change" if chosen else "add", direction.name, depot, before=before, after=after
        )
    else:
        context = {"form": form, "chosen": chosen, "directions": depot.directions.all()}
        return render(request, "yard/directions.html", context | {"reservoirs": depot.reservoirs.all()})
    messages.success(request, _("Saved."))
    return redirect("directions")
