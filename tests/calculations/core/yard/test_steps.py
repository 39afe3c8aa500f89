"""Which steps a train has, and when one counts as done. The orders are those of instruction No 808."""

from dataclasses import replace

import pytest

from calculations.core.yard.start import Start
from calculations.core.yard.state import state_of
from calculations.portable.examples import made_up_number
from tests.calculations.core.train.helpers import NORMS
from tests.trains import FREIGHT, PASSENGER, numbered
from tests.yard_events import TAIL, event, full_test, step

from .helpers import GREEN, bans, outcome, state, unfinished

FULL = "prepare tail_pressure blow_through release_time tightness_ii apply tightness_iv applied released"
ON_AIR = "prepare charging blow_through pressure_fall apply applied released"
SHORT_TRAIN = FREIGHT | {"wagons": numbered(25)}


@pytest.mark.parametrize(
    ("request_", "steps"),
    [
        (FREIGHT, FULL),
        (SHORT_TRAIN, FULL.replace("release_time ", "")),
        (SHORT_TRAIN | {"frost": True}, FULL),
        (
            FREIGHT | {"plant_tested": True},
            "prepare tail_pressure blow_through tightness_ii apply applied tightness_iv release_time released",
        ),
        (FREIGHT | {"plant_tested": True, "descent_permille": 18}, FULL),
        (PASSENGER, ON_AIR.replace("apply", "ep_apply ep_applied ep_released apply")),
        (PASSENGER | {"ep_brake_used": False}, ON_AIR),
        (PASSENGER | {"ep_brake_failed": True}, ON_AIR),
    ],
)
def test_the_steps_that_are_due(request_, steps):
    assert " ".join(dict.fromkeys(task.row.step for task in state([], request_).tasks)) == steps


def test_a_whole_test_is_green_and_nothing_less_is():
    assert outcome(state([])) == ("unproven", "not_recorded", False)
    assert outcome(state(full_test())) == GREEN
    for code in FULL.split():
        assert outcome(state(full_test(without=[code]))) == ("unproven", "incomplete", False), code


def test_readings_that_came_with_the_train_are_no_test():
    values = {name: value for each in full_test() for name, value in each.get("values", {}).items()}
    assert outcome(state([], FREIGHT | values)) == ("unproven", "incomplete", False)
    bare = [{name: each[name] for name in ("id", "at", "step")} for each in full_test()]
    assert outcome(state(bare, FREIGHT | values)) == GREEN
    assert not state(bare).ready


def test_a_skipped_step_lets_the_train_go_and_is_never_green():
    found = state(
        [*full_test(without=["blow_through"]), event(200, step="blow_through", skipped=True, reason="Приказ")]
    )
    assert (outcome(found), found.body["steps_omitted"]) == (("unproven", "incomplete", True), True)


def test_the_tail_wagon_cannot_be_skipped():
    found = state([*full_test(without=["applied"]), event(800, step="applied", skipped=True, reason="Приказ")])
    assert unfinished(found) == {"applied.tail_wagon": "to_do"}


@pytest.mark.parametrize(
    ("more", "hold_s", "status", "mark"),
    [
        ({}, 119, "too_early", False),
        ({}, 120, "done", False),
        ({}, 600, "done", False),
        ({"descent_permille": 17.9}, 120, "done", False),
        ({"descent_permille": 18}, 599, "too_early", False),
        ({"descent_permille": 18}, 600, "done", True),
        ({"descent_permille": 18, "long_steep_descent": False}, 120, "done", False),
        ({"ten_minute_hold": True}, 120, "too_early", False),
        ({"ten_minute_hold": True}, 600, "done", True),
    ],
)
def test_the_wait_is_kept_by_the_clock(more, hold_s, status, mark):
    found = state(full_test(hold_s=hold_s), FREIGHT | more)
    walk = next(task for task in found.tasks if task.key == "applied.walk")
    assert (walk.status, found.body["ten_minute_hold"]) == (status, mark)


def test_a_wait_cut_short_for_a_reason_earns_no_mark():
    steep = FREIGHT | {"descent_permille": 18, "skid_shoes": 20}
    began_early = [*full_test(hold_s=700), event(650, step="applied", early=True, reason="Приказ")]
    with_reason = [each | {"reason": "Приказ"} for each in full_test(hold_s=300)]
    for events in (began_early, with_reason):
        found = state(events, steep)
        assert (found.ready, found.body["ten_minute_hold"], found.body["steps_omitted"]) == (True, False, True)
    done_again = [*began_early, step(2000, "apply"), step(2600, "applied"), step(2900, "released")]
    assert state(done_again, steep).body["ten_minute_hold"]


def test_a_skipped_application_earns_no_mark():
    events = [*full_test(without=["apply"], hold_s=700), event(600, step="apply", skipped=True, reason="Приказ")]
    assert not state(events, FREIGHT | {"descent_permille": 18}).body["ten_minute_hold"]


def test_a_release_seen_before_the_application_does_not_count():
    assert list(unfinished(state([*full_test(without=["released"]), step(650, "released")]))) == ["released.walk"]


def test_an_application_walked_again_needs_its_release_walked_again():
    assert unfinished(state([*full_test(), step(2000, "apply"), step(2200, "applied")])) == {"released.walk": "to_do"}


@pytest.mark.parametrize(("seconds", "left"), [(7, {"blow_through.act": "too_early"}), (8, {})])
def test_a_timed_action_lasts_its_time(seconds, left):
    blown = event(200, step="blow_through", started_at=event(200 - seconds)["at"])
    assert unfinished(state([*full_test(without=["blow_through"]), blown])) == left


def walks(head_stop, tail_stop):
    stops = (("head", head_stop, 0), ("tail", tail_stop, 5))
    readings = [
        event(730, step="applied", part=name, values={name: value})
        for name, value in (("tail_wagon", TAIL), ("piston_stroke_mm", 60))
    ]
    return [*full_test(without=["applied", "released"]), *readings] + [
        event(second + later, step=code, part="walk", end=end, position=stop, by=end)
        for code, second in (("applied", 900), ("released", 1300))
        for end, stop, later in stops
        if stop
    ]


@pytest.mark.parametrize(("head", "tail", "met_at"), [(14, 14, 14), (14, 15, 15), (20, 12, 12), (30, None, None)])
def test_the_meeting_wagon_is_where_the_second_walk_ends(head, tail, met_at):
    found = state(walks(head, tail))
    assert (outcome(found), found.body.get("meeting_wagon")) == (GREEN, met_at and made_up_number(met_at))


def test_walks_that_do_not_meet_leave_wagons_unseen():
    assert [(task.key, task.unwalked) for task in state(walks(14, 16)).open_tasks] == [
        ("applied.walk", (15, 15)),
        ("released.walk", (15, 15)),
    ]
    assert list(unfinished(state(walks(29, None)))) == ["applied.walk", "released.walk"]


def test_beginning_again_outdates_what_was_good_and_keeps_what_failed():
    before = [*full_test(), step(1550, "tightness_ii", tightness_ii_s=40), event(1600, restart=True, reason="Смена")]
    found = state(before)
    assert len(found.open_tasks) == len(found.tasks)
    assert ("tightness_ii_s", "measurement_failed") in bans(found)
    assert outcome(state([*before, *full_test(shift_s=2000)])) == GREEN


def test_an_edition_with_no_steps_certifies_nothing():
    assert bans(state_of(Start(FREIGHT), [], replace(NORMS, test_steps=()))) == [("", "no_steps")]


def test_a_release_does_not_count_before_the_walks_have_met():
    closing = event(1400, step="applied", part="walk", end="tail", position=11)
    back = event(1500, step="released", part="walk", end="tail", position=11)
    assert unfinished(state([*walks(10, 20), closing, back])) == {"released.walk": "to_do"}


@pytest.mark.parametrize(
    ("start", "details"),
    [
        ({}, {"locomotive_number": "777"}),
        ({}, {"locomotive_series": "2ТЭ116"}),
        ({}, {"frost": True}),
        ({}, {"long_steep_descent": True}),
        ({}, {"descent_permille": 18}),
        ({"plant_tested": True}, {"plant_tested": False}),
    ],
)
def test_another_locomotive_or_a_greater_test_begins_it_again(start, details):
    found = state([*full_test(hold_s=700), event(1600, details=details)], FREIGHT | start)
    assert (len(found.open_tasks), found.body["ten_minute_hold"]) == (len(found.tasks), False)


def test_a_slip_corrected_costs_nothing():
    renamed = event(1600, details={"locomotive_number": "777"}, slip=True)
    toggled = [event(1600 + at, details={name: not at}) for name in ("frost", "plant_tested") for at in (0, 1)]
    assert outcome(state([*full_test(), renamed, *toggled])) == GREEN


def test_another_locomotive_does_not_inherit_the_reservoirs():
    other = event(0, details={"locomotive_series": "2ЭС6"})
    assert "reservoir_l" not in state([other], FREIGHT | {"reservoir_l": 1800}).body


def test_no_step_is_skipped_where_the_whole_test_is_required_or_the_brakes_have_failed():
    skipping = [*full_test(without=["blow_through"]), event(200, step="blow_through", skipped=True, reason="-")]
    required = [("blow_through.act", "test_required")]
    assert bans(state(skipping, strict=True)) == required
    assert (
        bans(state([*skipping, step(1600, "again", tail_brakes_work=True)], FREIGHT | {"tail_brakes_work": False}))
        == required
    )
