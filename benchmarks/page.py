"""What a first visit to the check page transfers, up to its first verdict."""

import os
import shutil
from collections.abc import Iterator

from playwright.sync_api import sync_playwright

from .measuring import Figure
from .servers import Environment, command, serving

_TRANSFERS = "performance.getEntries().filter(entry => entry.transferSize).map(entry => entry.transferSize)"


def _members_session(env: Environment) -> str:
    """Made without the login page, which would leave the styles in the browser's cache."""
    from django.contrib.auth.models import User
    from django.test import Client

    command(env, "adduser", "visitor", "--depot", "visited", "--role", "manager", "--token").check_returncode()
    client = Client()
    client.force_login(User.objects.get(username="visitor"))
    return client.cookies["sessionid"].value


def run(env: Environment) -> Iterator[Figure]:
    chromium = shutil.which(os.environ.get("BRAKEWEB_CHROMIUM", "chromium"))
    visits = {"The check page": None, "The same for a member": _members_session(env)}
    with serving(env) as server, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium, args=["--disable-background-networking"])
        url = f"http://127.0.0.1:{server.port}/"
        for name, session in visits.items():
            page = browser.new_page()
            if session:
                page.context.add_cookies([{"name": "sessionid", "value": session, "url": url}])
            page.goto(url)
            page.click("#example")
            page.wait_for_selector("#issue:enabled" if session else "[data-verdict]")
            sizes = page.evaluate(_TRANSFERS)
            page.close()
            detail = f"{len(sizes)} requests, headers included"
            yield Figure(f"{name}, KB transferred", detail, sum(sizes) / 1000, 150, True)
