"""Gunicorn's configuration."""

import gc
import sys
from typing import Any

from .environment import THREADS

worker_class = "gthread"
threads = THREADS
timeout = 60
graceful_timeout = 10
loglevel = "warning"


def post_fork(server: Any, worker: Any) -> None:
    """A check shares the interpreter with a rendering thread, and by default waits 5 ms each time it needs it back."""
    sys.setswitchinterval(0.0005)


def post_worker_init(worker: Any) -> None:
    """Load every view before the first request, and spare the collector from ever walking what was loaded."""
    from django.urls import get_resolver

    get_resolver().check()
    gc.freeze()
    gc.set_threshold(200_000, 1, 1)


def post_request(worker: Any, request: Any, environ: Any, response: Any) -> None:
    """Collect after answering. A document's objects live until it is done, so walking them earlier frees nothing."""
    young, _middle, since_full = gc.get_count()
    if young > 10_000:
        gc.collect(2 if since_full >= 3 else 1)
