"""Gunicorn's configuration."""

import gc
import sys
from typing import Any

worker_class = "gthread"
# Requests that wait for the PDF renderer each hold a thread, asleep. There must be threads left over for checks.
threads = 128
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
    # A document makes tens of thousands of objects that live until it is done, and each early collection walks them.
    gc.set_threshold(30_000, 1, 1)
