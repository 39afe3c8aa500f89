"""How a train slows under its brakes: S = (1000/120) ∫ V dV / (b + w − i).

Forces are N/kN, speeds km/h, and descents ‰, positive downhill. Here a train that does not stop has an infinite
distance; `distance.py` turns that into what callers see.
"""

import math
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from .arrays import Array, Values, where
from .friction import MAX_SPEED_KMH, FrictionLaw
from .resistance import FLOOR_KMH, Resistance

# km/h² of deceleration for each N/kN, rotating masses included.
XI = 120
METRES = 1000 / XI
GRAVITY = 9.81
STEP_KMH = 10
_CHUNK = 4096
_NEWTON_STEPS = 14
# Where the least net force is under this share of the braking force, the integrand is too peaked for plain quadrature.
_PEAKED_SHARE = 0.3


def _gauss(count: int) -> tuple[Array, Array]:
    nodes, weights = np.polynomial.legendre.leggauss(count)
    return (nodes + 1) / 2, weights / 2


def _graded(halvings: int) -> tuple[Array, Array]:
    """A rule on 0..1 whose panels halve towards 0."""
    nodes, weights = _gauss(6)
    edges = np.array([0, *0.5 ** np.arange(halvings, -1, -1)])
    widths = np.diff(edges)[:, None]
    return (edges[:-1, None] + widths * nodes).ravel(), (widths * weights).ravel()


_SLOW, _FAST, _PEAKED = _gauss(4), _gauss(16), _graded(24)
_INTERVAL = np.transpose(_gauss(3)).tolist()


class Forces(NamedTuple):
    """What retards a train. `brake` is the friction law scaled to N/kN."""

    brake: FrictionLaw
    resistance: Resistance
    descent: Values

    def net(self, speed_kmh: Values) -> Values:
        return self.brake.at(speed_kmh) + self.resistance.at(speed_kmh) - self.descent

    def rise(self, speed: Values) -> tuple[Values, Values]:
        """The net force's first and second derivatives, above the resistance floor."""
        brake, resistance = self.brake, self.resistance
        below = brake.loss * speed + brake.base
        falling = brake.at_rest * brake.base * (brake.loss - 1) / below**2
        first = brake.slope - falling + resistance.linear + 2 * resistance.square * speed
        return first, 2 * brake.loss * falling / below + 2 * resistance.square

    def weakest_speed(self, top_kmh: Values) -> Values:
        """Where the net force is least on the way down from `top_kmh`, which can be inside the range.

        Above the floor the force is convex and its slope concave, so Newton's steps climb to the minimum from below.
        """
        if (np.asarray(self.rise(top_kmh)[0]) <= 0).all():
            return top_kmh
        speed = FLOOR_KMH
        for _step in range(_NEWTON_STEPS):
            first, second = self.rise(speed)
            speed = np.clip(speed - first / second, FLOOR_KMH, MAX_SPEED_KMH)
        return np.minimum(speed, top_kmh)

    def _parts(self) -> tuple[Values, ...]:
        return self.brake.at_rest, self.brake.slope, *self.resistance, self.descent

    def _with(self, parts: Sequence[Values]) -> "Forces":
        return Forces(self.brake._replace(at_rest=parts[0], slope=parts[1]), Resistance(*parts[2:5]), parts[5])

    def select(self, cases: Any) -> "Forces":
        """Some of a flat run of cases. A part that is the same for all stays a scalar."""
        return self._with([part if np.isscalar(part) else part[cases] for part in self._parts()])

    def flattened(self, speed_kmh: Values) -> tuple["Forces", Array, tuple[int, ...]]:
        """The forces and the speeds as one flat run of cases, with the shape that they broadcast to."""
        shape = np.broadcast(speed_kmh, *self._parts()).shape
        parts = [part if np.isscalar(part) else np.broadcast_to(part, shape).ravel() for part in self._parts()]
        return self._with(parts), (speed_kmh + np.zeros(shape)).ravel(), shape


def _integral(forces: Forces, start: Values, end: Values, rule: tuple[Array, Array]) -> Array:
    speeds = start + (end - start) * rule[0][:, None]
    total: Array = np.abs(end - start) * (rule[1] @ (speeds / forces.net(speeds)))
    return total


def _peaked_below(forces: Forces, speed_kmh: Values) -> Values:
    return _PEAKED_SHARE * (forces.brake.at(speed_kmh) + abs(forces.descent))


def _path(forces: Forces, top: Array) -> Array:
    knee, weakest = np.minimum(top, FLOOR_KMH), forces.weakest_speed(top)
    least = np.minimum(forces.net(weakest), forces.net(0.0))
    path = _integral(forces, 0.0, knee, _SLOW) + _integral(forces, knee, top, _FAST)
    peaked = (least > 0) & (least < _peaked_below(forces, weakest))
    if peaked.any():
        some, low, at = forces.select(peaked), knee[peaked], np.maximum(weakest, knee)[peaked]
        path[peaked] = sum(_integral(some, a, b, _PEAKED) for a, b in ((low, 0.0), (at, low), (at, top[peaked])))
    return np.where(least > 0, METRES * path, np.inf)


def braking_path(forces: Forces, speed_kmh: Values) -> Values:
    """Metres from this speed to rest with the brakes fully on; infinite where the net force is ever zero or less."""
    flat, speeds, shape = forces.flattened(speed_kmh)
    path = np.empty_like(speeds)
    with np.errstate(divide="ignore", invalid="ignore"):
        for start in range(0, len(speeds), _CHUNK):
            cases = slice(start, start + _CHUNK)
            path[cases] = _path(flat.select(cases), speeds[cases])
    return path.reshape(shape)[()]


def braking_curve(forces: Forces, start_m: float, speed_kmh: float) -> list[tuple[float, float]]:
    """One train's (metres, km/h) at every 10 km/h down to rest; empty if it does not stop.

    Every check draws one, and numpy is slow on a dozen numbers, so the usual case is summed in plain floats.
    """
    speeds = [float(speed_kmh), *map(float, range(STEP_KMH * (math.ceil(speed_kmh / STEP_KMH) - 1), -1, -STEP_KMH))]
    top = speeds[0]
    if forces.rise(top)[0] <= 0 and min(forces.net(top), forces.net(0.0)) >= _peaked_below(forces, top):
        metres = [start_m]
        for high, low in pairwise(speeds):
            total = 0.0
            for node, weight in _INTERVAL:
                speed = low + (high - low) * node
                total += weight * speed / forces.net(speed)
            metres.append(float(metres[-1] + METRES * (high - low) * total))
        return list(zip(metres, speeds, strict=True))
    left = braking_path(forces, np.array(speeds))
    return [] if left[0] == np.inf else list(zip((start_m + left[0] - left).tolist(), speeds, strict=True))


def hand_steps(speed_kmh: Values) -> Iterator[tuple[Values, Values]]:
    """Each 10 km/h interval from the top speed down, as its upper and lower speed."""
    for low in range(STEP_KMH * int(np.ceil(np.max(speed_kmh) / STEP_KMH) - 1), -1, -STEP_KMH):
        yield np.minimum(speed_kmh, low + STEP_KMH), np.minimum(speed_kmh, low)


def hand_path(forces: Forces, speed_kmh: Values) -> Values:
    """The rules' hand method: 4.17 (V1² − V2²)/(b + w − i) for each 10 km/h, at the interval's mean speed."""
    stops = np.isfinite(braking_path(forces, speed_kmh))
    with np.errstate(divide="ignore", invalid="ignore"):
        path = sum(4.17 * (high**2 - low**2) / forces.net((high + low) / 2) for high, low in hand_steps(speed_kmh))
    return where(stops, path, np.inf)


def path_over_profile(
    forces: Forces, speed_kmh: float, start_m: float, profile: Sequence[tuple[float, float]]
) -> tuple[list[tuple[float, float]], float]:
    """Run a point mass from `start_m` over (length in metres, descent) sections.

    Returns (metres, km/h) along the way, and the speed at the profile's end: 0 once stopped, infinite for a runaway.
    """
    from scipy.integrate import solve_ivp

    def slowing(_metres: float, squared: Array, section: Forces) -> list[float]:
        return [-2 * section.net(np.sqrt(max(squared[0], 0.0))) / METRES]

    def leaves_range(_metres: float, squared: Array, _section: Forces) -> float:
        return float(min(squared[0], (MAX_SPEED_KMH + 1) ** 2 - squared[0]))

    leaves_range.terminal = True  # type: ignore[attr-defined]
    points: list[tuple[float, float]] = []
    squared, end = speed_kmh**2, 0.0
    for length, descent in profile:
        start, end = max(end, start_m), end + length
        if end <= start or not squared:
            continue
        section = (forces._replace(descent=descent),)
        run = solve_ivp(
            slowing, (start, end), [squared], args=section, events=leaves_range, dense_output=True, rtol=1e-9, atol=1e-6
        )
        metres = np.linspace(start, run.t[-1], 12)
        points += zip(metres.tolist(), np.sqrt(np.maximum(run.sol(metres)[0], 0)).tolist(), strict=True)
        squared = run.y[0, -1]
        if run.status == 1:
            return points, 0.0 if squared < 1 else np.inf
    return points, float(np.sqrt(squared))
