from playwright.sync_api import expect

from tests.helpers import pdf_pages

expect.set_options(timeout=15_000)


def shows(page, verdict, **figures):
    expect(page.locator(f"#outcome:not(.stale) [data-verdict={verdict}]")).to_be_visible()
    for name, value in figures.items():
        expect(page.locator(f"[data-figure={name}]")).to_have_text(str(value))


def downloaded(page, press):
    """What the browser's own request brings, caught before its PDF viewer takes it."""
    bodies = []

    def catch(route):
        bodies.append(route.fetch().body())
        route.fulfill(body="caught")

    page.context.route("**/pdf/**", catch)
    with page.context.expect_page() as opened:
        press.click()
    expect(opened.value.locator("body")).to_have_text("caught")
    opened.value.close()
    page.context.unroute("**/pdf/**")
    return pdf_pages(bodies[0])


def draft_front(page):
    return downloaded(page, page.locator("#pdf"))[0]
