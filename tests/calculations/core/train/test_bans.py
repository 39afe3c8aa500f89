"""Bad news on the way is recorded whatever its line lacks, and stands until its own cause is shown to be gone."""

from dataclasses import replace
from decimal import Decimal

import pytest

from calculations.core.train.journey import Journey
from calculations.core.train.lines import follow
from tests.trains import IDENTITY, coach, consists, listed, paper, wagon

from .helpers import (
    CHARGE,
    FALL,
    II,
    IV,
    NORMS,
    STROKE,
    TAIL,
    VOLTAGE,
    bans,
    errors_of,
    refusal,
    says,
    standing,
    start,
    travel,
)
from .test_changes import EMPTIES, JOINED_PAPER, LIST, NEW, PAPER, UNTARED, attach, move, on, switch

# ВЛ80С with 200 axles must hold for 52 s.
TESTED = PAPER | {CHARGE: 5.1, TAIL: 5, II: 60, IV: 58, STROKE: 60, "tail_brake": "composite", "release_time_s": 30}
EXPRESS = listed([coach()] * 12, category="passenger_160", locomotives=[{"series": "ЧС7"}], locomotive_series="ЧС7")
LEAK = {II: 5}


def failed(*fields):
    return [f"{field}:measurement_failed" for field in fields]


def unjudged(*fields):
    return [f"{field}:measurement_incomplete" for field in fields]


@pytest.mark.parametrize(
    ("train", "changes", "expected"),
    [
        (TESTED, [{TAIL: 4.7}], failed(TAIL)),
        (TESTED, [{TAIL: 4.7}, {}], failed(TAIL)),
        (TESTED, [{TAIL: 4.7}, {II: 60}], failed(TAIL)),
        (TESTED, [{TAIL: 4.7}, {CHARGE: 5}], failed(TAIL)),
        (TESTED, [{TAIL: 4.7}, {TAIL: 5.9}], failed(TAIL)),
        (TESTED, [{TAIL: 4.7}, {CHARGE: 4.8, TAIL: 4.7}], failed(CHARGE) + unjudged(TAIL)),
        (TESTED, [{TAIL: 4.7}, {TAIL: 4.8}], 80),
        (TESTED, [{TAIL: 5.9}], 80),
        (PAPER, [{TAIL: 4.8}], unjudged(TAIL)),
        (PAPER, [{TAIL: 4.8}, {CHARGE: 5.1}], 80),
        (PAPER, [{TAIL: 4.7}, {CHARGE: 5.1}], failed(TAIL)),
        (PAPER, [{TAIL: 5.9}, {CHARGE: 5.1}], unjudged(TAIL)),
        (TESTED, [{II: 50}, move("attach")], failed(II)),
        (TESTED, [{II: 50}, {II: 521}], failed(II)),
        (TESTED, [{II: 50}, {II: 52}], 80),
        (TESTED, [{IV: 40}, {II: 999, IV: 999}], failed(IV)),
        (TESTED, [{"reservoir_l": 3000}, {"reservoir_l": 3000}, {II: 101}], failed(II)),
        (TESTED, [{"linked_locomotives": 2}, {II: 103}], failed(II)),
        (PAPER | {"locomotive_series": "2ЭС6"}, [{II: 60}], unjudged(II)),
        (PAPER | {"locomotive_series": "2ЭС6"}, [{II: 60}, {"reservoir_l": 2000}], 80),
        # 45 mm is enough at the first step, and not at full service.
        (PAPER, [{STROKE: 45, "stroke_stage": "full_service"}, {"tail_brake": "composite"}], failed(STROKE)),
        (PAPER | {"stroke_stage": "full_service"}, [{STROKE: 45}, {"tail_brake": "composite"}], 80),
        (listed([wagon(50, stroke_mm=120)] * 3, stroke_stage="full_service"), [{}], 80),
        (EXPRESS, [{VOLTAGE: 0}, {}], failed(VOLTAGE)),
        (EXPRESS, [{VOLTAGE: 0}, {"ep_brake_failed": True}, {}], 150),
        (EXPRESS, [{VOLTAGE: 0, "ep_brake_failed": True}, {"ep_brake_failed": False}], failed(VOLTAGE)),
        (EXPRESS, [{VOLTAGE: 0, "ep_brake_failed": True}, {"ep_brake_failed": False, VOLTAGE: 45}], 160),
        (TESTED, [{"tail_brakes_work": False}, {II: 60, TAIL: 5}], failed("tail_brakes_work")),
        (TESTED, [{"tail_brakes_work": False}, {"tail_brakes_work": True}], 80),
        (LIST, [{"tail_brakes_work": False, "meeting_wagon": "99"}], failed("tail_brakes_work")),
        (PAPER, [{STROKE: 60, "tail_brake": "coach"}, {"tail_brake": "composite"}], 80),
        (TESTED, [{"kind": "detach"} | LEAK, {II: 60, "nothing_changed": True}], 80),
        (TESTED, [{"kind": "attach", "mass_t": 2000} | LEAK, move("attach", **{II: 60})], ["kind:change_incomplete"]),
        (TESTED, [{"kind": "attach", "mass_t": 80} | LEAK, move("attach", **{II: 60})], 80),
        (LIST, [attach({}, {}, **LEAK), attach(NEW, **{II: 100})], ["kind:change_incomplete"]),
        (LIST, [attach({}, **LEAK), attach(NEW, **{II: 100})], 80),
        (LIST, [on("cut_out", 20), {}], ["cut_out_tail"]),
        (LIST, [on("cut_out", 20), on("detach", 20)], 80),
    ],
)
def test_what_stands_after_these_lines(train, changes, expected):
    line = travel(train, *changes)
    assert standing(line) == expected
    assert (bans(line.journey.judged(NORMS).departure) or expected) == expected


@pytest.mark.parametrize(
    ("train", "changes", "outdated"),
    [
        (TESTED, [{}], []),
        (TESTED, [{II: 70}], []),
        (TESTED, [switch("cut_out", (4, 7))], []),
        (TESTED, [move("attach")], [TAIL, II, STROKE]),
        (TESTED, [move("detach", tail_wagon=IDENTITY["tail_wagon"]), {}], [II]),
        (TESTED, [move("detach", tail_wagon=IDENTITY["tail_wagon"], **{II: 60})], []),
        (EXPRESS | {VOLTAGE: 45, FALL: 0.1}, [attach(coach(), tail_wagon="1")], [FALL, VOLTAGE]),
        (EXPRESS | {VOLTAGE: 45, FALL: 0.1}, [attach(coach(), after_position=0)], [FALL]),
        (TESTED, [{"tail_wagon": IDENTITY["tail_wagon"]}], []),
        (TESTED, [{"tail_brakes_work": True}, {"tail_wagon": "1"}], [TAIL, STROKE, "tail_brakes_work"]),
        (EXPRESS | {VOLTAGE: 45}, [{"ep_brake_failed": True}, {"ep_brake_failed": False}], [VOLTAGE]),
        (listed([wagon(0)] * 9, **{CHARGE: 4.9}), [attach(wagon(), after_position=0)], [CHARGE]),
        (listed([wagon(0)] * 9, **{CHARGE: 4.9}), [attach(wagon(0), after_position=0)], []),
        (listed([wagon(0)] * 9, **{CHARGE: 4.9}), [attach(wagon(), after_position=0, **{CHARGE: 5.4})], []),
    ],
)
def test_a_good_reading_goes_out_of_date_and_forbids_nothing(train, changes, outdated):
    departure = travel(train, *changes).judged.departure
    assert [measurement.field for measurement in departure.test if measurement.status == "outdated"] == outdated
    assert departure.may_go
    if train is TESTED:
        assert departure.test_state == ("incomplete" if outdated else "passed")


def test_a_carried_reading_says_that_it_is_one():
    test = {m.field: m for m in travel(TESTED, {II: 50}, {II: 999}).judged.departure.test}
    assert (test[II].value, str(test[II].limit)) == (50, "it stands until it is measured again")
    assert (test[TAIL].value, test[TAIL].status, str(test[TAIL].limit)) == (5, "passed", "measured earlier")


MORE = attach(wagon(0), wagon(0), tail_wagon="1")


@pytest.mark.parametrize(
    ("train", "changes", "strokes"),
    [
        (LIST, [{STROKE: 240}], {}),
        (LIST, [{STROKE: 240}, MORE | {STROKE: 60}], {20: 240}),
        (LIST, [{STROKE: 240}, {}, MORE, MORE], {20: 240}),
        (LIST, [{STROKE: 0}, {"reversed": True}], {1: 1}),
        (LIST, [{STROKE: 240}, on("detach", 20), MORE], {}),
        (LIST, [{STROKE: 60}, MORE], {}),
        (listed([wagon(50, stroke_mm=60)] * 3), [{STROKE: 70}], {1: 60, 2: 60}),
    ],
)
def test_a_bad_stroke_stays_with_its_wagon(train, changes, strokes):
    wagons = travel(train, *changes).judged.train.wagons
    assert {at: one.stroke_mm for at, one in enumerate(wagons, 1) if one.stroke_mm} == strokes


@pytest.mark.parametrize(
    ("changes", "last"),
    [
        ([{II: 72}], None),
        ([{II: 72.1}], 60),
        ([{II: 48}], None),
        ([{II: 47.9}], 60),
        ([{II: 70}, {II: 80}], None),
        ([{II: 70}, {}, {II: 55}], 70),
    ],
)
def test_tightness_is_compared_with_the_last_reading(changes, last):
    found = [f for f in travel(TESTED, *changes).judged.result.findings if f.code == "tightness_changed"]
    assert [(f.severity, f.message.values["last"]) for f in found] == ([("warning", last)] if last else [])


# 4,000 t on 10 ‰ needs 32 hand-brake axles, and 3,920 t as many. One shoe stands for three.
STEEP = PAPER | {"descent_permille": 10}
FAILED, SHORT, RECOUNT = (
    [f"hand_brake_axles:{code}"] for code in ("measurement_failed", "holding_short", "holding_not_recounted")
)
# 1,480 t needs 12; 1,406 t needs 12; 1,332 t needs 11.
MARKS = [True, True, True, False] + [None] * 16
MARKED = listed([wagon(50, hand_brake=mark) for mark in MARKS], descent_permille=10)
ONLY_MARKED = listed([wagon(50, hand_brake=mark or None) for mark in MARKS], descent_permille=10)


@pytest.mark.parametrize(
    ("train", "changes", "bounds", "expected"),
    [
        (STEEP, [move("detach")], None, 80),
        (STEEP, [{"hand_brake_axles": 31}, {}], None, FAILED),
        (STEEP, [{"hand_brake_axles": 31}, {"skid_shoes": 0}], None, SHORT),
        (STEEP, [{"hand_brake_axles": 31}, {"skid_shoes": 1}], None, 80),
        (STEEP, [{"hand_brake_axles": 31}, move("detach")], (27, 31), FAILED),
        (STEEP, [{"hand_brake_axles": 2}, move("detach")], (0, 2), FAILED),
        (STEEP, [{"hand_brake_axles": 0}, move("detach")], None, FAILED),
        (STEEP, [{"hand_brake_axles": 31}, move("detach", 400, 20, [(20, 7)])], (11, 31), RECOUNT),
        (STEEP, [{"hand_brake_axles": 31}, move("detach", 400, 20, [(20, 7)]), {}], (11, 31), RECOUNT),
        (STEEP, [{"hand_brake_axles": 31}, move("detach"), {"hand_brake_axles": 32}], None, 80),
        (STEEP, [{"hand_brake_axles": 28, "skid_shoes": 1}, move("detach")], (24, 28), SHORT),
        (STEEP, [{"hand_brake_axles": 36}, move("detach"), move("detach")], (28, 36), 80),
        (STEEP, [{"hand_brake_axles": 200}, move("detach")], None, 80),
        (MARKED, [on("detach", 1)], None, FAILED),
        (ONLY_MARKED, [on("detach", 1, 2, 3)], None, FAILED),
        (ONLY_MARKED, [on("detach", 4)], None, 80),
        (LIST, [on("detach", 4)], None, 80),
        (MARKED | {"hand_brake_axles": 16}, [on("detach", 4)], None, 80),
        (MARKED | {"hand_brake_axles": 16}, [on("detach", 1, 2)], None, FAILED),
        (MARKED | {"hand_brake_axles": 16}, [on("detach", 1, 5)], (8, 12), 80),
        (MARKED | {"hand_brake_axles": 76}, [on("detach", 5)], None, 80),
        (MARKED, [{"hand_brake_axles": 2}, on("detach", 1)], None, FAILED),
    ],
)
def test_hand_brakes_on_the_way(train, changes, bounds, expected):
    line = travel(train, *changes)
    assert (line.journey.hand_brake_bounds, standing(line)) == (bounds, expected)


@pytest.mark.parametrize(
    ("count", "shoes", "present", "status"),
    [(36, None, 32, "passed"), (35, None, None, "not_measured"), (32, 0, None, "not_measured"), (30, 2, 26, "passed")],
)
def test_an_uncertain_count_decides_where_it_can(count, shoes, present, status):
    departure = travel(STEEP | {"hand_brake_axles": count, "skid_shoes": shoes}, move("detach")).judged.departure
    assert [(m.value, m.status) for m in departure.test if m.field == "hand_brake_axles"] == [(present, status)]


def test_the_count_that_a_list_is_left_with():
    assert travel(ONLY_MARKED, on("detach", 1, 2, 3)).judged.result.totals.hand_brake_axles == 0
    assert travel(MARKED, {"hand_brake_axles": 2}, on("detach", 1)).judged.result.totals.hand_brake_axles == 0


NEEDED, BELIED = ["ground:ground_needed"], ["ground:ground_belied"]
CUT = switch("cut_out", (16, 7))  # 1,288 tf of 1,320
WEAK = move("attach", 800, 40, [(40, 3.5)])  # 1,540 tf of 1,584


@pytest.mark.parametrize(
    ("train", "changes", "expected", "ground"),
    [
        (PAPER, [CUT], 75, "cut_out_en_route"),
        (PAPER, [CUT, {}], 75, "cut_out_en_route"),
        (PAPER, [switch("cut_out", (60, 7)), switch("cut_in", (44, 7))], 75, "cut_out_en_route"),
        (PAPER, [CUT, switch("cut_in", (16, 7)), WEAK], NEEDED, None),
        (PAPER, [WEAK], NEEDED, None),
        (PAPER, [WEAK, switch("cut_out", (4, 7))], NEEDED, None),
        (PAPER, [WEAK, {"ground": "pick_up"}, switch("cut_out", (4, 7))], 75, "pick_up"),
        (PAPER | {"ground": "pick_up"}, [WEAK], 75, "pick_up"),
        (PAPER | {"ground": "heavy_empties"}, [CUT], 75, "cut_out_en_route"),
        (PAPER | {"ground": "other_listed"}, [CUT], 75, "cut_out_en_route"),
        (PAPER, [switch("cut_out", (4, 7)), WEAK], NEEDED, None),
        (
            PAPER,
            [switch("cut_out", (4, 7)) | {"hand_brake_axles": 0, "skid_shoes": 0}, WEAK | {"skid_shoes": 20}],
            NEEDED,
            None,
        ),
        (PAPER, [CUT, move("attach", 1000, 48, [(48, 3.5)])], BELIED, "cut_out_en_route"),
        (
            PAPER,
            [CUT, move("attach", 1000, 48, [(48, 3.5)]), move("detach", 1000, 48, [(48, 3.5)])],
            75,
            "cut_out_en_route",
        ),
    ],
)
def test_a_cut_out_brake_is_the_ground_only_while_it_is_why_the_train_is_short(train, changes, expected, ground):
    line = travel(train, *changes)
    assert (standing(line), line.journey.request["ground"]) == (expected, ground)


@pytest.mark.parametrize(
    ("changes", "note"),
    [
        ([WEAK | {"ground": "other_listed", "ground_note": "a"}, {}], "a"),
        ([WEAK | {"ground": "other_listed"}, {"ground_note": "b"}], "b"),
        ([CUT | {"ground_note": "c"}], "c"),
    ],
)
def test_the_note_of_a_ground(changes, note):
    line = travel(PAPER, *changes)
    assert (standing(line), line.journey.request["ground_note"]) == (75, note)


def owing(*fields):
    return [f"{field}:still_needed" for field in fields]


UNAPPLIED = ["kind:change_incomplete"]
SHARED = PAPER | {"composite_percent": 50}
FIFTY = move("attach", 1000, 50, [(50, 7)])
LOADED = move("attach", 2800, 100, [(100, 10)])
MENDED = {II: 110}


@pytest.mark.parametrize(
    ("train", "change", "owed", "payment"),
    [
        (PAPER, move("attach", tail_wagon=None), owing("tail_wagon"), {"tail_wagon": "2"}),
        (LIST, attach(wagon()), owing("tail_wagon"), on("detach", 21)),
        (UNTARED, on("detach", 1), owing("train_mass_t"), {"train_mass_t": 1381}),
        (UNTARED, on("detach", 1), owing("train_mass_t"), on("detach", 1, train_mass_t=1332)),
        (SHARED, FIFTY, owing("composite_percent"), {"composite_percent": 60}),
        (SHARED, FIFTY, owing("composite_percent"), move("detach", composite_percent=50)),
        (
            EMPTIES,
            move("attach", 3800, 140, [(140, 10)]) | {"mass_t": 4400},
            owing("category"),
            {"category": "freight_loaded"},
        ),
        (JOINED_PAPER, move("attach"), owing("consists"), {"consists": consists((2000, 700), (2080, 728))}),
        (JOINED_PAPER, move("attach"), owing("consists"), {"category": "heavy_head_tail"}),
        (LIST | {"consists": consists((740, 280), (740, 280))}, attach(NEW), owing("consists"), {"joined_after": [9]}),
        (PAPER, move("attach", mass_t=None), UNAPPLIED, move("attach")),
        (PAPER, {"kind": "cut_out", "groups": [{"axles": 4}]}, UNAPPLIED, switch("cut_out", (4, 7))),
        (LIST, attach({"load_t": 0}), UNAPPLIED, attach(NEW)),
        (LIST, {"kind": "detach"}, UNAPPLIED, on("detach", 1)),
        (
            JOINED_PAPER,
            switch("cut_out", (1, 7)) | {"consists": [{"mass_t": 2000}]},
            UNAPPLIED,
            switch("cut_out", (1, 7)),
        ),
        (PAPER, move("attach", category="freight_empty"), UNAPPLIED, move("attach")),
    ],
)
def test_what_a_line_of_bad_news_leaves_out_is_owed(train, change, owed, payment):
    assert {error.code for error in refusal(train, change)} <= {"required", "wrong_category"}
    line = travel(train, change | LEAK)
    assert standing(line) == failed(II) + owed
    assert standing(travel(line.journey, MENDED)) == owed
    assert travel(line.journey, MENDED, payment).judged.departure.may_go


@pytest.mark.parametrize(
    ("train", "changes", "expected"),
    [
        (TESTED, [{"place": None, TAIL: 3}], failed(TAIL)),
        (TESTED, [{TAIL: 3}, {"place": None, TAIL: 3}], failed(TAIL)),
        (PAPER, [WEAK | {"tail_wagon": None}], owing("tail_wagon") + NEEDED),
        (
            PAPER,
            [WEAK | {"tail_wagon": None}, move("attach", 400, 40, [(40, 7)], tail_wagon=None)],
            owing("tail_wagon"),
        ),
        (UNTARED, [attach(wagon(tare_t=None, brake_on=False))], ["cut_out_tail", *owing("train_mass_t", "tail_wagon")]),
        (LIST, [{"kind": "attach", "meeting_wagon": "21"} | LEAK], failed(II) + UNAPPLIED),
        (STEEP, [{"kind": "detach", "hand_brake_axles": 8}], FAILED + UNAPPLIED),
        (STEEP, [{"kind": "attach", "hand_brake_axles": 204} | LEAK], failed(II) + UNAPPLIED),
        (JOINED_PAPER, [move("attach") | LEAK, MENDED | {"consists": []}], owing("consists")),
        (PAPER, [{"kind": "detach"} | LEAK, {"kind": "attach"} | LEAK], failed(II) + UNAPPLIED * 2),
    ],
)
def test_bad_news_is_recorded_whatever_is_missing(train, changes, expected):
    assert standing(travel(train, *changes)) == expected


@pytest.mark.parametrize(
    ("train", "changes", "field"),
    [
        (TESTED, [{TAIL: 3}, {"place": None}], "place"),
        (LIST, [on("cut_out", 20), {"place": None}], "place"),
        (PAPER, [move("attach", 800) | LEAK], "mass_t"),
        (PAPER, [move("attach", rows=[(4, 28)]) | LEAK], "groups[1].pressing_tf"),
        (UNTARED, [on("detach", 1, train_mass_t=900) | LEAK], "train_mass_t"),
        (SHARED, [FIFTY | {"composite_percent": 61} | LEAK], "composite_percent"),
        (UNTARED, [on("detach", 1) | LEAK, {"train_mass_t": 1380.9}], "train_mass_t"),
        (UNTARED, [on("detach", 1) | LEAK, attach(NEW), {"train_mass_t": 1403.9}], "train_mass_t"),
        (SHARED, [FIFTY | LEAK, {"composite_percent": 60.1}], "composite_percent"),
    ],
)
def test_old_news_or_impossible_figures_do_not_make_a_line(train, changes, field):
    assert [error.field for error in refusal(train, *changes)] == [field]


@pytest.mark.parametrize(
    ("train", "changes", "name", "figure"),
    [
        (UNTARED, [on("detach", 1) | LEAK], "mass_t", 1406),
        (UNTARED, [attach(wagon(50, tare_t=None), after_position=0) | LEAK], "mass_t", 1544),
        (UNTARED, [on("detach", 1) | LEAK, {"train_mass_t": 1400}], "mass_t", 1400),
        (UNTARED, [on("detach", 1) | LEAK, attach(NEW), {"train_mass_t": 1404}], "mass_t", 1404),
        (SHARED, [FIFTY | LEAK], "composite_percent", 60),
        (SHARED, [FIFTY | LEAK, {"composite_percent": 40}], "composite_percent", 40),
        (EMPTIES, [move("attach", 690, 120, [(120, 3.5)]) | LEAK], "category", "joined_empty"),
        (PAPER, [move("attach", mass_t=None, category="heavy_head_tail") | LEAK], "category", "freight_loaded"),
        (PAPER, [move("attach", mass_t=None) | LEAK], "tail_wagon", IDENTITY["tail_wagon"]),
        (LIST, [{"kind": "attach", "joined_after": [20]} | LEAK], "joined_after", None),
        (PAPER, [{"kind": "attach", "hand_brake_axles": 200} | LEAK], "hand_brake_axles", 200),
    ],
)
def test_the_figures_meanwhile(train, changes, name, figure):
    assert travel(train, *changes).journey.request[name] == figure


def test_an_unapplied_change_is_named():
    line = travel(PAPER, {"kind": "detach"} | LEAK)
    assert says(line.judged.departure.bans[-1].finding.message, "“Wagons detached”")
    assert (line.words, line.change["kind"]) == (None, "detach")


def test_a_banned_line_does_not_read_as_leave_to_go():
    train = TESTED | {"three_aspect_block": True, "descent_permille": 6}
    allowed = travel(train, {II: 80}).judged.result
    assert (allowed.verdict, allowed.max_speed_kmh, allowed.plain_speed_kmh) == ("provided", 90, 80)
    assert [finding.code for finding in allowed.findings] == ["tightness_changed", "green_signal"]
    result = travel(train, switch("cut_out", (4, 7)) | LEAK).judged.result
    assert (result.verdict, result.max_speed_kmh, result.plain_speed_kmh, result.stopping) == ("refused", *[None] * 3)
    assert [f.code for f in result.findings] == ["measurement_failed", "placement_unchecked", "tightness_changed"]
    assert [(f.code, f.severity) for f in travel(PAPER, WEAK).judged.result.findings] == [("ground_needed", "blocking")]


def test_what_is_no_object_is_no_line():
    assert [error.code for error in errors_of(follow, start(PAPER), [], NORMS)] == ["not_an_object"]


def on_record(request):
    """A certificate that was issued before its figures were doubted, with nothing remembered beside it."""
    return Journey.resume(IDENTITY | request, {"readings": {}})


def test_a_fault_that_was_on_record_forbids_departure_and_does_not_stop_lines():
    journey = on_record(listed([wagon(0), wagon(pressing_tf=28), *[wagon(0)] * 9]))
    assert journey == replace(journey, holding_failed=False, cut_out={}, owed={}, stroke_on_tail=False)
    assert standing(travel(journey, on("detach", 1))) == ["wagons[0].pressing_tf:implausible"]
    assert standing(travel(journey, on("detach", 2))) == 80
    misfit = on_record(PAPER | {"category": "freight_empty", "groups": [{"axles": 200, "pressing_tf": Decimal(12)}]})
    assert standing(travel(misfit, {})) == ["category:wrong_category"]
    assert refusal(misfit, {"category": "freight_empty_400"})[0].code == "wrong_category"
    joined = on_record(JOINED_PAPER | {"category": "joined_empty"})
    assert standing(travel(joined, switch("cut_out", (1, 7)))) == ["category:wrong_category"]


def test_a_train_that_no_category_fits_is_refused():
    train = paper(15990, 800, (800, 7), category="heavy_last_third")
    assert says(refusal(train, move("attach"))[0].message, "No category")


def test_a_stroke_in_the_list_keeps_its_own_stage():
    """140 mm is within a coach's limits only at full service, and 100 mm only at the first step."""
    train = EXPRESS | {"wagons": [coach(stroke_mm=140)] * 12, "stroke_stage": "full_service"}
    line = travel(train, {STROKE: 100})
    assert standing(line) == 160
    assert line.journey.request["wagons"][-1]["stroke_mm"] is None


def test_a_stroke_on_the_way_leaves_the_last_wagon_otherwise_as_it_was():
    assert travel(LIST, {STROKE: 60}).journey.request["wagons"] == start(LIST).request["wagons"]


def test_a_good_voltage_stands_while_the_brake_works():
    test = travel(EXPRESS | {VOLTAGE: 45}, {}).judged.departure.test
    assert [m.status for m in test if m.field == VOLTAGE] == ["passed"]


def test_wagons_may_be_named_by_number_wherever_by_position():
    wagons = [wagon(10 * at, tare_t=None, number=str(at), hand_brake=at < 3) for at in range(1, 6)]
    train = listed(wagons, mass_t=270, hand_brake_axles=8, tail_wagon="5")
    by_number, by_position = (
        travel(train, {"kind": "detach"} | named | LEAK) for named in ({"numbers": ["2"]}, {"positions": [2]})
    )
    assert by_number.journey == by_position.journey
    assert (by_number.journey.request["mass_t"], by_number.journey.request["hand_brake_axles"]) == (226, 4)


def test_an_unapplied_change_applies_none_of_its_figures():
    line = travel(PAPER, move("attach", mass_t=None, hand_brake_axles=204) | LEAK)
    assert line.journey.request == start(PAPER).request


def test_the_tail_wagon_cannot_become_another_kind_to_pass_its_stroke():
    (error,) = refusal(TESTED, {STROKE: 95}, {STROKE: 95, "tail_brake": "cast_iron"})
    assert (error.field, error.code) == ("tail_brake", "impossible_change")


DEAD, ALIVE = {"tail_brakes_work": False}, {"tail_brakes_work": True}


@pytest.mark.parametrize(
    ("changes", "cut_out"),
    [
        ([DEAD, {"reversed": True} | ALIVE], [1, 2]),
        ([DEAD, attach(NEW, **ALIVE)], [19, 20]),
        ([DEAD, on("cut_out", 20), {"reversed": True}], [1]),
        ([DEAD, on("detach", 20)], []),
        ([DEAD, on("detach", 1)], []),
        ([DEAD, ALIVE, {"reversed": True}], []),
        ([{"reversed": True}], []),
    ],
)
def test_last_wagons_that_failed_do_not_brake_by_standing_elsewhere(changes, cut_out):
    wagons = travel(LIST, *changes).judged.train.wagons
    assert [at for at, one in enumerate(wagons, 1) if not one.brake_on] == cut_out


def test_a_slip_in_the_number_does_not_lift_a_wrong_tail():
    first, last = (LIST["wagons"][at]["number"] for at in (0, -1))
    (error,) = refusal(LIST, {"tail_wagon": first}, {"tail_wagon": last[:-1]})
    assert (error.field, error.code) == ("tail_wagon", "impossible_change")
    assert standing(travel(LIST, {"tail_wagon": first}, {"tail_wagon": last})) == 80
    assert standing(travel(LIST, {"tail_wagon": last[:-1]})) == 80


@pytest.mark.parametrize("change", [{}, switch("cut_out", (1, 7))])
def test_retyping_the_consists_does_not_strengthen_the_weakest(change):
    (error,) = refusal(JOINED_PAPER, change | {"consists": consists((2000, 700), (2000, 697))})
    assert (error.field, error.code) == ("consists", "impossible_change")


def test_a_fall_of_pressure_entered_for_a_freight_train_is_queried_once():
    states = [travel(TESTED, *lines).judged.departure.test_state for lines in ([{FALL: 0.1}], [{FALL: 0.1}, {}])]
    assert states == ["incomplete", "passed"]
