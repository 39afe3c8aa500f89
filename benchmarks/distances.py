"""100,000 stopping distances at once, against integrating the equation of motion case by case."""

import subprocess
import sys
from collections.abc import Iterator
from typing import Any

import numpy as np
from scipy.integrate import solve_ivp

from calculations.core.distance import stopping_distance, train_braking
from fleet.files import shipped_norms

from .measuring import Figure, side_by_side

CASES, SAMPLE = 100_000, 200


def cases() -> Any:
    """Speed, braking ratio, descent and axle load of loaded freight trains."""
    random = np.random.default_rng(45)
    return [random.uniform(low, high, CASES) for low, high in ((20, 120), (0.28, 0.8), (0, 12), (7, 25))]


def ours(speed: Any, ratio: Any, descent: Any, load: Any) -> Any:
    braking = train_braking(shipped_norms().shoes["cast_iron"], "freight", descent, load, 200)
    return stopping_distance(braking, speed, ratio).distance_m


def by_ode(speed: float, ratio: float, descent: float, load: float, rtol: float) -> float:
    """Written from the formulas, with nothing of the core's."""

    def brake(v: float) -> float:
        return 270 * ratio * (v + 100) / (5 * v + 100)

    def motion(_time: float, state: Any) -> list[float]:
        v = max(state[1], 0)
        resistance = 0.7 + (3 + 0.1 * max(v, 10) + 0.0025 * max(v, 10) ** 2) / load
        return [state[1] / 3.6, -(brake(v) + resistance - descent) / 30]

    def at_rest(_time: float, state: Any) -> float:
        return float(state[1])

    at_rest.terminal = True  # type: ignore[attr-defined]
    run = solve_ivp(motion, (0, 1e5), [0, speed], events=at_rest, rtol=rtol, atol=rtol)
    return float(run.y[0, -1] + speed * (7 + 10 * descent / brake(speed)) / 3.6)


def run(env: object) -> Iterator[Figure]:
    inputs = cases()
    sample = list(zip(*(column[:SAMPLE].tolist() for column in inputs), strict=True))
    whole, few = side_by_side(lambda: ours(*inputs), lambda: [by_ode(*case, rtol=1e-6) for case in sample], rounds=5)  # type: ignore[misc]
    detail = f"{1000 * whole:.0f} ms for {CASES:,}; solve_ivp {1000 * few / SAMPLE:.2f} ms a case"
    yield Figure("Distances, times faster a case than solve_ivp", detail, few / SAMPLE / (whole / CASES), 1000, False)
    found = ours(*inputs)[:SAMPLE]
    loose, tight = (np.abs(found - [by_ode(*case, rtol=r) for case in sample]).max() for r in (1e-6, 1e-11))  # type: ignore[misc]
    detail = f"over {SAMPLE} cases at rtol 1e-6; {tight:.1e} m at rtol 1e-11"
    yield Figure("Distances, greatest difference from solve_ivp, m", detail, loose, 0.01, True)
    program = f"from {__name__} import *; ours(*cases()); print(open('/proc/self/status').read())"
    status = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, check=True).stdout
    peak = int(status.split("VmHWM:")[1].split()[0]) / 1024
    yield Figure("Distances, peak memory, MB", "a whole process, scipy included", peak, 200, True)
