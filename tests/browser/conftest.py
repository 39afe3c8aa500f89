import os
import shutil

import pytest
from playwright.sync_api import sync_playwright

CHROMIUM = shutil.which(os.environ.get("BRAKEWEB_CHROMIUM", "chromium"))
PHONE = {"width": 390, "height": 844}


@pytest.fixture(scope="package")
def browser():
    if CHROMIUM is None:
        pytest.skip("needs Chromium on PATH, or BRAKEWEB_CHROMIUM")
    # Playwright keeps an event loop in this thread, which Django takes for asynchronous code.
    with pytest.MonkeyPatch.context() as patch, sync_playwright() as playwright:
        patch.setenv("DJANGO_ALLOW_ASYNC_UNSAFE", "1")
        yield playwright.chromium.launch(executable_path=CHROMIUM, args=["--disable-background-networking"])


@pytest.fixture
def page(live_server, browser, transactional_db):
    """A phone on the check page. Any script error fails the test. It gets no runtime, so the server judges."""
    context = browser.new_context(base_url=live_server.url, viewport=PHONE, service_workers="block")
    context.set_default_timeout(15_000)
    page, errors = context.new_page(), []
    page.on("pageerror", errors.append)
    page.on("console", lambda message: "Content Security Policy" in message.text and errors.append(message.text))
    page.goto("/")
    yield page
    context.close()
    assert errors == []
