"""Bringing the database and the static files up to date."""

import fcntl
import hashlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from django.conf import settings
from django.contrib.staticfiles.finders import get_finders
from django.core.management import call_command
from django.db import connection
from django.db.migrations.executor import MigrationExecutor

from fleet import shipped

_ADVISORY_LOCK = 1520
_UNUSED_STATIC = ["redoc", "*.map"]


@contextmanager
def _alone_in_data_dir() -> Iterator[None]:
    with (settings.DATA_DIR / "startup.lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        yield


@contextmanager
def alone_in_database() -> Iterator[None]:
    """Processes that start together take turns, so each migration runs once."""
    if connection.vendor != "postgresql":
        with _alone_in_data_dir():
            yield
        return
    with connection.Database.connect(**connection.get_connection_params()) as holder:  # type: ignore[attr-defined]
        holder.execute("SELECT pg_advisory_xact_lock(%s)", [_ADVISORY_LOCK])
        yield


def prepare_database() -> None:
    with alone_in_database():
        executor = MigrationExecutor(connection)
        if executor.migration_plan(executor.loader.graph.leaf_nodes()):
            call_command("migrate", interactive=False, verbosity=0)
        shipped.load()


def collect_static() -> None:
    """Copy and compress the static files, unless the last copy was made from the same ones."""
    found = [Path(storage.path(name)) for finder in get_finders() for name, storage in finder.list(_UNUSED_STATIC)]
    state = repr(sorted((str(path), path.stat().st_size, path.stat().st_mtime) for path in found))
    digest, stamp = hashlib.sha256(state.encode()).hexdigest(), settings.DATA_DIR / "static.stamp"
    with _alone_in_data_dir():
        if not (Path(settings.STATIC_ROOT).is_dir() and stamp.exists() and stamp.read_text() == digest):
            call_command("collectstatic", interactive=False, verbosity=0, clear=True, ignore_patterns=_UNUSED_STATIC)
            stamp.write_text(digest)
