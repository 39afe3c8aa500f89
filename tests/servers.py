"""Real server processes on loopback, against the test database."""

import json
import os
import socket
import subprocess
import sys
import time
import urllib.error
import urllib.request
from contextlib import contextmanager
from urllib.parse import urlencode

from django.conf import settings
from django.db import connection

from tests.helpers import ROOT

_DIRECT = urllib.request.build_opener(urllib.request.ProxyHandler({}))


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def database_url(**overrides):
    known = {name.lower(): connection.settings_dict[name] for name in ("HOST", "PORT", "USER", "PASSWORD")}
    query = urlencode({name: value for name, value in (known | overrides).items() if value and name != "name"})
    return f"postgres:///{overrides.get('name', connection.settings_dict['NAME'])}?{query}"


def environment(folder, **more):
    """For a process of its own that shares the test database."""
    base = {name: value for name, value in os.environ.items() if name not in ("DJANGO_SETTINGS_MODULE", "DATABASE_URL")}
    base |= {"BRAKEWEB_DATA_DIR": str(folder), "PYTHONPATH": str(ROOT)}
    if connection.vendor == "postgresql":
        return base | {"DATABASE_URL": database_url()} | more
    return base | {"BRAKEWEB_DATA_DIR": str(settings.DATA_DIR)} | more


def call(url, body=None, token=None, **headers):
    """The status, and the JSON or the bytes."""
    headers = {name.replace("_", "-"): value for name, value in headers.items()} | {"Content-Type": "application/json"}
    if token:
        headers["Authorization"] = f"Token {token}"
    request = urllib.request.Request(url, body and json.dumps(body).encode(), headers)
    try:
        response = _DIRECT.open(request, timeout=90)
    except urllib.error.HTTPError as error:
        response = error
    with response:
        content = response.read()
        return response.status, json.loads(content) if "json" in response.headers["Content-Type"] else content


def wait_for(condition, seconds=60):
    deadline = time.monotonic() + seconds
    while time.monotonic() < deadline:
        try:
            if condition():
                return
        except OSError:
            pass
        time.sleep(0.1)
    raise TimeoutError(condition)


@contextmanager
def server(env, workers=1):
    port = free_port()
    command = [sys.executable, "-m", "brakeweb", "serve", "--port", str(port), "--workers", str(workers)]
    with subprocess.Popen(command, env=env) as process:
        try:
            wait_for(lambda: call(f"http://127.0.0.1:{port}/healthz")[0] == 200)
            yield f"http://127.0.0.1:{port}"
        finally:
            process.terminate()
