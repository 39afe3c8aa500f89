"""Saving a wagon's design as a car type that train checks can use."""

import math
from typing import Any

from django import forms
from django.contrib import messages
from django.contrib.auth.decorators import login_required, permission_required
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext

from brakeweb.accounts.models import AuditEvent
from fleet import catalogue
from fleet.models import CalculatedPressing, CarType
from fleet.tables import row_values

from ..core.wagon.stock import STOCK
from .views import as_request, page_context, typed_inputs


class CarTypeForm(forms.ModelForm):  # type: ignore[type-arg]
    class Meta:
        model = CarType
        fields = ("code", "name_ru", "name_en")


@transaction.atomic
def _save(car: CarType, given: dict[str, Any], figures: dict[str, Any], query: str, user: Any) -> None:
    kind = STOCK[given["wagon"] or "freight"].kind
    car.is_coach, car.mode_rule = kind == "coach", "" if kind == "coach" else kind
    car.save()
    pressing = CalculatedPressing.objects.create(
        car_type=car,
        shoes=given["shoes"],
        empty_tf=figures["coach_tf" if car.is_coach else "empty_tf"],
        medium_tf=figures["medium_tf"],
        loaded_tf=figures["loaded_tf"],
        to_speed_kmh=math.floor(given["speed_kmh"]),
        design=query,
    )
    AuditEvent.record(user, "add", f"{gettext('car type')}: {car.code}", after=row_values(pressing))


@login_required
@permission_required("fleet.add_cartype", raise_exception=True)
def save_car_type(request: HttpRequest) -> HttpResponse:
    """The pressing is worked out again from the address, and only a design that passes is saved."""
    calculation, typed = typed_inputs(request, "wagon-design")
    context, form = page_context(calculation, typed), CarTypeForm(request.POST or None)
    if not (context.get("report", {}).get("passed") and form.is_valid()):
        return render(request, "workbench/page.html", context | {"form": form})
    data = as_request(calculation, typed)
    figures = calculation(data, catalogue.norms()).figures
    _save(form.instance, calculation.inputs.clean(data), figures, context["query"], request.user)
    messages.success(
        request, gettext("Saved. Train checks now offer this car type, and mark its pressing as calculated.")
    )
    return redirect("check")
