"""Checks over HTTP: one worker, one kept connection, one request at a time."""

import json
import time
from collections.abc import Callable, Iterator, Sequence
from typing import Any

from django.db import connection
from django.test.utils import CaptureQueriesContext

from calculations.check.submitting import read_submission
from calculations.portable.examples import SPECIMEN
from fleet.models import Category

from .measuring import Figure, side_by_side
from .servers import Environment, Server, serving, wait_for
from .site import train

CHECKS = "/api/v1/checks/"


def _bare(port: int) -> list[str]:
    options = ["--config=python:brakeweb.operations.gunicorn", "--no-control-socket", f"--bind=127.0.0.1:{port}"]
    return ["-m", "gunicorn", *options, "benchmarks.bare"]


def _sending(server: Server, bodies: Sequence[Any], path: str = CHECKS) -> Callable[[], None]:
    encoded = [json.dumps(body).encode() for body in bodies]

    def send() -> None:
        link = server.connect()
        for body in encoded:
            if (answer := server.call(path, body, link)).status != 200:
                raise RuntimeError(answer.body)
        link.close()

    return send


def _throughput(ours: Server, bare: Server) -> Iterator[Figure]:
    for short, kind in ((False, "provided"), (True, "short, with advice")):
        trains = [train(71, seed, short=short) for seed in range(100)]
        full, baseline = side_by_side(_sending(ours, trains), _sending(bare, trains), rounds=15)
        detail = f"{100 / full:.0f} a second against {100 / baseline:.0f}"
        yield Figure(f"71 wagons ({kind}), throughput over a bare DRF view's", detail, baseline / full, 1, False)
        large = [train(710, seed, short=short) for seed in range(10)]
        many, few = side_by_side(_sending(ours, large), _sending(ours, trains[:10]), rounds=15)
        yield Figure(
            f"710 wagons ({kind}), time over that of 71",
            f"{100 * many:.1f} ms against {100 * few:.1f}",
            many / few,
            12,
            True,
        )
    items = [SPECIMEN | {"mass_t": 3500 + 2 * step} for step in range(1000)]
    batch, singles = side_by_side(_sending(ours, [items], f"{CHECKS}batch/"), _sending(ours, items), rounds=7)
    detail = f"{batch:.3f} ms a check against {singles:.3f}"
    yield Figure("A batch of 1,000, times faster a check than single requests", detail, singles / batch, 3, False)


def _norms(servers: Sequence[Server]) -> Iterator[Figure]:
    body, done = train(71), 0
    read_submission(body)
    with CaptureQueriesContext(connection) as queries:
        deadline = time.monotonic() + 2
        while time.monotonic() < deadline:
            done += bool(read_submission(body))
    polls = sum("fleet_revision" in query["sql"] for query in queries)
    detail = f"in {done} checks over 2 s; the revision token was read {polls} times"
    yield Figure("Queries for norms once warm", detail, len(queries) - polls, 0, True)

    def shown(norm: int) -> bool:
        return all(server.call(CHECKS, SPECIMEN).json()["norm_tf_per_100t"] == norm for server in servers)

    delays = []
    for norm in (34, 35, 36, 33):
        shown(norm)
        Category.objects.filter(code="freight_loaded").update(norm_tf=norm)
        start = time.perf_counter()
        wait_for(lambda: shown(norm), pause=0.01)  # noqa: B023
        delays.append(time.perf_counter() - start)
    yield Figure(
        "Seconds until an edit shows in every process", "two processes, worst of 4 edits", max(delays), 1, True
    )


def run(env: Environment) -> Iterator[Figure]:
    with serving(env) as ours, serving(env) as other, serving(env, _bare) as bare:
        yield from _throughput(ours, bare)
        yield from _norms([ours, other])
