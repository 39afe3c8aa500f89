"""The quadrature against an independent integration in time, and the inverse problems against the direct one."""

import subprocess
import sys

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import quad, solve_ivp

from benchmarks.distances import by_ode
from calculations.core import distance
from calculations.core.errors import InputError
from tests.trains import ROOT

from .figures import NORMS, figures, report

IRON = NORMS.shoes["cast_iron"]


def freight(descent, load=21, axles=200, **options):
    return distance.train_braking(IRON, "freight", descent, load, axles, **options)


@given(st.floats(1, 160), st.floats(0.28, 1), st.floats(0, 18), st.floats(6.1, 25))
def test_against_the_equation_of_motion(speed, ratio, descent, load):
    ours = distance.stopping_distance(freight(descent, load), speed, ratio).distance_m
    drawn = distance.stopping_curve(freight(descent, load), speed, ratio)[0].distance_m
    assert [ours, drawn] == pytest.approx([by_ode(speed, ratio, descent, load, 1e-11)] * 2, abs=0.001)


def retarding(v):
    """A weak brake on light wagons, whose least force lies well inside 0..160 km/h."""
    return 27 * (v + 100) / (5 * v + 100) + 1 + 0.044 * np.maximum(v, 10) + 0.00024 * np.maximum(v, 10) ** 2


@pytest.mark.parametrize("room", [1, 1e-2, 1e-4, -1e-4])
def test_a_minimum_inside_the_range(room):
    speeds = np.linspace(0, 160, 1_600_001)
    weakest = speeds[np.argmin(retarding(speeds))]
    descent = retarding(weakest) - room
    assert min(retarding(0), retarding(160)) > descent + 1
    stop = distance.stopping_distance(freight(descent, 6), 160, 0.1)
    if room < 0:
        assert (stop.stops, stop.distance_m) == (False, None)
    else:
        path = quad(lambda v: v / (retarding(v) - descent), 0, 160, points=[10, weakest], limit=500)[0] * 1000 / 120
        assert stop.distance_m - stop.preparation_m == pytest.approx(path, rel=1e-5)


def test_arrays_give_what_scalars_give():
    speeds, descents = np.array([[40], [90]]), np.array([0, 20, 40])
    together = distance.stopping_distance(freight(descents), speeds, 0.33).distance_m
    apart = [distance.stopping_distance(freight(i), v, 0.33).distance_m for v in (40, 90) for i in descents]
    assert together.ravel().tolist() == pytest.approx(apart)
    assert apart[-1] is None


@pytest.mark.parametrize(("axles", "a", "k"), [(200, 7, 10), (201, 10, 15), (300, 10, 15), (301, 12, 18)])
def test_preparation(axles, a, k):
    force = 270 * 0.33 * 190 / 550
    assert figures("stopping-distance", axles=axles)["preparation_s"] == pytest.approx(a + k * 6 / force)


def test_other_ways_of_braking():
    usual = figures("stopping-distance")
    assert figures("stopping-distance", application="train_stop")["distance_m"] == pytest.approx(
        usual["distance_m"] + 14 * 25
    )
    assert figures("stopping-distance", application="full_service")["distance_m"] == pytest.approx(
        by_ode(90, 0.264, 6, 21, 1e-10)
    )
    assert usual["hand_method_m"] == pytest.approx(usual["distance_m"], rel=0.002)


def test_a_profile():
    def over(*sections, beyond=6):
        profile = [{"length_m": length, "descent_permille": descent} for length, descent in sections]
        return figures("stopping-distance", profile=profile, descent_permille=beyond)["distance_m"]

    assert [over((100, 6), (600, 6)), over((5000, 6), beyond=40)] == pytest.approx([1279.43] * 2, abs=0.01)
    assert over((300, 6), beyond=60) is None
    assert over((300, 6), (200, 40)) > over((300, 6), (200, 10)) > 1279.5


@given(st.floats(5, 120), st.lists(st.tuples(st.floats(1, 1500), st.floats(-20, 45)), min_size=1, max_size=4))
def test_a_profile_against_an_integration_in_time(speed, profile):
    braking = freight(6)
    stop, _curve = distance.stopping_over_profile(braking, speed, 0.4, profile)
    metres, end = speed * stop.preparation_s / 3.6, 0
    for length, descent in (*profile, (1e6, 6)):
        end += length
        if metres < end and speed > 1e-6:
            net = freight(descent).forces(0.4).net

            def done(_hours, state, end=end):
                return min(end - state[0], state[1])

            done.terminal = True
            metres, speed = solve_ivp(
                lambda _hours, state, net=net: [1000 * state[1], -120 * net(max(state[1], 0))],
                (0, 100),
                [metres, speed],
                events=done,
                rtol=1e-10,
                max_step=1 / 3600,
            ).y[:, -1]
    assert stop.distance_m == pytest.approx(metres, abs=0.01)


@given(st.floats(20, 120), st.floats(0.3, 0.9), st.floats(0, 15))
def test_the_inverse_problems(speed, ratio, descent):
    metres = by_ode(speed, ratio, descent, 21, 1e-11)
    assert distance.allowed_speed(freight(descent), metres, ratio) == pytest.approx(speed, rel=1e-5)
    assert distance.required_ratio(freight(descent), metres, speed) == pytest.approx(ratio, rel=1e-5)


def test_what_cannot_be_done_has_no_figure():
    assert figures("required-ratio", distance_m=100)["braking_ratio"] is None
    assert figures("allowed-speed", braking_ratio=0.05, descent_permille=40)["speed_kmh"] is None
    runaway = report("stopping-distance", descent_permille=40)
    assert (runaway.figures["stops"], runaway.figures["distance_m"], runaway.figures["hand_method_m"]) == (
        False,
        None,
        None,
    )
    assert "does_not_stop" in [finding.code for finding in runaway.findings]


@pytest.mark.parametrize("speed", [-1, float("nan"), [90, float("inf")]])
def test_the_functions_enforce_their_ranges(speed):
    with pytest.raises(InputError, match="speed_kmh"):
        distance.stopping_distance(freight(6), speed, 0.33)


def test_the_core_runs_without_django():
    program = """
import sys
sys.modules["django"] = None
from calculations.core.train import check, read_train
from calculations.portable.examples import SPECIMEN
from calculations.workbench.index import CALCULATIONS
from fleet.files import shipped_norms
norms = shipped_norms()
[each(each.example, norms) for each in CALCULATIONS.values()]
print(check(read_train(SPECIMEN, norms), norms).required_tf)
"""
    assert subprocess.run([sys.executable, "-c", program], cwd=ROOT, capture_output=True, text=True).stdout == "1320\n"
