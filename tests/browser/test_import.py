from playwright.sync_api import expect

from calculations.portable.examples import made_up_number
from tests.calculations.consists.files import HEADER, ROWS, telegram, text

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


def test_a_locomotive_must_be_answered_for(page):
    open_file(page, text([HEADER, ["16300410", 92, 0, "ч", "вкл"], *ROWS]).encode())
    expect(page.locator("[data-consist]")).to_contain_text("Вагонов: 4")
    expect(page.locator("[data-take]")).to_have_count(0)
    page.get_by_label("локомотив.").select_option("drop")
    take(page, "Принять")
    expect(page.locator("#notes")).to_contain_text("в состав не включён")
    expect(page.locator("#wagons [name=load_t]")).to_have_count(3)


def test_the_depot_is_offered_its_answers(page, owner):
    page.context.add_cookies([{"name": "sessionid", "value": owner.pages.cookies["sessionid"].value, "url": page.url}])
    page.reload()
    header = ["Вагон", "Тара, т", "Факт"]
    open_file(page, text([header, *(row[:3] for row in ROWS)]).encode())
    page.locator("[name=column_3]").select_option("load_t")
    expect(page.locator("[data-consist]")).to_contain_text("207,85")
    with page.expect_response("**/consist/preview/"):
        take(page, "с чугунными")

    open_file(page, text([header, ROWS[0][:3]]).encode())
    expect(page.locator("#offered")).to_contain_text("«Факт» — это «Груз, т»")
    expect(page.locator("[data-consist]")).to_have_count(0)
    page.get_by_role("button", name="Ответить так же").click()
    expect(page.locator("[data-consist]")).to_contain_text("91,75")
    expect(page.locator("#preview .findings")).to_contain_text("в вашем депо давали раньше")


def test_replacing_hand_work_is_announced(page):
    content = text([HEADER, *ROWS]).encode()
    for _time in range(2):
        open_file(page, content)
        expect(page.locator("[data-take]")).to_be_visible()
        expect(page.locator("#import-replaces")).to_be_hidden()
        take(page, "Принять")
    page.get_by_label("Тормоз включён 3", exact=True).uncheck()
    page.reload()
    open_file(page, content)
    expect(page.locator("#import-replaces")).to_be_in_viewport()
    take(page, "Принять")

    page.locator("#test").evaluate("card => card.open = true")
    page.locator("[name=tail_pressure_kgf_cm2]").fill("4,1")
    open_file(page, content)
    expect(page.locator("#import-replaces")).to_be_visible()
