from django.contrib.auth.hashers import PBKDF2PasswordHasher
from django.contrib.auth.models import User
from playwright.sync_api import expect

from tests.helpers import PASSWORD

RUNTIME = "(await import('/static/js/offline/runtime.js'))"


def runtime(page, expression, argument=None):
    """Evaluate with the runtime's module as `runtime`, and the argument as `given`."""
    return page.evaluate(f"async (given) => {{ const runtime = {RUNTIME}; return {expression}; }}", argument)


def is_ready(page):
    page.wait_for_selector("html[data-offline=ready]", state="attached", timeout=120_000)


def install(page):
    """Load the example, whose verdict starts the download."""
    page.goto("/")
    page.locator("#example").click()
    is_ready(page)


def log_in(page, name):
    # The tests' quick hasher is unknown to a real server.
    User.objects.filter(username=name).update(password=PBKDF2PasswordHasher().encode(PASSWORD, "salt", 1))
    page.goto("/login/")
    page.locator("[name=username]").fill(name)
    page.locator("[name=password]").fill(PASSWORD)
    with page.expect_navigation():
        page.keyboard.press("Enter")


def says(page, situation):
    line = page.locator(f"#offline-status [data-when={situation}]")
    expect(line).to_be_visible(timeout=30_000)
    return line


def how_it_started(page):
    is_ready(page)
    return page.evaluate("performance.getEntriesByName('python-started').at(-1).detail")


def kept_text(page):
    """All that the caches hold as text."""
    return page.evaluate("""async () => {
        const cache = await caches.open("brakeweb-files");
        const files = await Promise.all((await cache.matchAll()).map((file) => file.blob()));
        return (await Promise.all(files.filter((file) => file.size < 1e6).map((file) => file.text()))).join();
    }""")
