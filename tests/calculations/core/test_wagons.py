import numpy as np
import pytest

from calculations.core import friction
from calculations.core.adhesion import allowed_adhesion
from calculations.core.errors import InputError
from calculations.core.wagon import flats, heating, pneumatics, rigging, selection
from calculations.core.wagon.provision import WagonBrake, wagon_provision
from calculations.core.wagon.stock import STOCK

from .figures import NORMS, figures, report

IRON = NORMS.shoes["cast_iron"]
COACH = {"wagon": "coach", "tare_kn": 520, "capacity_kn": 40, "speed_kmh": 120, "lever_ratio": 9.3, "drive_ratio": 0.86}


def failed(name, **changes):
    return {limit.code for limit in report(name, **changes).limits if not (limit.holds or limit.advisory)}


@pytest.mark.parametrize("shoe", ["cast_iron", "phosphoric", "composite"])
def test_calculated_force_inverts_and_brakes_alike(shoe):
    shoe, forces = NORMS.shoes[shoe], np.array([1, 20, 80])
    calculated = friction.calculated_force(shoe, forces)
    assert friction.actual_force(shoe, calculated) == pytest.approx(forces)
    braking = forces * friction.shoe_friction(shoe, forces, 60)
    assert calculated * friction.calculated_friction(shoe, 60) == pytest.approx(braking, rel=0.002)


def test_the_ridged_shoe_by_its_own_formula():
    pressure = 30 / 47.6
    expected = 0.5 * (76.16 * pressure + 100) / (247.52 * pressure + 100) * 166 / 430
    above = report("shoe-friction", shoe="ridged_m", force_kn=30, speed_kmh=66)
    assert above.figures["friction"] == pytest.approx(expected)
    assert [finding.code for finding in above.findings] == ["beyond_range"]
    assert not report("shoe-friction", shoe="ridged_m", speed_kmh=65).findings


@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"initial_speed_kmh": 100},
        {"initial_speed_kmh": 120, "speed_kmh": 121},
        {"initial_speed_kmh": 120, "force_kn": 70},
    ],
)
def test_the_high_phosphorus_formula_keeps_to_its_range(changes):
    with pytest.raises(InputError):
        report("shoe-friction", shoe="high_phosphorus_p", **changes)


def test_adhesion_inside_and_outside_the_table():
    psi = allowed_adhesion(NORMS, "table", "freight", [125, 220, 221], [60, 120, 120])
    assert psi.value == pytest.approx([(0.126 + 0.121 + 0.094 + 0.090) / 4, 0.080, 0.14435 * 201 / 369])
    assert psi.by_formula.tolist() == [False, False, True]


def test_the_choice_of_brake():
    chosen = selection.brake_selection(
        NORMS, "passenger", "passenger", 160, 3, np.array([1600, 1100, 800]), 130, (4, 5)
    )
    assert chosen.brake.tolist() == ["shoe", "anti_skid", "independent"]


def test_sizing_takes_arrays():
    design = pneumatics.pneumatic_design(
        NORMS, IRON, STOCK["freight"], 227.5, 0.5, 175, 0.65, lever_ratio=np.array([9.09, 5])
    )
    assert (design.smaller_mm.tolist(), design.larger_mm.tolist()) == ([356, 400], [400, None])
    assert rigging.rigging_design(STOCK["gondola"], np.array([39.34, 29.5]), 35.51).a_mm.tolist() == [200, 165]
    wagons = WagonBrake(STOCK["gondola"], IRON, np.array([230, 460]), 690, 9.33, 0.51)
    assert wagon_provision(NORMS, wagons, 0).effective.pressing_ratio == pytest.approx([0.54, 0.27], abs=0.005)


def test_rods_and_clearance():
    found = figures("rigging-design", frame_height_mm=920, upper_allowances_mm=[60, 40], lower_allowances_mm=[150, 40])
    assert (found["vertical_room_mm"], found["head_rod_mm"], found["rear_rod_mm"]) == (570, 968, 3365)
    assert rigging.geometric_ratio(STOCK["gondola_8"], 250, 250, 60 / 2, 1) == pytest.approx(11.5 * 3**0.5 / 2)


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({}, set()),
        # At 0.38 MPa the coach of the skid example has K = 16.96 kN and δp = 0.58, just under the train norm.
        (COACH, {"least_ratio_full"}),
        (COACH | {"lever_ratio": 10}, set()),
        (
            {
                "wagon": "freight",
                "shoes": "composite",
                "tare_kn": 250,
                "capacity_kn": 680,
                "lever_ratio": 5.87,
                "drive_ratio": 0.65,
                "load_sensing": True,
            },
            set(),
        ),
        ({"lever_ratio": 8}, {"least_ratio_full", "least_ratio_empty"}),
        ({"lever_ratio": 13}, {"most_ratio", "skid_20"}),
        (COACH | {"lever_ratio": 10, "speed_kmh": 140}, {"least_ratio_full"}),
    ],
)
def test_provision_verdicts(changes, expected):
    assert failed("wagon-provision", **changes) == expected


@pytest.mark.parametrize(
    ("speed", "air_only", "least"), [(120, True, 0.22), (121, False, 0.27), (141, False, 0.28), (160, True, 0.3)]
)
def test_a_coachs_least_ratio(speed, air_only, least):
    changes = COACH | {"shoes": "composite", "speed_kmh": speed, "air_only": air_only}
    assert report("wagon-provision", **changes).limits[0].bound == least


def test_flats():
    flat = flats.wheel_flat(NORMS, "passenger", 950, [1, 1.01, 2, 2.01, 6, 6.01, 12, 12.01])
    assert flat.speed_kmh.tolist() == [None, 100, 100, 15, 15, None, None, 10]
    assert flat.action[[0, 5]].tolist() == ["none", "unknown"]


def test_heat_carries_from_interval_to_interval():
    whole = heating.friction_heating(heating.rim(2), 24.1, 0.238, 712, 54, 2, 1).rise_c
    halves = heating.friction_heating(heating.rim(2), 24.1, 0.238, [356, 356], [27, 27], 2, 1).rise_c
    assert halves[-1] == pytest.approx(whole[-1])


@pytest.mark.parametrize(
    "changes", [{}, {"load_sensing": False}, {"shoes": "cast_iron"}, {"axles": 8, "tare_t": 46, "capacity_t": 80}]
)
def test_a_design_passes_the_separate_check(changes):
    given = {"tare_t": 25, "capacity_t": 68, "shoes": "composite", "load_sensing": True} | changes
    design = report("wagon-design", **changes)
    found = design.figures
    brake = {
        "lever_ratio": found["lever_ratio"],
        "drive_ratio": found["a_mm"] / found["b_mm"],
        "cylinder_mm": found["cylinder_mm"],
    }
    wagon = {
        "wagon": "gondola_8" if "axles" in changes else "freight",
        "shoes": given["shoes"],
        "load_sensing": given["load_sensing"],
    }
    wagon |= {"tare_kn": 10 * given["tare_t"], "capacity_kn": 10 * given["capacity_t"], "speed_kmh": 90}
    assert design.passed
    assert not failed("wagon-provision", **brake, **wagon)


def test_a_given_brake_is_verified_and_converted():
    """The practicum's gondola has Kp 15.53, 28.12 and 34.31 kN on each of an axle's two shoes."""
    gondola = {"wagon": "gondola", "tare_t": 23, "capacity_t": 69, "shoes": "cast_iron", "load_sensing": False}
    found = figures("wagon-design", cylinder_mm=356, a_mm=200, **gondola)
    assert [float(found[f"{mode}_tf"]) for mode in ("empty", "medium", "loaded")] == pytest.approx(
        [3.1, 5.6, 6.8], abs=0.11
    )
    assert "least_ratio_full" in failed("wagon-design", cylinder_mm=254, a_mm=100, **gondola)
