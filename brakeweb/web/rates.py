"""Requests and PDFs a minute for one client, counted across every process.

A process leases a hundredth of a client's allowance at a time, so most requests cost no query. The limit is never
exceeded; a client can be refused early by what other processes hold unspent.
"""

import math
import sqlite3
import time
from contextlib import closing
from contextvars import ContextVar
from typing import Any

from django.conf import settings
from django.db import connection
from django.http import HttpRequest
from django.utils.translation import gettext as _

REQUESTS, PDFS = "requests", "pdfs"
WINDOW_S = 60
_LEASES_IN_A_LIMIT = 100
_MOST_CLIENTS_HELD = 10_000
_TAKE = """
    INSERT INTO brakeweb_ratewindow AS held (key, ends, used) VALUES (%s, %s, %s)
    ON CONFLICT (key) DO UPDATE SET
        used = CASE WHEN held.ends <= %s THEN excluded.used ELSE held.used + excluded.used END,
        ends = CASE WHEN held.ends <= %s THEN excluded.ends ELSE held.ends END
    RETURNING ends, used
"""
_SWEEP = "DELETE FROM brakeweb_ratewindow WHERE ends < %s RETURNING 1"

client: ContextVar[str | None] = ContextVar("client", default=None)


class TryLater(Exception):
    """A refusal that time mends."""

    def __init__(self, status: int, code: str, text: str, seconds: float) -> None:
        self.status, self.code, self.text, self.seconds = status, code, text, max(math.ceil(seconds), 1)


class _Lease:
    def __init__(self, ends: float, units: int) -> None:
        self.ends, self.spent_out = ends, units <= 0
        # Taking the next item of an iterator is atomic, so threads need no lock.
        self.units = iter(range(1, units + 1))


_leases: dict[str, _Lease] = {}
_next_sweep = 0.0


def _execute(statement: str, *values: Any) -> Any:
    """With SQLite the counts have a file of their own, or each lease would wait behind a certificate being issued."""
    if connection.vendor == "postgresql":
        with connection.cursor() as cursor:
            cursor.execute(statement, values)
            return cursor.fetchone()
    with closing(sqlite3.connect(settings.DATA_DIR / "rates.sqlite3", timeout=10, isolation_level=None)) as counts:
        counts.execute("PRAGMA synchronous=OFF")
        counts.execute("CREATE TABLE IF NOT EXISTS brakeweb_ratewindow (key TEXT PRIMARY KEY, ends REAL, used INTEGER)")
        return next(iter(counts.execute(statement.replace("%s", "?"), values).fetchall()), None)


def _lease(key: str, limit: int, now: float) -> _Lease:
    global _next_sweep
    if now > _next_sweep or len(_leases) > _MOST_CLIENTS_HELD:
        _next_sweep = now + 10 * WINDOW_S
        _leases.clear()
        _execute(_SWEEP, now - WINDOW_S)
    wanted = max(limit // _LEASES_IN_A_LIMIT, 1)
    ends, used = _execute(_TAKE, key, now + WINDOW_S, wanted, now, now)
    _leases[key] = lease = _Lease(ends, min(wanted, limit - used + wanted))
    return lease


def spend(kind: str) -> None:
    """Count one against the current client, or raise `TryLater`. The command line has no client and no limit."""
    limit, who = settings.RATES_PER_MINUTE[kind], client.get()
    if not limit or who is None:
        return
    key, now = f"{kind} {who}", time.time()
    lease = _leases.get(key)
    while not (lease and now < lease.ends and next(lease.units, 0)):
        if lease and now < lease.ends and lease.spent_out:
            raise TryLater(429, "throttled", _("Too many requests. Wait a little and try again."), lease.ends - now)
        lease = _lease(key, limit, now)


def admit(request: HttpRequest, user: Any = None) -> None:
    """Name the request's client, a user or else an address, and count the request."""
    client.set(f"user {user.pk}" if user and user.is_authenticated else request.META.get("REMOTE_ADDR", "")[:60])
    spend(REQUESTS)
