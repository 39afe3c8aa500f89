"""Verdict and speed, on both sides of each threshold. Expected values are worked by hand from the norms' tables."""

from decimal import Decimal

import pytest

from tests.trains import CASES, grouped, listed, wagon

from .helpers import faults, findings, outcome, result_of


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["name"])
def test_reference_cases(case):
    result = result_of(case["request"])
    figures = (result.required_tf, result.totals.actual_tf, result.holding.hand_brake_axles)
    assert (result.verdict, result.max_speed_kmh, *figures) == tuple(case["expect"].values())


# code, axles, norm, speed, with three-aspect block, steep, lowest, speeds at the lowest on 6 / 10 / 11 per mille
TABLE = [
    ("passenger_120", 100, 60, 120, 120, 110, 45, (105, 90, 80)),
    ("passenger_130", 100, 68, 130, 130, None, 60, (120, 110, None)),
    ("passenger_140", 100, 78, 140, 140, None, 68, (130, 120, None)),
    ("passenger_160", 100, 80, 160, 160, None, 70, (150, 140, None)),
    ("passenger_ric_140", 100, 70, 140, 140, None, None, None),
    ("passenger_ric_160", 100, 80, 160, 160, None, None, None),
    ("high_speed_disc", 100, 95, 200, 200, None, 80, (160, 150, None)),
    ("high_speed_track_brake", 100, 120, 200, 200, None, 80, (160, 150, None)),
    ("freight_loaded", 100, 33, 80, 90, 70, 28, (70, 70, 60)),
    ("freight_empty", 200, 55, 100, 100, 90, 50, (90, 90, 80)),
    ("freight_empty_400", 400, 44, 90, 90, 80, None, None),
    ("freight_empty_520", 500, 33, 80, 90, 70, None, None),
    ("refrigerated_100", 100, 55, 100, 100, 90, 50, (95, 90, 80)),
    ("refrigerated_120", 100, 60, 120, 120, 100, 50, (110, 100, 80)),
    ("mixed", 100, 44, 90, 90, 80, 38, (80, 75, 65)),
    ("freight_120", 100, 60, 100, 120, 100, 52, (90, 80, 80)),
    ("freight_140_ep", 100, 78, 140, 140, 130, 68, (130, 120, 110)),
    ("freight_140", 100, 78, 120, 140, 110, 68, (110, 100, 90)),
    ("joined_separate_pipes", 100, 33, 60, 60, 60, 28, (50, 50, 50)),
    ("heavy_head_tail", 100, 33, 75, 85, 65, 28, (65, 50, 50)),
    ("joined_common_pipe", 100, 33, 75, 80, 65, 28, (55, 55, 50)),
    ("heavy_last_third", 100, 33, 70, 80, 65, 28, (60, 60, 55)),
    ("joined_empty", 500, 33, 70, 80, 60, 28, (60, 60, 50)),
]


@pytest.mark.parametrize("row", TABLE, ids=lambda row: row[0])
def test_every_category(row):
    code, axles, norm, speed, block, steep, lowest, at_lowest = row

    def at(per_100t, **fields):
        return outcome(grouped(per_100t, axles=axles, mass_t=axles * 5, category=code, **fields))

    assert at(norm, descent_permille=10) == ("provided", speed)
    assert at(norm, descent_permille=10, three_aspect_block=True) == ("provided", block)
    assert at(norm, descent_permille=10.01, three_aspect_block=True) == ("provided", steep)
    assert at(norm - 0.01)[0] == ("reduced_speed" if lowest else "refused")
    if lowest:
        assert [at(lowest, descent_permille=d) for d in (6, 10, 11)] == [("reduced_speed", v) for v in at_lowest]
        assert at(lowest - 0.01) == ("refused", None)


@pytest.mark.parametrize(("category", "last"), [("freight_loaded", 15), ("heavy_head_tail", 12)])
def test_past_the_table_there_is_no_speed(category, last):
    assert outcome(grouped(33, category=category, descent_permille=last))[1] is not None
    beyond = grouped(33, category=category, descent_permille=last + 0.01)
    assert outcome(beyond) == ("provided", None)
    assert "speed_set_by_owner" in findings(beyond)


@pytest.mark.parametrize(
    ("request_", "speed"),
    [
        (grouped(31), 75),
        (grouped(30.99), 70),
        (grouped(32, three_aspect_block=True), 75),
        (grouped(32, three_aspect_block=True, edition="classic"), 85),
        (grouped(55, category="passenger_120"), 115),
        (grouped(55, category="passenger_120", descent_permille=6.01), 110),
        (grouped(94, category="high_speed_disc"), 190),
        (grouped(81, category="high_speed_disc"), 180),
        (grouped(80.99, category="high_speed_disc"), 160),
    ],
)
def test_shortfall(request_, speed):
    assert outcome(request_) == ("reduced_speed", speed)


def test_classic_has_its_own_lowest():
    assert outcome(grouped(54.99, category="passenger_120", edition="classic")) == ("refused", None)


def heavy(per_100t, share, **fields):
    return grouped(per_100t, mass_t=2200, composite_percent=share, **fields)


@pytest.mark.parametrize(
    ("request_", "expected"),
    [
        (heavy(32, 50), ("provided", 80, 32)),
        (heavy(32, 49.99), ("reduced_speed", 75, 33)),
        (heavy(31, 75), ("provided", 80, 31)),
        (heavy(31, 74.99), ("reduced_speed", 75, 33)),
        (heavy(30, 100), ("provided", 80, 30)),
        (heavy(30, 99.99), ("reduced_speed", 70, 33)),
        (heavy(29.99, 100), ("reduced_speed", 70, 33)),
        (heavy(32.5, 100), ("provided", 80, 32)),
        (heavy(30, 100, descent_permille=10.5), ("provided", 70, 30)),
        (heavy(30, 100, descent_permille=16), ("provided", None, 30)),
        (heavy(30, 100, symmetric_rigging=True), ("provided", 80, 30)),
        (heavy(30, 100, symmetric_rigging=True, three_aspect_block=True), ("provided", 85, 30)),
        (heavy(31, 75, symmetric_rigging=True, three_aspect_block=True), ("provided", 80, 31)),
        (heavy(32, 25, edition="classic", three_aspect_block=True), ("provided", 90, 32)),
        (heavy(30, 100, category="heavy_head_tail"), ("reduced_speed", 65, 33)),
        (grouped(32, mass_t=2100, composite_percent=100), ("reduced_speed", 75, 33)),
        (grouped(32.5, mass_t=2100.1, composite_percent=100), ("provided", 80, 32)),
    ],
)
def test_composite_allowance(request_, expected):
    result = result_of(request_)
    assert (result.verdict, result.max_speed_kmh, result.norm_tf_per_100t) == expected


def test_a_composite_wagon_in_loaded_mode_forfeits_the_allowance():
    wagons = [wagon(68, shoes="composite")] * 20
    assert outcome(listed(wagons)) == ("provided", 80)
    assert outcome(listed([wagon(68, shoes="composite", mode="loaded"), *wagons[1:]])) == ("reduced_speed", 70)
    groups = [{"axles": 76, "pressing_tf": 7}, {"axles": 4, "pressing_tf": 8.5}]
    assert outcome(grouped(30, axles=80, mass_t=1840, composite_percent=100, groups=groups)) == ("reduced_speed", 70)


@pytest.mark.parametrize(
    ("category", "norm", "speed"),
    [
        ("passenger_120", 60, 120),
        ("passenger_160", 80, 150),
        ("passenger_ric_160", 80, 160),
        ("high_speed_disc", 95, 180),
    ],
)
def test_failed_electro_pneumatic_brake(category, norm, speed):
    assert outcome(grouped(norm, category=category, ep_brake_failed=True)) == ("provided", speed)


@pytest.mark.parametrize(("mode", "pressing"), [(None, "14"), ("medium", "9.8"), ("empty", "6")])
def test_a_listed_locomotive_counts_in_a_passenger_train(mode, pressing):
    totals = result_of(grouped(60, category="passenger_120", locomotives=[{"series": "вл80c", "mode": mode}])).totals
    assert (totals.mass_t, totals.axles, totals.actual_tf) == (1192, 108, 600 + 8 * Decimal(pressing))


def test_a_passenger_train_without_its_locomotive_is_queried():
    assert "locomotive_missing" in findings(grouped(60, category="passenger_120"))
    assert not findings(grouped(60, category="passenger_120", multiple_unit=True))


def test_without_counting():
    train = {"category": "passenger_120", "descent_permille": 6, "mass_t": 901, "axles": 64, "without_counting": True}
    result = result_of(train | {"locomotives": [{"series": "ЧС7"}]})
    assert (result.verdict, result.required_tf, result.totals.actual_tf) == ("provided", 644, 644)
    for change in (
        {"locomotives": [{"series": "ВЛ10"}]},
        {"multiple_unit": True, "category": "passenger_140"},
        {"multiple_unit": True, "groups": [{"axles": 60, "pressing_tf": 9}]},
    ):
        assert faults(train | change)["without_counting"].code == "not_applicable"


@pytest.mark.parametrize(
    ("category", "axles", "mass_t", "fits"),
    [
        ("freight_empty", 351, 2100, "freight_empty_400"),
        ("freight_empty_400", 350, 2100, "(freight_empty)"),
        ("freight_empty_400", 401, 2400, "freight_empty_520"),
        ("freight_empty_520", 521, 3100, "joined_empty"),
        ("heavy_head_tail", 560, 12600.1, "joined_common_pipe"),
        ("heavy_last_third", 700, 16001, "No category"),
        ("freight_empty", 100, 1600, "freight_loaded"),
    ],
)
def test_the_wrong_category_names_the_right_one(category, axles, mass_t, fits):
    assert fits in str(faults(grouped(60, category=category, axles=axles, mass_t=mass_t))["category"].message)


def test_category_limits_are_inclusive():
    assert outcome(grouped(60, category="freight_empty", axles=350, mass_t=2100))[0] == "provided"
    assert outcome(grouped(34, category="heavy_head_tail", axles=560, mass_t=12600))[0] == "provided"


def test_one_loaded_wagon_spoils_an_empty_category():
    fault = faults(listed([wagon(0), wagon(0.5), wagon(0)], category="freight_empty"))["category"]
    assert "wagon 2 is loaded" in str(fault.message)
