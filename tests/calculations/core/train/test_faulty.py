"""What a test on the way found wrong, or left out."""

import pytest

from calculations.portable.examples import made_up_number
from tests.trains import FREIGHT, IDENTITY, SPECIMEN, wagon

from .helpers import refusal, travel

NINTH, TENTH, NEW = (made_up_number(serial) for serial in (9, 10, 31))
TESTED = FREIGHT | {
    "tail_wagon": made_up_number(30),
    "hand_brake_axles": 24,
    "charging_pressure_kgf_cm2": 5.1,
    "tail_pressure_kgf_cm2": 5,
    "tightness_ii_s": 75,
    "tightness_iv_s": 70,
    "piston_stroke_mm": 60,
    "release_time_s": 26,
}


def last(train, *changes):
    return travel(train, *changes).judged.departure


def found(departure):
    return [(ban.field, ban.finding.code) for ban in departure.bans], departure.test_state


@pytest.mark.parametrize("fault", ["not_applied", "not_released"])
@pytest.mark.parametrize("train", [TESTED, SPECIMEN], ids=["list", "groups"])
def test_a_faulty_wagon_outlasts_a_good_test_of_others(train, fault):
    departure = last(train, {fault: [NINTH]}, {"tail_brakes_work": True, "fault_cleared": [TENTH]})
    assert found(departure) == ([("fault_cleared", f"wagon_{fault}")], "failed")
    assert f"{NINTH} did not {'apply' if fault == 'not_applied' else 'release'}" in str(
        departure.bans[0].finding.message
    )


@pytest.mark.parametrize(
    ("change", "may_go"),
    [
        ({"fault_cleared": [NINTH]}, True),
        ({"fault_cleared": [NINTH], "not_applied": [NINTH]}, False),
        ({"kind": "cut_out", "numbers": [NINTH]}, True),
        ({"kind": "detach", "positions": [9]}, True),
        ({"kind": "detach", "positions": [10]}, False),
    ],
)
def test_what_ends_the_fault(change, may_go):
    assert last(TESTED, {"not_released": [NINTH]}, change).may_go == may_go


def test_a_faulty_wagon_is_one_of_the_train():
    (error,) = refusal(TESTED, {"not_applied": [NEW]})
    assert (error.field, error.code, NEW in str(error.message)) == ("not_applied", "impossible_change", True)
    attached = {"kind": "attach", "wagons": [wagon(shoes="composite", number=NEW)], "not_applied": [NEW]}
    assert found(last(TESTED, attached))[0] == [("fault_cleared", "wagon_not_applied")]


@pytest.mark.parametrize(
    ("front", "lines", "signal"),
    [
        (False, [{}], "go"),
        (True, [{"steps_omitted": False}], "unproven"),
        (False, [{"steps_omitted": True}, {}], "unproven"),
        (False, [{"steps_omitted": True}, {"steps_omitted": False}], "go"),
    ],
)
def test_a_test_with_steps_omitted_is_never_green(front, lines, signal):
    departure = last(TESTED | {"steps_omitted": front}, *lines)
    expected = ("passed", []) if signal == "go" else ("incomplete", ["steps_omitted"])
    assert (departure.signal, departure.test_state, [gap.code for gap in departure.gaps]) == (signal, *expected)


def test_axle_groups_follow_a_wagon_that_is_cut_out_by_its_number():
    tail, one = IDENTITY["tail_wagon"], {"groups": [{"axles": 4, "pressing_tf": 7}]}
    out, back = (one | {"kind": kind} for kind in ("cut_out", "cut_in"))
    assert last(SPECIMEN, {"not_applied": [NINTH]}, out | {"wagon": NINTH}).may_go
    assert not last(SPECIMEN, out, {"not_applied": [NINTH]}, back | {"wagon": NINTH}).may_go
    assert found(last(SPECIMEN, out | {"wagon": tail}, out, {}, back))[0] == [("kind", "cut_out_tail")]
    assert last(SPECIMEN, out | {"wagon": tail}, out, back | {"wagon": tail}).may_go
    assert last(SPECIMEN, out | {"wagon": tail}, back).may_go
    (error,) = refusal(SPECIMEN, out | {"wagon": NINTH}, out | {"wagon": NINTH})
    assert (error.field, error.code) == ("wagon", "impossible_change")
