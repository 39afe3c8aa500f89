"""The reasoning that goes with a verdict: each step's figures, words and grade, and the findings on pressing."""

from dataclasses import replace
from decimal import Decimal

import pytest

from calculations.core.train import Train, check
from tests.trains import SPECIMEN, coach, consists, grouped, listed, paper, wagon

from .helpers import NORMS, result_of, says

PASSENGER = paper(800, 64, (64, 10), category="passenger_120", locomotives=[{"series": "ЧС7"}])
UNCOUNTED = PASSENGER | {"groups": None, "without_counting": True}
ALLOWED = grouped(31, mass_t=2200, composite_percent=80)
JOINED = paper(4000, 200, (200, 7), category="joined_common_pipe", consists=consists((2000, 790), (2000, 610)))
LONG = paper(2400, 400, (320, 3.5), category="freight_empty_400")
FAST = listed([coach(), coach(shoes="cast_iron")], category="passenger_130", multiple_unit=True)


@pytest.mark.parametrize(
    ("train", "code", "figures", "words", "grade"),
    [
        (SPECIMEN, "mass", {"mass_t": 4000, "axles": 240, "axle_load_t": Decimal("16.66")}, ["4000 t on 240"], "B"),
        (PASSENGER, "mass", {"mass_t": 972, "axles": 72, "axle_load_t": 12.5}, ["800 t", "172 t", "972 t on 72"], "B"),
        (SPECIMEN, "actual", {"actual_tf": 1630, "brake_axles": 240, "actual_tf_per_100t": 40.75}, ["1630 tf"], "B"),
        (listed([wagon(56)]), "actual", {"actual_tf": 28, "brake_axles": 4, "actual_tf_per_100t": 35}, [], "A"),
        (
            UNCOUNTED,
            "actual",
            {"actual_tf": 584, "brake_axles": 72, "actual_tf_per_100t": Decimal("60.08")},
            ["60"],
            "B",
        ),
        (SPECIMEN, "norm", {"norm_tf_per_100t": 33}, ["33 tf"], "B"),
        (SPECIMEN, "required", {"required_tf": 1320}, ["4000 t × 33", "1320"], "A"),
        (SPECIMEN, "speed", {"descent_permille": 10, "speed_kmh": 80}, ["10 ‰", "80 km/h"], "B"),
        (grouped(40, descent_permille=16), "speed", {"descent_permille": 16, "speed_kmh": None}, ["past the"], "B"),
        (ALLOWED, "composite_allowance", {"norm_tf_per_100t": 31, "required_tf": 682}, ["80 %", "31", "682"], "B"),
        (ALLOWED, "speed", {"speed_kmh": 80}, ["allowance", "80"], "B"),
        (ALLOWED | {"edition": "classic"}, "speed", {"descent_permille": 6, "speed_kmh": 80}, [], "A"),
        (
            grouped(30.5),
            "shortfall",
            {"missing_tf_per_100t": 3, "base_speed_kmh": 80, "rate_kmh": 2, "speed_kmh": 70},
            ["80 − 2 × 3", "of 5", "70 km/h"],
            "B",
        ),
        (
            grouped(32, descent_permille=16),
            "shortfall",
            {"missing_tf_per_100t": 1, "base_speed_kmh": None, "rate_kmh": 2, "speed_kmh": None},
            ["Short by 1", "past the"],
            "B",
        ),
        # 330.5 tf is 33.03 for each 100 t, and under the 331 required.
        (
            paper(1000.5, 60, (35, 7), (9, 9.5)),
            "shortfall",
            {"missing_tf_per_100t": 1, "base_speed_kmh": 80, "rate_kmh": 2, "speed_kmh": 75},
            [],
            "B",
        ),
        (grouped(28, category="joined_common_pipe"), "at_lowest", {"speed_kmh": 55}, ["55 km/h"], "B"),
        (grouped(27), "lowest", {"lowest_tf_per_100t": 28}, ["lowest permitted 28"], "B"),
        (LONG | {"mass_t": 2600}, "lowest", {"lowest_tf_per_100t": None}, ["may not run short"], "B"),
        (
            grouped(80, category="passenger_160", ep_brake_failed=True),
            "ep_brake_failed",
            {"loss_kmh": 10, "speed_kmh": 150},
            ["10 km/h less"],
            "C",
        ),
        (FAST, "cast_iron_coaches", {"speed_kmh": 120}, ["Wagon 2", "120 km/h"], "B"),
        (grouped(40, three_aspect_block=True), "green_signal", {"speed_kmh": 80}, ["90 km/h", "80 km/h"], "B"),
        (JOINED, "weakest_consist", {"consist": 2, "mass_t": 2000, "actual_tf": 610}, ["610 tf on 2000", "30.5"], "C"),
        (
            LONG,
            "placement",
            {"cut_out_axles": 80, "cut_out_group_axles": 8, "cut_out_before_tail_axles": 4, "braked_tail_wagons": 2},
            ["8 axles", "4 axles", "last 2"],
            "A",
        ),
        (LONG, "long_empty", {"one_in": 4}, ["in 4", "last 5"], "A"),
        (
            SPECIMEN,
            "holding",
            {
                "axles_per_100t": Decimal("0.8"),
                "hand_brake_axles": 32,
                "shoes_per_100t": Decimal("0.3"),
                "skid_shoes": 12,
            },
            ["4000 t × 0.8", "32", "0.3", "12"],
            "A",
        ),
    ],
)
def test_a_step(train, code, figures, words, grade):
    (step,) = [step for step in result_of(train).steps if step.code == code]
    assert (step.figures, step.basis.grade) == (figures, grade)
    assert says(step.message, *words)


def test_the_lowest_speed_is_a_step_only_where_it_binds():
    assert "at_lowest" not in [step.code for step in result_of(grouped(28)).steps]


def edited(code="freight_loaded", **fields):
    return replace(NORMS, categories={**NORMS.categories, code: replace(NORMS.categories[code], **fields)})


UNCONFIRMED = NORMS.categories["freight_loaded"].basis._replace(grade="U")
NEEDS_GROUND = ("ground_needed", "warning")


@pytest.mark.parametrize(
    ("train", "expected", "found", "words"),
    [
        (grouped(32), ("reduced_speed", 75), [NEEDS_GROUND], []),
        (grouped(27), ("refused", None), [("below_lowest", "blocking")], ["28"]),
        (grouped(40, category="heavy_head_tail", descent_permille=12), ("provided", 65), [], []),
        (
            grouped(68, category="passenger_130", multiple_unit=True, descent_permille=11),
            ("provided", None),
            [("speed_set_by_owner", "warning")],
            ["11 ‰"],
        ),
        (
            grouped(32, norms=edited(rates_kmh=(None,) * 3)),
            ("reduced_speed", None),
            [NEEDS_GROUND, ("speed_set_by_owner", "warning")],
            [],
        ),
        (
            grouped(32, norms=edited(rates_kmh=(80,) * 3)),
            ("refused", None),
            [("no_speed_left", "blocking"), NEEDS_GROUND],
            [],
        ),
        (grouped(32, norms=edited(rates_kmh=(79,) * 3, speed_step_kmh=1)), ("reduced_speed", 1), [NEEDS_GROUND], []),
        (grouped(40, norms=edited(basis=UNCONFIRMED)), ("refused", None), [("unconfirmed_norm", "blocking")], []),
        (
            ALLOWED | {"axles": 104},
            ("reduced_speed", 75),
            [NEEDS_GROUND, ("placement_unchecked", "warning"), ("no_allowance", "info")],
            ["not every brake"],
        ),
        (
            grouped(31, mass_t=2100, composite_percent=80),
            ("reduced_speed", 75),
            [NEEDS_GROUND, ("no_allowance", "info")],
            ["over 21 t"],
        ),
        (grouped(31, mass_t=2100, composite_percent=80, has_heavy_wagons=True), ("provided", 80), [], []),
        (
            paper(2700, 100, (100, 8.5), composite_percent=80),
            ("reduced_speed", 75),
            [NEEDS_GROUND, ("no_allowance", "info")],
            ["loaded mode"],
        ),
        (ALLOWED | {"descent_permille": 10}, ("provided", 80), [], []),
        (grouped(40, three_aspect_block=True), ("provided", 90), [("green_signal", "info")], []),
        (grouped(32, three_aspect_block=True), ("reduced_speed", 75), [NEEDS_GROUND], []),
        (
            grouped(80, category="passenger_160", multiple_unit=True, ep_brake_failed=True),
            ("provided", 150),
            [("ep_brake_failed", "warning")],
            [],
        ),
        (FAST, ("provided", 120), [("cast_iron_too_fast", "warning")], []),
    ],
)
def test_findings_on_pressing(train, expected, found, words):
    result = result_of(train)
    assert (result.verdict, result.max_speed_kmh) == expected
    assert [finding[:2] for finding in result.findings] == found
    assert not words or says(result.findings[-1].message, *words)
    assert (result.edition, result.norm_tf_per_100t > 0, result.required_tf > 0) == ("rules-2025", True, True)


def composite(load_t, tare_t=24):
    return wagon(load_t, tare_t=tare_t, shoes="composite", pressing_tf=6.5)


@pytest.mark.parametrize(
    ("train", "verdict"),
    [
        # 26 tf on 84 t is 30.95 for each 100 t.
        (listed([composite(60)] * 5), "reduced_speed"),
        (listed([composite(60)] * 5, has_heavy_wagons=True, mass_t=421), "reduced_speed"),
        (listed([composite(60.1)] + [composite(59)] * 4), "provided"),
        (listed([composite(60, None)] * 5, mass_t=420), "reduced_speed"),
        (listed([composite(60, None)] * 5, mass_t=421), "provided"),
        (listed([composite(84, None)] + [composite(54, None)] * 4, mass_t=420), "reduced_speed"),
    ],
)
def test_a_list_shows_whether_a_wagon_is_heavy(train, verdict):
    assert result_of(train).verdict == verdict


def express(*wagons, category="passenger_140"):
    return listed([*wagons, *[coach(type="coach_4476")] * 9], category=category)


@pytest.mark.parametrize(
    ("train", "speed", "positions"),
    [
        (express(coach(), coach(shoes="cast_iron")), 120, (2,)),
        (express(coach(shoes="cast_iron"), category="passenger_120"), 120, None),
        (express(coach(type="coach_disc", shoes="cast_iron")), 140, None),
        (express(coach(type="coach_ric", shoes="cast_iron")), 120, (1,)),
        (express(coach(type="coach_ric", shoes="cast_iron"), category="passenger_ric_140"), 140, None),
        (express(coach(shoes="cast_iron"), category="passenger_ric_140"), 120, (1,)),
        (grouped(80, category="passenger_140", composite_percent=99.9), 120, ()),
        (grouped(80, category="passenger_140", composite_percent=100), 140, None),
        (grouped(80, category="passenger_140"), 140, None),
        (grouped(80, category="passenger_ric_140", composite_percent=0), 140, None),
        (grouped(80, category="passenger_140", composite_percent=0, descent_permille=11), None, ()),
    ],
)
def test_cast_iron_coaches_never_run_above_120(train, speed, positions):
    result = result_of(train)
    assert result.max_speed_kmh == speed
    assert {f.code: f.positions for f in result.findings}.get("cast_iron_too_fast") == positions


@pytest.mark.parametrize(
    ("train", "grade"),
    [
        (listed([coach()], category="passenger_120", multiple_unit=True), "A"),
        (listed([coach()], category="passenger_120", locomotives=[{"series": "ЭП2К"}]), "C"),
        (listed([wagon()], locomotives=[{"series": "ЭП2К"}]), "A"),
        (listed([wagon(stroke_mm=200)]), "B"),
        (listed([wagon(stroke_mm=240), wagon()]), "B"),
    ],
)
def test_the_actual_pressing_is_as_sure_as_its_weakest_figure(train, grade):
    assert [step.basis.grade for step in result_of(train).steps if step.code == "actual"] == [grade]


@pytest.mark.parametrize(
    ("rows", "actual", "uncounted"),
    [([(64, 7.625)], 584, True), ([(64, 10)], 584, True), ([(64, 7.5)], 576, False)],
)
def test_figures_that_come_to_less_than_is_taken_without_counting_stand(rows, actual, uncounted):
    result = result_of(PASSENGER | {"groups": paper(0, 0, *rows)["groups"], "without_counting": True})
    assert (result.totals.actual_tf, result.totals.uncounted, result.totals.rows == ()) == (
        actual,
        uncounted,
        uncounted,
    )
    assert ("counted_instead" in [finding.code for finding in result.findings]) is not uncounted


def test_rows_are_added_up_by_pressing():
    totals = result_of(PASSENGER | paper(800, 64, (30, 12), (4, 10), (26, 12), category="passenger_120")).totals
    assert (totals.rows, totals.cut_out_axles) == (((10, 4, 40), (12, 64, 768)), 4)


def test_what_comes_with_a_verdict():
    result = result_of(grouped(40, three_aspect_block=True))
    assert (result.plain_speed_kmh, result.actual_tf_per_100t, result.advice, result.stopping.stops) == (
        80,
        40,
        (),
        True,
    )
    assert result_of(grouped(32)).advice[0].figures == {"missing_tf": 10}


@pytest.mark.parametrize("figures", [{"mass_t": Decimal(100)}, {"axles": 4}])
def test_a_train_that_was_not_read_cannot_be_checked(figures):
    with pytest.raises(ValueError, match=r"^A train needs either wagons, or a mass and axles$"):
        check(Train("freight_loaded", Decimal(6), **figures), NORMS)
