"""Coaches, locomotives, discs and mines, beyond their printed figures."""

from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import quad, solve_ivp

from calculations.core import coach, disc, mine
from calculations.core.errors import InputError

from .figures import NORMS, figures, report

TRAIN = mine.MineTrain(14, 45, 4, 4, 15, 7, 2)


def found(name, **changes):
    return {finding.code for finding in report(name, **changes).findings}


def test_an_empty_window_says_so():
    heavy = report("coach-lever-ratio", tare_t=42, gross_t=55, lever_ratio=None)
    assert (heavy.figures["window_exists"], heavy.passed) == (False, False)
    assert "empty_window" in {finding.code for finding in heavy.findings}


def test_the_speed_that_a_ratio_allows():
    """5.33 carries 59 t at δp 0.28, so 61 t at 0.27 and 75 t at 0.22. It skids a 42 t coach."""
    speeds = coach.greatest_speed(NORMS, 5.33, np.array([53, 53, 53, 53, 42]), np.array([58, 60, 70, 80, 45]))
    assert speeds.tolist() == [160, 140, 120, None, None]
    assert coach.greatest_gross(NORMS, coach.least_ratio(NORMS, 60, 140), 140) == pytest.approx(60)


def test_a_locomotives_stop_by_the_formulas():
    def net(v):
        friction = 0.209 - 0.0034 * 30 - 0.000371 * v + 0.000409 * 120
        return 1000 * 24 * 30 * friction / (136 * 9.81) + 2.4 + 0.011 * max(v, 10) + 0.00035 * max(v, 10) ** 2

    expected = 120 * 4 / 3.6 + quad(lambda v: v / net(v), 0, 120, points=[10])[0] * 1000 / 120
    assert figures("locomotive-braking")["distance_m"] == pytest.approx(expected)


def test_a_series_gives_forces_in_the_sources_range():
    """L gives 30 to 35 kN for two-sided diesels, and 80 kN and more for one-sided ones."""
    blank = {"series": "2ТЭ116", "shoe": "ridged_m", "two_sided_force_kn": None, "one_sided_force_kn": None}
    assert 30 < figures("locomotive-braking", **blank)["force_kn"] < 35
    one_sided = report("locomotive-braking", shoes_per_wheel=1, **blank)
    assert (one_sided.figures["force_kn"] > 80, one_sided.passed) == (True, False)
    with pytest.raises(InputError, match="mass_t"):
        report("locomotive-braking", series=None)


def test_shoes_are_compared_where_their_formulas_hold():
    assert len(report("locomotive-braking").tables[0].rows) == 6
    assert len(report("locomotive-braking", shoe="ridged_m", speed_kmh=100).tables[0].rows) == 4
    assert "pressure_unchecked" in found("locomotive-braking", shoe="sectional")


def test_discs():
    brake = disc.disc_brake(np.array([160, 200, 250]), 1600, 1700, 16.5)
    assert (brake.discs.tolist(), brake.discs_alone.tolist()) == ([2, 3, 3], [2, 3, 5])
    assert brake.track_brake_share[:2].tolist() == [0, 0]
    assert disc.discs_for([0.0825, 0.0826]).tolist() == [2, 3]
    assert figures("disc-brake")["distance_air_6_m"] == pytest.approx(1561, rel=0.005)
    assert figures("disc-brake", caliper_areas_cm2=[150, 100, 120])["caliper_area_cm2"] == 120
    assert report("disc-brake", caliper_areas_cm2=[100]).passed is False
    assert report("disc-brake", caliper_areas_cm2=None, speed_kmh=250).passed is True


@given(st.floats(0.2, 3), st.floats(0, 60), st.floats(3, 12), st.floats(0, 14), st.floats(1, 1.2))
def test_the_closed_forms_against_integration(speed, wagons, force, descent, inertia):
    def slowing(_time, state):
        braking = 4 * force * (0.731 - 0.0202 * force - 0.085 * state[1])
        return [state[1], -(braking + (14 + wagons) * 9.81 * (7 - descent) / 1000) / (inertia * (14 + wagons)), braking]

    def at_rest(_time, state):
        return state[1]

    at_rest.terminal = True
    run = solve_ivp(slowing, (0, 1e5), [0, speed, 0], events=at_rest, dense_output=True, rtol=1e-10, atol=1e-12)
    train = mine.MineTrain(14, wagons, 4, force, descent, 7, 2, inertia=inertia)
    stop, time = mine.mine_stop(train, speed), run.t[-1]
    assert stop.stops == (run.status == 1)
    if stop.stops:
        expected = (time, run.y[0, -1], run.y[0, -1] + 2 * speed, run.y[2, -1] / time)
        assert stop[1:] == pytest.approx(expected, rel=1e-6)
        assert mine.motion_at(train, speed, time / 2) == pytest.approx(run.sol(time / 2)[1::-1], rel=1e-6)


def test_a_mine_runaway_has_no_distance():
    assert mine.mine_stop(replace(TRAIN, descent_permille=30), 2) == (False, None, None, None, None)


def test_the_heaviest_train():
    """2 m/s in 40 m after 2 s needs 1/18 m/s², so 14 × 9.81 × 0.08/1.3 kN moves 63.06 t down 8 ‰ net."""
    heaviest = mine.mine_haulage(TRAIN, 2, 40)
    assert (heaviest.wagons_t, heaviest.limit) == (pytest.approx(49.06, abs=0.01), "adhesion")
    assert heaviest.by_power_t == pytest.approx(8.2 * 4 / 2 / (9.81 * 0.008) - 14)
    weak = mine.mine_haulage(replace(TRAIN, force_kn=2), 2, 40)
    assert weak.limit == "brake"
    assert mine.mine_stop(replace(TRAIN, force_kn=2, wagons_t=weak.wagons_t), 2).distance_m == pytest.approx(40)
    assert "no_train" in found("mine-haulage", descent_permille=50, speed_m_s=3, distance_m=20)


def test_a_long_descent():
    force, power, shoe = mine.hold_speed(TRAIN, 2)
    assert (force, power) == pytest.approx((59 * 9.81 * 0.008, 59 * 9.81 * 0.008 / 2))
    assert 4 * shoe * (0.561 - 0.0202 * shoe) == pytest.approx(force)
    hottest = replace(TRAIN, wagons_t=mine.heaviest_by_heat(TRAIN, 2))
    assert mine.shoe_temperature(mine.hold_speed(hottest, 2).shoe_force_kn, 2) == pytest.approx(138, abs=0.5)
    assert mine.shoe_temperature(0.5, 2) is None
    assert "beyond_range" in found("mine-haulage", speed_m_s=3.1) - found("mine-haulage", speed_m_s=3)
