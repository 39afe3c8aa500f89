from playwright.sync_api import expect

from certificates.models import Certificate
from tests.consists.files import telegram
from tests.helpers import PASSWORD

from .steps import downloaded, shows
from .test_import import open_file, take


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
    page.get_by_label("Плотность при II").fill("98")
    expect(page.locator("#limit-tightness_ii_s")).to_contain_text("В норме")

    def lose_the_answer(route):
        route.fetch()
        route.abort()

    page.route("**/issue/", lose_the_answer, times=1)
    press(page, "Выдать справку")
    expect(page.locator("#obstacles")).to_contain_text("Ответ не пришёл")
    page.reload()
    press(page, "Выдать справку")
    expect(page.locator("h1")).to_contain_text("Справка № 1")
    assert Certificate.objects.count() == 1
    assert "549 (30)" in downloaded(page, page.locator("#print"))[0]

    page.get_by_role("link", name="изменение состава").click()
    page.get_by_role("link", name="Выключение тормозов").click()
    page.get_by_label("Станция или место").fill("Разъезд 12")
    page.get_by_label("Позиции").fill("7")
    press(page, "Пересчитать")
    press(page, "Записать на оборот")
    expect(page.locator("[data-verdict=reduced_speed]")).to_contain_text("70 км/ч")
    assert "не более 70 км/ч" in downloaded(page, page.locator("#print"))[1]

    passer_by = page.context.browser.new_page()
    passer_by.goto(page.locator("#verify").evaluate("link => link.href"))
    expect(passer_by.locator("h1")).to_contain_text("Действительна")

    page.get_by_text("Аннулировать справку").click()
    page.get_by_label("Причина").fill("Неверный номер локомотива")
    press(page, "Аннулировать окончательно")
    press(page, "Выдать взамен")
    shows(page, "reduced_speed")
    expect(page.get_by_label("Плотность при II")).to_have_value("")
    page.get_by_label("Тормоз включён 7", exact=True).check()
    press(page, "Выдать справку")
    expect(page.locator("h1")).to_contain_text("Справка № 2")
    passer_by.reload()
    expect(passer_by.locator("h1")).to_contain_text("Заменена")
    passer_by.close()
