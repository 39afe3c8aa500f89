from decimal import Decimal

import pytest

from calculations.portable.examples import made_up_number, specimen_wagons
from tests.trains import grouped, listed, wagon

from .helpers import faults, findings, outcome, result_of


def counted(one, **fields):
    brake = result_of(listed([one, wagon(), wagon()], **fields)).totals.brakes[0]
    return brake.mode, brake.pressing_tf and float(brake.pressing_tf)


@pytest.mark.parametrize(
    ("one", "expected"),
    [
        (wagon(11.99), ("empty", 3.5)),
        (wagon(12), ("medium", 5)),
        (wagon(24), ("medium", 5)),
        (wagon(24.01), ("loaded", 7)),
        (wagon(48, axles=8, tare_t=45), ("medium", 5)),
        (wagon(24, shoes="composite"), ("empty", 3.5)),
        (wagon(24.01, shoes="composite"), ("medium", 7)),
        (wagon(70, shoes="composite", loaded_mode_ordered=True), ("loaded", 8.5)),
        (wagon(0, shoes="composite", loaded_mode_ordered=True), ("empty", 3.5)),
        (wagon(0, type="refrigerator"), ("empty", 3.5)),
        (wagon(0.1, type="refrigerator"), ("medium", 6)),
        (wagon(24.1, type="refrigerator"), ("loaded", 9)),
        (wagon(24, type="refrigerator", shoes="composite"), ("empty", 4.5)),
        (wagon(40, type="refrigerator_120", shoes="composite"), ("medium", 14)),
        (wagon(0, type="insulated"), (None, 6)),
        (wagon(24, type="hopper_cnii"), ("empty", 1.25)),
        (wagon(60, type="hopper_cnii", shoes="composite"), ("loaded", 7)),
        (wagon(20, type="dump_50"), ("medium", 4.5)),
        (wagon(60, type="container_fast", shoes="composite"), ("medium", 9.5)),
        (wagon(0, mode="loaded"), ("loaded", 7)),
        (wagon(60, mode="empty"), ("empty", 3.5)),
        (wagon(0, load_sensing=True), ("loaded", 3.5)),
        (wagon(0, load_sensing=True, shoes="composite", mode="medium"), ("medium", 3.5)),
        (wagon(60, load_sensing=True, mode="medium"), ("medium", 5)),
        (wagon(60, pressing_tf=7.5), ("loaded", 7.5)),
        (wagon(stroke_mm=180), ("loaded", 7)),
        (wagon(stroke_mm=181), ("loaded", 4.66)),
        (wagon(stroke_mm=230), ("loaded", 4.66)),
        (wagon(stroke_mm=231), ("loaded", None)),
    ],
)
def test_mode_and_pressing(one, expected):
    assert counted(one) == expected


@pytest.mark.parametrize(
    ("tare", "shoes", "category", "pressing"),
    [
        (53, "composite", "passenger_120", 10),
        (52.9, "composite", "passenger_130", 10),
        (48, "composite", "passenger_160", 11.7),
        (47.9, "composite", "passenger_140", 10),
        (42, "cast_iron", "passenger_160", 8),
        (53, "composite", "freight_loaded", 10),
    ],
)
def test_coach_pressing(tare, shoes, category, pressing):
    assert counted(wagon(4, type="coach", tare_t=tare, shoes=shoes), category=category) == (None, pressing)


@pytest.mark.parametrize(
    ("one", "fields"),
    [
        (wagon(4, type="coach", tare_t=41.9), {}),
        (wagon(4, type="coach_short", tare_t=45), {"category": "passenger_140"}),
        (wagon(type="refrigerator", shoes="composite", mode="loaded"), {}),
        (wagon(type="container_fast"), {}),
    ],
)
def test_a_dash_in_the_table_is_an_error_and_never_zero(one, fields):
    assert faults(listed([one], **fields))["wagons[0].pressing_tf"].code == "no_pressing_figure"


def test_a_coach_class_gives_the_load():
    coach = {"type": "coach", "tare_t": 56, "shoes": "composite", "coach_class": "open_berth"}
    assert result_of(listed([coach], category="passenger_120")).totals.mass_t == 62


def test_the_specimen_as_sixty_wagons():
    result = result_of(listed(specimen_wagons(), descent_permille=10))
    totals = result.totals
    assert (totals.mass_t, totals.axles, result.required_tf, totals.actual_tf) == (4000, 240, 1320, 1630)
    assert [(row.pressing_tf, row.axles) for row in totals.rows] == [(3.5, 20), (5, 8), (7, 200), (10, 12)]
    assert (result.holding.hand_brake_axles, result.findings) == (32, [])


@pytest.mark.parametrize(
    ("off", "expected"),
    [
        ((3, 4), {}),
        ((3, 4, 5), {"cut_out_group": (3, 4, 5)}),
        ((3, 4, 6, 7), {}),
        ((18,), {}),
        ((16, 17), {}),
        ((17, 18), {"cut_out_before_tail": (17, 18)}),
        ((19,), {"cut_out_tail": (19,)}),
        ((20,), {"cut_out_tail": (20,)}),
    ],
)
def test_placement(off, expected):
    train = listed([wagon(30, brake_on=position not in off) for position in range(1, 21)])
    assert findings(train) == expected
    assert outcome(train) == (("refused", None) if expected else ("provided", 80))


def test_placement_counts_axles_and_long_strokes():
    eight = wagon(100, axles=8, tare_t=45, brake_on=False)
    assert "cut_out_before_tail" in findings(listed([wagon(0)] * 20 + [eight, wagon(), wagon()]))
    assert "cut_out_tail" in findings(listed([wagon(0)] * 20 + [wagon(stroke_mm=240)]))


def test_a_forming_station_lets_only_through_piped_stock_go_unbraked():
    rest = [wagon(0)] * 10
    assert outcome(listed([wagon(brake_on=False), *rest], from_forming_station=True)) == ("refused", None)
    assert outcome(listed([wagon(through_pipe=True), *rest], from_forming_station=True)) == ("provided", 80)
    assert outcome(grouped(50, from_forming_station=True) | {"axles": 104}) == ("refused", None)


def test_findings_name_positions():
    good = made_up_number(1)
    wagons = [wagon(0, mode="loaded", number=good), wagon(mode="medium", number="62439642"), wagon(0, number=good)]
    expected = {"mode_too_high": (1,), "mode_too_low": (2,), "check_digit": (2,), "repeated_number": (1, 3)}
    assert findings(listed(wagons)) == expected


@pytest.mark.parametrize(("composite", "mark"), [(40, "К-100"), (30, "К-75"), (29, "К-50"), (20, "К-50"), (19, None)])
def test_marks(composite, mark):
    result = result_of(listed([wagon(shoes="composite")] * composite + [wagon(0)] * (40 - composite)))
    assert result.marks == tuple(filter(None, (mark, "5 ХВ")))
    assert result.totals.composite_percent == composite * Decimal("2.5")


@pytest.mark.parametrize(("documented", "used", "reported"), [(841, 841, False), (842, 842, True), (700, 840, True)])
def test_the_larger_mass_is_used(documented, used, reported):
    train = listed([wagon()] * 10, mass_t=documented)
    assert result_of(train).totals.mass_t == used
    assert ("mass_mismatch" in findings(train)) is reported


def test_a_documented_mass_must_leave_room_for_unknown_tares():
    wagons = [wagon(tare_t=None)] * 10
    assert result_of(listed(wagons, mass_t=840)).totals.mass_t == 840
    assert faults(listed(wagons, mass_t=610))["mass_t"].code == "implausible"
    assert faults(listed(wagons))["wagons[9].tare_t"].code == "required"


@pytest.mark.parametrize(
    ("one", "modes"),
    [
        (wagon(mode="medium"), ("medium", "loaded")),
        (wagon(mode="medium", pressing_tf=5), ("medium", "loaded")),
        (wagon(20, load_sensing=True), ("loaded", "loaded")),
        (wagon(mode="medium", brake_on=False), ("medium", None)),
        (wagon(type="insulated", mode="medium"), ("medium", "medium")),
    ],
)
def test_the_mode_as_set_and_the_right_one(one, modes):
    assert result_of(listed([one, wagon(), wagon()])).totals.brakes[0][:2] == modes
