from typing import Any

from django.contrib import admin
from django.http import HttpRequest

from . import models
from .tables import GENERAL, OF_EDITION, columns

_LISTED_COLUMNS = 8


class ReferenceAdmin(admin.ModelAdmin):  # type: ignore[type-arg]
    """Every table is laid out from its columns."""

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

    def get_readonly_fields(self, request: HttpRequest, obj: Any = None) -> list[str]:
        """Requests and other rows refer to a row by its edition and code."""
        return [name for name in ("edition", "code") if obj and hasattr(self.model, name)]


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
class RegisterAdmin(admin.ModelAdmin):  # type: ignore[type-arg]
    list_display = ("number", *models.RegisteredWagon.FIELDS)
    list_filter = ("type", "shoes")
    search_fields = ("^number",)
