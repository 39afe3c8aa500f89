import pytest

from calculations.checking import read_submission
from tests.helpers import IDENTITY, SPECIMEN, grouped, listed, wagon

pytestmark = pytest.mark.django_db
CHARGE, TAIL = "charging_pressure_kgf_cm2", "tail_pressure_kgf_cm2"
IRON, COMPOSITE, EMPTY = (listed([one] * 30) for one in (wagon(), wagon(shoes="composite"), wagon(0)))
COACHES = grouped(60, category="passenger_120", multiple_unit=True)
VL80 = SPECIMEN | IDENTITY


def long(axles):
    return grouped(40, axles=axles, mass_t=axles * 10)


def status(train, field, value):
    return next(m.status for m in read_submission(train | {field: value}).test if m.field == field)


@pytest.mark.parametrize(
    ("train", "field", "passes", "fails"),
    [
        (COMPOSITE, CHARGE, (5, 5.2), (4.99, 5.21)),
        (IRON, CHARGE, (5.3, 5.5), (5.29, 5.51)),
        (EMPTY, CHARGE, (4.8, 5), (4.79, 5.01)),
        (COACHES, CHARGE, (5, 5.2), (4.9, 5.3)),
        (SPECIMEN, CHARGE, (5, 5.5), (4.9, 5.25, 5.6)),
        (long(300) | {CHARGE: 5.1}, TAIL, (4.8,), (4.79,)),
        (long(301) | {CHARGE: 5.1}, TAIL, (4.6,), (4.59,)),
        (long(400) | {CHARGE: 5.1}, TAIL, (4.6,), (4.59,)),
        (long(401) | {CHARGE: 5.1}, TAIL, (4.4,), (4.39,)),
        (VL80, "tightness_ii_s", (46,), (45.9,)),
        (VL80 | {CHARGE: 5.3}, "tightness_ii_s", (41.4,), (41.3,)),
        (SPECIMEN | {"reservoir_l": 1799}, "tightness_ii_s", (34,), (33,)),
        (VL80 | {"linked_locomotives": 2}, "tightness_ii_s", (92,), (91,)),
        (long(100) | {"reservoir_l": 1000}, "tightness_ii_s", (58,), (57,)),
        (long(101) | {"reservoir_l": 1000}, "tightness_ii_s", (40,), (39,)),
        (VL80 | {"tightness_ii_s": 60}, "tightness_iv_s", (54,), (53.9,)),
        (COACHES, "pressure_fall_kgf_cm2", (0, 0.2), (0.21,)),
        (COACHES, "ep_voltage_v", (30.1,), (30, 0)),
        (COMPOSITE, "piston_stroke_mm", (40, 80), (39, 81)),
        (IRON | {"stroke_stage": "full_service"}, "piston_stroke_mm", (75, 125), (74, 126)),
        (IRON | {"tail_brake": "bogie"}, "piston_stroke_mm", (25, 50), (24, 51)),
        (COACHES, "piston_stroke_mm", (80, 120), (79, 121)),
        (SPECIMEN, "hand_brake_axles", (32,), (31, 0)),
        (listed([wagon(number="62439641")]), "meeting_wagon", ("1", "62439641"), ("2",)),
    ],
)
def test_limits(train, field, passes, fails):
    assert {status(train, field, value) for value in passes} == {"passed"}
    assert {status(train, field, value) for value in fails} == {"failed"}


@pytest.mark.parametrize("field", [TAIL, "tightness_ii_s", "tightness_iv_s", "piston_stroke_mm"])
def test_a_value_without_what_it_is_judged_by_is_no_pass(field):
    assert status(SPECIMEN, field, 5) == "incomplete"


def test_what_was_not_measured_and_what_has_no_norm():
    assert {measurement.status for measurement in read_submission(VL80).test} == {"not_measured"}
    assert status(long(531) | IDENTITY, "tightness_ii_s", 99) == "doubtful"
    assert status(VL80, "release_time_s", 99) == "recorded"


def test_a_tail_wagon_at_the_head_shows_a_reversed_list():
    assert status(listed([wagon(number="62439641"), wagon()]), "tail_wagon", "62439641") == "failed"


@pytest.mark.parametrize(
    ("change", "expected"),
    [
        ({}, (45, 106, 27, True)),
        ({"skid_shoes": 45}, (45, 0, 0, True)),
        ({"descent_permille": 22}, (52, None, None, False)),
    ],
)
def test_a_stalled_train(post, change, expected):
    train = {"mass_t": 7100, "axles": 304, "locomotive_mass_t": 300, "descent_permille": 18, "skid_shoes": 5}
    answer = post("holding/", train | change).json()
    assert (
        tuple(answer[n] for n in ("skid_shoes_required", "hand_brake_axles", "hand_brake_wagons", "can_be_held"))
        == expected
    )
