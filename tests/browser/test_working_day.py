from playwright.sync_api import expect

from calculations.portable.examples import made_up_number
from certificates.models import Certificate
from tests.calculations.consists.files import telegram
from tests.helpers import PASSWORD

from .steps import downloaded, shows
from .test_import import open_file, take

READINGS = {
    "charging_pressure_kgf_cm2": "5,1",
    "tail_pressure_kgf_cm2": "5",
    "tightness_iv_s": "95",
    "piston_stroke_mm": "60",
    "hand_brake_axles": "12",
}


def signal(page, name):
    expect(page.locator("#outcome:not(.stale) [data-signal]")).to_have_attribute("data-signal", name)


def press(page, name):
    page.get_by_role("button", name=name).click()


def test_the_day(page, owner):
    page.get_by_role("link", name="Войти", exact=True).click()
    page.locator("[name=username]").fill("owner")
    page.locator("[name=password]").fill(PASSWORD)
    press(page, "Войти")
    open_file(page, telegram().encode())
    take(page, "с композиционными")
    shows(page, "provided")

    page.get_by_label("Серия локомотива").fill("ВЛ80С")
    page.get_by_label("Номер локомотива").fill("1234")
    page.locator("#test summary").click()
    page.get_by_label("Плотность при II").fill("97")
    expect(page.locator("#limit-tightness_ii_s")).to_contain_text("Вне нормы: не менее 98")
    press(page, "Выдать справку")
    expect(page.locator("#obstacles")).to_contain_text("Плотность при II")
    page.get_by_label("Плотность при II").fill("")
    expect(page.locator(".erased")).to_contain_text("97")
    shows(page, "refused")
    page.get_by_label("Плотность при II").fill("98")
    expect(page.locator("#limit-tightness_ii_s")).to_contain_text("В норме")
    signal(page, "unproven")
    for name, value in READINGS.items():
        page.locator(f"#entry [name={name}]").fill(value)
    signal(page, "go")

    def lose_the_answer(route):
        route.fetch()
        route.abort()

    page.route("**/issue/", lose_the_answer, times=1)
    press(page, "Выдать справку")
    expect(page.locator("#obstacles")).to_contain_text("Ответ не пришёл")
    page.reload()
    expect(page.locator("#earlier")).to_contain_text("уже выдана справка № 1")
    press(page, "Выдать справку")
    expect(page.locator("h1")).to_contain_text("Справка № 1")
    assert Certificate.objects.count() == 1
    assert "549 (30)" in downloaded(page, page.locator("#print"))[0]

    page.get_by_role("link", name="изменение состава").click()
    page.get_by_role("link", name="Выключение тормозов").click()
    page.get_by_label("Станция или место").fill("Разъезд 12")
    page.get_by_label("Номера вагонов").fill(made_up_number(7))
    press(page, "Пересчитать")
    press(page, "Записать на оборот")
    expect(page.locator("[data-verdict=reduced_speed]")).to_contain_text("70 км/ч")
    face, back = downloaded(page, page.locator("#print"))
    assert ("не более 70 км/ч" in face, "80 км/ч" in face, made_up_number(7) in back) == (True, False, True)

    passer_by = page.context.browser.new_page()
    passer_by.goto(page.locator("#verify").evaluate("link => link.href"))
    expect(passer_by.locator("h1")).to_contain_text("Действительна")

    page.get_by_role("link", name="изменение состава").click()
    page.get_by_label("Станция или место").fill("Тайга")
    page.locator("[name=tail_pressure_kgf_cm2]").fill("3,9")
    page.reload()
    press(page, "Пересчитать")
    page.get_by_role("link", name="Отцепка").click()
    page.go_back()
    press(page, "Пересчитать")
    press(page, "Записать на оборот")
    expect(page.locator("[data-state=forbidden]")).to_contain_text("3,9")
    assert "ОТПРАВЛЕНИЕ ЗАПРЕЩЕНО" in downloaded(page, page.locator("#print"))[0]
    passer_by.reload()
    expect(passer_by.locator("h1")).to_contain_text("Отправление запрещено")

    page.get_by_text("Аннулировать справку").click()
    page.get_by_label("Причина").fill("Неверный номер локомотива")
    press(page, "Аннулировать окончательно")
    assert "АННУЛИРОВАНА" in downloaded(page, page.locator("#print"))[0]
    press(page, "Выдать взамен")
    shows(page, "refused")
    page.locator("#test summary").click()
    expect(page.locator(".erased")).to_contain_text("3,9")
    for name in ("charging_pressure_kgf_cm2", "tail_pressure_kgf_cm2"):
        page.locator(f"[name={name}]").fill(READINGS[name])
    shows(page, "reduced_speed")
    expect(page.get_by_label("Плотность при II")).to_have_value("")
    page.get_by_label("Тормоз включён 7", exact=True).check()
    press(page, "Выдать справку")
    expect(page.locator("h1")).to_contain_text("Справка № 2")
    passer_by.reload()
    expect(passer_by.locator("h1")).to_contain_text("Заменена")
    passer_by.close()
