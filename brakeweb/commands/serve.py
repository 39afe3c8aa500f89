"""Migrate, load the norms, and serve with gunicorn."""

import os
import sys
from argparse import ArgumentParser, Namespace

from django.conf import settings

from ..accounts.first_administrator import new_link
from ..operations.environment import whole
from ..operations.startup import collect_static, prepare_database

_MOST_DEFAULT_WORKERS = 4


def add_arguments(parser: ArgumentParser) -> None:
    workers = whole("BRAKEWEB_WORKERS", min(os.cpu_count() or 1, _MOST_DEFAULT_WORKERS), least=1)
    parser.add_argument("--port", type=int, default=8000)
    parser.add_argument("--host", default="127.0.0.1", help="the address to listen on (default: %(default)s)")
    parser.add_argument("--workers", type=int, default=workers, help="processes (default: %(default)s)")


def run(arguments: Namespace) -> int:
    prepare_database()
    collect_static()
    if not os.environ.get("BRAKEWEB_PUBLIC_URL"):
        settings.PUBLIC_URL = os.environ["BRAKEWEB_PUBLIC_URL"] = f"http://127.0.0.1:{arguments.port}"
    print(f"Brakeweb is starting at {settings.PUBLIC_URL}/", flush=True)
    if link := new_link():
        print(f"Create the first administrator with this one-time link: {link}", flush=True)
    options = [f"--bind={arguments.host}:{arguments.port}", f"--workers={arguments.workers}"]
    command = [
        sys.executable,
        "-P",
        "-m",
        "gunicorn",
        "--config=python:brakeweb.operations.gunicorn",
        "--no-control-socket",
    ]
    # Otherwise each of a worker's threads may keep a heap of its own.
    os.environ.setdefault("MALLOC_ARENA_MAX", "2")
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    os.execv(sys.executable, [*command, *options, "brakeweb.wsgi"])
