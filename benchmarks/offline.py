"""The check page judging on the phone against the same page asking the server, both on a slow phone and slow 3G."""

import json
import os
import shutil
import statistics
import tempfile
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager
from pathlib import Path
from typing import Literal

from playwright.sync_api import BrowserContext, Page, Playwright, sync_playwright

from .handicaps import Line, slowed
from .measuring import Figure
from .servers import Environment, serving
from .site import train

SLOWER = 4
STARTS = 3
EDITS = {"phone": 7, "server": 2}
# Resolves with the time at which the next verdict has been painted.
_WATCH = """
window.nextVerdict = () => new Promise((resolve) => document.addEventListener("verdict:shown", () => {
    requestAnimationFrame(() => setTimeout(() => resolve(performance.now())));
}, {once: true}));
window.firstVerdict = nextVerdict();
"""
_EDIT = """async (load) => {
    const input = document.querySelector("#wagons [name=load_t]");
    const mass = () => document.querySelector("[data-figure=mass_t]").textContent;
    await new Promise((resolve) => setTimeout(resolve, 500));
    const [before, shown, started] = [mass(), nextVerdict(), performance.now()];
    input.value = load;
    input.dispatchEvent(new Event("input", {bubbles: true}));
    const taken = await shown - started;
    if (mass() === before) throw new Error("The edit changed nothing");
    return taken;
}"""
_SPIN = """() => {
    const started = performance.now();
    let sum = 0;
    for (let at = 0; at < 5e7; at++) sum = (sum * 31 + at) | 0;
    self.sum = sum;
    return performance.now() - started;
}"""
_ENTER = """async (request) => {
    const {fromRequest, replace} = await import("/static/js/draft.js");
    replace(fromRequest(JSON.parse(request)));
}"""


class Phone:
    def __init__(self, context: BrowserContext, url: str) -> None:
        self.context, self.url = context, url
        context.set_default_timeout(180_000)
        context.add_init_script(_WATCH)
        self.loop_ms = 0.0
        self.page: Page = context.pages[0]

    def processes(self, kind: str) -> list[int]:
        assert self.context.browser
        found = self.context.browser.new_browser_cdp_session().send("SystemInfo.getProcessInfo")["processInfo"]
        return [process["id"] for process in found if process["type"] == kind]

    def peak_mb(self) -> tuple[float, float]:
        """Of the process that holds the page and its workers: its own, and with Chromium's files, which tabs share."""

        def of(pid: int) -> tuple[float, float]:
            status = Path(f"/proc/{pid}/status").read_text()
            peak, files = (int(status.split(field)[1].split()[0]) / 1024 for field in ("VmHWM:", "RssFile:"))
            return peak - files, peak

        return max(map(of, self.processes("renderer")))

    @contextmanager
    def slow(self) -> Iterator[None]:
        """Being stopped and woken costs time too, as does a busy machine, so the brake is set by timing a loop."""
        (browser,) = self.processes("browser")
        self.loop_ms = min(self.page.evaluate(_SPIN) for _again in range(4))
        with slowed(browser, SLOWER):
            found = statistics.median(self.slowdown() for _again in range(3))
        with slowed(browser, max(SLOWER * SLOWER / found, 1)):
            yield

    def slowdown(self) -> float:
        return float(self.page.evaluate(_SPIN) / self.loop_ms)

    def start_ms(self) -> float:
        self.page.goto(self.url, wait_until="commit")
        taken = float(self.page.evaluate("firstVerdict"))
        self.page.wait_for_selector("[data-verdict]")
        return taken


@contextmanager
def _phone(playwright: Playwright, profile: str, url: str, workers: Literal["allow", "block"]) -> Iterator[Phone]:
    context = playwright.chromium.launch_persistent_context(
        profile,
        executable_path=shutil.which(os.environ.get("BRAKEWEB_CHROMIUM", "chromium")),
        args=["--disable-background-networking"],
        viewport={"width": 390, "height": 844},
        service_workers=workers,
    )
    with closing(context):
        yield Phone(context, url)


def run(env: Environment) -> Iterator[Figure]:
    workers: dict[str, Literal["allow", "block"]] = {"phone": "allow", "server": "block"}
    starts: dict[str, list[float]] = {name: [] for name in workers}
    edits: dict[str, list[float]] = {name: [] for name in workers}
    peaks, slowdowns = [], []
    with ExitStack() as stack:
        line = stack.enter_context(closing(Line(stack.enter_context(serving(env)).port)))
        playwright, url = stack.enter_context(sync_playwright()), f"http://127.0.0.1:{line.port}/"
        profiles = {name: stack.enter_context(tempfile.TemporaryDirectory()) for name in workers}
        for name in workers:
            with _phone(playwright, profiles[name], url, workers[name]) as phone:
                phone.page.goto(url)
                phone.page.evaluate(_ENTER, json.dumps(train(71)))
                phone.page.wait_for_selector("html[data-offline=ready]" if name == "phone" else "[data-verdict]")
                if name == "phone":
                    peaks.append(phone.peak_mb())
        for turn in range(STARTS):
            for name in workers:
                with _phone(playwright, profiles[name], url, workers[name]) as phone:
                    line.slow = False
                    if name == "server":
                        # So that it asks for no script or style again.
                        phone.start_ms()
                    phone.page.goto("about:blank")
                    phone.page.wait_for_timeout(1500)
                    line.slow = True
                    with phone.slow():
                        starts[name].append(phone.start_ms())
                        edits[name] += [phone.page.evaluate(_EDIT, f"{10 + at}.{turn}") for at in range(EDITS[name])]
                        slowdowns.append(phone.slowdown())
                    if name == "phone":
                        peaks.append(phone.peak_mb())
    yield Figure(
        "Times slower, by a loop",
        f"{min(slowdowns):.1f} to {max(slowdowns):.1f}",
        statistics.median(slowdowns),
        0.9 * SLOWER,
        False,
    )
    here, there = (statistics.median(edits[name]) for name in workers)
    yield Figure("An edit of 71 wagons, times sooner", f"{here:.0f} ms against {there:.0f} ms", there / here, 20, False)
    here, there = (statistics.median(starts[name]) for name in workers)
    yield Figure("A warm start, against the server's", f"{here:.0f} ms against {there:.0f} ms", here / there, 0.5, True)
    own, resident = max(peaks)
    detail = f"{max(peaks[1:])[0]:.0f} after the first start; {resident:.0f} with Chromium's shared code"
    yield Figure("The page's own memory at its peak, MB", detail, own, 250, True)
