"""Real servers on loopback, each with a scratch database, for benchmarks and tests."""

import http.client
import json
import os
import socket
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, NamedTuple
from urllib.parse import urlsplit

import psycopg

ROOT = Path(__file__).resolve().parent.parent
Environment = dict[str, str]


def free_port() -> int:
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return int(probe.getsockname()[1])


def wait_for(condition: Callable[[], object], seconds: float = 60, pause: float = 0.1) -> None:
    deadline = time.monotonic() + seconds
    while time.monotonic() < deadline:
        with suppress(OSError):
            if condition():
                return
        time.sleep(pause)
    raise TimeoutError(condition)


def environment(folder: Path | str, **more: str) -> Environment:
    """For a site of its own in this folder, on SQLite and with no rate limits unless `more` says otherwise."""
    ours = ("BRAKEWEB_", "DATABASE_URL", "DJANGO_")
    inherited = {name: value for name, value in os.environ.items() if not name.startswith(ours)}
    unlimited = {"BRAKEWEB_REQUESTS_PER_MINUTE": "0", "BRAKEWEB_PDFS_PER_MINUTE": "0"}
    return inherited | unlimited | {"BRAKEWEB_DATA_DIR": str(folder), "PYTHONPATH": str(ROOT)} | more


@contextmanager
def scratch_postgres(server_url: str) -> Iterator[str]:
    """The URL of a new, empty database on that server, dropped afterwards."""
    name, parts = f"brakeweb_scratch_{os.getpid()}_{time.monotonic_ns()}", urlsplit(server_url)
    with psycopg.connect(server_url, autocommit=True) as admin:
        admin.execute(f"CREATE DATABASE {name}")
        try:
            yield f"postgres://{parts.netloc}/{name}?{parts.query}".rstrip("?")
        finally:
            admin.execute(f"DROP DATABASE {name} WITH (FORCE)")


def command(env: Environment, *words: str) -> subprocess.CompletedProcess[str]:
    return subprocess.run([sys.executable, "-m", "brakeweb", *words], env=env, capture_output=True, text=True)


def new_token(env: Environment) -> str:
    return command(env, "adduser", "bench", "--depot", "bench", "--role", "manager", "--token").stdout.split()[-1]


class Answer(NamedTuple):
    status: int
    body: bytes
    headers: Any

    def json(self) -> Any:
        return json.loads(self.body)


class Server(NamedTuple):
    port: int
    pid: int
    log: Path

    def connect(self) -> http.client.HTTPConnection:
        return http.client.HTTPConnection("127.0.0.1", self.port, timeout=120)

    def call(
        self, path: str, body: Any = None, over: http.client.HTTPConnection | None = None, **headers: str
    ) -> Answer:
        """GET, or POST with a body. `over` is a connection to keep."""
        link = over or self.connect()
        sent = {"Content-Type": "application/json"} | {name.replace("_", "-"): value for name, value in headers.items()}
        try:
            link.request(
                "GET" if body is None else "POST",
                path,
                json.dumps(body) if isinstance(body, dict | list) else body,
                sent,
            )
            response = link.getresponse()
            return Answer(response.status, response.read(), response.headers)
        finally:
            if over is None:
                link.close()

    def worker_mb(self, field: str = "VmRSS") -> float:
        """Of its one worker."""
        (worker,) = Path(f"/proc/{self.pid}/task/{self.pid}/children").read_text().split()
        return int(Path(f"/proc/{worker}/status").read_text().split(f"{field}:")[1].split()[0]) / 1024


@contextmanager
def serving(env: Environment, launch: Callable[[int], list[str]] | None = None, port: int = 0) -> Iterator[Server]:
    """``brakeweb serve`` with one worker, or whatever `launch` gives for a port."""
    port = port or free_port()
    words = launch(port) if launch else ["-m", "brakeweb", "serve", "--port", str(port), "--workers", "1"]
    with (
        tempfile.NamedTemporaryFile() as log,
        subprocess.Popen([sys.executable, *words], env=env, stdout=log, stderr=log) as process,
    ):
        server = Server(port, process.pid, Path(log.name))
        try:
            wait_for(lambda: process.poll() is not None or server.call("/healthz").status < 500)
            if process.poll() is not None:
                raise RuntimeError(server.log.read_text())
            yield server
        finally:
            process.terminate()
