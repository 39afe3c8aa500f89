"""What a first visit to the check page transfers, up to its first verdict."""

import os
import shutil
from collections.abc import Iterator

from playwright.sync_api import sync_playwright

from .measuring import Figure
from .servers import Environment, serving

_TRANSFERS = "performance.getEntries().filter(entry => entry.transferSize).map(entry => entry.transferSize)"


def run(env: Environment) -> Iterator[Figure]:
    chromium = shutil.which(os.environ.get("BRAKEWEB_CHROMIUM", "chromium"))
    with serving(env) as server, sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=chromium, args=["--disable-background-networking"]).new_page()
        page.goto(f"http://127.0.0.1:{server.port}/")
        page.click("#example")
        page.wait_for_selector("[data-verdict]")
        sizes = page.evaluate(_TRANSFERS)
    yield Figure(
        "The check page, KB transferred", f"{len(sizes)} requests, headers included", sum(sizes) / 1000, 150, True
    )
