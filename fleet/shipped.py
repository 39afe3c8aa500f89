"""Loading the shipped data files into the database."""

from collections.abc import Iterator
from typing import Any

from django.db import transaction

from .files import text_rows
from .models import ShippedRow
from .tables import GENERAL, OF_EDITION


def _tables() -> Iterator[tuple[str, type[Any], list[dict[str, str]]]]:
    for name, model in GENERAL.items():
        yield name, model, text_rows(name)
    for edition in (row["code"] for row in text_rows("editions")):
        for name, model in OF_EDITION.items():
            yield f"{edition}/{name}", model, [row | {"edition": edition} for row in text_rows(name, edition)]


def _build(model: type[Any], row: dict[str, str]) -> Any:
    values: dict[str, Any] = {}
    for name, text in row.items():
        field = model._meta.get_field(name)
        if field.get_internal_type() == "BooleanField":
            values[name] = {"yes": True, "no": False}[text]
        else:
            values[field.attname] = None if text == "" and field.null else field.to_python(text)
    return model(**values)


@transaction.atomic
def load() -> int:
    """Add the shipped rows that this database has never had, and return how many those were."""
    seen = set(ShippedRow.objects.values_list("key", flat=True))
    added = 0
    for table, model, rows in _tables():
        keyed = {"/".join([table, *(row[name] for name in model.KEY)]): row for row in rows}
        if new := {key: row for key, row in keyed.items() if key not in seen}:
            model.objects.bulk_create([_build(model, row) for row in new.values()], ignore_conflicts=True)
            ShippedRow.objects.bulk_create(ShippedRow(key=key) for key in new)
            added += len(new)
    return added
