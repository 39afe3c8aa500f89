"""What works, and what says that it cannot, with the server stopped."""

import io
from decimal import Decimal

from openpyxl import Workbook
from playwright.sync_api import expect

from benchmarks.servers import wait_for
from calculations.portable.examples import made_up_number
from fleet.models import RegisteredWagon
from tests.browser.steps import shows
from tests.calculations.consists.files import telegram

from .steps import how_it_started, install, is_ready, kept_text, log_in, runtime, says

NUMBER = made_up_number(1)
# Ahead of the yard's listener, which proceeds when nothing is unsent.
HOLD_UP_A_LOG_OUT = """addEventListener("offline:log-out", (event) => {
    event.preventDefault();
    event.stopPropagation();
}, {once: true, capture: true})"""
STORED_RECORDS = """async () => {
    const result = (request) => new Promise((end) => (request.onsuccess = () => end(request.result)));
    const counts = {};
    for (const {name} of await indexedDB.databases()) {
        const database = await result(indexedDB.open(name));
        counts[name] = 0;
        for (const store of database.objectStoreNames) {
            counts[name] += await result(database.transaction(store).objectStore(store).count());
        }
    }
    return counts;
}"""


def choose(page, content):
    page.locator("#file").set_input_files({"name": "consist", "mimeType": "text/plain", "buffer": content})


def issue_untested(page):
    page.locator("#issue").click()
    page.locator("#untested [value=issue]").click()


def test_a_shift_with_the_server_stopped_and_the_browser_restarted(site, phone, owner):
    RegisteredWagon.load([{"number": NUMBER, "tare_t": Decimal("27.1"), "shoes": "cast_iron"}])
    site.start(BRAKEWEB_OPEN_CHECKS="0")
    page = phone.start()
    log_in(page, "owner")
    install(page)
    assert how_it_started(page) == "cold"
    expect(page.locator("#stopping .chart")).to_be_visible()
    assert phone.context.new_cdp_session(page).send("Page.getInstallabilityErrors")["installabilityErrors"] == []
    site.stop()

    page = phone.start()
    page.goto("/")
    shows(page, "provided", required_tf=1320)
    assert how_it_started(page) == "snapshot"
    says(page, "alone")
    expect(page.locator("#stopping")).to_contain_text("Тормозной путь считает сервер")
    page.get_by_label("Масса состава").fill("5500")
    shows(page, "reduced_speed", required_tf=1815)
    expect(page.locator(".advice li").first).to_be_visible()
    issue_untested(page)
    expect(page.locator("#obstacles")).to_contain_text("Ответ")
    with phone.context.expect_page() as opened:
        page.locator("#pdf").click()
    expect(opened.value.locator("h1")).to_have_text("Для этого нужен сервер")
    opened.value.close()

    page.locator("#paste").click()
    page.locator("#importer textarea").fill(f"Номер вагона\tТара, т\tГруз, т\n{NUMBER}\t\t58\n")
    expect(page.locator("[data-consist]")).to_contain_text("масса: 85,1 т")
    page.keyboard.press("Escape")
    choose(page, f"Номер вагона;Тара, т;Груз, т\n{NUMBER};24;50\n".encode("cp1251"))
    expect(page.locator("[data-consist]")).to_contain_text("масса: 74 т")
    page.keyboard.press("Escape")
    Workbook().save(workbook := io.BytesIO())
    choose(page, workbook.getvalue())
    expect(page.locator("#workbook")).to_be_visible()
    page.keyboard.press("Escape")
    choose(page, telegram().encode("cp866"))
    page.locator("[data-take=composite]").click()
    expect(page.locator("#outcome:not(.stale) [data-figure=actual_tf]")).to_have_text("560")

    page.get_by_role("button", name="English").click()
    expect(page.locator("#outcome:not(.stale)")).to_contain_text("Required, tf")
    page.get_by_role("link", name="Holding").click()
    page.get_by_role("link", name="Load an example").click()
    expect(page.locator("#held dd")).to_have_text(["45", "833", "106", "27"])
    page.get_by_label("Grade where it stands").fill("0,018")
    expect(page.locator("#held")).to_have_count(0)
    page.get_by_role("button", name="Calculate").click()
    expect(page.locator(".fault")).to_contain_text("did you mean 18 ‰")
    page.get_by_role("link", name="Inspector's guide").click()
    page.wait_for_url("**/guide/")
    assert (
        page.evaluate("Promise.all([...document.images].map((image) => image.decode())).then((all) => all.length)") > 1
    )
    page.get_by_role("link", name="Journal").click()
    expect(page.locator("h1")).to_have_text("This needs the server")
    assert page.evaluate("fetch('/api/v1/editions/').then(() => 'answered', () => 'failed')") == "failed"

    # The language that was chosen with no server, and the kept page's CSRF token, hold when it is back.
    site.start(BRAKEWEB_OPEN_CHECKS="0")
    page.reload()
    expect(page.locator("h1")).to_contain_text("Journal")
    page.goto("/")
    is_ready(page)
    expect(page.locator("#outcome:not(.stale) #stopping .chart")).to_be_visible()
    issue_untested(page)
    expect(page.locator("#obstacles a").first).to_be_visible()


def test_logins_come_and_go(site, phone, owner, colleague):
    RegisteredWagon.load([{"number": NUMBER, "tare_t": 25}])
    site.start()
    page = phone.start()
    install(page)
    log_in(page, "owner")
    expect(page.locator(".account")).to_contain_text("owner")
    wait_for(lambda: page.evaluate("caches.match('/offline/state').then((it) => it.json())")["release"]["user"])
    says(page, "ready")

    phone.context.clear_cookies(name="sessionid")
    page.reload()
    says(page, "expired")
    shows(page, "provided")
    expect(page.locator(".account")).to_contain_text("owner")

    log_in(page, "colleague")
    expect(page.locator(".account")).to_contain_text("colleague")
    other_tab = phone.context.new_page()
    other_tab.goto("/")
    is_ready(other_tab)
    page.goto("/account/")
    page.evaluate("() => new Promise((end) => indexedDB.open('brakeweb.trial').onsuccess = end)")
    page.evaluate(HOLD_UP_A_LOG_OUT)
    page.get_by_role("button", name="Выйти").click()
    assert runtime(page, "runtime.ready()")
    assert NUMBER in kept_text(page)
    assert "4000" in page.evaluate("localStorage['brakeweb.draft']")

    site.stop()
    site.start(BRAKEWEB_OPEN_CHECKS="0")
    page.get_by_role("button", name="Выйти").click()
    page.wait_for_url("**/login/**")
    other_tab.wait_for_url("**/login/**")
    assert [
        word
        for word in (NUMBER, ">colleague<", 'data-user="colleague"', ">owner<", 'csrfmiddlewaretoken" value')
        if word in kept_text(page)
    ] == []
    for tab in (page, other_tab):
        assert tab.evaluate("[localStorage['brakeweb.draft'], sessionStorage['brakeweb.draft']]") == [None, None]
    # A page on its way out may open the yard's database again, which makes an empty one.
    assert page.evaluate(STORED_RECORDS) in ({}, {"brakeweb.yard": 0})
    site.stop()
    page.goto("/")
    expect(page.locator("#needs-server")).to_be_visible()


def test_plain_http_says_why_it_is_off(site, phone):
    site.start(BRAKEWEB_HOSTS="yard.test")
    page = phone.start("--host-resolver-rules=MAP yard.test 127.0.0.1", "--no-proxy-server")
    page.goto(f"http://yard.test:{site.port}/")
    expect(says(page, "insecure")).to_contain_text("HTTPS")
    page.locator("#example").click()
    shows(page, "provided")
