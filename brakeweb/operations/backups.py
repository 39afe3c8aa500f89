"""Backups that either database can read: a zip of one JSON-lines file a table, and a manifest.

The manifest names the migrations that were applied. A restore builds that schema, loads the rows, and only then
migrates on, so a later release reads an earlier one's backup through its ordinary migrations.
"""

import base64
import json
import os
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date
from decimal import Decimal
from itertools import islice
from pathlib import Path
from typing import Any
from uuid import UUID

from django.apps import apps
from django.core.management import call_command
from django.core.management.color import no_style
from django.db import connection, transaction
from django.db.migrations.executor import MigrationExecutor
from django.utils import timezone

FORMAT = 1
_MANIFEST = "manifest.json"
_BATCH = 200
# Logins, lock-outs and counts of the last minute are not worth keeping.
_PASSING = ("django_session", "axes_", "brakeweb_ratewindow", "brakeweb_setuplink")
_SIGNS_OF_USE = ("auth_user", "brakeweb_depot", "brakeweb_auditevent")


class BackupError(Exception):
    pass


def _models_at(migrations: list[tuple[str, str]]) -> dict[str, Any]:
    """Each lasting table's model as it was when these migrations had run."""
    state = MigrationExecutor(connection).loader.project_state(migrations)
    tables = {model._meta.db_table: model for model in state.apps.get_models(include_auto_created=True)}
    return {table: model for table, model in sorted(tables.items()) if not table.startswith(_PASSING)}


def _plain(value: object) -> str:
    if isinstance(value, bytes | memoryview):
        return base64.b64encode(value).decode()
    if isinstance(value, date | Decimal | UUID):
        return str(value)
    raise TypeError(f"{type(value).__name__} has no place in a backup")


@contextmanager
def _snapshot() -> Iterator[None]:
    """One consistent view of the database that holds no writer up."""
    if connection.vendor == "postgresql":
        with transaction.atomic(), connection.cursor() as cursor:
            cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY")
            yield
        return
    with connection.cursor() as cursor:
        cursor.execute("BEGIN DEFERRED")
        try:
            yield
        finally:
            cursor.execute("ROLLBACK")


def _known(migrations: list[tuple[str, str]]) -> list[tuple[str, str]]:
    if unknown := sorted(set(migrations) - set(MigrationExecutor(connection).loader.disk_migrations)):
        raise BackupError(f"The data is from a later release, with migration {'.'.join(unknown[0])}. Upgrade first.")
    return migrations


def back_up(path: Path) -> dict[str, int]:
    """Write the database as it is, without migrating it, and return each table's number of rows."""
    if path.exists():
        raise BackupError(f"{path} exists already.")
    applied = _known(sorted(MigrationExecutor(connection).loader.applied_migrations))
    if not applied:
        raise BackupError("The database is empty. Check DATABASE_URL and BRAKEWEB_DATA_DIR.")
    draft, counts, models = path.with_name(f"{path.name}.partial"), {}, _models_at(applied)
    with open(draft, "wb", opener=lambda name, flags: os.open(name, flags, 0o600)) as file:
        with _snapshot(), zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
            for table, model in models.items():
                with archive.open(f"{table}.jsonl", "w", force_zip64=True) as lines:
                    counts[table] = 0
                    for row in model._base_manager.order_by("pk").values().iterator(_BATCH):
                        lines.write(json.dumps(row, ensure_ascii=False, default=_plain).encode() + b"\n")
                        counts[table] += 1
            manifest = {"format": FORMAT, "made": timezone.now().isoformat(), "migrations": applied, "rows": counts}
            archive.writestr(_MANIFEST, json.dumps(manifest, indent=1))
        file.flush()
        os.fsync(file.fileno())
    draft.rename(path)
    return counts


def _clear_unused_database() -> None:
    """A site that was only ever started may be restored over. One that has been used may not."""
    present = set(connection.introspection.table_names())
    ours = {model._meta.db_table for model in apps.get_models(include_auto_created=True)} | {"django_migrations"}
    with connection.cursor() as cursor:
        for table in present.intersection(_SIGNS_OF_USE):
            cursor.execute(f"SELECT 1 FROM {table} LIMIT 1")
            if cursor.fetchone():
                raise BackupError("The database is in use. Restore into an empty one.")
    with connection.schema_editor() as editor:
        for table in present & ours:
            editor.execute(editor.sql_delete_table % {"table": editor.quote_name(table)})


def _build_schema(migrations: list[tuple[str, str]]) -> None:
    executor = MigrationExecutor(connection)
    whole = executor.migration_plan(executor.loader.graph.leaf_nodes())
    executor.migrate(migrations, [step for step in whole if (step[0].app_label, step[0].name) in migrations])


def _load(model: Any, lines: Iterator[bytes]) -> int:
    fields, count = {field.attname: field for field in model._meta.concrete_fields}, 0
    while rows := [json.loads(line) for line in islice(lines, _BATCH)]:
        model._base_manager.bulk_create(model(**{n: fields[n].to_python(v) for n, v in row.items()}) for row in rows)
        count += len(rows)
    return count


def restore(path: Path) -> dict[str, int]:
    """Load a backup into an unused database and bring it up to this release. The rows go in all or not at all."""
    with zipfile.ZipFile(path) as archive:
        if damaged := archive.testzip():
            raise BackupError(f"The backup is damaged, in {damaged}.")
        manifest = json.loads(archive.read(_MANIFEST)) if _MANIFEST in archive.namelist() else {}
        if manifest.get("format") != FORMAT:
            raise BackupError("This is not a Brakeweb backup, or is in a later release's format.")
        applied = _known([(app, name) for app, name in manifest["migrations"]])
        _clear_unused_database()
        _build_schema(applied)
        models = _models_at(applied)
        with transaction.atomic(), connection.cursor() as cursor:
            for table, expected in manifest["rows"].items():
                with archive.open(f"{table}.jsonl") as lines:
                    if _load(models[table], iter(lines)) != expected:
                        raise BackupError(f"The backup lacks rows of {table}.")
            for statement in connection.ops.sequence_reset_sql(no_style(), list(models.values())):
                cursor.execute(statement)
    call_command("migrate", interactive=False, verbosity=0)
    return dict(manifest["rows"])
