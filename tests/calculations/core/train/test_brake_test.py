from dataclasses import replace

import pytest

from tests.trains import IDENTITY, SPECIMEN, coach, grouped, listed, paper, wagon

from .helpers import CHARGE, FALL, II, IV, NORMS, STROKE, TAIL, VOLTAGE, departure_of, faults, says

IRON, COMPOSITE, EMPTY = (listed([one] * 30) for one in (wagon(), wagon(shoes="composite"), wagon(0)))
COACHES = grouped(60, category="passenger_120", multiple_unit=True)
VL80 = SPECIMEN | IDENTITY


def long(axles):
    return grouped(40, axles=axles, mass_t=axles * 10)


def status(train, field, value):
    return next(m.status for m in departure_of(train | {field: value}).test if m.field == field)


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
    assert {measurement.status for measurement in departure_of(VL80).test} == {"not_measured"}
    assert status(long(531) | IDENTITY, "tightness_ii_s", 99) == "doubtful"
    assert status(VL80, "release_time_s", 99) == "recorded"


def test_a_tail_wagon_at_the_head_shows_a_reversed_list():
    assert status(listed([wagon(number="62439641"), wagon()]), "tail_wagon", "62439641") == "failed"


def measurement(train, field, value=None):
    return next(m for m in departure_of(train | {field: value}).test if m.field == field)


STEEP = {"descent_permille": 18}
SEVENS = grouped(70)
ALL_COMPOSITE = grouped(70, composite_percent=100)
NO_TABLE = {"norms": replace(NORMS, tightness=())}
NUMBERED = listed([wagon(number="62439641"), wagon(number="52345675"), wagon(number="12345674")])
BAND, NO_CELL = "from 5 to 5.2", "the table has no norm for these reservoirs and axles"


@pytest.mark.parametrize(
    ("train", "field", "value", "expected", "limit", "grade"),
    [
        (COMPOSITE, CHARGE, 5, "passed", [BAND], "B"),
        (SPECIMEN, CHARGE, 5, "passed", [BAND, "loaded mode, from 5.3 to 5.5"], "B"),
        (ALL_COMPOSITE, CHARGE, 5.3, "failed", [BAND], "B"),
        (grouped(85, composite_percent=100), CHARGE, 5.3, "passed", ["from 5.3 to 5.5"], "B"),
        (grouped(70, category="freight_empty"), CHARGE, 4.8, "passed", ["from 4.8 to 5"], "B"),
        (COMPOSITE | STEEP, CHARGE, 5.3, "passed", ["from 5.3 to 5.5 on a long steep descent", BAND], "B"),
        (COMPOSITE | STEEP, CHARGE, 5.2, "doubtful", [], "B"),
        (SPECIMEN | STEEP, CHARGE, 5.2, "doubtful", [], "B"),
        (COMPOSITE | STEEP, CHARGE, 5.25, "failed", [], "B"),
        (COMPOSITE | {"descent_permille": 17.9}, CHARGE, 5.3, "failed", [BAND], "B"),
        (EMPTY | STEEP, CHARGE, 5.3, "failed", ["from 4.8 to 5"], "B"),
        (COACHES | STEEP, CHARGE, 5.3, "failed", [BAND], "B"),
        (SPECIMEN, TAIL, 5, "incomplete", ["at most 0.3 below"], "A"),
        (SPECIMEN | {CHARGE: 5.1}, TAIL, 5.1, "passed", ["at least 4.8"], "A"),
        (SPECIMEN | {CHARGE: 5.1}, TAIL, 5.11, "doubtful", ["above the charging"], "A"),
        (SPECIMEN | {CHARGE: 4}, TAIL, 4, "incomplete", ["judged by “Charging pressure"], "A"),
        (SPECIMEN | {CHARGE: 4}, TAIL, 0, "failed", ["at least 3.7"], "A"),
        (VL80, II, 460, "passed", ["at least 46", "1800 l"], "A"),
        (VL80, II, 460.1, "doubtful", ["far above the norm of 46"], "A"),
        (VL80 | {CHARGE: 5.5}, II, 41.4, "passed", ["at least 41.4"], "A"),
        (VL80 | {CHARGE: 5.2}, II, 45, "failed", ["at least 46"], "A"),
        (VL80 | {CHARGE: 5.6}, II, 45, "failed", ["at least 46"], "A"),
        (long(530) | IDENTITY, II, 20, "passed", ["at least 20"], "A"),
        (long(531) | IDENTITY, II, 10, "doubtful", [NO_CELL, "nearest is 20", "under 10"], "A"),
        (long(531) | IDENTITY, II, 9.9, "failed", [NO_CELL], "A"),
        (SPECIMEN | {"reservoir_l": 999}, II, 25, "doubtful", [NO_CELL, "nearest is 25", "under 12.5"], "A"),
        (VL80 | NO_TABLE, II, 60, "doubtful", [NO_CELL], None),
        (SPECIMEN, II, 60, "incomplete", ["enter the locomotive's series"], None),
        (SPECIMEN | {"locomotive_series": "2ЭС6"}, II, 60, "incomplete", ["not on file for 2ЭС6"], None),
        (COACHES, II, 1, "recorded", ["fall of pressure"], None),
        (VL80, IV, 60, "incomplete", ["at least 90 %"], "A"),
        (VL80 | {II: 60}, IV, 54, "passed", ["at least 54"], "A"),
        (VL80 | {II: 20}, IV, 20, "incomplete", ["judged by “Tightness in position II"], "A"),
        (COACHES, FALL, 0.2, "passed", ["at most 0.2"], "A"),
        (SPECIMEN, FALL, 0.2, "doubtful", ["tightness in seconds"], None),
        (SPECIMEN, "feed_tightness_s", 60, "recorded", ["no limit"], None),
        (SPECIMEN, "release_time_s", 60, "recorded", ["over 100 axles"], "A"),
        (COACHES, VOLTAGE, 31, "passed", ["over 30"], "A"),
        (COACHES | {"ep_brake_failed": True}, VOLTAGE, 0, "recorded", ["recorded as failed"], None),
        (ALL_COMPOSITE, STROKE, 81, "failed", ["from 40 to 80"], "A"),
        (ALL_COMPOSITE | {"tail_brake": "bogie"}, STROKE, 25, "passed", ["from 25 to 50"], "A"),
        (SPECIMEN | {"tail_brake": "coach"}, STROKE, 120, "passed", ["from 80 to 120"], "A"),
        (SEVENS | {"tail_brake": "coach"}, STROKE, 120, "incomplete", ["does not fit"], None),
        (SEVENS | {"tail_brake": "coach", "extra_locomotives": True}, STROKE, 120, "passed", [], "A"),
        (SPECIMEN, "tail_brakes_work", True, "passed", ["apply and release"], "A"),
        (SPECIMEN, "tail_brakes_work", False, "failed", [], "A"),
        (ALL_COMPOSITE | {"tail_brake": "cast_iron"}, STROKE, 90, "incomplete", ["does not fit"], None),
        (listed([wagon(), wagon(), wagon(shoes="composite")]), STROKE, 81, "failed", ["from 40 to 80"], "A"),
        (SPECIMEN | {"tail_brake": "cast_iron"}, STROKE, 100, "passed", ["from 40 to 100"], "A"),
        (SPECIMEN, STROKE, 60, "incomplete", ["choose"], None),
        (COACHES, "hand_brake_axles", 0, "recorded", ["no norm"], None),
        (long(100) | {"descent_permille": 22}, "hand_brake_axles", 99, "incomplete", ["7 skid shoes"], None),
        (long(100) | {"descent_permille": 22, "skid_shoes": 7}, "hand_brake_axles", None, "passed", [], None),
        (SPECIMEN | {"skid_shoes": 10}, "hand_brake_axles", None, "incomplete", ["at least 32"], None),
        (NUMBERED, "tail_wagon", "52345675", "failed", ["position 2"], None),
        (NUMBERED, "tail_wagon", "1", "doubtful", ["ends with 12345674"], None),
        (NUMBERED, "meeting_wagon", "3", "passed", [], None),
        (NUMBERED, "meeting_wagon", "0", "failed", [], None),
        (listed([wagon(number="62439641"), wagon()]), "meeting_wagon", "9", "recorded", [], None),
    ],
)
def test_each_measurement_has_its_limit_and_source(train, field, value, expected, limit, grade):
    found = measurement(train, field, value)
    assert (found.status, found.basis and found.basis.grade) == (expected, grade)
    assert says(found.limit, *limit)
    assert found.credible is not any("above" in part for part in limit)


@pytest.mark.parametrize("train", [NUMBERED | {"tail_wagon": "12345674"}, IRON | IDENTITY, NUMBERED])
def test_a_tail_wagon_that_the_list_does_not_contradict_is_not_remarked_on(train):
    assert "tail_wagon" not in {m.field for m in departure_of(train).test}


@pytest.mark.parametrize(
    ("wagons", "fields", "expected"),
    [
        ([wagon(stroke_mm=170), wagon(stroke_mm=100)], {}, {2: "passed"}),
        ([wagon(), wagon(stroke_mm=101)], {}, {2: "failed"}),
        ([wagon(), wagon(stroke_mm=101)], {"stroke_stage": "full_service"}, {2: "passed"}),
        ([wagon(), wagon(stroke_mm=30)], {"tail_brake": "bogie"}, {2: "passed"}),
        ([wagon(), wagon(stroke_mm=110)], {"tail_brake": "coach"}, {2: "failed"}),
        ([coach(stroke_mm=79), coach(stroke_mm=80), wagon()], {}, {1: "failed", 2: "passed"}),
        ([coach(stroke_mm=10, brake_on=False), coach(type="coach_disc", stroke_mm=10)], {}, {}),
    ],
)
def test_strokes_in_the_list(wagons, fields, expected):
    found = [m for m in departure_of(listed(wagons, **fields)).test if m.position]
    assert {m.position: m.status for m in found} == expected
    assert [(m.field, m.value) for m in found] == [
        (f"wagons[{at - 1}].stroke_mm", wagons[at - 1]["stroke_mm"]) for at in expected
    ]


@pytest.mark.parametrize(
    ("train", "field", "sound", "wrong", "code"),
    [
        (VL80, "reservoir_l", (1800,), (1799,), "implausible"),
        (IRON, "wagon_count", (30,), (29, 31), "conflict"),
        (paper(4000, 192, (192, 7)), "wagon_count", (6, 96), (5, 97), "conflict"),
        (paper(4000, 193, (193, 7)), "wagon_count", (7,), (6,), "conflict"),
    ],
)
def test_particulars_that_the_train_rules_out(train, field, sound, wrong, code):
    assert all(departure_of(train | {field: value}).may_go for value in sound)
    assert {faults(train | {field: value})[field].code for value in wrong} == {code}
