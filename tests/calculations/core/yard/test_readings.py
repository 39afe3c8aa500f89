import pytest

from calculations.portable.examples import made_up_number
from tests.trains import FREIGHT, PASSENGER, numbered, paper
from tests.yard_events import TAIL, event, full_test, step

from .helpers import FAILED, GREEN, bans, outcome, state, unfinished


def tightness(second, seconds, **fields):
    return step(second, "tightness_ii", tightness_ii_s=seconds) | fields


def test_a_later_reading_replaces_a_failed_one_and_an_earlier_does_not():
    assert outcome(state([*full_test(), tightness(450, 68)])) == GREEN
    assert outcome(state([*full_test(), tightness(550, 68)])) == FAILED


def test_of_two_at_one_moment_the_failed_one_stands():
    for events in ([*full_test(), tightness(500, 68)], [tightness(500, 68), *full_test()]):
        assert outcome(state(events)) == FAILED


def test_what_its_author_had_not_seen_is_not_replaced_whatever_the_clocks_say():
    rest, failed = full_test(without=["tightness_ii"]), tightness(500, 68, seen=[])
    assert outcome(state([*rest, failed, tightness(9000, 75, seen=[])])) == FAILED
    assert outcome(state([*rest, failed, tightness(-9000, 75, seen=[failed["id"]])])) == GREEN


def test_events_that_claim_to_follow_each_other_hide_nothing():
    good, failed = tightness(500, 75), tightness(400, 68)
    looped = [good | {"seen": [failed["id"]]}, failed | {"seen": [good["id"], failed["id"]]}]
    assert outcome(state([*full_test(without=["tightness_ii"]), *looped])) == FAILED


@pytest.mark.parametrize(
    "attempt",
    [
        tightness(560, 3000),
        event(560, step="tightness_ii", skipped=True, reason="Нет секундомера"),
        event(560, restart=True, reason="Заново"),
        step(560, "tightness_ii"),
    ],
    ids=["incredible", "skipped", "restarted", "blank"],
)
def test_only_a_credible_reading_lifts_a_failed_one(attempt):
    assert outcome(state([*full_test(), tightness(550, 68), attempt])) == FAILED


def test_a_failed_reading_is_not_lifted_by_lowering_what_it_was_judged_by():
    """70 s is under 90 % of 80, and over 90 % of 75."""
    events = [*full_test(), tightness(550, 80), tightness(800, 75)]
    assert (outcome(state(events)), bans(state(events))) == (FAILED, [("tightness_iv_s", "measurement_failed")])
    assert outcome(state([*events, step(900, "tightness_iv", tightness_iv_s=70)])) == GREEN


def test_position_iv_may_wait_for_position_ii_but_not_go_without_it():
    waiting = full_test(without=["tightness_ii"])
    assert outcome(state(waiting)) == ("unproven", "incomplete", False)
    assert outcome(state([*waiting, tightness(1600, 80)])) == FAILED
    skipped = state([*waiting, event(1600, step="tightness_ii", skipped=True, reason="Приказ")])
    assert bans(skipped) == [("tightness_iv_s", "measurement_incomplete")]


def test_a_failed_stroke_keeps_the_brake_that_it_was_judged_by():
    long = step(800, "applied", piston_stroke_mm=90) | {"part": "piston_stroke_mm"}
    assert outcome(state([*full_test(), long, step(900, "prepare", stroke_stage="full_service")])) == FAILED


def test_a_failed_reading_that_came_with_the_train_stands_until_measured():
    failed = FREIGHT | {"tail_brakes_work": False}
    assert unfinished(state(full_test(), failed)) == {"again.tail_brakes_work": "failed"}
    assert outcome(state([*full_test(), step(1600, "again", tail_brakes_work=True) | {"seen": []}], failed)) == GREEN


@pytest.mark.parametrize("read", [made_up_number(29), made_up_number(1), made_up_number(31), TAIL[:-1]])
def test_a_tail_wagon_that_is_not_the_lists_forbids_departure(read):
    found = state([*full_test(), step(800, "applied", tail_wagon=read) | {"part": "tail_wagon"}])
    assert (outcome(found), bans(found)) == (FAILED, [("tail_wagon", "measurement_failed")])


def test_a_list_given_from_the_tail_can_be_turned_round():
    backwards = FREIGHT | {"wagons": numbered()[::-1]}
    assert outcome(state(full_test(), backwards)) == FAILED
    assert outcome(state([*full_test(), event(800, details={"reversed": True})], backwards)) == GREEN


def test_axle_groups_match_the_tail_wagon_with_the_documents():
    groups = {name: FREIGHT[name] for name in FREIGHT if name != "wagons"} | paper(2520, 120, (120, 7))
    groups["composite_percent"] = 100
    assert outcome(state(full_test(), groups | {"documented_tail_wagon": TAIL})) == GREEN
    assert outcome(state(full_test(), groups | {"documented_tail_wagon": made_up_number(3)})) == FAILED


def test_of_two_counts_made_apart_the_lower_stands():
    found = state([*full_test(), step(50, "prepare", hand_brake_axles=4) | {"seen": []}])
    assert (found.body["hand_brake_axles"], bans(found)) == (4, [("hand_brake_axles", "measurement_failed")])


@pytest.mark.parametrize(
    ("series", "number", "known", "volume"),
    [
        ("2ЭС6", "7", {"2ЭС6": {"7": 1500, "8": 2000}}, 1500),
        ("2ЭС6", "9", {"2ЭС6": {"7": 1500, "8": 2000}}, 2000),
        ("ВЛ80С", "9", {"ВЛ80С": {"8": 3000}}, None),
        ("ВЛ80С", "8", {"ВЛ80С": {"8": 3000}}, 3000),
    ],
)
def test_remembered_reservoirs(series, number, known, volume):
    found = state([], FREIGHT | {"locomotive_series": series, "locomotive_number": number}, reservoirs=known)
    assert (found.body.get("reservoir_l"), found.reservoir_remembered) == (volume, volume is not None)


def test_a_passenger_train_counts_the_locomotive_that_is_named():
    """Ten coaches of 60 t, with 135 t and then with ЧС7's 172."""
    assert state([], PASSENGER).bench.result.totals.mass_t == 735
    assert state([event(0, details={"locomotive_series": "ЧС7"})], PASSENGER).bench.result.totals.mass_t == 772
    assert ("locomotives", "locomotive_missing") in bans(state([], PASSENGER | {"locomotive_series": "XX1"}))
