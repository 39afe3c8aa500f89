"""axe-core on the main pages, in both themes. They also must break no rule of the content security policy."""

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from certificates.issuing import issue
from tests.calculations.consists.files import telegram
from tests.helpers import ISSUABLE

from .conftest import PHONE
from .steps import shows
from .test_import import open_file, take

PAGES = [
    "login/",
    "guide/",
    "holding/",
    "norms/",
    "norms/editions/",
    "register/",
    "certificates/",
    "account/",
    "people/",
    "audit/",
    "nowhere/",
    "calculations/",
    "calculations/stopping-distance/",
    "calculations/wagon-design/",
    "calculations/disc-brake/",
]
COLOUR_RULES = """async () => (
    await axe.run({ runOnly: ["color-contrast", "link-in-text-block"], resultTypes: ["violations"] })
).violations"""


def violations(page):
    """The themes differ only in colour, so the dark one is held to the rules about colour alone."""
    found = Axe().run(page).response["violations"]
    page.emulate_media(color_scheme="dark")
    found += [rule | {"id": f"dark: {rule['id']}"} for rule in page.evaluate(COLOUR_RULES)]
    page.emulate_media(color_scheme="light")
    return [(page.url, rule["id"], len(rule["nodes"]), rule["nodes"][0]["html"][:150]) for rule in found]


@pytest.mark.parametrize("viewport", [PHONE, {"width": 1280, "height": 900}], ids=["phone", "desktop"])
def test_main_pages(page, manager, live_server, viewport):
    page.set_viewport_size(viewport)
    found = violations(page)
    page.get_by_role("button", name="Загрузить пример").click()
    shows(page, "provided")
    found += violations(page)

    certificate, _new = issue(manager.member, ISSUABLE)
    cookie = {"name": "sessionid", "value": manager.pages.cookies["sessionid"].value, "url": live_server.url}
    page.context.add_cookies([cookie])
    page.goto("/")
    open_file(page, telegram().encode())
    expect(page.get_by_role("button", name="с композиционными")).to_be_visible()
    found += violations(page)
    take(page, "с композиционными")
    shows(page, "provided")
    page.locator("#test summary").click()
    found += violations(page)
    own = f"certificates/{certificate.pk}/"
    for path in (*PAGES, own, f"{own}reverse/", f"v/{certificate.token}"):
        page.goto(f"/{path}")
        found += violations(page)
    assert found == []


def test_the_api_description_works_under_the_policy(page):
    page.goto("/api/v1/docs/")
    page.get_by_text("/api/v1/editions/", exact=True).click()
    page.get_by_role("button", name="Try it out").click()
    page.get_by_role("button", name="Execute").click()
    expect(page.locator(".live-responses-table td.response-col_status").last).to_have_text("200")
