from playwright.sync_api import expect

from .steps import draft_front, shows


def specimen_is_shown_and_printed(page):
    shows(page, "provided", required_tf=1320, actual_tf=1630, hand_brake_axles_required=32)
    face = draft_front(page)
    assert "1320 (33)" in face
    assert "Всего 240 1630" in face
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")


def test_the_specimen_as_groups(page):
    page.get_by_label("Руководящий спуск").fill("10")
    page.get_by_label("Масса состава").fill("4 000")
    page.get_by_label("Осей в составе").fill("240")
    for index, (axles, pressing) in enumerate([("20", "3,5"), ("8", "5"), ("200", "7.0"), ("12", "10")]):
        if index:
            page.get_by_role("button", name="Другое нажатие").click()
        else:
            page.locator("#groups [name=axles]").focus()
        page.keyboard.type(axles)
        page.keyboard.press("Tab")
        page.keyboard.type(pressing)
    specimen_is_shown_and_printed(page)


def test_the_specimen_as_sixty_wagons(page):
    page.get_by_label("Руководящий спуск").fill("10")
    page.get_by_label("По вагонам").check()
    adder = page.locator("#adder")
    adder.get_by_label("Колодки").select_option("cast_iron")
    adder.locator("details summary").click()
    kinds = [(3, "coach", 54, 4), (50, "freight", 24, "48,6"), (2, "freight", 24, 14), (5, "freight", 24, 0)]
    for count, kind, tare, load in kinds:
        adder.locator("[name=type]").select_option(kind)
        for name, value in (("count", count), ("tare_t", tare), ("load_t", load)):
            adder.locator(f"[name={name}]").fill(str(value))
        page.keyboard.press("Enter")
    specimen_is_shown_and_printed(page)
    page.get_by_label("Тормоз включён 60").uncheck()
    shows(page, "refused")
    expect(page.locator(".strip .off.named")).to_have_text("60")


def test_a_fraction_is_queried(page):
    page.get_by_role("button", name="Загрузить пример").click()
    page.get_by_label("Руководящий спуск").fill("0,010")
    expect(page.locator("#entry .fault:visible")).to_contain_text("имелось в виду 10 ‰?")
    expect(page.locator("[data-verdict]")).to_have_count(0)


def test_a_lost_connection_hides_the_verdict_and_loses_nothing(page):
    page.get_by_role("button", name="Загрузить пример").click()
    shows(page, "provided")
    page.context.set_offline(True)
    page.get_by_label("Масса состава").fill("5500")
    expect(page.locator("#bar")).to_contain_text("Нет связи", use_inner_text=True)
    expect(page.locator("[data-verdict]:visible")).to_have_count(0)
    expect(page.locator("#pdf")).to_be_disabled()
    page.context.set_offline(False)
    shows(page, "reduced_speed", required_tf=1815)
    page.get_by_role("button", name="English").click()
    expect(page.get_by_label("Mass of the wagons")).to_have_value("5500")
    expect(page.locator("#bar")).to_contain_text("Reduced speed only")


def test_a_failed_reading_outlives_erasing_and_a_reload_unless_it_was_a_slip(page):
    page.get_by_role("button", name="Загрузить пример").click()
    page.locator("#test summary").click()
    page.locator("[name=charging_pressure_kgf_cm2]").fill("5,1")
    tail = page.locator("[name=tail_pressure_kgf_cm2]")
    tail.fill("5,0")
    expect(page.locator("#limit-tail_pressure_kgf_cm2")).to_contain_text("В норме")
    tail.fill("3,9")
    shows(page, "refused")
    tail.fill("")
    page.reload()
    shows(page, "refused")
    page.locator("#outcome .blocking a").click()
    page.get_by_role("button", name="Это была опечатка").click()
    shows(page, "provided")
    expect(page.locator("[data-signal=go]")).to_have_count(0)
    page.locator("[name=tail_brakes_work]").select_option("false")
    shows(page, "refused")
    page.locator("[name=tail_brakes_work]").select_option("")
    expect(page.locator(".erased b")).to_have_text("нет")
    shows(page, "refused")


def test_a_joined_train_runs_as_its_weakest_consist(page):
    """36 and 30 tf per 100 t average 33. The weaker is 3 short: 75 − 6, down to 65."""
    page.get_by_label("Категория").select_option("joined_common_pipe")
    page.get_by_label("Руководящий спуск").fill("6")
    page.get_by_label("Масса состава").fill("12000")
    page.get_by_label("Осей в составе").fill("600")
    page.locator("#groups [name=axles]").fill("600")
    page.locator("#groups [name=pressing_tf]").fill("6,6")
    expect(page.locator("#outcome .findings")).to_contain_text("Введите составы")
    for row, pressing in zip(page.locator("#consists > .row").all(), ("2160", "1800"), strict=True):
        row.locator("[name=mass_t]").fill("6000")
        row.locator("[name=actual_tf]").fill(pressing)
    expect(page.locator("#outcome [data-verdict=reduced_speed]")).to_contain_text("65 км/ч")
