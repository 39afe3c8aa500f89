from playwright.sync_api import expect

from calculations.examples import made_up_number
from tests.consists.files import ROWS, telegram, text

from .steps import draft_front, shows


def open_file(page, content):
    page.locator("#file").set_input_files({"name": "list.txt", "mimeType": "text/plain", "buffer": content})


def take(page, button):
    page.locator("#import-descent").fill("6")
    page.get_by_role("button", name=button).click()


def test_from_a_telegram_to_the_pdf(page):
    open_file(page, (telegram(count=3) + telegram("902", train=3811)).encode("cp866"))
    page.get_by_label("несколько поездов").select_option("2")
    take(page, "с композиционными")
    shows(page, "provided", mass_t=1828, actual_tf=560)
    face = draft_front(page)
    assert "3811" in face
    assert made_up_number(20) in face

    page.get_by_role("button", name="Изменить диапазон").click()
    page.get_by_label("Позиции").fill("1-2")
    page.locator("#editor").get_by_label("Тормоз включён").uncheck()
    page.keyboard.press("Enter")
    shows(page, "refused", actual_tf=504)
    page.get_by_role("button", name="Развернуть").click()
    expect(page.locator(".strip[aria-label] .off")).to_have_text(["19", "20"])

    page.get_by_label("Груз, т 3", exact=True).fill("70")
    expect(page.get_by_label("Масса по документам")).to_have_value("")
    expect(page.locator("[data-verdict]")).to_have_count(0)


def test_pasted_cells_with_their_columns_named(page):
    page.get_by_role("button", name="Вставить текст").click()
    page.locator("textarea").fill(text([row[:3] for row in ROWS], "\t"))
    page.locator("[name=column_3]").select_option("load_t")
    expect(page.locator("[data-consist]")).to_be_visible()
    page.locator("[name=column_2]").select_option("tare_t")
    expect(page.locator("[data-consist]")).to_contain_text("207,85")
    take(page, "с чугунными")
    shows(page, "provided", actual_tf=70)
