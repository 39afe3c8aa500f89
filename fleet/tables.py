"""The reference tables by name, as the data files, the API and the reference page know them."""

from datetime import date
from decimal import Decimal
from typing import Any

from django.db.models import Field, Model

from . import models

GENERAL: dict[str, type[Any]] = {
    "sources": models.Source,
    "editions": models.Edition,
    "car_types": models.CarType,
    "shoe_types": models.ShoeType,
    "locomotives": models.Locomotive,
    "calculated_pressing": models.CalculatedPressing,
}
OF_EDITION: dict[str, type[models.EditionRow]] = {
    "categories": models.Category,
    "allowances": models.CompositeAllowance,
    "wagon_pressing": models.WagonPressing,
    "coach_pressing": models.CoachPressing,
    "mode_thresholds": models.ModeThreshold,
    "holding": models.Holding,
    "tightness": models.Tightness,
    "test_steps": models.BrakeTestStep,
    "figures": models.Figure,
    "ratio_limits": models.RatioLimit,
    "adhesion": models.Adhesion,
    "allowed_distances": models.AllowedDistance,
    "form_rows": models.FormRow,
}


def columns(model: type[Model]) -> "list[Field[Any, Any]]":
    """A table's own columns: what identifies a row first, and its citation last."""
    key = getattr(model, "KEY", ())
    fields = [field for field in model._meta.concrete_fields if field.name not in ("id", "edition")]
    return sorted(fields, key=lambda field: (field.name in ("source", "grade"), field.name not in key))


def row_values(row: Model) -> dict[str, Any]:
    """A row as plain values, with codes for the rows that it points to."""
    values = {field.name: getattr(row, field.attname) for field in columns(type(row))}
    plain: dict[type, Any] = {Decimal: float, date: str}
    return {name: plain[type(value)](value) if type(value) in plain else value for name, value in values.items()}


def stored_rows(table: str, edition: str) -> list[dict[str, Any]]:
    rows = GENERAL[table].objects.all() if table in GENERAL else OF_EDITION[table].objects.filter(edition=edition)
    return list(rows.values(*(field.name for field in columns(rows.model))))
