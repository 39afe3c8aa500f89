"""The scratch site that the benchmarks share, and the trains that they send."""

import os
import random
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import django

from calculations.portable.examples import made_up_number

from .servers import Environment, command, environment, scratch_postgres

IDENTITY = {"train_number": "2046", "locomotive_series": "ВЛ80С", "locomotive_number": "1234"}


@contextmanager
def scratch_site() -> Iterator[Environment]:
    """A migrated PostgreSQL database, which this process uses too. Rates are counted, but never reached."""
    with (
        tempfile.TemporaryDirectory() as folder,
        scratch_postgres(os.environ.get("DATABASE_URL") or "postgres:///postgres") as url,
    ):
        rates = {"BRAKEWEB_REQUESTS_PER_MINUTE": "1000000", "BRAKEWEB_PDFS_PER_MINUTE": "100000"}
        env = environment(folder, DATABASE_URL=url, **rates)
        command(env, "migrate").check_returncode()
        os.environ.update(env, DJANGO_SETTINGS_MODULE="brakeweb.settings")
        django.setup()
        try:
            yield env
        finally:
            from django.db import connection

            connection.close()
            connection.close_pool()  # type: ignore[attr-defined]


def train(wagons: int, seed: int = 0, *, short: bool = False) -> dict[str, Any]:
    """Numbered wagons, no two alike. A short train also costs the search for advice."""
    pick = random.Random(seed)
    loads = (66, 71) if short else (25, 62)
    listed = [
        {
            "number": made_up_number(1000 * seed + at),
            "type": "freight",
            "axles": 4,
            "tare_t": round(pick.uniform(22, 26), 1),
            "load_t": round(pick.uniform(*loads), 1),
            "shoes": pick.choice(["composite", "cast_iron"]),
            "brake_on": at % 30 != 7,
        }
        for at in range(wagons)
    ]
    return {"category": "freight_loaded", "descent_permille": 8, "wagons": listed}


def issuable(seed: int = 0) -> dict[str, Any]:
    body = train(71, seed)
    return body | IDENTITY | {"tail_wagon": body["wagons"][-1]["number"], "tightness_ii_s": 60}
