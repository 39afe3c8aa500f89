"""Processes of their own that share the test database."""

from urllib.parse import urlencode

import pytest
from django.conf import settings
from django.db import connection

from benchmarks.servers import environment

needs_postgres = pytest.mark.skipif(connection.vendor != "postgresql", reason="needs DATABASE_URL")


def database_url(**overrides):
    known = {name.lower(): connection.settings_dict[name] for name in ("HOST", "PORT", "USER", "PASSWORD")}
    query = urlencode({name: value for name, value in (known | overrides).items() if value})
    return f"postgres:///{connection.settings_dict['NAME']}?{query}"


def sharing(folder, **more):
    if connection.vendor == "postgresql":
        return environment(folder, **{"DATABASE_URL": database_url()} | more)
    return environment(settings.DATA_DIR, **more)
