"""The journal at 1,000,000 certificates against 10,000, in two databases of one depot each."""

import os
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from functools import partial

import psycopg

from .measuring import Figure, side_by_side
from .servers import Environment, Server, command, new_token, scratch_postgres, serving

SMALL, LARGE, WAGONS_EACH, TRIPS = 10_000, 1_000_000, 5, 50
_SESSION = (
    "from django.test import Client; from django.contrib.auth.models import User; "
    "client = Client(); client.force_login(User.objects.get()); print(client.cookies['sessionid'].value)"
)
# The bulky columns, which the journal does not read, are left empty. Each wagon is on TRIPS certificates.
_FILL = """
    INSERT INTO certificates_certificate (
        at, by_id, by_name, request, result, english, printed, idempotency_key, request_sha256, depot_id, number,
        local_date, time_zone, edition_id, token, train_number, train_key, locomotive, verdict, max_speed_kmh,
        mass_t, axles, required_tf, actual_tf)
    SELECT now() - ({count} - n) * interval '1 minute', 1, 'bench', '{{}}', '{{}}', '{{}}', '{{}}', '', '', 1, n,
        current_date - ({count} - n) / 1440, 'UTC', 'rules-2025', lpad(n::text, 22, '0'), n % 5000, n % 5000, 'ВЛ80С 1',
        'provided', 80, 4000, 240, 1320, 1630
    FROM generate_series(1, {count}) n;
    INSERT INTO certificates_standing (
        certificate_id, depot_id, certificate_number, train_stem, at, state, signal, verdict, max_speed_kmh, test_state,
        tail_wagon, reasons, memory)
    SELECT id, 1, number, train_key, at, 'cleared', 'go', 'provided', 80, 'passed', '62439641', '[]', '{{}}'
    FROM certificates_certificate ORDER BY id;
    INSERT INTO certificates_certifiedwagon (depot_id, wagon_number, certificate_number)
    SELECT 1, 60000000 + wagon, wagon / {each} + 1 + trip * ({count} / {trips})
    FROM generate_series(0, {count} * {each} / {trips} - 1) wagon, generate_series(0, {trips} - 1) trip;
"""


@contextmanager
def _site(env: Environment, count: int) -> Iterator[tuple[Server, str]]:
    """A server on that many certificates, and a logged-in cookie."""
    with scratch_postgres(os.environ["DATABASE_URL"]) as url:
        env = env | {"DATABASE_URL": url}
        new_token(env)
        with psycopg.connect(url, autocommit=True) as database:
            database.execute(_FILL.format(count=count, each=WAGONS_EACH, trips=TRIPS))
            database.execute("VACUUM ANALYZE")
        session = command(env, "manage", "shell", "--verbosity=0", "-c", _SESSION).stdout.split()[-1]
        with serving(env) as server:
            yield server, f"sessionid={session}"


def _open(server: Server, cookie: str, path: str) -> None:
    if server.call(path, Cookie=cookie).body.count(b"<tr data-state=") != TRIPS:
        raise RuntimeError(f"{path} did not give a full page")


def run(env: Environment) -> Iterator[Figure]:
    with ExitStack() as stack:
        sites = [stack.enter_context(_site(env, count)) for count in (SMALL, LARGE)]
        for work, path in (
            ("The journal's first page", "/certificates/"),
            ("A search by wagon", "/certificates/?wagon=60000777"),
            ("Those that are cleared", "/certificates/?state=cleared"),
        ):
            small, large = side_by_side(*(partial(_open, *site, path) for site in sites), rounds=60)
            detail = f"{1000 * large:.1f} ms against {1000 * small:.1f}"
            yield Figure(f"{work} at {LARGE:,}, time over that at {SMALL:,}", detail, large / small, 2, True)
        server, cookie = sites[1]
        before = server.worker_mb("VmHWM")
        lines = server.call("/certificates/journal.csv", Cookie=cookie).body.count(b"\n")
        detail = f"{lines - 1:,} rows; {before:.0f} MB before"
        yield Figure("A worker's peak memory after a CSV export, MB", detail, server.worker_mb("VmHWM"), 200, True)
