"""An administrator's work on editions: copying, comparing, and putting in force."""

from typing import Any

from django import forms
from django.contrib import messages
from django.contrib.auth.decorators import login_required, permission_required
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils import timezone
from django.utils.text import capfirst
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from brakeweb.accounts.models import AuditEvent

from . import catalogue
from .models import Edition
from .tables import OF_EDITION, columns
from .views import cell

editors_only = permission_required("fleet.change_edition", raise_exception=True)


class CopyForm(forms.ModelForm):  # type: ignore[type-arg]
    copied_from = forms.ModelChoiceField(Edition.objects.all(), label=_("Copy of"), empty_label=None)

    class Meta:
        model = Edition
        fields = ("copied_from", "code", "name_ru", "name_en")


class InForceForm(forms.ModelForm):  # type: ignore[type-arg]
    class Meta:
        model = Edition
        fields = ("in_force_from",)
        widgets = {"in_force_from": forms.DateInput({"type": "date"}, "%Y-%m-%d")}  # noqa: RUF012

    def clean_in_force_from(self) -> Any:
        date, old, today = self.cleaned_data["in_force_from"], self.instance.in_force_from, timezone.localdate()
        if date and date < today:
            raise forms.ValidationError(_("The date must not be in the past."))
        if old and old <= today and date != today:
            raise forms.ValidationError(
                _("This edition has come into force. It can be put back in force only from today.")
            )
        return date


@transaction.atomic
def copy_tables(source: Edition, target: Edition) -> None:
    for model in OF_EDITION.values():
        rows = list(model.objects.filter(edition=source))
        for row in rows:
            row.pk, row.edition = None, target
        model.objects.bulk_create(rows)


def differences(old: Edition, new: Edition) -> list[dict[str, Any]]:
    """Each row that was added or removed, and each value that differs."""
    found = []
    for model in OF_EDITION.values():
        before, after = ({row.key: row for row in model.objects.filter(edition=e).select_related()} for e in (old, new))
        for key in before | after:
            was, now = before.get(key), after.get(key)
            place = {"table": capfirst(model._meta.verbose_name_plural), "row": " · ".join(str(p) for p in key if p)}
            if was and now:
                changed = [
                    field for field in columns(model) if getattr(was, field.attname) != getattr(now, field.attname)
                ]
                found += [place | {"field": f.verbose_name, "old": cell(was, f), "new": cell(now, f)} for f in changed]
            else:
                values = "; ".join(cell(was or now, field) for field in columns(model) if field.name != "source")
                found.append(place | {"field": _("whole row"), "old": was and values, "new": now and values})
    return found


@login_required
@editors_only
def edition_list(request: HttpRequest) -> HttpResponse:
    form = CopyForm(request.POST or None, initial={"copied_from": catalogue.code_in_force()})
    if not form.is_valid():
        context = {"editions": Edition.objects.all(), "in_force": catalogue.code_in_force(), "form": form}
        return render(request, "fleet/editions.html", context)
    with transaction.atomic():
        edition = form.save()
        copy_tables(edition.copied_from, edition)
        AuditEvent.record(request.user, "copy", f"{edition.copied_from_id} → {edition.code}")
    return redirect("edition", edition.code)


@login_required
@editors_only
def edition_detail(request: HttpRequest, code: str) -> HttpResponse:
    edition = get_object_or_404(Edition, code=code)
    form = InForceForm(request.POST or None, instance=Edition.objects.get(code=code))
    if form.is_valid():
        with transaction.atomic():
            form.instance.save(update_fields=["in_force_from"])
            before, after = ({"in_force_from": str(e.in_force_from or "")} for e in (edition, form.instance))
            AuditEvent.record(request.user, "change", code, before=before, after=after)
        messages.success(request, gettext("Saved."))
        return redirect("edition", code)
    editions = catalogue.editions()
    base = (
        editions.get(request.GET.get("against") or edition.copied_from_id or "") or editions[catalogue.code_in_force()]
    )
    tables = [
        (capfirst(model._meta.verbose_name_plural), reverse(f"admin:fleet_{model._meta.model_name}_changelist"))
        for model in OF_EDITION.values()
    ]
    context = {"edition": edition, "base": base, "editions": editions.values(), "tables": tables, "form": form}
    return render(request, "fleet/edition.html", context | {"differences": differences(base, edition)})
