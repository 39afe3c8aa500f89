"""What a line does to the consist, and the changes that cannot have happened."""

from decimal import Decimal

import pytest

from calculations.core.train.changes import CHANGE, apply_change
from calculations.core.train.request import TRAIN
from calculations.portable.examples import made_up_number
from tests.trains import coach, consists, grouped, groups, listed, paper, wagon

from .helpers import errors_of, refusal, says, standing, travel

N = [made_up_number(serial) for serial in range(40)]
# Twenty wagons of 74 t and 28 tf: 1,480 t, 560 tf.
LIST = listed([wagon(50, number=N[at]) for at in range(1, 21)], tail_wagon=N[20])
UNTARED = listed([wagon(50, tare_t=None)] * 20, mass_t=1480)
PAPER = paper(4000, 200, (200, 7))
MIXED_ROWS = paper(3000, 200, (100, 3.5), (92, 7))
NEW = wagon(0, number=N[30])


def move(kind, mass_t=80, axles=4, rows=((4, 7),), **fields):
    return {"kind": kind, "mass_t": mass_t, "axles": axles, "groups": groups(*rows), "tail_wagon": "1"} | fields


def switch(kind, *rows):
    return {"kind": kind, "groups": groups(*rows)}


def on(kind, *positions, **fields):
    return {"kind": kind, "positions": list(positions)} | fields


def attach(*wagons, **fields):
    return {"kind": "attach", "wagons": list(wagons)} | fields


@pytest.mark.parametrize(
    ("train", "changes", "totals", "words"),
    [
        (LIST, [{}], (1480, 80, 560), "None"),
        (LIST, [on("cut_out", 3, 4)], (1480, 80, 504), f"No {N[3]}, {N[4]} (positions 3-4)"),
        (LIST, [{"kind": "cut_out", "numbers": [N[7], N[1]]}], (1480, 80, 504), f"No {N[1]}, {N[7]} (positions 1, 7)"),
        (LIST, [on("cut_out", 3, 4), on("cut_in", 4)], (1480, 80, 532), f"No {N[4]} (position 4)"),
        (LIST, [on("detach", 20)], (1406, 76, 532), f"No {N[20]} (position 20)"),
        (LIST, [{"kind": "detach", "numbers": [N[2]]}], (1406, 76, 532), f"No {N[2]} (position 2)"),
        (LIST, [attach(NEW)], (1504, 84, 574), f"No {N[30]} (position 21)"),
        (LIST, [attach(NEW, after_position=20)], (1504, 84, 574), f"No {N[30]} (position 21)"),
        (LIST, [attach(wagon(), wagon(0), after_position=0)], (1588, 88, 602), "positions 1-2"),
        (LIST, [{"reversed": True}], (1480, 80, 560), "the train has reversed"),
        (LIST | {"mass_t": 1500}, [on("detach", 1)], (1426, 76, 532), f"No {N[1]} (position 1)"),
        (LIST | {"mass_t": 1500}, [attach(NEW)], (1524, 84, 574), f"No {N[30]} (position 21)"),
        (UNTARED, [on("detach", 1, train_mass_t=1405)], (1405, 76, 532), "position 1"),
        (PAPER, [move("attach")], (4080, 204, 1428), "80 t, axles: 4"),
        (PAPER, [move("attach", 24, rows=())], (4024, 204, 1400), "24 t, axles: 4"),
        (PAPER, [move("detach", 108)], (3892, 196, 1372), "108 t, axles: 4"),
        (paper(1120, 40, (40, 10)), [move("detach", 112, rows=[(4, 10)])], (1008, 36, 360), "112 t, axles: 4"),
        (PAPER, [switch("cut_out", (4, 7), (4, 7))], (4000, 200, 1344), "axles: 8"),
        (PAPER, [switch("cut_out", (200, 7))], (4000, 200, 0), "axles: 200"),
        (PAPER, [switch("cut_out", (8, 7)), switch("cut_in", (4, 7))], (4000, 200, 1372), "axles: 4"),
        (MIXED_ROWS, [switch("cut_in", (8, 8.5))], (3000, 200, 1062), "axles: 8"),
        (paper(3000, 200, (196, 10)), [switch("cut_in", (4, 10))], (3000, 200, 2000), "axles: 4"),
        (
            PAPER,
            [switch("cut_out", (8, 7)), move("detach", 80, rows=()), switch("cut_in", (4, 7))],
            (3920, 196, 1372),
            "axles: 4",
        ),
        (
            PAPER,
            [switch("cut_out", (4, 7)), move("detach", rows=()), move("attach", 24, rows=()), switch("cut_in", (4, 3))],
            (3944, 200, 1384),
            "axles: 4",
        ),
    ],
)
def test_the_train_after_a_change(train, changes, totals, words):
    line = travel(train, *changes)
    after = line.judged.result.totals
    assert (after.mass_t, after.axles, after.actual_tf) == totals
    assert str(line.words) == words


@pytest.mark.parametrize(
    ("train", "changes", "error", "words"),
    [
        (LIST, [{"kind": None}], "kind:required", ()),
        (LIST, [{"place": None}], "place:required", ()),
        (LIST, [{"tightness_ii_s": -1, "tail_pressure_kgf_cm2": 1}], "tightness_ii_s:out_of_range", ()),
        (LIST, [{"kind": "cut_out"}], "positions:required", ()),
        (LIST, [{"positions": [1]}], "positions:conflict", ()),
        (LIST, [on("detach", 1, after_position=0)], "after_position:conflict", ()),
        (LIST, [on("cut_out", 1, numbers=[N[1]])], "numbers:conflict", ()),
        (PAPER, [switch("cut_out", (4, 7)) | {"numbers": [N[1]]}], "numbers:conflict", ()),
        (PAPER, [{"reversed": True}], "reversed:conflict", ()),
        (PAPER, [switch("cut_out", (4, 7)) | {"composite_percent": 50}], "composite_percent:conflict", ()),
        (LIST, [{"kind": "detach", "numbers": [N[1], N[30]]}], "numbers:impossible_change", (f"have {N[30]},",)),
        (LIST, [on("cut_out", 1, 2, 21)], "positions:impossible_change", ("only 20",)),
        (LIST, [attach(NEW, after_position=21)], "after_position:impossible_change", ("only 20",)),
        (LIST, [on("cut_in", 2)], "positions:impossible_change", ("wagon 2 ",)),
        (LIST, [on("cut_out", 2), {"kind": "cut_out", "numbers": [N[2], N[3]]}], "numbers:impossible_change", ("2 ",)),
        (listed([wagon(0, through_pipe=True)] + [wagon(0)] * 9), [on("cut_out", 1)], "positions:impossible_change", ()),
        (LIST, [on("detach", *range(1, 21))], "positions:impossible_change", ("no wagon",)),
        (LIST, [attach()], "wagons:required", ()),
        (LIST, [attach({"load_t": 0})], "wagons[0].shoes:required", ()),
        (LIST, [attach(NEW, wagon(number=N[5]))], "wagons:impossible_change", (f": {N[5]} would",)),
        (LIST, [attach(wagon(pressing_tf=28), after_position=0)], "wagons[0].pressing_tf:implausible", ()),
        (LIST, [attach(wagon())], "tail_wagon:required", ()),
        (UNTARED, [on("detach", 1)], "train_mass_t:required", ()),
        (PAPER, [move("attach", tail_wagon=None)], "tail_wagon:required", ()),
        (PAPER, [move("attach", mass_t=None)], "mass_t:required", ()),
        (PAPER, [move("attach", rows=[(4, 28)])], "groups[1].pressing_tf:implausible", ()),
        (PAPER, [move("attach", rows=[(5, 7)])], "groups:impossible_change", ("5 braked", "of 4")),
        (PAPER, [move("detach", rows=[(3, 7)])], "groups:impossible_change", ("197 braked", "of 196")),
        (PAPER, [move("attach", 800)], "mass_t:impossible_change", ("200 t an axle",)),
        (PAPER, [move("detach", 109)], "mass_t:impossible_change", ("4 axles", "109 t")),
        (paper(1080, 40, (40, 10)), [move("detach", 109, rows=[(4, 10)])], "mass_t:impossible_change", ("109 t",)),
        (PAPER, [move("detach", 4000, 196, [(196, 7)])], "mass_t:impossible_change", ("no wagon",)),
        (PAPER, [move("detach", 3900, 200, [(200, 7)])], "mass_t:impossible_change", ("no wagon",)),
        (PAPER, [switch("cut_out")], "groups:required", ()),
        (PAPER, [{"kind": "cut_out", "groups": [{"axles": 4}]}], "groups[0].pressing_tf:required", ()),
        (PAPER, [switch("cut_out", (1, 5))], "groups:impossible_change", ("fewer", "5 tf")),
        (PAPER, [switch("cut_in", (4, 7))], "groups:impossible_change", ("204 braked",)),
        (PAPER, [switch("cut_out", (8, 7)), switch("cut_in", (1, 8.5))], "groups:impossible_change", ("8.5 tf",)),
        (MIXED_ROWS, [switch("cut_in", (4, 9))], "groups:impossible_change", ("9 tf were not",)),
        (
            MIXED_ROWS,
            [switch("cut_out", (8, 3.5)), switch("cut_in", (9, 7))],
            "groups:impossible_change",
            ("7 tf were not",),
        ),
        (
            PAPER,
            [move("attach", rows=[(4, 10)]), switch("cut_out", (4, 10), (4, 7))] + [switch("cut_in", (4, 10))] * 2,
            "groups:impossible_change",
            ("10 tf were not",),
        ),
        (PAPER | {"composite_percent": 50}, [move("detach")], "composite_percent:required", ()),
        (PAPER | {"composite_percent": 100}, [move("attach")], "composite_percent:required", ()),
        (PAPER, [{"reservoir_l": 1799}], "reservoir_l:implausible", ("1800",)),
        (PAPER | {"reservoir_l": 2000}, [{"reservoir_l": 1999}], "reservoir_l:impossible_change", ("2000",)),
        (LIST, [{"joined_after": [1, 2, 20]}], "joined_after:conflict", ()),
        (PAPER, [{"joined_after": [1]}], "joined_after:conflict", ()),
        (LIST, [{"meeting_wagon": "21"}], "meeting_wagon:impossible_change", ()),
    ],
)
def test_a_line_that_is_refused(train, changes, error, words):
    (found,) = refusal(train, *changes)
    assert f"{found.field}:{found.code}" == error
    assert says(found.message, *words)


@pytest.mark.parametrize(
    ("train", "change", "least", "most"),
    [
        # A tonne either way for each wagon; ten more for a coach, whose class gives its load.
        (LIST, on("detach", 1, 2), 1330, 1334),
        (LIST, attach(NEW, wagon(number=N[31])), 1586, 1590),
        (LIST, attach(coach(load_t=None, coach_class="soft"), after_position=0), 1525, 1547),
        # An unknown tare that comes is 2.5 to 25 t an axle. One that leaves is 2.5 t an axle to twice the mean of 24 t.
        (UNTARED, attach(wagon(50, tare_t=None), after_position=0), 1539, 1631),
        (UNTARED, on("detach", 1), 1381, 1421),
        (UNTARED, on("detach", 1, 2), 1282, 1362),
    ],
)
def test_the_new_mass_must_follow_from_the_moved_wagons(train, change, least, most):
    for mass_t in (least - 0.1, most + 0.1):
        (error,) = refusal(train, change | {"train_mass_t": mass_t})
        assert error.field == "train_mass_t"
        assert says(error.message, f"from {least} to {most} t")
    assert travel(train, change | {"train_mass_t": most}).judged.result.totals.mass_t == most
    assert travel(train, change | {"train_mass_t": least}).journey.request["mass_t"] == least


@pytest.mark.parametrize(
    ("share", "kind", "most"),
    [(50, "attach", 60), (0, "attach", 20), (40, "detach", 54), (90, "detach", 100), (None, "attach", 100)],
)
def test_the_composite_share_can_change_only_so_far(share, kind, most):
    """Fifty axles come to two hundred, or leave them."""
    train, change = PAPER | {"composite_percent": share}, move(kind, 1000, 50, [(50, 7)])
    assert travel(train, change | {"composite_percent": most}).judged.result.totals.composite_percent == most
    if most < 100:
        (error,) = refusal(train, change | {"composite_percent": most + 0.1})
        assert says(error.message, f"{most} % at most")


def test_a_share_that_cannot_have_changed_is_not_asked_for():
    assert travel(PAPER | {"composite_percent": 100}, move("detach")).judged.result.totals.composite_percent == 100
    assert travel(PAPER | {"composite_percent": 50}, switch("cut_out", (4, 7))).journey.owed == {}


STATED = {"from_forming_station": True, "has_heavy_wagons": True, "symmetric_rigging": True}


@pytest.mark.parametrize(
    ("change", "expected"),
    [
        ({}, (True, True, True)),
        (switch("cut_out", (4, 7)), (False, True, True)),
        (move("attach"), (False, True, False)),
        (move("detach"), (False, False, True)),
        (move("detach", has_heavy_wagons=True), (False, True, True)),
    ],
)
def test_what_was_stated_of_the_train_lasts_only_while_it_must_be_true(change, expected):
    request = travel(PAPER | STATED, change).journey.request
    assert tuple(request[name] for name in STATED) == expected


@pytest.mark.parametrize(
    ("changes", "tail", "brake"),
    [
        ([on("cut_out", 1)], N[20], "bogie"),
        ([on("detach", 1)], N[20], "bogie"),
        ([on("detach", 20)], N[19], None),
        ([attach(NEW, tail_brake="cast_iron")], N[30], "cast_iron"),
        ([attach(wagon(), tail_wagon="7")], "7", None),
        ([{"reversed": True}], N[1], None),
    ],
)
def test_the_tail_wagon(changes, tail, brake):
    request = travel(LIST | {"tail_brake": "bogie"}, *changes).journey.request
    assert (request["tail_wagon"], request["tail_brake"]) == (tail, brake)


@pytest.mark.parametrize(
    ("then", "expected"),
    [
        ({}, ["tail_wagon:measurement_failed"]),
        (on("detach", 20), ["tail_wagon:measurement_failed"]),
        (on("detach", 1, 20), 80),
        ({"reversed": True}, 80),
        ({"tail_wagon": N[20]}, 80),
    ],
)
def test_a_list_that_is_the_wrong_way_round(then, expected):
    assert standing(travel(LIST, {"tail_wagon": N[1]}, then)) == expected


JOINED = LIST | {"category": "joined_common_pipe", "joined_after": [8]}


@pytest.mark.parametrize(
    ("change", "joints"),
    [
        (on("detach", 8, 9), [7]),
        (on("detach", *range(1, 9)), None),
        (on("detach", *range(1, 8)), [1]),
        (on("detach", *range(9, 21)), None),
        (attach(NEW, wagon(), after_position=8), [10]),
        (attach(NEW, after_position=9), [8]),
        ({"reversed": True}, [12]),
        ({"joined_after": [5]}, [5]),
        ({"consists": consists((740, 280), (740, 280))}, None),
    ],
)
def test_the_joint_moves_with_its_wagons(change, joints):
    assert travel(JOINED, change).journey.request["joined_after"] == joints


HALVES = consists((2000, 720), (2000, 680))
JOINED_PAPER = PAPER | {"category": "joined_common_pipe", "consists": HALVES}


@pytest.mark.parametrize(
    ("train", "changes", "pressings"),
    [
        (JOINED_PAPER, [{}], [720, 680]),
        (JOINED_PAPER, [{"consists": []}], [720, 680]),
        (JOINED_PAPER, [switch("cut_out", (4, 7))], [720, 652]),
        (JOINED_PAPER, [switch("cut_out", (100, 7))], [700, 0]),
        (JOINED_PAPER, [switch("cut_out", (4, 7)) | {"consists": consists((2000, 692), (2000, 680))}], [692, 680]),
        # The small consist is the stronger, and would be the weaker for this loss.
        (JOINED_PAPER | {"consists": consists((3500, 1220), (500, 180))}, [switch("cut_out", (4, 7))], [1220, 152]),
    ],
)
def test_a_loss_goes_to_the_weakest_consist(train, changes, pressings):
    assert [consist["actual_tf"] for consist in travel(train, *changes).journey.request["consists"]] == pressings


@pytest.mark.parametrize(
    "change",
    [
        move("attach"),
        move("detach"),
        move("detach", category="joined_common_pipe"),
        move("detach", category="joined_separate_pipes"),
        move("attach", category="freight_loaded"),
    ],
)
def test_consists_are_stated_anew_when_wagons_move(change):
    assert [(error.field, error.code) for error in refusal(JOINED_PAPER, change)] == [("consists", "required")]


def test_a_joined_train_may_be_split_or_described_by_its_list():
    assert standing(travel(JOINED_PAPER, move("detach", 2000, 100, [(100, 7)], category="freight_loaded"))) == 80
    by_consists = LIST | {"category": "heavy_head_tail", "consists": consists((740, 280), (740, 280))}
    assert standing(travel(by_consists, on("detach", 1, joined_after=[9]))) == 75
    assert travel(by_consists, {"joined_after": [9]}).journey.request["consists"] is None
    assert refusal(by_consists, on("detach", 1, category="heavy_head_tail"))[0].field == "consists"


EMPTIES = paper(1380, 240, (240, 3.5), category="freight_empty")
HEAVY = PAPER | {"category": "heavy_head_tail"}
FRIDGES = listed([wagon(0, type="refrigerator", shoes="composite")] * 10, category="refrigerated_100")


@pytest.mark.parametrize(
    ("train", "change", "speed"),
    [
        (EMPTIES, {"category": "passenger_120"}, None),
        (EMPTIES, {"category": "mixed"}, None),
        (EMPTIES, {"category": "refrigerated_100"}, None),
        (HEAVY, {"category": "freight_loaded"}, None),
        (HEAVY, move("detach", category="freight_loaded"), 80),
        (PAPER, {"category": "heavy_head_tail"}, 75),
        (EMPTIES, {"category": "freight_120"}, 100),
        (EMPTIES | {"category": "freight_loaded"}, {"category": "freight_empty"}, 100),
        (EMPTIES | {"category": "refrigerated_100"}, {"category": "refrigerated_120"}, 120),
        (FRIDGES | {"category": "freight_empty"}, {"category": "refrigerated_100"}, 100),
    ],
)
def test_a_change_of_category(train, change, speed):
    if speed:
        assert standing(travel(train, change)) == speed
    else:
        assert [(error.field, error.code) for error in refusal(train, change)] == [("category", "impossible_change")]


UNCOUNTED = {"category": "passenger_120", "descent_permille": 6, "mass_t": 900, "axles": 64, "without_counting": True}
UNCOUNTED |= {"locomotives": [{"series": "ЧС7"}], "locomotive_series": "ЧС7"}


@pytest.mark.parametrize("figures", [{}, {"groups": []}])
def test_a_train_taken_without_counting_cannot_change(figures):
    assert standing(travel(UNCOUNTED | figures, {})) == 120
    assert standing(travel(UNCOUNTED | figures, switch("cut_out", (4, 10)), {})) == ["kind:recount_needed"]


@pytest.mark.parametrize(
    ("figures", "change"),
    [
        ({"groups": groups((64, 10))}, switch("cut_out", (4, 10))),
        ({"mass_t": None, "axles": None, "wagons": [coach()] * 16}, on("cut_out", 1)),
    ],
)
def test_one_that_has_figures_is_counted_from_then_on(figures, change):
    line = travel(UNCOUNTED | figures, change)
    assert (line.judged.result.totals.actual_tf, line.journey.request["without_counting"]) == (600 + 96, False)


def test_applying_a_change_alone():
    change = CHANGE.clean(switch("cut_out", (4, 7)) | {"place": "Тайга", "reversed": False})
    request = TRAIN.clean(grouped(70))
    assert apply_change(request, change)[0]["groups"] == groups((96, Decimal(7)))
    assert request == TRAIN.clean(grouped(70))
    (error,) = errors_of(apply_change, request | {"groups": None}, change)
    assert (error.field, error.code) == ("kind", "impossible_change")


def test_no_more_can_be_cut_in_than_is_left_in_the_train():
    line = travel(PAPER, switch("cut_out", (12, 7)), move("detach", 240, 12, [(4, 7)]))
    assert line.journey.cut_out == {7: 4}
    assert travel(PAPER, switch("cut_out", (4, 7)), move("attach", rows=()), move("detach")).journey.cut_out == {7: 4}


def test_the_weakest_consist_is_the_weakest_for_its_mass():
    train = JOINED_PAPER | {"consists": consists((3500, 1160), (500, 240))}
    line = travel(train, switch("cut_out", (4, 7)))
    assert [consist["actual_tf"] for consist in line.journey.request["consists"]] == [1132, 240]


def test_a_stored_request_has_no_blanks():
    assert None not in travel(LIST, {}).journey.plain_request["wagons"][0].values()


def test_a_gain_must_say_which_consist_has_it():
    out, back = switch("cut_out", (4, 7)), switch("cut_in", (4, 7))
    assert [(error.field, error.code) for error in refusal(JOINED_PAPER, out, back)] == [("consists", "required")]
    assert standing(travel(JOINED_PAPER, out, back | {"consists": JOINED_PAPER["consists"]})) == 75


def test_cutting_in_counts_a_wagon_whose_stroke_is_mended():
    train = listed([wagon(50, stroke_mm=240), *[wagon(50, stroke_mm=60)] * 19])
    assert travel(train, on("cut_in", 1)).judged.result.totals.actual_tf == 560
    assert [error.field for error in refusal(train, on("cut_in", 20))] == ["positions"]
