import pytest

from calculations.portable.examples import made_up_number
from tests.calculations.core.train.helpers import errors_of
from tests.trains import FREIGHT, numbered, paper
from tests.yard_events import TAIL, event, full_test, mark

from .helpers import FAILED, GREEN, bans, outcome, state

GROUPS = {name: FREIGHT[name] for name in FREIGHT if name != "wagons"} | paper(2400, 120, (120, 7))
GROUPS["composite_percent"] = 100


def after(*states, **fields):
    return state([*full_test(), *(mark(800 + at, 9, name, **fields) for at, name in enumerate(states))])


@pytest.mark.parametrize(
    ("states", "stands", "actual_tf", "test_state"),
    [
        (["not_applied"], "not_applied", 812, "failed"),
        (["not_released"], "not_released", 840, "failed"),
        (["not_released", "retested"], "retested", 840, "passed"),
        (["retested", "not_applied"], "not_applied", 812, "failed"),
        (["not_released", "cut_out"], "cut_out", 812, "passed"),
        (["cut_out", "not_applied"], "cut_out", 812, "passed"),
        (["cut_out", "not_released"], "not_released", 812, "failed"),
        (["cut_out", "retested"], "retested", 840, "passed"),
        (["not_applied", "not_released"], "not_applied", 812, "failed"),
    ],
)
def test_a_wagon_of_28_tf(states, stands, actual_tf, test_state):
    found = after(*states)
    assert (found.marks[9].state, found.bench.result.totals.actual_tf) == (stands, actual_tf)
    assert found.departure.test_state == test_state


@pytest.mark.parametrize("worse", ["not_applied", "not_released", "cut_out"])
def test_where_two_people_disagree_the_worse_stands(worse):
    assert after(worse, "retested", seen=[]).marks[9].state == worse
    assert state([mark(5, 9, "retested"), mark(5, 9, worse)]).marks[9].state == worse


def test_a_cut_out_is_held_to_the_placement_rules():
    assert ("", "cut_out_tail") in bans(state([mark(0, 29, "cut_out")]))
    assert ("", "cut_out_at_forming_station") in bans(
        state([mark(0, 9, "cut_out")], FREIGHT | {"from_forming_station": True})
    )


def test_a_wagon_that_runs_cut_out_need_not_apply():
    wagons = numbered()
    wagons[8] |= {"brake_on": False}
    assert state([mark(0, 9, "not_applied")], FREIGHT | {"wagons": wagons}).departure.test_state == "not_recorded"


def test_corrections_change_the_sum_and_of_two_made_apart_the_weaker_stands():
    """Empty mode gives 3.5 tf an axle in place of 7."""
    empty, medium = (event(at, position=9, values={"mode": mode}) for at, mode in enumerate(("empty", "medium")))
    assert state([empty]).bench.result.totals.actual_tf == 826
    assert state([empty, medium]).bench.result.totals.actual_tf == 840
    assert state([empty, medium | {"seen": []}]).bench.result.totals.actual_tf == 826


def test_a_correction_for_which_the_norms_have_no_figure_forbids_departure():
    wagons = numbered()
    wagons[8] |= {"type": "hopper_dvzm"}
    found = state([*full_test(), event(0, position=9, values={"mode": "loaded"})], FREIGHT | {"wagons": wagons})
    assert bans(found) == [("wagons[8].pressing_tf", "no_pressing_figure")]


def test_a_wagon_set_out_leaves_the_sum_and_the_test_begins_again():
    before = [*full_test(), mark(1550, 9, "not_released"), mark(1600, 9, "detached")]
    found = state(before)
    assert (found.bench.result.totals.mass_t, found.bench.result.totals.actual_tf) == (2520 - 84, 812)
    assert (found.body["hand_brake_axles"], len(found.open_tasks)) == (16 - 4, len(found.tasks))
    assert outcome(state([*before, *full_test(shift_s=2000)])) == GREEN
    assert not state([*before, *full_test(shift_s=2000), mark(4000, 9, "retested")]).ready


def test_setting_out_the_last_wagon_makes_another_the_tail():
    assert outcome(state([mark(-5, 30, "detached"), *full_test()])) == FAILED


def test_among_axle_groups_a_cut_out_needs_its_figures():
    bare, figures = mark(800, 9, "cut_out"), {"axles": 4, "pressing_tf": 7}
    assert bans(state([*full_test(), bare], GROUPS)) == [(f"wagon.{made_up_number(9)}", "wagon_figures_needed")]
    found = state([*full_test(), bare, mark(810, 9, "cut_out", values=figures)], GROUPS)
    assert (found.bench.result.totals.actual_tf, found.departure.signal, found.ready) == (812, "unproven", True)
    assert not state([*full_test(), mark(810, 9, "cut_out", values=figures | {"pressing_tf": 5})], GROUPS).ready
    assert bans(state([*full_test(), mark(810, 30, "cut_out", values=figures)], GROUPS)) == [
        (f"wagon.{TAIL}", "cut_out_tail")
    ]


def test_among_axle_groups_a_wagon_that_did_not_apply_forbids_departure():
    assert outcome(state([*full_test(), mark(800, 9, "not_applied")], GROUPS)) == FAILED


@pytest.mark.parametrize(
    ("fields", "field", "code"),
    [
        ({"wagon": made_up_number(99), "state": "cut_out"}, "wagon", "unknown_wagon"),
        ({"position": 31, "state": "cut_out"}, "position", "out_of_range"),
        ({"position": 3, "wagon": TAIL, "state": "cut_out"}, "wagon", "conflict"),
        ({"wagon": TAIL}, "state", "required"),
        ({"state": "cut_out"}, "wagon", "required"),
        ({"wagon": TAIL, "state": "cut_out", "step": "applied"}, "step", "conflict"),
        ({"wagon": TAIL, "state": "cut_out", "values": {"axles": 4}}, "pressing_tf", "conflict"),
        ({"wagon": TAIL, "state": "cut_out", "skipped": True}, "skipped", "conflict"),
        ({}, "step", "required"),
        ({"step": "apply", "skipped": True}, "reason", "required"),
        ({"step": "apply", "at": "2026-01-15T20:00:00"}, "at", "not_a_time"),
        ({"step": "apply", "id": "7"}, "id", "not_a_uuid"),
        ({"step": "apply", "values": {"speed": 1}}, "values.speed", "unknown_field"),
        ({"step": "apply", "values": []}, "values", "not_an_object"),
        ({"step": "applied", "part": "tail_wagon"}, "part", "required"),
        ({"step": "prepare", "values": {"hand_brake_axles": 121}}, "hand_brake_axles", "too_many_axles"),
        ({"details": {"category": "none"}}, "category", "unknown_code"),
    ],
)
def test_impossible_events(fields, field, code):
    assert [(error.field, error.code) for error in errors_of(state, [event(0) | fields])] == [(field, code)]


def test_among_axle_groups_a_wagon_is_named_by_all_its_digits():
    (error,) = errors_of(state, [event(0, wagon=TAIL[-4:], state="not_applied")], GROUPS)
    assert (error.field, error.code) == ("wagon", "bad_wagon_number")
