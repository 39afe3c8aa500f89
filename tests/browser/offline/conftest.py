"""A real server that can be stopped, and a browser with a profile that outlasts it."""

from contextlib import ExitStack
from pathlib import Path

import pytest

from benchmarks.servers import free_port, serving
from tests.browser.conftest import CHROMIUM, PHONE
from tests.servers import sharing


class Site:
    """It shares the test's database."""

    def __init__(self, folder):
        self.folder, self.port, self.running = folder, free_port(), ExitStack()
        self.url = f"http://127.0.0.1:{self.port}"

    def start(self, **settings):
        env = sharing(self.folder, **settings)
        self.static = Path(env["BRAKEWEB_DATA_DIR"]) / "static"
        self.server = self.running.enter_context(serving(env, port=self.port))

    def stop(self):
        self.running.close()


class Phone:
    def __init__(self, chromium, profile, url):
        self.chromium, self.profile, self.url = chromium, profile, url
        self.context, self.errors = None, []

    def start(self, *arguments):
        """Start the browser, or start it again."""
        self.stop()
        self.context = self.chromium.launch_persistent_context(
            self.profile,
            executable_path=CHROMIUM,
            args=["--disable-background-networking", *arguments],
            base_url=self.url,
            viewport=PHONE,
        )
        self.context.set_default_timeout(30_000)
        self.context.on("weberror", lambda error: self.errors.append(error.error))
        self.context.on(
            "console", lambda line: "Content Security Policy" in line.text and self.errors.append(line.text)
        )
        return self.context.pages[0]

    def stop(self):
        if self.context:
            self.context.close()


@pytest.fixture
def site(browser, transactional_db, tmp_path):
    made = Site(tmp_path)
    yield made
    made.stop()


@pytest.fixture
def phone(browser, site, tmp_path):
    """Any script error fails the test."""
    made = Phone(browser.browser_type, tmp_path / "profile", site.url)
    yield made
    made.stop()
    assert made.errors == []
