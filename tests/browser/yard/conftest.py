import pytest

from .inspector import SCREEN, Inspector, shorten_waits


@pytest.fixture
def phone_of(live_server, browser, transactional_db):
    """Gives a person's own browser, with no runtime, so the server draws. Any script error fails the test."""
    contexts, errors = [], []
    shorten_waits()

    def phone(person, name="", **options):
        context = browser.new_context(base_url=live_server.url, viewport=SCREEN, service_workers="block")
        contexts.append(context)
        context.set_default_timeout(15_000)
        session = person.pages.cookies["sessionid"].value
        context.add_cookies([{"name": "sessionid", "value": session, "url": live_server.url}])
        page = context.new_page()
        page.on("pageerror", errors.append)
        page.on("console", lambda line: "Content Security Policy" in line.text and errors.append(line.text))
        return Inspector(page, name, **options)

    yield phone
    for context in contexts:
        context.close()
    assert errors == []
