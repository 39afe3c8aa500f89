"""How the phone's copy arrives, follows the server, ages and survives faults."""

import shutil
from datetime import UTC, date, datetime, timedelta
from zoneinfo import ZoneInfo

from playwright.sync_api import expect

from benchmarks.servers import wait_for
from fleet.models import Category, Edition
from tests.browser.steps import shows
from tests.trains import ROOT

from .steps import how_it_started, install, is_ready, log_in, runtime, says

SAVE_DATA = "Object.defineProperty(NetworkInformation.prototype, 'saveData', {get: () => true})"
REFRESH = "runtime.refresh()"
WATCH_BUTTON = """new MutationObserver(() => (window.wasDisabled = true))
    .observe(document.querySelector("#pdf:enabled"), {attributeFilter: ["disabled"]})"""


def raise_norm(norm_tf):
    Category.objects.filter(code="freight_loaded").update(norm_tf=norm_tf)


def copy_of_the_code(folder):
    for name in ("brakeweb", "calculations", "certificates", "fleet", "static", "templates", "yard"):
        if (ROOT / name).is_dir():
            shutil.copytree(ROOT / name, folder / name)
    return folder


def test_a_metered_phone_is_asked_once_and_then_follows_the_server_whole(site, phone, tmp_path, monkeypatch):
    site.start()
    page = phone.start()
    phone.context.add_init_script(SAVE_DATA)
    page.goto("/")
    page.locator("#example").click()
    expect(says(page, "ask")).to_contain_text("МБ")
    assert "pyodide" not in site.server.log.read_text()
    page.get_by_role("button", name="Не сейчас").click()
    page.evaluate(WATCH_BUTTON)
    page.get_by_role("button", name="Загрузить для работы без связи").click()
    says(page, "progress")
    is_ready(page)

    shows(page, "provided", required_tf=1320)
    assert not page.evaluate("window.wasDisabled")
    asked = site.server.log.read_text().count("/check/result/")
    page.get_by_label("Масса состава").fill("4500")
    shows(page, "provided", required_tf=1485)
    assert site.server.log.read_text().count("/check/result/") == asked

    first = runtime(page, "runtime.version()")
    raise_norm(38)
    page.get_by_label("Масса состава").fill("4400")
    shows(page, "reduced_speed", required_tf=1672)
    is_ready(page)
    says(page, "ready")
    second = runtime(page, "runtime.version()")
    assert second != first

    # New code and a new norm, of which one file arrives damaged.
    page.goto("about:blank")
    site.stop()
    code = copy_of_the_code(tmp_path / "next")
    template = code / "calculations/portable/templates/check/result.html"
    template.write_text(template.read_text() + '<p id="next-release"></p>')
    (code / "static/js/added.js").write_text("// Sound.")
    raise_norm(40)
    monkeypatch.chdir(code)
    site.start(PYTHONPATH=str(code))
    served = site.static / "js/added.js"
    served.write_text("// Wrong.")
    assert "/static/js/added.js" in site.server.call("/offline/release/").json()["files"]
    page.goto("/")
    is_ready(page)
    runtime(page, REFRESH)
    says(page, "outdated")
    shows(page, "reduced_speed", required_tf=1760)
    wait_for(
        lambda: page.evaluate("import('/static/js/offline/syncing.js').then(({link}) => link.news?.type)") == "failed",
        20,
    )
    site.stop()
    page.reload()
    says(page, "outdated")
    shows(page, "reduced_speed", required_tf=1672)
    assert (runtime(page, "runtime.version()"), page.locator("#next-release").count()) == (second, 0)

    served.write_text("// Sound.")
    site.start(PYTHONPATH=str(code))
    runtime(page, REFRESH)
    says(page, "updated")
    site.stop()
    is_ready(page)
    page.reload()
    shows(page, "reduced_speed", required_tf=1760)
    expect(page.locator("#next-release")).to_have_count(1)
    expect(page.locator("[data-when=outdated]")).to_be_hidden()


def test_time_passes_on_a_phone_whose_clock_is_years_out(site, phone, owner):
    """The depot is on Kamchatka, where a date starts 12 hours before it does in UTC."""
    zone = ZoneInfo("Asia/Kamchatka")
    starts = datetime.now(zone).date() + timedelta(days=3)
    Edition.objects.filter(code="classic").update(in_force_from=starts)
    Edition.objects.filter(code="rules-2025").update(in_force_from=date(2025, 1, 1))
    began = datetime.now(UTC)
    site.start()
    page = phone.start()
    wrong = datetime(2009, 1, 1, tzinfo=UTC)
    page.clock.set_fixed_time(wrong)
    log_in(page, "owner")
    install(page)
    says(page, "ready")
    runtime(page, REFRESH)
    heard = datetime.fromtimestamp(runtime(page, "runtime.now()") / 1000, UTC)
    assert heard >= began
    site.stop()

    def after(passed):
        page.clock.set_fixed_time(wrong + passed)
        page.reload()
        is_ready(page)

    after(timedelta(hours=23))
    says(page, "alone")
    after(timedelta(hours=2))
    says(page, "undated")
    after(timedelta(hours=4))
    says(page, "old")

    # The clock is 21 hours further behind now.
    to_midnight = datetime.combine(starts, datetime.min.time(), zone) - heard - timedelta(hours=21)
    for minutes, edition in ((-10, "rules-2025"), (10, "classic")):
        after(to_midnight + timedelta(minutes=minutes))
        expect(page.locator("#outcome:not(.stale) #why a")).to_have_attribute("href", f"/norms/?edition={edition}")
    expect(page.locator("[name=edition] option").first).to_contain_text(Edition.objects.get(code="classic").name_ru)

    site.start()
    runtime(page, REFRESH)
    says(page, "ready")
    expect(page.locator("#outcome:not(.stale) #why a")).to_have_attribute("href", "/norms/?edition=rules-2025")


def test_a_bad_snapshot_a_dead_worker_and_a_lost_file(site, phone):
    site.start()
    page = phone.start()
    install(page)
    page.evaluate("""async () => {
        const cache = await caches.open("brakeweb-snapshot");
        const [key] = await cache.keys();
        const sound = await cache.match(key);
        await cache.put(key, new Response(new Uint8Array((await sound.blob()).size), {headers: sound.headers}));
    }""")
    page.reload()
    assert how_it_started(page) == "cold"

    assert "KeyError" in runtime(page, "runtime.judge('no such function', {}).catch(String)")
    assert runtime(page, "runtime.isReady()")

    page.evaluate("""async () => {
        const {release} = await (await caches.match("/offline/state")).json();
        await (await caches.open("brakeweb-files")).delete(`/offline/kept/${release.depot}`);
    }""")
    page.workers[-1].evaluate("setTimeout(() => { throw new Error('Out of memory'); })")
    says(page, "broken")
    phone.errors.clear()
    page.get_by_label("Масса состава").fill("5500")
    shows(page, "reduced_speed", required_tf=1815)
    expect(page.locator("#stopping .chart")).to_be_visible()
    runtime(page, REFRESH)
    is_ready(page)
