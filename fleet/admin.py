from typing import Any

from django.contrib import admin
from django.db import transaction
from django.http import HttpRequest
from django.utils.text import capfirst

from brakeweb.accounts.models import AuditEvent

from . import models
from .tables import GENERAL, OF_EDITION, columns, row_values

_LISTED_COLUMNS = 8


class AuditedAdmin(admin.ModelAdmin):  # type: ignore[type-arg]
    """Each edit goes into the audit trail, with the row before and after."""

    def _record(self, request: HttpRequest, action: str, row: Any, **states: Any) -> None:
        AuditEvent.record(request.user, action, f"{capfirst(row._meta.verbose_name)}: {row}", **states)

    def save_model(self, request: HttpRequest, obj: Any, form: Any, change: bool) -> None:
        before = row_values(self.model.objects.get(pk=obj.pk)) if change else {}
        obj.save(update_fields=form.changed_data if change else None)
        self._record(request, "change" if change else "add", obj, before=before, after=row_values(obj))

    def delete_model(self, request: HttpRequest, obj: Any) -> None:
        self._record(request, "delete", obj, before=row_values(obj))
        obj.delete()

    @transaction.atomic
    def delete_queryset(self, request: HttpRequest, queryset: Any) -> None:
        for row in queryset:
            self.delete_model(request, row)

    def get_readonly_fields(self, request: HttpRequest, obj: Any = None) -> list[str]:
        """Requests and other rows refer to a row by these."""
        names = [name for name in ("edition", "code", "number") if obj and hasattr(self.model, name)]
        return names + (["copied_from", "in_force_from", "frozen"] if self.model is models.Edition else [])


def _frozen(row: Any) -> bool:
    return isinstance(row, models.EditionRow) and row.edition.frozen


class ReferenceAdmin(AuditedAdmin):
    """Every table is laid out from its columns."""

    def has_change_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return not _frozen(obj) and super().has_change_permission(request, obj)

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return not _frozen(obj) and super().has_delete_permission(request, obj)

    def get_fields(self, request: HttpRequest, obj: Any = None) -> list[Any]:
        edition = ["edition"] if issubclass(self.model, models.EditionRow) else []
        return edition + [field.name for field in columns(self.model)]

    def get_list_display(self, request: HttpRequest) -> list[Any]:
        names = [name for name in self.get_fields(request) if name not in ("source", "grade", "name_en")]
        return names[:_LISTED_COLUMNS] + (["grade"] if hasattr(self.model, "grade") else [])

    def get_list_display_links(self, request: HttpRequest, list_display: Any) -> list[Any]:
        return list(list_display[:2])

    def get_list_filter(self, request: HttpRequest) -> list[Any]:
        return [name for name in ("edition", "grade") if hasattr(self.model, name)]


class RequiredRowsAdmin(ReferenceAdmin):
    """The calculations ask for these rows by code, so they can be edited but neither added nor deleted."""

    def has_add_permission(self, request: HttpRequest) -> bool:
        return False

    def has_delete_permission(self, request: HttpRequest, obj: Any = None) -> bool:
        return False


for model in (*GENERAL.values(), *OF_EDITION.values()):
    required = model in (models.Edition, models.Figure, models.ShoeType)
    admin.site.register(model, RequiredRowsAdmin if required else ReferenceAdmin)


@admin.register(models.RegisteredWagon)
class RegisterAdmin(AuditedAdmin):
    list_display = ("number", *models.RegisteredWagon.FIELDS)
    list_filter = ("type", "shoes")
    search_fields = ("^number",)
