"""The guided test with the server really stopped."""

import pytest
from django.contrib.sessions.models import Session
from playwright.sync_api import expect

from calculations.portable.examples import made_up_number
from certificates.models import Certificate
from fleet.models import Category
from tests.browser.test_import import open_file
from tests.browser.yard.inspector import SCREEN, Inspector, shorten_waits
from tests.calculations.consists.files import telegram
from tests.trains import FREIGHT
from tests.yard.helpers import Prepared, just_now
from tests.yard_events import TAIL, mark
from yard.models import Event, Train

from .conftest import Phone
from .steps import is_ready, log_in


def on_the_board(phone, name):
    page = phone.start()
    page.set_viewport_size(SCREEN)
    log_in(page, name)
    page.goto("/yard/")
    is_ready(page)
    expect(page.locator(".board")).to_be_visible()
    return Inspector(page, f"offline-{name}")


def waiting(page, count):
    expect(page.locator("#unsent-work")).to_have_attribute("data-waiting", str(count), timeout=30_000)


def stuck(inspector, position):
    inspector.page.evaluate("(view) => { location.hash = view; }", f"wagon.{position}")
    inspector.on(f"wagon.{position}")
    inspector.tap(inspector.page.get_by_role("button", name="Не отпустил"))
    inspector.sees("stop")


@pytest.fixture
def second_phone(browser, site, tmp_path):
    made = Phone(browser.browser_type, tmp_path / "second", site.url)
    yield made
    made.stop()
    assert made.errors == []


def walk_apart(head, tail):
    for each, end in ((head, "Голова"), (tail, "Хвост")):
        each.do("start", end)
        each.do("prepare.act", "Состав готов")
    head.read("prepare.hand_brake_axles", "16")
    tail.read("tail_pressure.charging_pressure_kgf_cm2", "5,1")
    tail.read("tail_pressure.tail_pressure_kgf_cm2", "5")
    tail.do("blow_through.act", "Старт", "Воздух проходит")
    tail.read("release_time.release_time_s", "26")
    head.read("tightness_ii.tightness_ii_s", "75")
    for each in (head, tail):
        each.do("apply.act", "Машинист затормозил")
    head.read("tightness_iv.tightness_iv_s", "70")
    tail.read("applied.tail_wagon", TAIL)
    tail.read("applied.piston_stroke_mm", "60")
    for each in (head, tail):
        each.do("applied.walk", "Обход закончен")
        each.on("stop.applied.walk")
        each.tap(each.wagon(made_up_number(14)).get_by_role("button"))
    for each in (head, tail):
        each.do("released.walk", "Обход закончен")
        each.on("review")
        each.sees("unproven")


def test_two_phones_finish_a_test_apart_and_agree_in_either_order(site, phone, second_phone, owner, colleague):
    shorten_waits()
    trains = [Prepared(owner, FREIGHT | {"train_number": number}) for number in ("1", "2")]
    site.start()
    head, tail = on_the_board(phone, "owner"), on_the_board(second_phone, "colleague")
    # The second phone's clock is a day behind.
    second_phone.context.add_init_script("const real = Date.now; Date.now = () => real() - 86_400_000;")
    tail.page.reload()
    is_ready(tail.page)
    expect(tail.page.locator("#offline-status [data-when=ready]")).to_be_visible()
    for train, first, second in zip(trains, (head, tail), (tail, head), strict=True):
        site.stop()
        for each in (head, tail):
            each.page.goto("/yard/")
            each.tap(each.page.locator(f'[data-train="{train.started["train_number"]}"]'))
        walk_apart(head, tail)
        expect(head.page.locator("[data-says=waiting]")).to_contain_text("8")
        second.page.context.route("**/yard/sync/", lambda route: route.abort())
        site.start()
        waiting(first.page, 0)
        assert train.read()["test_state"] == "incomplete"
        second.page.context.unroute("**/yard/sync/")
        for each in (second, first):
            each.sees("go")
        seen = [each.page.locator("[data-issue]").get_attribute("data-issue") for each in (head, tail)]
        assert seen == [train.read()["figures"]] * 2
        assert len(train.read()["events"]) == 8 + 11
        head.tap("Выдать справку")
        expect(head.page.locator("[data-state=cleared]")).to_have_attribute("data-signal", "go")
    assert [each.request["meeting_wagon"] for each in Certificate.objects.all()] == [made_up_number(14)] * 2


def test_a_train_started_with_no_signal_outlasts_the_browser_and_an_expired_login(site, phone, owner, depot):
    depot.directions.create(name="на Тайгу", descent_permille=8)
    site.start()
    page = on_the_board(phone, "owner").page
    site.stop()
    page.goto("/yard/new/")
    is_ready(page)
    page.get_by_label("Направление").select_option("на Тайгу")
    open_file(page, telegram().encode())
    page.get_by_role("button", name="с композиционными").click()
    page.locator("#start").click()
    alone = Inspector(page)
    alone.do("start", "Хвост")
    alone.on("prepare.act")
    stuck(alone, 9)
    address = page.url

    page = phone.start()
    page.goto("/yard/")
    expect(page.locator(".board [data-signal=stop]")).to_contain_text(made_up_number(9))
    other_tab = phone.context.new_page()
    for tab in (page, other_tab):
        tab.goto(address)
    stuck(Inspector(other_tab), 5)
    waiting(page, 4)

    # The site is updated meanwhile.
    Category.objects.filter(code="freight_loaded").update(name_ru="Гружёный")
    Session.objects.all().delete()
    site.start()
    expect(page.locator("[data-says=login]")).to_be_visible()
    page.get_by_role("button", name="Выйти").click()
    expect(page.get_by_role("dialog")).to_contain_text("Не отправлено записей: 4")
    page.get_by_role("button", name="Не выходить").click()
    log_in(page, "owner")
    waiting(page, 0)
    assert (Train.objects.get().request["descent_permille"], Event.objects.count()) == (8, 3)

    other_tab.close()
    page.goto("/account/")
    page.get_by_role("button", name="Выйти").click()
    expect(page.get_by_role("link", name="Войти", exact=True)).to_be_visible()
    kept = """async (owner) => {
        const { items, sheets } = await (await import("/static/js/yard/store.js")).everything(owner);
        return items.length + sheets.size;
    }"""
    assert page.evaluate(kept, str(owner.user.pk)) == 0


def test_only_the_server_issues_and_only_what_was_seen(site, phone, owner, colleague):
    def finished(number):
        train = Prepared(owner, FREIGHT | {"train_number": number})
        train.send(*just_now())
        return train

    trains = {number: finished(number) for number in ("fresh", "changed", "by-hand")}
    site.start()
    inspector = on_the_board(phone, "owner")
    page = inspector.page
    site.stop()
    for number in trains:
        inspector.open_train(number, "Один")
        inspector.do("review", "Выдать справку")
        expect(page.locator(".screen")).to_contain_text("Справка ВУ-45 БЕЗ НОМЕРА")
        expect(page.locator(".front")).to_contain_text("832 (33)")
        inspector.look("paper")
        if number in ("changed", "by-hand"):
            inspector.tap("Бланк вручён")
            expect(page.locator("[data-blank]")).to_be_visible()
    trains["changed"].send(mark(0, 9, "not_released"), by=colleague)
    assert not Certificate.objects.exists()

    site.start()
    expect(page.locator("[data-says=refused]")).to_contain_text(f"{made_up_number(9)} не отпустил", timeout=30_000)
    inspector.look("refused")
    marks = {each.train_number: each.printed["marks"][-1] for each in Certificate.objects.all()}
    assert (sorted(marks), "от руки" in marks["by-hand"], "от руки" in marks["fresh"]) == (
        ["by-hand", "fresh"],
        True,
        False,
    )
    page.get_by_role("link", name="Открыть поезд").click()
    expect(page.locator("[data-blank]")).to_contain_text("Немедленно свяжитесь с машинистом")


def test_with_a_full_store_entries_stay_in_sight_and_are_sent(site, phone, owner):
    train = Prepared(owner)
    site.start()
    inspector = on_the_board(phone, "owner")
    inspector.open_train("2046", "Один")
    inspector.on("prepare.act")
    is_ready(inspector.page)
    site.stop()
    inspector.page.evaluate(
        "() => { IDBObjectStore.prototype.put = () => { throw new DOMException('', 'QuotaExceededError'); }; }"
    )
    stuck(inspector, 9)
    expect(inspector.page.locator("[data-says=unsaved]")).to_be_visible()
    site.start()
    waiting(inspector.page, 0)
    inspector.sees("stop")
    assert train.read()["test_state"] == "failed"
