"""Issuing against WeasyPrint alone, memory over many PDFs, and checks during a burst of them."""

import statistics
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from typing import Any
from unittest import mock

from weasyprint import CSS, HTML
from weasyprint.text.fonts import FontConfiguration

from brakeweb.web.pdf import STATIC
from certificates.models import Certificate
from certificates.printing import form_html

from .measuring import Figure, side_by_side
from .servers import Environment, Server, new_token, serving
from .site import issuable, train

PDFS, BURST = 1000, 40


def _styles() -> dict[str, Any]:
    fonts = FontConfiguration()
    sheets = [CSS(filename=STATIC / "css" / f"{name}.css", font_config=fonts) for name in ("print", "vu45")]
    return {"stylesheets": sheets, "font_config": fonts}


def _issue(server: Server, token: str, seed: int = 0) -> None:
    if (answer := server.call("/api/v1/certificates/", issuable(seed), Authorization=f"Token {token}")).status != 201:
        raise RuntimeError(answer.body)


def _issuing(server: Server, token: str) -> Iterator[Figure]:
    _issue(server, token)
    html, warm = form_html(Certificate.objects.latest("pk").printed), _styles()

    def cold() -> None:
        HTML(string=html).write_pdf(**_styles())

    def untuned() -> None:
        with mock.patch("weasyprint.pdf.fonts.harfbuzz_subset", None):
            cold()

    works = (lambda: _issue(server, token), lambda: HTML(string=html).write_pdf(**warm), untuned, cold)
    issuing, bare, slow, fresh = (1000 * seconds for seconds in side_by_side(*works, rounds=60))
    detail = f"{issuing:.0f} ms over HTTP against {bare:.0f}"
    yield Figure("Issuing, time over a bare warm render", detail, issuing / bare, 1.25, True)
    detail = f"untuned {slow:.0f} ms; {fresh:.0f} ms if it has libharfbuzz-subset"
    yield Figure("Issuing, time over an untuned render", detail, issuing / slow, 0.5, True)


def _burst(server: Server, token: str) -> Iterator[Figure]:
    body, waits = train(71), []
    with ThreadPoolExecutor(BURST) as pool:
        start = time.perf_counter()
        queued = [pool.submit(_issue, server, token, seed) for seed in range(BURST)]
        while not all(job.done() for job in queued):
            asked = time.perf_counter()
            if server.call("/api/v1/checks/", body).status != 200:
                raise RuntimeError("A check failed during the burst")
            waits.append(time.perf_counter() - asked)
            time.sleep(0.02)
        whole = time.perf_counter() - start
    for job in queued:
        job.result()
    detail = f"median {1000 * statistics.median(waits):.0f} ms, slowest {1000 * max(waits):.0f} ms, burst {whole:.1f} s"
    yield Figure(
        f"Slowest check during {BURST} issues at once, as a share of the burst", detail, max(waits) / whole, 0.1, True
    )


def _memory(server: Server, token: str) -> Iterator[Figure]:
    server.call("/calculations/wagon-design/pdf/")
    server.call("/calculations/stopping-distance/?speed_kmh=90&braking_ratio=0.33&train=freight&descent_permille=6"
                "&shoes=cast_iron&axles=200&axle_load_t=21&profile=500:6")  # fmt: skip
    marks = []
    for done in range(PDFS + 100):
        _issue(server, token, done % 900)
        if done % 100 == 99:
            marks.append(server.worker_mb())
    detail = f"after {PDFS + 100} certificates, a burst, a report and a stop over a profile"
    yield Figure("A worker's peak memory, MB", detail, server.worker_mb("VmHWM"), 200, True)
    yield Figure(
        f"Its growth over {PDFS} PDFs, MB", f"from {marks[0]:.0f} to {marks[-1]:.0f}", marks[-1] - marks[0], 5, True
    )


def run(env: Environment) -> Iterator[Figure]:
    token = new_token(env)
    with serving(env) as server:
        for part in (_issuing, _burst, _memory):
            yield from part(server, token)
