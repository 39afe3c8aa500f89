"""Triggers by which the database itself refuses to change or delete a table's rows.

SQLite drops a table's triggers whenever a migration rebuilds it, so such a migration must protect the table again.
"""

from collections.abc import Iterable
from typing import Any

from django.apps import apps
from django.db import migrations, models

_REFUSAL = "records are never changed or deleted"


class Permanent(models.Model):
    """A row that is written once. Its migration must call `protecting`."""

    class Meta:
        abstract = True


def permanent_tables() -> list[str]:
    return [model._meta.db_table for model in apps.get_models() if issubclass(model, Permanent)]


def protect(connection: Any, tables: Iterable[str]) -> None:
    with connection.cursor() as cursor:
        for table in tables:
            if connection.vendor == "postgresql":
                cursor.execute(
                    "CREATE OR REPLACE FUNCTION refuse_change() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN "
                    f"RAISE EXCEPTION '{_REFUSAL}' USING ERRCODE = 'integrity_constraint_violation'; END $$"
                )
                cursor.execute(
                    f"CREATE OR REPLACE TRIGGER permanent BEFORE UPDATE OR DELETE OR TRUNCATE ON {table} "
                    "FOR EACH STATEMENT EXECUTE FUNCTION refuse_change()"
                )
                continue
            # REPLACE deletes without firing delete triggers, hence the third.
            replacing = f"WHEN EXISTS (SELECT 1 FROM {table} WHERE id = NEW.id)"
            for event, condition in (("UPDATE", ""), ("DELETE", ""), ("INSERT", replacing)):
                cursor.execute(
                    f"CREATE TRIGGER IF NOT EXISTS {table}_{event.lower()} BEFORE {event} ON {table} {condition} "
                    f"BEGIN SELECT RAISE(ABORT, '{_REFUSAL}'); END"
                )


def unprotect(connection: Any, tables: Iterable[str]) -> None:
    with connection.cursor() as cursor:
        for table in tables:
            if connection.vendor == "postgresql":
                cursor.execute(f"DROP TRIGGER IF EXISTS permanent ON {table}")
            else:
                for event in ("update", "delete", "insert"):
                    cursor.execute(f"DROP TRIGGER IF EXISTS {table}_{event}")


def protecting(*tables: str) -> migrations.RunPython:
    """A migration operation with no way back: undoing it would drop legal records."""
    return migrations.RunPython(lambda _apps, editor: protect(editor.connection, tables))
