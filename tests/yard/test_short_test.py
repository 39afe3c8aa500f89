import pytest

from calculations.portable.examples import made_up_number
from certificates.models import Certificate
from tests.helpers import TESTED, codes, pdf_pages
from tests.trains import wagon
from tests.yard_events import event, full_test, mark, short_test, step

from .helpers import Prepared, present

GREEN, FORBIDDEN = ("cleared", "go", 80), ("forbidden", "stop", None)


@pytest.fixture
def certificate(owner):
    train = Prepared(owner)
    train.send(*full_test())
    return train.issue().json()


@pytest.fixture
def short(owner, certificate):
    return Prepared(owner, {"certificate": certificate["id"]})


def lines():
    return [entry.change["kind"] for entry in Certificate.objects.get().entries.all()]


def steps_of(train):
    return " ".join(each["code"] for each in train.started["steps"])


def test_it_becomes_one_line_with_its_record(short, owner, colleague, certificate):
    assert steps_of(short) == "tightness_ii blow_through apply applied released"
    assert Prepared(colleague, {"certificate": certificate["id"]}).route == short.route
    assert short.started["departure"]["signal"] == "unproven"
    short.send(*short_test())
    (entry,) = short.issue().json()["entries"]
    assert (entry["change"]["place"], entry["change"]["tail_brakes_work"]) == ("Узловая", True)
    assert present(owner, certificate) == GREEN
    annexes = " ".join(pdf_pages(owner.get(f"certificates/{certificate['id']}/pdf/?present=true").content)[2:])
    assert (annexes.count("Полное опробование."), annexes.count("Сокращённое опробование.")) == (1, 1)


@pytest.mark.parametrize(
    ("news", "mending"),
    [
        (step(500, "tightness_ii", tightness_ii_s=30), step(600, "tightness_ii", tightness_ii_s=75)),
        (mark(500, 30, "not_applied"), mark(600, 30, "retested")),
        (mark(500, 30, "cut_out"), mark(600, 30, "retested")),
    ],
)
def test_bad_news_reaches_the_certificate_at_once_and_good_news_at_the_end(short, owner, certificate, news, mending):
    short.send(*short_test(), news)
    short.send(news)
    assert (present(owner, certificate), len(lines()), short.issue().status_code) == (FORBIDDEN, 1, 422)
    short.send(mending)
    assert present(owner, certificate) == FORBIDDEN
    assert short.issue().status_code == 201
    assert present(owner, certificate) == GREEN


def test_a_fault_found_again_is_written_again(short, owner, certificate):
    short.send(*short_test(), mark(500, 30, "not_applied"), mark(600, 30, "retested"))
    short.issue()
    assert short.send(mark(700, 30, "not_applied"))["state"] == "preparing"
    assert present(owner, certificate) == FORBIDDEN


def test_a_brake_cut_out_is_its_own_line_and_ground(short, owner, certificate):
    short.send(*short_test(), mark(500, 9, "cut_out"))
    assert present(owner, certificate) == ("cleared", "restricted", 75)
    assert short.issue().status_code == 201
    assert lines() == ["cut_out", "short_test"]


def test_another_line_overtakes_it_but_its_bad_news_still_counts(short, owner, certificate):
    owner.post(f"certificates/{certificate['id']}/entries/", {"kind": "detach", "place": "А", "positions": [9]})
    short.send(*short_test())
    assert "overtaken" in codes(short.issue(), 422)
    assert Prepared(owner, {"certificate": certificate["id"]}).route != short.route
    short.send(mark(500, 9, "cut_out"))
    assert present(owner, certificate) == FORBIDDEN


def test_after_attaching_it_takes_the_readings_that_are_out_of_date(owner, certificate):
    added = wagon(shoes="composite", number=made_up_number(31))
    owner.post(f"certificates/{certificate['id']}/entries/", {"kind": "attach", "place": "А", "wagons": [added]})
    short = Prepared(owner, {"certificate": certificate["id"]})
    assert steps_of(short) == "tail_pressure tightness_ii blow_through apply applied release_time released"
    assert short.send(*short_test())["test_state"] == "failed"
    short.send(
        step(10, "tail_pressure", charging_pressure_kgf_cm2=5.1, tail_pressure_kgf_cm2=5),
        step(350, "applied", tail_wagon=made_up_number(31), piston_stroke_mm=60),
        step(380, "release_time", release_time_s=30),
    )
    assert short.issue().status_code == 201
    assert present(owner, certificate) == GREEN


def test_a_tail_wagon_that_does_not_match_is_written_when_the_test_is_given_up(short, owner, certificate):
    short.send(*short_test(tail=made_up_number(29)))
    owner.post(f"{short.route}cancel/", {"reason": "Нет вагона"})
    assert present(owner, certificate) == FORBIDDEN


def test_a_skipped_step_stays_until_a_whole_short_test(short, owner, certificate):
    short.send(*short_test(), event(110, step="blow_through", skipped=True, reason="Приказ"))
    short.issue()
    assert present(owner, certificate) == ("cleared", "unproven", 80)
    again = Prepared(owner, {"certificate": certificate["id"]})
    again.send(*short_test())
    again.issue()
    assert present(owner, certificate) == GREEN


def test_it_changes_no_list(short, owner):
    for body in (mark(0, 9, "detached"), event(0, details={"descent_permille": 2})):
        assert codes(owner.post(f"{short.route}events/", [body]), 400) == ["not_on_the_way"]


def test_among_axle_groups_a_cut_out_with_no_figures_forbids_departure(owner):
    certificate = owner.post("certificates/", TESTED).json()
    short = Prepared(owner, {"certificate": certificate["id"]})
    short.send(*short_test(TESTED["tail_wagon"], 60), mark(500, 9, "cut_out"))
    assert present(owner, certificate) == FORBIDDEN
    short.send(mark(600, 9, "cut_out", values={"axles": 4, "pressing_tf": 7}))
    assert short.issue().json()["entries"][-1]["result"]["actual_tf"] == 1630 - 28


def test_an_ended_certificate_needs_a_full_test(owner, certificate):
    owner.post(f"certificates/{certificate['id']}/void/", {"reason": "x"})
    assert codes(owner.post("trains/", {"certificate": certificate["id"]}), 409) == ["full_test_due"]


@pytest.mark.parametrize("fault", ["not_applied", "not_released"])
@pytest.mark.parametrize(("mending", "speed"), [("retested", 80), ("cut_out", 75)])
def test_a_faulty_wagon_stays_on_the_certificate_until_it_is_seen_to(short, owner, certificate, fault, mending, speed):
    short.send(mark(0, 15, fault))
    owner.post(f"{short.route}cancel/", {"reason": "Смена"})
    (reason,) = owner.get(f"certificates/{certificate['id']}/").json()["present"]["reasons"]
    assert (reason["code"], made_up_number(15) in reason["message"]) == (f"wagon_{fault}", True)
    again = Prepared(owner, {"certificate": certificate["id"]})
    again.send(*short_test())
    assert (codes(again.issue(), 422), len(lines())) == ([f"wagon_{fault}"], 1)
    again.send(mark(500, 15, mending))
    assert again.issue().json()["present"]["max_speed_kmh"] == speed


def test_a_failed_electro_pneumatic_brake_is_written_at_once_and_can_be_withdrawn(short):
    short.send(*short_test(), event(500, details={"ep_brake_failed": True}))
    assert Certificate.objects.get().latest.request["ep_brake_failed"]
    short.send(event(600, details={"ep_brake_failed": False}))
    assert short.issue().json()["entries"][-1]["change"]["ep_brake_failed"] is False


@pytest.mark.parametrize(("number", "state"), [(made_up_number(9), "cleared"), (TESTED["tail_wagon"], "forbidden")])
def test_axle_groups_remember_which_wagon_is_cut_out(owner, number, state):
    """The specimen has 1,630 tf."""
    certificate, figures = owner.post("certificates/", TESTED).json(), {"axles": 4, "pressing_tf": 7}
    route = f"certificates/{certificate['id']}/"
    for _attempt in range(2):
        short = Prepared(owner, {"certificate": certificate["id"]})
        short.send(event(0, wagon=number, state="not_applied"))
        short.send(event(5, wagon=number, state="cut_out", values=figures))
        owner.post(f"{short.route}cancel/", {"reason": "Смена"})
    after = owner.post(f"{route}entries/", {"kind": "short_test", "place": "А", "fault_cleared": [number]}).json()
    assert (after["present"]["state"], after["entries"][-1]["result"]["actual_tf"]) == (state, 1630 - 28)
    short = Prepared(owner, {"certificate": certificate["id"]})
    short.send(*short_test(TESTED["tail_wagon"], 60), event(500, wagon=number, state="retested"))
    assert short.issue().json()["entries"][-1]["result"]["actual_tf"] == 1630
    assert present(owner, certificate) == GREEN
