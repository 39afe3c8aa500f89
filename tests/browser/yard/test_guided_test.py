from playwright.sync_api import expect

from calculations.portable.examples import made_up_number
from certificates.models import Certificate
from tests.browser.steps import downloaded
from tests.browser.test_import import open_file
from tests.calculations.consists.files import telegram
from tests.helpers import TESTED
from tests.trains import FREIGHT, PASSENGER

TAIL = made_up_number(30)


def issued(inspector, signal):
    inspector.do("review", "Выдать справку")
    expect(inspector.page.locator("[data-state=cleared]")).to_have_attribute("data-signal", signal)
    return Certificate.objects.last()


def test_one_inspector_takes_at_most_thirty_taps(phone_of, owner, record_property):
    owner.post("trains/", FREIGHT | {"track": "7"})
    alone = phone_of(owner, "alone", audits=True)
    alone.open_train("2046", "Один")
    alone.do("prepare.act", "Состав готов")
    alone.read("prepare.hand_brake_axles", "16")
    alone.do("apply.act", "Машинист затормозил")
    alone.time("tightness_iv.tightness_iv_s", 90)
    alone.do("applied.walk", "Обход закончен")
    alone.on("applied.tail_wagon")
    assert TAIL[-4:] not in alone.page.locator(".screen").inner_html().replace("-", " ").split()
    alone.read("applied.tail_wagon", TAIL)
    alone.read("applied.piston_stroke_mm", "60")
    alone.do("blow_through.act", "Старт", "Воздух проходит")
    alone.time("release_time.release_time_s", 26)
    alone.read("tail_pressure.charging_pressure_kgf_cm2", "5,1")
    expect(alone.page.locator(".entry .limit")).to_contain_text("не менее 4,8")
    alone.read("tail_pressure.tail_pressure_kgf_cm2", "5")
    alone.on("released.walk")
    expect(alone.page.locator(".wagons li").first).to_have_attribute("data-number", TAIL)
    alone.tap("Обход закончен")
    alone.sees("unproven")
    alone.time("tightness_ii.tightness_ii_s", 75)
    certificate = issued(alone, "go")
    record_property("taps", alone.taps)
    assert alone.taps <= 30
    assert (certificate.required_tf, certificate.actual_tf, certificate.request["tail_wagon"]) == (832, 840, TAIL)


def test_two_inspectors_find_a_stuck_brake_and_cut_it_out(phone_of, owner, colleague, viewer, record_property):
    owner.post("trains/", FREIGHT | {"track": "7"})
    head, tail, office = phone_of(owner, "head"), phone_of(colleague, "tail"), phone_of(viewer, "office")
    office.page.goto("/yard/")
    head.open_train("2046", "Голова")
    tail.open_train("2046", "Хвост")
    head.do("prepare.act", "Состав готов")
    tail.do("prepare.act", "Состав готов")
    head.read("prepare.hand_brake_axles", "16")
    tail.read("tail_pressure.charging_pressure_kgf_cm2", "5,1")
    tail.read("tail_pressure.tail_pressure_kgf_cm2", "4,5")
    expect(tail.page.locator("[data-status=failed]")).to_contain_text("4,5")
    tail.look("failed")
    head.sees("stop")
    tail.read("tail_pressure.tail_pressure_kgf_cm2", "4,9")
    head.sees("unproven")
    expect(head.page.locator(".colleague.behind")).to_contain_text("Продувка")
    tail.do("blow_through.act", "Старт", "Воздух проходит")
    tail.time("release_time.release_time_s", 26)
    head.time("tightness_ii.tightness_ii_s", 75)
    head.do("apply.act", "Машинист затормозил")
    expect(tail.page.locator("[data-status=done]")).to_contain_text("Owner")
    tail.do("apply.act", "Дальше")
    head.time("tightness_iv.tightness_iv_s", 90)
    tail.read("applied.tail_wagon", TAIL)
    expect(tail.page.locator("#reading")).to_have_attribute("name", "values.piston_stroke_mm")
    tail.read("applied.piston_stroke_mm", "60")
    tail.on("applied.walk")
    expect(tail.page.locator(".wagons li").first).to_have_attribute("data-number", TAIL)

    head.do("applied.walk", "Обход закончен")
    head.on("stop.applied.walk")
    head.tap(head.wagon(made_up_number(14)).get_by_role("button"))
    tail.tap("Обход закончен")
    tail.tap(f"Встретились у {made_up_number(14)}")

    # The last but one may not be cut out, and the inspector is told so first.
    tail.on("released.walk")
    expect(tail.page.locator(".wagons li:visible").first).to_have_attribute("data-number", made_up_number(14))
    row = tail.wagon(made_up_number(29))
    tail.tap(row.get_by_role("button", name="Не отпустил"))
    expect(row.locator("[data-foreseen]")).to_contain_text("отправлять поезд будет нельзя")
    tail.look("foreseen")
    tail.tap(row.get_by_role("button", name="Исправен"))
    head.on("released.walk")
    row = head.wagon(made_up_number(9))
    head.tap(row.get_by_role("button", name="Не отпустил"))
    expect(row.locator("[data-foreseen]")).to_contain_text("до 75 км/ч")
    tail.sees("stop")
    expect(office.page.locator(".board [data-signal=stop]")).to_contain_text(made_up_number(9))
    office.look("board")
    head.tap(row.get_by_role("button", name="Выключить"))
    expect(row).to_contain_text("тормоз выключен")
    for each in (head, tail):
        each.tap("Обход закончен")

    # 812 tf on 2,520 t is 32.2, and the allowance needs every brake: 1 short, so 80 − 2, down to 75 km/h.
    head.on("review")
    head.tap(head.page.locator(".missing a", has_text="основание"))
    head.on("details")
    head.page.locator("[name='details.ground']").select_option("cut_out_en_route")
    head.tap("Сохранить")
    tail.sees("restricted")
    certificate = issued(head, "restricted")
    record_property("taps", (head.taps, tail.taps))
    assert (certificate.actual_tf, certificate.max_speed_kmh) == (812, 75)
    expect(tail.page.locator("[data-closed]")).to_contain_text("№ 1")

    queued = office.page.locator(".queue [data-certificate='1']")
    expect(queued).to_be_visible()
    office.look("queue")
    face, *_back, annex = downloaded(office.page, queued.get_by_role("link", name="Печать"))
    assert f"Встр. {made_up_number(14)}" in face
    for words in ("4,5 (вне нормы), замер не действует", f"{made_up_number(9)}: не отпустил", "Colleague"):
        assert words in annex
    queued.get_by_role("button", name="Напечатана").click()
    expect(office.page.locator(".queue")).to_have_text("Печатать нечего.")


def test_a_passenger_train(phone_of, owner, record_property):
    owner.post("trains/", PASSENGER)
    alone = phone_of(owner, "passenger")
    alone.open_train("0015", "Один")
    alone.do("prepare.act", "Состав готов")
    alone.read("charging.charging_pressure_kgf_cm2", "5,1")
    alone.do("blow_through.act", "Воздух проходит")
    alone.do("pressure_fall.act", "Старт", "Готово")
    alone.read("pressure_fall.pressure_fall_kgf_cm2", "0,1")
    alone.do("ep_apply.act", "Машинист затормозил")
    alone.do("ep_applied.walk", "Обход закончен")
    alone.read("ep_applied.ep_voltage_v", "45")
    alone.do("ep_released.walk", "Обход закончен")
    alone.do("apply.act", "Машинист затормозил")
    alone.do("applied.walk", "Обход закончен")
    alone.read("applied.tail_wagon", made_up_number(10))
    alone.do("released.walk", "Обход закончен")
    certificate = issued(alone, "go")
    record_property("taps", alone.taps)
    assert (certificate.required_tf, certificate.actual_tf, certificate.max_speed_kmh) == (441, 484, 120)
    assert "ЭПТ" in certificate.printed["marks"][0]


def test_the_office_puts_a_telegram_on_the_board(phone_of, manager):
    office = phone_of(manager, "new", audits=True)
    page = office.page
    page.goto("/yard/directions/")
    page.get_by_label("Название").fill("на Тайгу")
    page.get_by_label("Руководящий спуск").fill("18,5")
    page.get_by_label("Впереди крутой затяжной спуск").check()
    page.get_by_role("button", name="Сохранить").click()
    office.look("directions")
    page.goto("/yard/")
    page.get_by_role("link", name="Новый поезд").click()
    page.get_by_label("Направление").select_option("на Тайгу")
    page.get_by_label("Путь").fill("7")
    office.look("new")
    open_file(page, telegram().encode())
    expect(page.locator("#import-replaces")).to_be_hidden()
    page.get_by_role("button", name="с композиционными").click()
    office.tap(page.locator("#start"))
    office.on("start")
    expect(page.locator(".screen")).to_contain_text("на Тайгу, спуск 18,5 ‰. Крутой затяжной спуск")
    expect(page.locator("h1")).to_contain_text("путь 7")
    office.tap("Голова")
    office.on("locomotive")
    page.get_by_label("Серия локомотива").fill("2ЭС6")
    page.get_by_label("Номер локомотива").fill("12")
    office.tap("Сохранить")
    office.on("prepare.act")
    expect(page.locator(".to-do")).to_contain_text("горный режим")
    for view in ("wagons", "wagon.3", "detach.3", "record", "details", "restart", "cancel", "blank", "review"):
        page.evaluate("(view) => { location.hash = view; }", view)
        office.on(view)


def test_timers_and_typing_outlast_a_reload_and_a_wait_cut_short_needs_a_reason(phone_of, owner):
    owner.post("trains/", FREIGHT | {"descent_permille": 18})
    alone = phone_of(owner, "wait")
    page = alone.page
    page.add_init_script("""
        navigator.vibrate = () => (window.buzzed = true);
        navigator.wakeLock.request = async () => (window.awake = true) && { release: () => (window.awake = false) };
    """)
    alone.open_train("2046", "Один")
    alone.on("prepare.act")
    page.evaluate("location.hash = 'blow_through.act'")
    alone.do("blow_through.act", "Старт")
    page.wait_for_function("() => window.buzzed")
    page.evaluate("location.hash = 'apply.act'")
    alone.do("apply.act", "Машинист затормозил")
    alone.do("tightness_iv.tightness_iv_s", "Старт")
    page.reload()
    page.wait_for_function("() => window.awake && parseFloat(document.querySelector('#reading').placeholder) >= 2")
    alone.tap("Стоп")
    stopped = page.locator("#reading").input_value()
    page.reload()
    expect(page.locator("#reading")).to_have_value(stopped)
    alone.key_in(",,")
    alone.tap("Записать")
    expect(page.locator("#refusal")).to_contain_text("Плотность при IV")
    expect(page.locator("#reading")).to_have_value(f"{stopped},,")

    page.evaluate("location.hash = 'applied.walk'")
    alone.on("applied.walk")
    expect(page.locator("[data-until]")).to_contain_text("9:")
    alone.tap("Не ждать")
    alone.do("early.applied.walk", "Записать")
    expect(page.locator("#refusal")).to_contain_text("причина")
    page.get_by_label("Причина").fill("Приказ <b>ДСП</b>")
    alone.tap("Записать")
    alone.do("applied.walk", "Обход закончен")
    alone.on("applied.tail_wagon")
    page.evaluate("location.hash = 'record'")
    expect(page.locator(".record")).to_contain_text("начато без выдержки; причина: Приказ <b>ДСП</b>")


def test_a_short_test_uses_the_same_screens(phone_of, owner):
    certificate = owner.post("certificates/", TESTED).json()
    alone = phone_of(owner, "short")
    alone.page.goto(f"/certificates/{certificate['id']}/")
    alone.page.get_by_role("button", name="Провести сокращённое опробование").click()
    alone.do("start", "Один")
    alone.read("tightness_ii.tightness_ii_s", "20")
    alone.sees("stop")
    assert owner.get(f"certificates/{certificate['id']}/").json()["present"]["state"] == "forbidden"
    alone.read("tightness_ii.tightness_ii_s", "60")
    alone.do("blow_through.act", "Старт", "Воздух проходит")
    alone.do("apply.act", "Машинист затормозил")
    alone.read("applied.tail_wagon", TESTED["tail_wagon"])
    alone.page.get_by_label("Номер неисправного вагона").fill(made_up_number(5))
    alone.do("applied.walk", "Обход закончен")
    expect(alone.page.locator("#refusal")).to_contain_text("сотрите")
    alone.page.get_by_label("Номер неисправного вагона").fill("")
    alone.do("applied.walk", "Обход закончен")
    alone.do("released.walk", "Обход закончен")
    alone.do("review", "Записать на оборот")
    expect(alone.page.locator("[data-state=cleared]")).to_have_attribute("data-signal", "go")
    assert [entry.change["tightness_ii_s"] for entry in Certificate.objects.get().entries.all()] == [20, 60]
    owner.post(f"certificates/{certificate['id']}/void/", {"reason": "x"})
    expect(alone.page.locator("[data-state=voided]")).to_be_visible()


def test_issuing_from_the_quick_check_with_no_test_asks_first(phone_of, owner):
    page = phone_of(owner).page
    page.goto("/")
    page.get_by_role("button", name="Загрузить пример").click()
    for name in ("train_number", "locomotive_series", "locomotive_number", "tail_wagon"):
        page.locator(f"[name={name}]").fill(TESTED[name])
    page.locator("#issue").click()
    page.get_by_role("button", name="Отмена").last.click()
    assert not Certificate.objects.exists()
    page.locator("#print").get_by_role("link", name="Провести опробование").click()
    expect(page.get_by_label("Хвостовой вагон по документам")).to_have_value(TESTED["tail_wagon"])
    page.go_back()
    page.locator("#issue").click()
    page.get_by_role("button", name="Выдать без замеров").click()
    expect(page.locator("[data-state=cleared]")).to_have_attribute("data-signal", "unproven")
