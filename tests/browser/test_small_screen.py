"""On a 360 px phone nothing scrolls sideways or is cut off, and every target takes a gloved finger."""

from urllib.parse import urlencode

import pytest
from playwright.sync_api import expect

from brakeweb.accounts.models import Token
from calculations.portable.examples import made_up_number
from calculations.portable.stalled_train import EXAMPLE
from calculations.workbench.index import CALCULATIONS
from certificates.issuing import issue, void
from tests.calculations.consists.files import HEADER, ROWS, telegram, text
from tests.conftest import Person
from tests.helpers import TESTED
from tests.trains import IDENTITY, grouped, listed, wagon

from .measuring import overflows, small_targets, unfold
from .steps import shows
from .test_import import open_file, take

SMALL_PHONE = {"width": 360, "height": 740}
LONG_NAMES = {"train_number": "2046/2048ПД", "locomotive_series": "3ЭС5К", "locomotive_number": "1234/1235А"}


@pytest.fixture
def phone(page):
    page.set_viewport_size(SMALL_PHONE)
    return page


@pytest.fixture
def chief(phone, depot, live_server):
    """Logged in with every right, and with long names."""
    depot.station = "Петропавловск-Камчатский-Сортировочный"
    depot.save()
    person = Person("konstantinopolsky.a", depot, "manager")
    person.user.last_name = "Константинопольский"
    person.user.is_superuser = person.user.is_staff = True
    person.user.save()
    Token.make(person.user, "asu_stantsii_sortirovochnaya_2026")
    cookie = {"name": "sessionid", "value": person.pages.cookies["sessionid"].value, "url": live_server.url}
    phone.context.add_cookies([cookie])
    return person


def faults(page):
    unfold(page)
    return [f"{page.url}: {fault}" for fault in overflows(page) + small_targets(page)]


def faults_at(page, *paths):
    found = []
    for path in paths:
        assert page.goto(path).status == (404 if path == "/nowhere/" else 200), path
        found += faults(page)
    return found


def test_the_measures_find_what_they_look_for(phone):
    phone.goto("about:blank")
    phone.set_content(
        """<p id="wide" style="width: 400px">Wide</p>
        <p id="box" style="overflow: auto; width: 50px">Unbreakable</p>
        <input id="digits" inputmode="numeric" value="62439641" style="width: 48px; height: 48px">
        <p>A link in <a href="#">running text</a></p><p><a id="alone" href="#">Alone</a></p>
        <label style="display: block; height: 48px"><input type="checkbox">Large enough</label>
        <select id="choice" style="width: 60px; height: 48px; white-space: normal">
        <option>A b c d e f g h i j k l m n</select>"""
    )
    assert [fault.split()[0] for fault in overflows(phone)] == ["the", "#wide", "#box", "#digits", "#choice"]
    assert [fault.split()[0] for fault in small_targets(phone)] == ["#alone"]


def test_open_pages(phone):
    calculations = [f"/calculations/{name}/" for name in CALCULATIONS]
    found = faults_at(phone, "/login/", "/password/x/y/", "/guide/", "/nowhere/", f"/holding/?{urlencode(EXAMPLE)}")
    found += faults_at(phone, "/", "/norms/", "/norms/?edition=classic", "/calculations/", *calculations)
    phone.get_by_role("button", name="English").click()
    expect(phone.locator("html")).to_have_attribute("lang", "en")
    assert found + faults_at(phone, "/", "/norms/", "/calculations/wagon-design/") == []


def test_the_check_page(phone, chief):
    phone.goto("/")
    expect(phone.locator(".gaps")).to_be_visible()
    found = faults(phone)
    phone.get_by_role("button", name="Загрузить пример").click()
    shows(phone, "provided")
    found += faults(phone)

    open_file(phone, text([HEADER, *ROWS]).encode())
    expect(phone.locator("#columns")).to_be_visible()
    found += faults(phone)
    phone.keyboard.press("Escape")
    open_file(phone, telegram(count=71).encode())
    expect(phone.locator("#preview tbody tr")).to_have_count(71)
    found += faults(phone)
    take(phone, "с композиционными")
    phone.locator("#wagons [name=load_t]").first.fill("68,125")
    phone.locator("#wagons [name=brake_on]").last.uncheck()
    phone.locator("[name=documented_mass_t]").fill("6490")
    shows(phone, "refused")
    found += faults(phone)
    phone.locator("[data-position='71']").click()
    assert found + faults(phone) == []


def test_a_depots_pages(phone, chief):
    wagons = [wagon(number=made_up_number(serial)) for serial in range(1, 72)]
    train = listed(wagons) | LONG_NAMES | {"tail_wagon": made_up_number(71)}
    long, _new = issue(chief.member, train)
    line = {"kind": "cut_out", "place": "Разъезд 3412 км", "positions": [5, 71]}
    assert chief.post(f"certificates/{long.pk}/entries/", line).status_code == 201
    slow, _new = issue(chief.member, grouped(30, ground="works") | IDENTITY | {"train_number": "3001"})
    void(chief.member, slow, {"reason": "Неверно указан номер локомотива"})
    cleared, _new = issue(chief.member, TESTED)

    found = faults_at(phone, "/certificates/", "/account/", "/people/", f"/people/{chief.member.pk}/", "/audit/")
    found += faults_at(phone, "/register/", "/norms/editions/", "/norms/editions/classic/?against=rules-2025")
    for certificate in (long, slow, cleared):
        found += faults_at(phone, certificate.get_absolute_url(), f"/v/{certificate.token}")
    reverse = f"/certificates/{long.pk}/reverse/"
    found += faults_at(phone, *(f"{reverse}?kind={kind}" for kind in ("short_test", "attach", "detach")))
    phone.get_by_label("Станция или место").fill("Тайга")
    phone.get_by_label("Номера вагонов").fill(made_up_number(71))
    phone.get_by_role("button", name="Пересчитать").click()
    expect(phone.locator("[name=confirm]")).to_be_visible()
    assert found + faults(phone) == []
